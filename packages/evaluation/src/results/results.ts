import type { KruskalWallisResult, PairedDifference, Scores } from '@myosift/classifiers';
import type { RecordAccount, Rejection } from '../cohort/cohort';
import type { EvaluationSplit, Split } from '../cohort/split';
import type { Warning } from '../cohort/warning';

/** One classifier of one recipe, scored out of fold or on another archive. */
export interface Evaluation<Kind extends EvaluationSplit = Split> {
  readonly recipe: string;
  readonly classifier: string;
  /** The confusion matrix and `perClass` follow this order. */
  readonly classes: readonly string[];
  /** With two classes, this is the one that sensitivity and PPV refer to. */
  readonly positiveClass?: string;
  readonly split: Kind;
  /** This is present if each fold held one value of this column. */
  readonly splitBy?: string;
  readonly folds: number;
  /**
   * These records were used but got no verdict, because the recipe found no row in them. In a run with a `sample`, only
   * the published model lists them all.
   */
  readonly leftOut: { readonly count: number; readonly records: readonly Rejection[] };
  readonly record: Scores;
  /** A subject with records of several classes counts once for each. */
  readonly subject: Scores;
  /**
   * This scores each MUAP or window alone, and is absent if the recipe's row is the record. A very large archive is
   * scored on a sample of its records.
   */
  readonly row?: Scores & { readonly unit: 'muap' | 'window' };
  /** This compares it with the published model, on the records and subjects that both judged. The first has none. */
  readonly versusPublished?: { readonly record: PairedDifference; readonly subject: PairedDifference };
}

/** The published model's scores within each value, or each band of values, of one column. */
export interface SubgroupScores {
  readonly column: string;
  readonly groups: readonly {
    /** This is null for the records that have no value. */
    readonly value: string | null;
    readonly record: Scores;
    readonly subject: Scores;
  }[];
}

/** The records of an archive that a saved model has met before. */
export interface TrainingOverlap {
  /** These subjects have the name of one in the training set. They may still be other people. */
  readonly subjects: readonly string[];
  /** These records hold the very signal of one in the training set. */
  readonly records: readonly string[];
  /** This is false if the model keeps only a sample of its digests, so that more may overlap. */
  readonly isComplete: boolean;
}

/** What evaluating a saved model found, besides its scores. */
export interface ExternalFindings {
  /** This describes the model's own run. Its balanced accuracy is per record and cross-validated. */
  readonly training: {
    readonly records: number;
    readonly subjects: number;
    readonly split: Split;
    readonly balancedAccuracy: number;
  };
  /** This is null if the model is too old to be checked. */
  readonly overlap: TrainingOverlap | null;
  /** The model lacks these classes, so their records are not scored. `predicted` counts its verdicts on them. */
  readonly unknownClasses: readonly {
    readonly name: string;
    readonly predicted: Readonly<Record<string, number>>;
  }[];
}

export interface RankTest extends KruskalWallisResult {
  /** This is corrected by Holm's method, over the recipe's features. */
  readonly correctedPValue: number;
}

/** Kruskal-Wallis tests of each feature of a recipe. The rows of a subject are not independent: trust `perSubject`. */
export interface FeatureTests {
  readonly recipe: string;
  /** This says what a row of the `perRow` tests is. */
  readonly rowUnit: 'record' | 'muap' | 'window';
  /** This counts the rows tested. A very large table is sampled evenly. */
  readonly rows: number;
  /** This counts the subjects of the `perSubject` tests. Each enters as the median of its records' medians. */
  readonly subjects: number;
  readonly features: readonly {
    readonly feature: string;
    readonly perRow: RankTest;
    readonly perSubject: RankTest;
  }[];
}

/** A fact about the records that predicts their label with no look at the signal. */
export interface Confound {
  readonly field: string;
  readonly balancedAccuracy: number;
  readonly chance: number;
  /** This is corrected for the number of fields. The results of release 0.1 have none. */
  readonly pValue?: number;
}

export interface LearningPoint {
  /** This is the mean number of subjects that a fold was trained on. */
  readonly subjects: number;
  readonly balancedAccuracy: number;
  readonly interval: readonly [low: number, high: number] | null;
}

export interface PermutationTest {
  readonly permutations: number;
  /** This is the share of shuffles that scored at least as well as the true labels, which count as one of them. */
  readonly pValue: number;
  /** These are the balanced accuracies per record of the shuffles. */
  readonly scores: readonly number[];
}

/** The published model's scores on the used records outside a run's sample. It never saw their subjects. */
export interface HeldOutScores {
  readonly records: number;
  readonly subjects: number;
  /** The recipe found no row in this many of the records. */
  readonly withoutVerdict: number;
  /** These two are absent if no record got a verdict. */
  readonly record?: Scores;
  readonly subject?: Scores;
}

/** What evaluating a cohort found. Scores are fractions. */
export interface Results<Kind extends EvaluationSplit = Split> {
  /** This is true if any record came from the simulator. Such scores say nothing about patients. */
  readonly simulated: boolean;
  readonly records: RecordAccount;
  /** The used records last `recorded` seconds in all, of which `used` were judged. A run of release 0.1 lacks this. */
  readonly seconds?: { readonly used: number; readonly recorded: number };
  /** Where subjects are not `known`, each record counts as its own. */
  readonly subjects: { readonly count: number; readonly known: boolean };
  readonly classes: readonly { readonly name: string; readonly records: number; readonly subjects: number }[];
  /**
   * This is present if the archive had more used records than `maxCohortRecords`. The fields above then count the whole
   * archive, while the evaluations, checks and tests below are of this sample of its subjects.
   */
  readonly sample?: { readonly records: number; readonly subjects: number } & Pick<Results, 'classes'>;
  /** This comes with `sample`. The Parquet files of the run that it names hold each held-out record's verdict. */
  readonly heldOut?: HeldOutScores & { readonly files: readonly string[] };
  readonly warnings: readonly Warning[];
  /** The published model comes first. */
  readonly evaluations: readonly Evaluation<Kind>[];
  /** This is present if subgroups were asked for, or the folds were the values of a column. */
  readonly subgroups?: readonly SubgroupScores[];
  /** This is present if a saved model was evaluated. */
  readonly external?: ExternalFindings;
  /** This is the published model's learning curve. It is empty for a split within subjects. */
  readonly learningCurve: readonly LearningPoint[];
  /** This tests the published model, and is present only if it was asked for. */
  readonly permutationTest?: PermutationTest;
  readonly confounds: readonly Confound[];
  readonly featureTests: readonly FeatureTests[];
  readonly provenance: Provenance;
}

/** What a reader needs to repeat a run. */
export interface Provenance {
  /** This is the release of myosift that made the run. */
  readonly version: string;
  readonly analysisVersion: number;
  readonly seed: number;
  /** This is the SHA-256 of the used records' ids, labels, subjects and signals. */
  readonly inputDigest: string;
  /** This command repeats the run in a POSIX shell. */
  readonly command: string;
}
