import { totalEntropyBits, sumOf, WEIGHT_TOLERANCE, xLogX } from '../weighted-rows/class-weights';

/** The best place to divide a node's rows by one column. */
export interface Cut {
  readonly column: number;
  /** The number of rows below the cut. `lowerWeight` is their weight. */
  readonly lowerRows: number;
  readonly lowerWeight: number;
  /** The information gain times the node's weight. */
  readonly gainBits: number;
  /** The number of places that there were to choose from. */
  readonly candidates: number;
}

export interface CutSearch {
  readonly labels: Int32Array;
  readonly weights: Float64Array;
  /** The weight of each class in the node. */
  readonly totals: Float64Array;
  /** The least weight that each side of a cut must have. */
  readonly minWeight: number;
}

/**
 * Takes a node's rows in ascending order of their values, and returns the cut with the most information gain, or
 * undefined if none is allowed.
 */
export function findBestCut(
  values: Float64Array,
  order: Int32Array,
  { labels, weights, totals, minWeight }: CutSearch,
): Omit<Cut, 'column'> | undefined {
  const total = sumOf(totals);
  const least = minWeight - WEIGHT_TOLERANCE;
  const most = total - least;
  const below = new Float64Array(totals.length);
  // Each class's part of the entropy is kept until one of its rows crosses the cut. NaN marks one to compute again.
  const classBits = new Float64Array(totals.length).fill(NaN);
  let weightBelow = 0;
  let leastBits = Infinity;
  let lowerRows = 0;
  let lowerWeight = 0;
  let candidates = 0;
  let lastCandidate = -2;

  for (let i = 0; i + 1 < order.length; i++) {
    const row = order[i];
    const next = order[i + 1];
    below[labels[row]] += weights[row];
    classBits[labels[row]] = NaN;
    weightBelow += weights[row];
    if (weightBelow > most) break;
    if (weightBelow < least || values[row] === values[next]) continue;

    // Inside a run of one class, a cut is never better than both of its neighbours (Fayyad and Irani, 1992).
    const isInsideRun =
      labels[row] === labels[next] &&
      lastCandidate === i - 1 &&
      i + 2 < order.length &&
      values[next] !== values[order[i + 2]] &&
      weightBelow + weights[next] <= most;
    candidates++;
    lastCandidate = i;
    if (isInsideRun) continue;

    let bits = xLogX(weightBelow) + xLogX(total - weightBelow);
    for (let label = 0; label < totals.length; label++) {
      if (Number.isNaN(classBits[label]))
        classBits[label] = xLogX(below[label]) + xLogX(totals[label] - below[label]);
      bits -= classBits[label];
    }
    if (bits < leastBits - WEIGHT_TOLERANCE) {
      leastBits = bits;
      lowerRows = i + 1;
      lowerWeight = weightBelow;
    }
  }
  if (candidates === 0) return undefined;
  return { lowerRows, lowerWeight, gainBits: totalEntropyBits(totals) - leastBits, candidates };
}
