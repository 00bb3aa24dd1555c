import type { Recipe } from '@myosift/analysis';
import { learners, type ModelSpec } from '@myosift/classifiers';
import { type Cohort, usedSeconds } from '../cohort/cohort';
import { readColumn } from '../cohort/columns';
import type { Split } from '../cohort/split';
import { type Partition, splitRecords } from './split-records';

export const DESIGN_VERSION = 1;
export const SHARD_RECORDS = 2000;
export const DEFAULT_SEED = 1;
const DEFAULT_MAX_TRAINING_ROWS = 20_000;
/** The recipes are scored by jobs of their own once, between them, they have more records or seconds than this. */
const MAX_SMALL_RECORDS = 20_000;
const MAX_SMALL_SECONDS = 200_000;

/** The report shows these models in readable form. They are fitted for it if the run evaluates none. */
const READABLE_LEARNERS = ['ripper', 'rep-tree'];

/** A candidate is one classifier of one recipe. */
export interface Candidate {
  readonly recipe: string;
  readonly classifier: string;
  readonly model: ModelSpec;
}

/** A fit task is one piece of training. The tasks of a run are independent, so they can be done in any order. */
export type FitTask = Candidate &
  (
    | { readonly kind: 'fold' | 'learning-curve'; readonly fold: number }
    | { readonly kind: 'permutation'; readonly permutation: number }
    /** A final fit is trained on every record. */
    | { readonly kind: 'final' }
  );

/** A shard task gathers the features of up to `SHARD_RECORDS` records under one recipe. */
export interface ShardTask {
  readonly recipe: string;
  readonly shard: number;
}

/** A scoring task scores one recipe and writes its feature table, or judges one part of the held-out records. */
export type ScoringTask =
  { readonly kind: 'recipe'; readonly recipe: string } | { readonly kind: 'held-out'; readonly part: number };

/** The design holds all that a fit needs besides the features. It is small, and names no record or subject. */
export interface RunDesign {
  readonly formatVersion: typeof DESIGN_VERSION;
  readonly recipes: readonly Recipe[];
  /** The first candidate is the published model. */
  readonly candidates: readonly Candidate[];
  readonly classCount: number;
  readonly split: Split;
  /** This is present if each fold holds one value of this column. */
  readonly splitBy?: string;
  readonly seed: number;
  readonly maxTrainingRows: number;
  readonly partition: Partition;
  readonly shards: readonly ShardTask[];
  /** The fits are grouped by recipe, so that a worker seldom has to load another table. */
  readonly fits: readonly FitTask[];
  /** These follow the fits. A small run has none, and leaves the scoring to the job that composes it. */
  readonly scorings?: readonly ScoringTask[];
}

/** The options of a run that shape its evaluation. */
export interface DesignOptions {
  readonly split?: Split;
  readonly splitBy?: string;
  readonly by?: readonly string[];
  readonly folds?: number;
  readonly seed?: number;
  readonly permutations?: number;
  readonly maxTrainingRows?: number;
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/**
 * Returns the candidates to fit on every record: the published one, and the first of each learner that can explain
 * itself.
 */
function finalCandidates(candidates: readonly Candidate[]): Candidate[] {
  const explaining = learners.filter((learner) => 'describe' in learner || 'importance' in learner);
  const firsts = explaining.flatMap(({ name }) => {
    const evaluated = candidates.find(({ model }) => model.learner === name);
    if (evaluated) return [evaluated];
    return READABLE_LEARNERS.includes(name)
      ? [{ recipe: candidates[0].recipe, classifier: name, model: { learner: name } }]
      : [];
  });
  return [...new Set([candidates[0], ...firsts])];
}

function listScorings(
  { records }: Cohort,
  recipes: readonly Recipe[],
  heldOutParts: number,
): ScoringTask[] | undefined {
  const seconds = records.reduce((sum, { signal }) => sum + usedSeconds(signal), 0);
  const isSmall =
    records.length * recipes.length <= MAX_SMALL_RECORDS && seconds * recipes.length <= MAX_SMALL_SECONDS;
  if (isSmall && heldOutParts === 0) return undefined;
  return [
    ...recipes.map(({ name }) => ({ kind: 'recipe' as const, recipe: name })),
    ...upTo(heldOutParts).map((part) => ({ kind: 'held-out' as const, part })),
  ];
}

export function designRun(
  cohort: Cohort,
  recipes: readonly Recipe[],
  options: DesignOptions,
  heldOutParts = 0,
): RunDesign {
  const {
    split = 'subject',
    splitBy,
    seed = DEFAULT_SEED,
    permutations = 0,
    maxTrainingRows = DEFAULT_MAX_TRAINING_ROWS,
  } = options;
  // An unknown column must fail now, and not after the training.
  for (const column of options.by ?? []) readColumn(cohort.records, column, '--by');
  const partition = splitRecords(cohort, { split, splitBy, seed, folds: options.folds });
  const candidates = recipes.flatMap(({ name: recipe, classifiers }) =>
    classifiers.map(({ name, model }) => ({ recipe, classifier: name, model })),
  );
  const [published] = candidates;
  const folds = upTo(partition.foldCount);
  const fits: FitTask[] = [
    ...finalCandidates(candidates).map((candidate) => ({ ...candidate, kind: 'final' as const })),
    ...candidates.flatMap((candidate) =>
      folds.map((fold) => ({ ...candidate, kind: 'fold' as const, fold })),
    ),
    ...(split === 'within-subject'
      ? []
      : folds.map((fold) => ({ ...published, kind: 'learning-curve' as const, fold }))),
    ...upTo(permutations).map((permutation) => ({ ...published, kind: 'permutation' as const, permutation })),
  ];
  const shards = upTo(Math.ceil(cohort.records.length / SHARD_RECORDS));
  return {
    formatVersion: DESIGN_VERSION,
    recipes,
    candidates,
    classCount: cohort.classes.length,
    split,
    splitBy,
    seed,
    maxTrainingRows,
    partition,
    shards: recipes.flatMap(({ name }) => shards.map((shard) => ({ recipe: name, shard }))),
    fits: recipes.flatMap(({ name }) => fits.filter(({ recipe }) => recipe === name)),
    scorings: listScorings(cohort, recipes, heldOutParts),
  };
}
