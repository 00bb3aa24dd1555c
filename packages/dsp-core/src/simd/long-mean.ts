import { simd } from './kernels';

/** Returns what `mean` does, bit for bit, and sooner for thousands of values. It is finite only if they all are. */
export function longMean(values: Float64Array): number {
  let sum = 0;
  simd.forEachPiece(values, ({ addUp }, piece, count) => (sum = addUp(piece, count, sum)));
  return sum / values.length;
}
