import { errorsOf, sumOf, WEIGHT_TOLERANCE } from '../weighted-rows/class-weights';
import { type SortedTable, weighClasses } from '../weighted-rows/sort-table';
import { thresholdBetween } from '../weighted-rows/threshold-between';
import { type Cut, findBestCut } from './find-best-cut';
import type { TreeNode } from './tree-node';

/** The choices in which tree algorithms differ while they grow a tree. */
export interface GrowthRule {
  readonly maxDepth?: number;
  /** Returns the least weight that each branch of a node of this weight must have. */
  minBranchWeight(nodeWeight: number): number;
  /** Picks one of the columns' best cuts, or returns undefined to make the node a leaf. */
  chooseCut(cuts: readonly Cut[], nodeWeight: number): Cut | undefined;
}

/** Moves the marked rows to the front, keeping the order on both sides. */
function partition(order: Int32Array, isLower: Uint8Array, spare: Int32Array): void {
  let lower = 0;
  let upper = 0;
  for (let i = 0; i < order.length; i++) {
    const row = order[i];
    order[lower] = spare[upper] = row;
    lower += isLower[row];
    upper += 1 - isLower[row];
  }
  for (let i = 0; i < upper; i++) order[lower + i] = spare[i];
}

/** Grows a tree on the rows whose weight is above 0. A node's rows are the same span of every column's order. */
export function growTree(table: SortedTable, weights: Float64Array, rule: GrowthRule): TreeNode {
  const { columns, labels } = table;
  const marks = Uint8Array.from(weights, (weight) => (weight > 0 ? 1 : 0));
  const spare = new Int32Array(labels.length);
  const orders = table.orders.map((order) => order.slice());
  for (const order of orders) partition(order, marks, spare);
  const leafOf = (rows: Iterable<number>): TreeNode => ({
    weights: weighClasses(table, rows, weights),
    errors: 0,
  });

  const root = leafOf(labels.keys());
  const pending = [{ node: root, start: 0, end: sumOf(marks), depth: 0 }];
  for (let task = pending.pop(); task; task = pending.pop()) {
    const { node, start, end, depth } = task;
    if (depth === rule.maxDepth || errorsOf(node.weights) < WEIGHT_TOLERANCE) continue;

    const nodeWeight = sumOf(node.weights);
    const search = { labels, weights, totals: node.weights, minWeight: rule.minBranchWeight(nodeWeight) };
    const spans = orders.map((order) => order.subarray(start, end));
    const cuts = spans.flatMap((span, column) => {
      const best = findBestCut(columns[column], span, search);
      return best ? { column, ...best } : [];
    });
    const cut = rule.chooseCut(cuts, nodeWeight);
    if (!cut) continue;

    const { column, lowerRows } = cut;
    const rows = spans[column];
    node.split = {
      column,
      threshold: thresholdBetween(columns[column][rows[lowerRows - 1]], columns[column][rows[lowerRows]]),
      lower: leafOf(rows.subarray(0, lowerRows)),
      upper: leafOf(rows.subarray(lowerRows)),
    };
    rows.forEach((row, i) => (marks[row] = i < lowerRows ? 1 : 0));
    for (const span of spans) partition(span, marks, spare);
    pending.push(
      { node: node.split.lower, start, end: start + lowerRows, depth: depth + 1 },
      { node: node.split.upper, start: start + lowerRows, end, depth: depth + 1 },
    );
  }
  return root;
}
