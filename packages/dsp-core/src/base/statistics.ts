/** This loop sees one kind of array only. One that saw several would box every value, and take several times as long. */
function sumOfDoubles(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/**
 * Returns the arithmetic mean, or NaN if there are no values.
 *
 * @example
 * ```ts
 * import { mean } from 'myosift/dsp-core';
 *
 * console.log(mean([1, 2, 6])); // 3
 * ```
 */
export function mean(values: ArrayLike<number>): number {
  if (values instanceof Float64Array) return sumOfDoubles(values) / values.length;
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/**
 * Returns the population standard deviation, which divides by the count, or NaN if there are no values.
 *
 * @example
 * ```ts
 * import { standardDeviation } from 'myosift/dsp-core';
 *
 * console.log(standardDeviation([1, 5])); // 2
 * ```
 */
export function standardDeviation(values: ArrayLike<number>): number {
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) * (values[i] - centre);
  return Math.sqrt(sum / values.length);
}

/**
 * Returns the root mean square (RMS) in the values' unit, or NaN if there are no values.
 *
 * @example
 * ```ts
 * import { rootMeanSquare } from 'myosift/dsp-core';
 *
 * console.log(rootMeanSquare([3, -3, 3, -3])); // 3
 * ```
 */
export function rootMeanSquare(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return Math.sqrt(sum / values.length);
}

/**
 * Does what `quantile` does for values that are already in ascending order, without copying them.
 *
 * @example
 * ```ts
 * import { sortedQuantile } from 'myosift/dsp-core';
 *
 * console.log(sortedQuantile([1, 2, 3, 4, 5], 0.75)); // 4
 * ```
 */
export function sortedQuantile(sorted: ArrayLike<number>, fraction: number): number {
  if (sorted.length === 0) return NaN;
  const position = fraction * (sorted.length - 1);
  const below = Math.floor(position);
  return position === below
    ? sorted[below]
    : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
}

/** Up to this many values, `quantile` works in one reused array, since making an array costs more than the search. */
const MAX_SCRATCH_LENGTH = 4096;
const scratch = new Float64Array(MAX_SCRATCH_LENGTH);
/** A few orders of the values make selection take quadratic time, so after this many rounds they are sorted. */
const MAX_SELECTION_ROUNDS = 64;

function hasNaN(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) return true;
  return false;
}

/** Writes the values of ranks `rank` and `rank` + 1 at those indices, by Hoare's selection. */
function selectPair(values: Float64Array, rank: number): void {
  for (let low = 0, high = values.length - 1, round = 0; low < high; round++) {
    if (round === MAX_SELECTION_ROUNDS) return void values.sort();
    const pivot = values[rank];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  if (rank + 1 === values.length) return;
  let next = values[rank + 1];
  for (let i = rank + 2; i < values.length; i++) if (values[i] < next) next = values[i];
  values[rank + 1] = next;
}

/**
 * Returns the quantile at `fraction`, from 0 to 1, of values in any order. It interpolates linearly, as NumPy does by
 * default, and returns NaN if there are no values.
 *
 * @example
 * ```ts
 * import { quantile } from 'myosift/dsp-core';
 *
 * console.log(quantile([5, 1, 4, 2, 3], 0.75)); // 4
 * ```
 */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  if (values.length === 0) return NaN;
  const copy =
    values.length > MAX_SCRATCH_LENGTH ? new Float64Array(values.length) : scratch.subarray(0, values.length);
  copy.set(values);
  const below = Math.floor(fraction * (copy.length - 1));
  if (below >= 0 && below < copy.length && !hasNaN(copy)) selectPair(copy, below);
  else copy.sort();
  return sortedQuantile(copy, fraction);
}

/**
 * Returns the median, or NaN if there are no values.
 *
 * @example
 * ```ts
 * import { median } from 'myosift/dsp-core';
 *
 * console.log(median([7, 1, 2, 4])); // 3
 * ```
 */
export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}
