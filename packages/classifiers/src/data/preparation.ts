import { mean, median, standardDeviation } from '@myosift/dsp-core';
import { z } from 'zod';
import { columnOf, createMatrix, type FeatureMatrix } from './';

export const preparationSchema = z.array(
  z.object({
    /** The column's index in the table that the model is given. */
    column: z.int().min(0),
    /** This value replaces a missing or infinite one. It is the median in training, or 0 if there was none. */
    fill: z.number(),
    /** If present, the learner sees (value − centre) × factor. A constant column has a factor of 0. */
    scaling: z.object({ centre: z.number(), factor: z.number().min(0) }).optional(),
  }),
);

/** The imputation and scaling that make each column that a learner sees from a column of the table. */
export type Preparation = z.infer<typeof preparationSchema>;

/** A longer column's median is taken from this many evenly spaced values. */
const MAX_MEDIAN_VALUES = 10_000;
/** Spread below this fraction of a column's size is rounding error. */
const MIN_RELATIVE_SPREAD = 1e-12;
/** Standard scores are clipped to this size, so that a wild value in a new row cannot overflow a kernel. */
const MAX_STANDARD_SCORE = 1e6;

/** Learns each column's fill value and, with `standardise`, its centre and scale. */
export function fitPreparation(features: FeatureMatrix, options: { standardise: boolean }): Preparation {
  return Array.from({ length: features.columns }, (_, column) => {
    const values = columnOf(features, column);
    const fill = finiteMedian(values);
    if (!options.standardise) return { column, fill };
    let peak = 0;
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) values[i] = fill;
      peak = Math.max(peak, Math.abs(values[i]));
    }
    // In units of the peak, squares neither overflow nor vanish.
    if (peak > 0) for (let i = 0; i < values.length; i++) values[i] /= peak;
    const spread = standardDeviation(values);
    const factor = 1 / (spread * peak);
    const varies = spread > MIN_RELATIVE_SPREAD + values.length * Number.EPSILON && Number.isFinite(factor);
    return { column, fill, scaling: { centre: mean(values) * peak, factor: varies ? factor : 0 } };
  });
}

/** Takes a preparation of every column, and returns the part for the given columns, in their order. */
export function narrowPreparation(preparation: Preparation, columns: readonly number[]): Preparation {
  return columns.map((column) => preparation[column]);
}

/** Returns a new matrix of the preparation's columns, imputed and scaled. */
export function applyPreparation(preparation: Preparation, features: FeatureMatrix): FeatureMatrix {
  const prepared = createMatrix(features.rows, preparation.length);
  const { rows, columns, values } = features;
  const width = preparation.length;
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < width; at++) {
      const { column, fill, scaling } = preparation[at];
      const given = values[row * columns + column];
      const value = Number.isFinite(given) ? given : fill;
      prepared.values[row * width + at] = scaling
        ? standardScore(value, scaling.centre, scaling.factor)
        : value;
    }
  }
  return prepared;
}

function standardScore(value: number, centre: number, factor: number): number {
  if (factor === 0) return 0;
  return Math.max(-MAX_STANDARD_SCORE, Math.min(MAX_STANDARD_SCORE, (value - centre) * factor));
}

function finiteMedian(values: Float64Array): number {
  const known = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (Number.isFinite(values[i])) known[count++] = values[i];
  const kept = Math.min(count, MAX_MEDIAN_VALUES);
  if (kept < count) for (let i = 0; i < kept; i++) known[i] = known[Math.floor((i * count) / kept)];
  const middle = median(known.subarray(0, kept));
  return Number.isFinite(middle) ? middle : 0;
}
