import type { Recipe, RecordFeatures } from '@myosift/analysis';
import type { FeatureMatrix } from '@myosift/classifiers';
import type { CohortRecord } from '../cohort/cohort';
import type { EvaluationSplit } from '../cohort/split';
import type { Verdicts } from '../protocol/verdicts';
import type { Results } from './results';

/** A summary holds the medians of a recipe's features. A median is NaN where there was no value. */
export interface FeatureSummary {
  readonly recipe: string;
  readonly names: readonly string[];
  /** This has a row for each record of the evidence. */
  readonly perRecord: FeatureMatrix;
  /** This has a row for each subject of the evidence. */
  readonly perSubject: FeatureMatrix;
}

/** What a model, fitted on every record, can tell a reader. */
export interface Explanation {
  readonly recipe: string;
  readonly classifier: string;
  readonly learner: string;
  /** These lines hold rules, or an indented tree. */
  readonly lines?: readonly string[];
  /** These shares sum to 1, and follow the order of the recipe's features. */
  readonly importance?: readonly number[];
}

/** All that the report may draw on. */
export interface RunEvidence {
  readonly results: Results<EvaluationSplit>;
  readonly recipes: readonly Recipe[];
  /** These are the used records, or the run's sample of them. A label is an index into `results.classes`. */
  readonly records: readonly CohortRecord[];
  /** There is one entry for each pair of subject and class. */
  readonly subjects: readonly { readonly subject: string; readonly label: number }[];
  /** These are the published model's out-of-fold verdicts. Their `members` index into `records` and `subjects`. */
  readonly verdicts: { readonly record: Verdicts; readonly subject: Verdicts };
  /** These and `furtherFeatures` have one summary for each of `recipes`, in the same order. */
  readonly features: readonly FeatureSummary[];
  /** These are loaded one at a time, since together they may not fit in memory. */
  readonly furtherFeatures?: readonly (() => Promise<FeatureSummary>)[];
  /** This says which features get a box plot. The default is 'strongest'. */
  readonly boxPlots?: 'strongest' | 'all';
  /** The published model comes first. */
  readonly explanations: readonly Explanation[];
  /**
   * Loads a record's motor units, which are none if no recipe of the run extracts MUAPs. Each call reads a stored
   * object, so ask for only a sample of the records.
   */
  motorUnitsOf(record: CohortRecord): Promise<NonNullable<RecordFeatures['motorUnits']>>;
}
