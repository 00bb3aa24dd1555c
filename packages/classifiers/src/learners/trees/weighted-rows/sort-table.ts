import { ascendingOrder } from '@myosift/dsp-core';
import { columnOf, type TrainingSet } from '../../../data';
import { sumOf } from './class-weights';

/** A training set stored by columns, each of which is sorted once, so that no search for a split has to sort. */
export interface SortedTable {
  readonly columns: readonly Float64Array[];
  /** Each column's list of the rows, in ascending order of its values. */
  readonly orders: readonly Int32Array[];
  readonly labels: Int32Array;
  readonly classCount: number;
  /** The row weights, scaled to a mean of 1, since leaf sizes, error bounds and description lengths all count rows. */
  readonly weights: Float64Array;
}

export function sortTable({ features, labels, classCount, weights }: TrainingSet): SortedTable {
  const columns = Array.from({ length: features.columns }, (_, column) => columnOf(features, column));
  const meanWeight = sumOf(weights) / weights.length;
  return {
    columns,
    orders: columns.map(ascendingOrder),
    labels,
    classCount,
    weights: weights.map((weight) => weight / meanWeight),
  };
}

/** Returns the total weight of each class among the given rows. */
export function weighClasses(
  table: SortedTable,
  rows: Iterable<number>,
  weights = table.weights,
): Float64Array {
  const totals = new Float64Array(table.classCount);
  for (const row of rows) totals[table.labels[row]] += weights[row];
  return totals;
}
