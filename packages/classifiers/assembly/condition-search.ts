// This is RIPPER's search for a rule's next condition, one column at a time.

import { Doubles, firstLanes, Integers, secondLanes } from '../../dsp-core/assembly/arrays';

/** The state of one search. src/learners/trees/ripper/condition-finder.ts starts and reads these fields. */
@unmanaged
class Search {
  /** The weight of the covered rows of the rule's class, and that of all covered rows. */
  positive: f64;
  total: f64;
  /** A condition must gain this much more than the best so far. */
  tolerance: f64;
  toBeat: f64;
  /** The best condition lies between these two values, and is met by those below if `isBelow` is 1. */
  low: f64;
  high: f64;
  isBelow: f64;
  /** The weight of the class's rows that meet it. */
  kept: f64;
}

/** Copies the rows whose mark is 1, in order. The target may be the source. */
export function keepMarked(source: Integers, count: i32, marks: Integers, target: Integers): void {
  for (let i = 0, kept = 0; i < count; i++) {
    // Writing every row and advancing only past the marked ones spares a branch that cannot be predicted.
    const row = source[i];
    target[kept] = row;
    kept += marks[row];
  }
}

/** Returns FOIL's information gain, p · log(precision after / precision before), or 0 if it cannot exceed `toBeat`. */
function foilGain(positive: f64, ratio: f64, toBeat: f64): f64 {
  return positive * (ratio - 1) > toBeat ? positive * Math.log(ratio) : 0;
}

/**
 * Tries both conditions at each step in a column's `values`, given the `order` of the `count` covered rows. Returns
 * whether one is the best so far. `weights` has a pair for each row: its weight if it is of the class, and its weight.
 */
export function searchConditions(
  values: Doubles,
  order: Integers,
  count: i32,
  weights: Doubles,
  search: Search,
): bool {
  const all = f64x2(search.positive, search.total);
  const precision = f64x2.splat((search.positive + 1) / (search.total + 1));
  const one = f64x2.splat(1);
  let below = f64x2.splat(0);
  let isBest = false;
  for (let i = 0; i + 1 < count; i++) {
    below = f64x2.add(below, weights.pair(2 * order[i]));
    // The first lanes are of the rows below the step, and the second of those above it.
    const above = f64x2.sub(all, below);
    const positives = firstLanes(below, above);
    const ratios = f64x2.div(
      f64x2.add(positives, one),
      f64x2.mul(f64x2.add(secondLanes(below, above), one), precision),
    );
    // Since log x ≤ x − 1, few candidates need their logarithm.
    const toBeat = search.toBeat;
    if (!v128.any_true(f64x2.gt(f64x2.mul(positives, f64x2.sub(ratios, one)), f64x2.splat(toBeat)))) continue;
    if (values[order[i]] === values[order[i + 1]]) continue;

    const gainBelow = foilGain(f64x2.extract_lane(positives, 0), f64x2.extract_lane(ratios, 0), toBeat);
    const gainAbove = foilGain(f64x2.extract_lane(positives, 1), f64x2.extract_lane(ratios, 1), toBeat);
    if (gainBelow <= toBeat && gainAbove <= toBeat) continue;
    isBest = true;
    search.toBeat = max(gainBelow, gainAbove) + search.tolerance;
    search.low = values[order[i]];
    search.high = values[order[i + 1]];
    search.isBelow = f64(gainBelow > gainAbove);
    search.kept = gainBelow > gainAbove ? f64x2.extract_lane(positives, 0) : f64x2.extract_lane(positives, 1);
  }
  return isBest;
}
