import type { CalibrationBin, RocPoint, Scores } from '@myosift/classifiers';
import type {
  Evaluation,
  EvaluationSplit,
  ExternalFindings,
  Results,
  SubgroupScores,
} from '@myosift/evaluation';
import type { Trace } from '../../charts/trace';

export type Interval = readonly [low: number, high: number];
export type Quartiles = readonly [lower: number, median: number, upper: number];

export interface EvaluationView {
  readonly recipe: string;
  readonly classifier: string;
  /** With two classes, this is the one that sensitivity refers to. */
  readonly positiveClass?: string;
  readonly split: EvaluationSplit;
  /** This is present if each fold held one value of this column. */
  readonly splitBy?: string;
  readonly folds: number;
  /** This counts the used records that got no verdict. */
  readonly leftOut: { readonly count: number };
  readonly record: Scores;
  readonly subject: Scores;
  /** This is present if the recipe classifies each MUAP or window. */
  readonly row?: Scores & { readonly unit: 'muap' | 'window' };
  readonly versusPublished?: Evaluation['versusPublished'];
}

export type SubgroupView = SubgroupScores['groups'][number];

/** A verdict on a record or a subject. Here and below, a class is an index into the run's `classes`. */
export interface VerdictView {
  readonly name: string;
  readonly predicted: number;
  /** This is the probability given to the true class. */
  readonly probability: number;
}

export interface SubjectView extends VerdictView {
  readonly label: number;
  readonly recordCount: number;
  readonly correctCount: number;
  /** Where a subject has many records, these are an even sample. */
  readonly records: readonly VerdictView[];
}

export interface MuapView {
  readonly record: string;
  /** The trace is in µV against ms. */
  readonly trace: Trace;
}

/** The MUAPs of a sample of one class's records. */
export interface ClassMuaps {
  readonly count: number;
  /** This counts the subjects sampled. Those in whom no MUAP was found are not among `subjects`. */
  readonly subjectCount: number;
  /** The most typical comes first. */
  readonly typical: readonly MuapView[];
  readonly amplitudeUv: Quartiles;
  readonly durationMs: Quartiles;
  readonly areaUvMs: Quartiles;
  readonly phases: Quartiles;
  readonly turns: Quartiles;
  readonly polyphasicShare: number;
  /** These are each subject's medians. */
  readonly subjects: readonly {
    readonly name: string;
    readonly amplitudeUv: number;
    readonly durationMs: number;
  }[];
}

export interface BoxView {
  /** These are the quartiles of the records. */
  readonly quartiles: Quartiles;
  /** The whiskers end at the furthest records within 1.5 interquartile ranges of the box. */
  readonly whiskers: Interval;
  /** These are the subjects' medians, or an even sample of them. */
  readonly subjects: readonly number[];
}

export interface FeatureView {
  /** This names its column in the feature table. */
  readonly name: string;
  readonly title: string;
  readonly unit: string | undefined;
  /** This is true if the column holds the logarithms of the values in `boxes`. */
  readonly isLogarithm: boolean;
  /** It was chosen for separating these two classes. Without a pair, it was chosen for separating them all. */
  readonly pair?: readonly [number, number];
  /** This is the Kruskal-Wallis p-value over subjects, corrected for the number of features. */
  readonly pPerSubject: number;
  /** Each class has a box, which is undefined if the class has no value. */
  readonly boxes: readonly (BoxView | undefined)[];
}

export interface RecipeFeatures {
  readonly recipe: string;
  readonly count: number;
  /** This counts the features with a `pPerSubject` below 0.05. */
  readonly significantCount: number;
  /** These separate the classes best. The best comes first. */
  readonly strongest: readonly FeatureView[];
  /** This has every feature, in the recipe's order, if they were asked for. Otherwise it is empty. */
  readonly all: readonly FeatureView[];
}

export interface ExplanationView {
  readonly recipe: string;
  readonly classifier: string;
  /** These lines hold rules, or an indented tree. */
  readonly lines?: readonly string[];
  /** These are the largest shares, in descending order. */
  readonly importance?: readonly { readonly name: string; readonly title: string; readonly share: number }[];
}

export interface RecordNote {
  readonly record: string;
  readonly reason: string;
}

/** What the report of a run shows. */
export interface RunView {
  readonly classes: readonly { readonly name: string; readonly records: number; readonly subjects: number }[];
  /** Where subjects are not `known`, each record counts as its own. */
  readonly subjects: { readonly count: number; readonly known: boolean };
  /** These two are present if the model was trained and cross-validated on a sample of the subjects. */
  readonly sample?: Results['sample'];
  readonly heldOut?: Results['heldOut'];
  /** These are all the warnings except those about `confounds`. */
  readonly warnings: readonly string[];
  readonly recipes: readonly { readonly name: string; readonly summary: string; readonly source: string }[];
  /** The published model comes first. The fields from here to `strips` describe that model. */
  readonly evaluations: readonly EvaluationView[];
  readonly subgroups?: readonly SubgroupScores[];
  /** This is present if a saved model was evaluated. */
  readonly external?: ExternalFindings;
  /** Each curve is per record, and sets a class against the rest. With two classes, only the positive one has a curve. */
  readonly rocCurves: readonly { readonly label: number; readonly points: readonly RocPoint[] }[];
  /** The bins hold the probability that each record's predicted class was given. */
  readonly calibration: readonly CalibrationBin[];
  readonly learningCurve: readonly {
    readonly subjects: number;
    readonly balancedAccuracy: number;
    readonly interval: Interval | null;
  }[];
  readonly permutationTest?: { readonly permutations: number; readonly pValue: number };
  /** Within each class the worst judged subject comes first. Where there are many, only the worst are kept. */
  readonly strips: readonly SubjectView[];
  /** Each class has an entry, which is undefined if no MUAP was found. */
  readonly muaps: readonly (ClassMuaps | undefined)[];
  /** The published recipe comes first. */
  readonly features: readonly RecipeFeatures[];
  readonly explanations: readonly ExplanationView[];
  /** This is the time that was judged, and the length of the used records. */
  readonly seconds?: { readonly used: number; readonly recorded: number };
  readonly records: {
    readonly found: number;
    readonly used: number;
    readonly rejected: readonly RecordNote[];
    /** These records were used, although a quality check warned of them. */
    readonly flagged: readonly RecordNote[];
    /** These records were used, but the published model has no verdict on them. */
    readonly leftOut: readonly RecordNote[];
    /** These count the records of the first two lists, which hold only their first entries if they are very long. */
    readonly totals: { readonly rejected: number; readonly flagged: number };
    /** This counts the archive's files that were not read, by extension. */
    readonly passedOver?: readonly { readonly extension: string; readonly files: number }[];
  };
  readonly confounds: readonly {
    readonly field: string;
    readonly balancedAccuracy: number;
    readonly chance: number;
  }[];
  readonly provenance: {
    readonly version: string;
    readonly analysisVersion: number;
    readonly seed: number;
    readonly inputDigest: string;
    readonly command: string;
  };
}
