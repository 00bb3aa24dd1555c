import { ascendingOrder } from '@myosift/dsp-core';

/** This must match the size of the bit set in `searchBins`. */
export const MAX_BINS = 1024;

/** A column as small integers in the order of its values, so that splits are found by counting, not by sorting. */
export interface BinnedColumn {
  /** The bin of each row. */
  readonly bins: Uint16Array;
  /** The least and the greatest value in each bin. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
}

/**
 * Gives each distinct value its own bin if there are enough bins, and otherwise shares the distinct values evenly
 * among them.
 */
export function binColumn(values: Float64Array): BinnedColumn {
  const order = ascendingOrder(values);
  const isNew = (i: number): boolean => i === 0 || values[order[i]] !== values[order[i - 1]];
  let distinct = 0;
  for (let i = 0; i < order.length; i++) distinct += Number(isNew(i));

  const binCount = Math.min(MAX_BINS, distinct);
  const [lows, highs] = [new Float64Array(binCount), new Float64Array(binCount)];
  const bins = new Uint16Array(values.length);
  for (let i = 0, seen = 0, bin = -1; i < order.length; i++) {
    const row = order[i];
    if (isNew(i)) {
      if (seen++ === Math.floor(((bin + 1) * distinct) / binCount)) lows[++bin] = values[row];
      highs[bin] = values[row];
    }
    bins[row] = bin;
  }
  return { bins, lows, highs };
}
