import { type Kernels, simd } from '../../../simd/kernels';
import { WEIGHT_TOLERANCE } from '../weighted-rows/class-weights';
import { thresholdBetween } from '../weighted-rows/threshold-between';
import type { Condition, RuleTask } from './rule';

interface Candidate {
  readonly condition: Condition;
  /** The weight of the class's rows that meet it. */
  readonly positive: number;
}

/** Finds the conditions of one rule after another. It keeps each column's order of the rows that a rule covers. */
export interface ConditionFinder {
  /** Starts a rule. */
  restart(): void;
  /**
   * Returns the condition with the most information gain on the `covered` rows, whose weights are given. Within one
   * rule, they must be among those of the last call.
   */
  find(covered: readonly number[], weights: { positive: number; negative: number }): Candidate | undefined;
}

/** The kernels' `Search` has this many fields. */
const SEARCH_FIELDS = 8;

/**
 * Creates a finder on the stack of `simd`. Use it only inside the `run` that gave the kernels, and reserve nothing more
 * meanwhile.
 */
export function createConditionFinder(
  { keepMarked, searchConditions }: Kernels,
  { table, label }: RuleTask,
): ConditionFinder {
  const { length } = table.labels;
  const pairs = new Float64Array(2 * length);
  table.weights.forEach((weight, row) => {
    pairs[2 * row] = table.labels[row] === label ? weight : 0;
    pairs[2 * row + 1] = weight;
  });
  const columns = table.columns.map((values, column) => ({
    values: simd.put(values),
    whole: simd.put(table.orders[column]),
    narrowed: simd.reserve(length / 2),
  }));
  const [weightsAt, marksAt, searchAt] = [
    simd.put(pairs),
    simd.reserve(length / 2),
    simd.reserve(SEARCH_FIELDS),
  ];
  const marks = simd.integersAt(marksAt, length);
  const search = simd.doublesAt(searchAt, SEARCH_FIELDS);
  let lastCount: number | undefined;

  return {
    restart() {
      lastCount = undefined;
    },
    find(covered, { positive, negative }) {
      marks.fill(0);
      for (const row of covered) marks[row] = 1;
      search.set([positive, positive + negative, WEIGHT_TOLERANCE, WEIGHT_TOLERANCE]);
      let best: number | undefined;
      columns.forEach(({ values, whole, narrowed }, column) => {
        keepMarked(lastCount === undefined ? whole : narrowed, lastCount ?? length, marksAt, narrowed);
        if (searchConditions(values, narrowed, covered.length, weightsAt, searchAt)) best = column;
      });
      lastCount = covered.length;
      if (best === undefined) return undefined;
      const [low, high, isBelow, kept] = search.subarray(SEARCH_FIELDS / 2);
      return {
        condition: { column: best, relation: isBelow ? '<' : '>=', threshold: thresholdBetween(low, high) },
        positive: kept,
      };
    },
  };
}
