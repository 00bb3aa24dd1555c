import { simd } from './kernels';

/**
 * Returns the indices of values in ascending order of the values, with ties in their own order. None may be NaN. On a
 * thousand values it takes a fraction of the time of a sort that calls a comparison.
 */
export function ascendingOrder(values: Float64Array): Int32Array {
  const { length } = values;
  return simd.run(({ sortOrder }) => {
    const order = simd.reserve(length / 2);
    sortOrder(simd.put(values), length, order, simd.reserve(2 * length));
    return simd.integersAt(order, length).slice();
  });
}
