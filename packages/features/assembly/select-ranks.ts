import { doubleAt, indexAt } from './vectors';

/**
 * Moves the values below `limit` to the front of the range, and returns where the others start. It has no branch on
 * the values, since a processor would guess it wrongly half the time.
 */
function partition(values: usize, from: usize, to: usize, limit: f64, inclusive: bool): usize {
  let edge = from;
  for (let i = from; i < to; i++) {
    const value = doubleAt(values, i);
    store<f64>(values + 8 * i, doubleAt(values, edge));
    store<f64>(values + 8 * edge, value);
    edge += inclusive ? usize(!(value > limit)) : usize(value < limit);
  }
  return edge;
}

/** Below this many values, a pivot is not worth choosing well. */
const LEAST_FOR_THREE: usize = 16;

/** Returns the median of the values at a quarter, a half and three quarters of the range. */
function choosePivot(values: usize, from: usize, to: usize): f64 {
  const count = to - from;
  const middle = doubleAt(values, from + count / 2);
  if (count < LEAST_FOR_THREE) return middle;
  const early = doubleAt(values, from + count / 4);
  const late = doubleAt(values, to - count / 4);
  if (early < middle === middle < late) return middle;
  return middle < early === early < late ? early : late;
}

/**
 * Puts the values of `count` ascending ranks in their sorted places, by a quickselect whose partitions serve them all.
 * They must lie in the range.
 */
export function selectRanks(values: usize, from: usize, to: usize, ranks: usize, count: usize): void {
  while (count > 0 && to - from > 1) {
    const pivot = choosePivot(values, from, to);
    let edge = partition(values, from, to, pivot, false);
    // If nothing is below the pivot, the values that equal it are set apart, and are then in their places.
    const isSettled = edge === from;
    if (isSettled) edge = partition(values, from, to, pivot, true);
    let below: usize = 0;
    while (below < count && indexAt(ranks, below) < edge) below++;
    if (below === count && !isSettled) {
      to = edge;
      continue;
    }
    if (!isSettled) selectRanks(values, from, edge, ranks, below);
    from = edge;
    ranks += 4 * below;
    count -= below;
  }
}
