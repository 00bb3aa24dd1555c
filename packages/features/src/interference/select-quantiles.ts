import { simd } from '../simd/kernels';

/** Returns the value of rank ⌊fraction × count⌋ for each fraction, in linear time. The fractions must ascend. */
export function selectQuantiles(values: Float64Array, fractions: readonly number[]): number[] {
  const { length } = values;
  const ranks = fractions.map((fraction) => Math.min(length - 1, Math.floor(fraction * length)));
  return simd.run(({ selectRanks }) => {
    const pointer = simd.put(values);
    selectRanks(pointer, 0, length, simd.put(new Int32Array(ranks)), ranks.length);
    const selected = simd.doublesAt(pointer, length);
    return ranks.map((rank) => selected[rank]);
  });
}
