import { stretchChoiceSchema } from '@myosift/analysis';
import { splitSchema } from '@myosift/evaluation';
import { normaliseLabel, parseJson, parseWith } from '@myosift/formats';
import { z } from 'zod';
import type { ReadableStore } from '../store/store';

export const SETTINGS_FILE = 'myosift.json';

/** Returns a schema that takes a list, or its items joined by commas as on the command line. */
function listOf<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  const split = (value: unknown): unknown =>
    typeof value === 'string' ? value.split(',').map((part) => part.trim()) : value;
  return z.preprocess(
    split,
    z
      .array(item)
      .min(1)
      .transform((items) => [...new Set(items)]),
  );
}

const name = z.string().min(1);
const fraction = z.number().min(0).max(1);

const runOptionsSchema = z
  .strictObject({
    /** Each entry is the name of a recipe, `all`, or a whole recipe. */
    recipe: listOf(z.union([name, z.record(z.string(), z.unknown())])),
    classifier: listOf(name),
    /** Features are selected with this ranker in place of the recipe's own. */
    ranker: name,
    classes: listOf(name.transform(normaliseLabel)),
    split: splitSchema,
    /** Each value of this column of the labels or headers is left out in turn, in place of the usual folds. */
    splitBy: name,
    /** The published model is also scored within each value of these columns. */
    by: listOf(name),
    folds: z.int().min(2),
    seed: z.int().min(0).max(0xffffffff),
    permutations: z.int().min(0).max(100_000),
    /** A fit on more rows than this takes a seeded sample of them. */
    maxTrainingRows: z.int().min(100),
    /** An archive with more used records than this is trained on a sample of its subjects, and the rest are held out. */
    maxCohortRecords: z.int().min(10),
    export: listOf(z.enum(['arff', 'parquet', 'eaf'])),
    /** The report draws box plots of the strongest features, which is the default, or of all. */
    boxPlots: z.enum(['strongest', 'all']),
    /** This names a label table inside the archive, to use in place of labels.csv. */
    labels: name,
    sampleRate: z.number().positive(),
    unit: name,
    channel: z.union([name, z.int().min(0).transform(String)]),
    /** This sets the decimal mark of text files, for the rare one that can be read both ways. */
    decimal: z.enum(['point', 'comma']),
    /** This says whether needle EMG is judged by its contractions alone, which is the default, or by all of it. */
    stretches: stretchChoiceSchema,
    /** The command uses this many worker threads. */
    jobs: z.int().min(1),
    /**
     * In the cloud, a model is promoted only if its balanced accuracy is at least `minScore` and at most `margin`
     * below production's best, and if its run has lost at most the share `maxLoss` of production's records and subjects.
     */
    gate: z.strictObject({ minScore: fraction, margin: fraction, maxLoss: fraction }).partial(),
  })
  .partial();

/** The options of a run, as myosift.json and the command's flags give them. */
export type RunOptions = z.infer<typeof runOptionsSchema>;

/** A request is like `RunOptions`, but a list may also be given as its items joined by commas. */
export type RunRequest = {
  [Key in keyof RunOptions]: NonNullable<RunOptions[Key]> extends unknown[]
    ? RunOptions[Key] | string
    : RunOptions[Key];
};

export function parseRunOptions(given: object): RunOptions {
  const set = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  return parseWith(runOptionsSchema, set, {
    kind: 'usage',
    what: 'An option',
    cure: "The command's --help says what it takes.",
  });
}

/**
 * Reads the archive's myosift.json. A key may also be spelled like a flag or a label column: sample-rate, sample_rate.
 */
export async function readSettings(archive: ReadableStore): Promise<RunOptions> {
  const bytes = await archive.get(SETTINGS_FILE);
  if (!bytes) return {};
  const context = {
    kind: 'archive',
    what: SETTINGS_FILE,
    cure: `Correct it; its keys are ${Object.keys(runOptionsSchema.shape).join(', ')}.`,
  } as const;
  const given = parseWith(z.record(z.string(), z.unknown()), parseJson(bytes, context), context);
  const camelCase = (key: string): string =>
    key.replace(/[-_](\w)/g, (_, letter: string) => letter.toUpperCase());
  return parseWith(
    runOptionsSchema,
    Object.fromEntries(Object.entries(given).map(([key, value]) => [camelCase(key), value])),
    context,
  );
}
