// These are statistics of a window that reaches `reach` values to each side, and is cut short at the ends.

import { Doubles } from '../arrays';

export function runningMean(values: Doubles, length: i32, reach: i32, means: Doubles): void {
  const share = 1 / f64(2 * reach + 1);
  let sum: f64 = 0;
  for (let i = 0; i < min(reach, length); i++) sum += values[i];
  for (let i = 0; i < length; i++) {
    if (i > reach && i + reach < length) {
      sum += values[i + reach] - values[i - reach - 1];
      means[i] = sum * share;
      continue;
    }
    if (i + reach < length) sum += values[i + reach];
    if (i > reach) sum -= values[i - reach - 1];
    means[i] = sum / f64(min(length - 1, i + reach) - max(0, i - reach) + 1);
  }
}

/**
 * Takes `leaving` out of `size` ascending values and puts `entering` in its place in the order. Each new value is
 * chosen from three old ones, with no branch for the processor to guess wrongly.
 */
function replaceInOrder(sorted: Doubles, size: i32, leaving: v128, entering: v128): void {
  let keptBefore = f64x2.splat(-Infinity);
  let own = sorted.pair(0);
  for (let i = 0; i < size; i += 2) {
    const following = sorted.pair(i + 2);
    const kept = v128.bitselect(own, v128.shuffle<f64>(own, following, 1, 2), f64x2.lt(own, leaving));
    sorted.setPair(i, f64x2.pmax(v128.shuffle<f64>(keptBefore, kept, 1, 2), f64x2.pmin(kept, entering)));
    keptBefore = kept;
    own = following;
  }
}

/** `sorted` has room for 2 · `reach` + 4 values. The places that the window does not fill hold Infinity. */
export function runningQuantile(
  values: Doubles,
  length: i32,
  reach: i32,
  fraction: f64,
  sorted: Doubles,
  quantiles: Doubles,
): void {
  for (let i = 0; i < 2 * reach + 4; i++) sorted[i] = Infinity;
  for (let i = -reach; i < length; i++) {
    const leaving = i > reach ? values[i - reach - 1] : Infinity;
    const entering = i + reach < length ? values[i + reach] : Infinity;
    replaceInOrder(sorted, 2 * reach + 1, f64x2.splat(leaving), f64x2.splat(entering));
    if (i >= 0)
      quantiles[i] = sorted[i32(Math.round(fraction * f64(min(length - 1, i + reach) - max(0, i - reach))))];
  }
}

/**
 * Writes the greatest of each window if `sign` is 1, and the least if it is −1. The window doubles with each pass.
 * `work` has room for `length` + 2 · `reach` + 2 values.
 */
export function runningExtreme(
  values: Doubles,
  length: i32,
  reach: i32,
  sign: f64,
  work: Doubles,
  extremes: Doubles,
): void {
  const size = 2 * reach + 1;
  for (let i = 0; i < length + size + 1; i++) work[i] = -Infinity;
  for (let i = 0; i < length; i++) work[reach + i] = sign * values[i];
  for (let covered = 1; covered < size; covered *= 2) {
    const shift = min(covered, size - covered);
    for (let i = 0; i + shift < length + size; i += 2)
      work.setPair(i, f64x2.pmax(work.pair(i), work.pair(i + shift)));
  }
  for (let i = 0; i < length; i++) extremes[i] = sign * work[i];
}
