// Statistics of a window that reaches `reach` values to each side, and is cut short at the ends.

import { simd } from '../simd/kernels';
import { StackArray } from '../simd/stack-array';

export function runningMean(values: Float64Array, reach: number): Float64Array {
  return simd.run((kernels) => {
    const means = StackArray.reserve(values.length);
    kernels.runningMean(simd.put(values), values.length, reach, means.pointer);
    return means.view.slice();
  });
}

/** A running median keeps a step where it is, and ignores whatever is briefer than `reach`. */
export function runningQuantile(values: Float64Array, reach: number, fraction: number): Float64Array {
  return simd.run((kernels) => {
    const quantiles = StackArray.reserve(values.length);
    const sorted = simd.reserve(2 * reach + 4);
    kernels.runningQuantile(simd.put(values), values.length, reach, fraction, sorted, quantiles.pointer);
    return quantiles.view.slice();
  });
}

function runningExtreme(values: Float64Array, reach: number, sign: 1 | -1): Float64Array {
  return simd.run((kernels) => {
    const extremes = StackArray.reserve(values.length);
    const work = simd.reserve(values.length + 2 * reach + 2);
    kernels.runningExtreme(simd.put(values), values.length, reach, sign, work, extremes.pointer);
    return extremes.view.slice();
  });
}

export const runningLeast = (values: Float64Array, reach: number): Float64Array =>
  runningExtreme(values, reach, -1);

export const runningGreatest = (values: Float64Array, reach: number): Float64Array =>
  runningExtreme(values, reach, 1);

/** A morphological opening: cuts off every peak that is narrower than the window. */
export function withoutPeaks(values: Float64Array, reach: number): Float64Array {
  return runningGreatest(runningLeast(values, reach), reach);
}

/** A morphological closing: fills every dip that is narrower than the window. */
export function withoutDips(values: Float64Array, reach: number): Float64Array {
  return runningLeast(runningGreatest(values, reach), reach);
}
