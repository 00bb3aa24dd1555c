import { recipeSchema } from '@myosift/analysis';
import { modelSchema } from '@myosift/classifiers';
import { z } from 'zod';
import { splitSchema } from '../cohort/split';
import { normalLimitsSchema } from '../muscles/normal-limits';
import { noveltySchema } from './novelty';
import { shiftReferenceSchema } from './shift-reference';
import { trainingDigestsSchema } from './training-digests';

export const PUBLISHED_MODEL_VERSION = 1;

const range = z.tuple([z.number(), z.number()]);
const temperature = z.number().positive();

export const publishedModelSchema = z
  .object({
    formatVersion: z.literal(PUBLISHED_MODEL_VERSION),
    /** This is the release of myosift that trained the model. */
    version: z.string(),
    analysisVersion: z.int(),
    /** The recipe has all its defaults written out, so that a later release measures the same features. */
    recipe: recipeSchema,
    classifier: z.string(),
    classes: z.array(z.string()).min(2),
    features: z.array(z.string()),
    /** The learner is fitted on every used record, or on every record of the run's sample. */
    model: modelSchema,
    /** These are the temperatures that scale the probabilities. They are fitted to the out-of-fold predictions. */
    calibration: z.object({ record: temperature, subject: temperature }),
    training: z.object({
      records: z.int(),
      subjects: z.int(),
      simulated: z.boolean(),
      split: splitSchema,
      /** This is the cross-validated score per record. */
      balancedAccuracy: z.number(),
      sampleRateHz: range,
      /** This is the range of the time that was used of a record. */
      durationS: range,
      /** A null stands for records whose scale was unknown. */
      units: z.array(z.string().nullable()),
    }),
    novelty: noveltySchema,
    /** A model of release 0.1 has none, and neither has one whose features do not vary. */
    shift: shiftReferenceSchema.optional(),
    /** A model of release 0.1 has none. */
    digests: trainingDigestsSchema.optional(),
    /** A model of release 0.1 has none, and neither has one whose archive had too few controls. */
    normalLimits: normalLimitsSchema.optional(),
  })
  .refine(
    ({ model, classes, features, novelty, shift }) =>
      model.classCount === classes.length &&
      model.columnCount === features.length &&
      novelty.columns.every(({ column }) => column < features.length) &&
      (shift?.classMeans ?? []).every(({ length }) => length === novelty.columns.length),
    'its parts do not fit together',
  );

/** The contents of model.json: all that prediction needs. */
export type PublishedModel = z.infer<typeof publishedModelSchema>;
