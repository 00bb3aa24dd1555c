import type { BatchSummary, FilePlan, PartSummary, Rejection, TableLayout } from '@myosift/pipeline';
import type { RecordCounts } from './archive-state';
import type { Note } from './inbox';
import type { UploadArea } from './layout';

// An archive's files are cut into partitions, which are ranges of paths. Each partition has its own listing, plan,
// ledger, packs and Parquet files. The catalogue sums each of those up in a few fields, so that the aggregator can tell
// what is out of date without opening any. A `basis` is a digest of all that something was made from.

/** What files are analysed for. An overdue run does not wait for the gate's jobs, so they are queued first. */
export const PURPOSES = ['gate', 'training', 'tables', 'scoring'] as const;

export type Purpose = (typeof PURPOSES)[number];
export type ByPurpose<Value> = Partial<Record<Purpose, Value>>;

export interface ListingSummary {
  /** The snapshot's key. It is absent if the partition has no files. */
  readonly key?: string;
  readonly digest: string;
  /** This leaves out where the files lie and their storage classes, which change no content. */
  readonly contentDigest: string;
  readonly files: number;
  readonly archivedFiles: number;
  readonly isInSource: boolean;
}

export interface PlanSummary {
  readonly key: string;
  readonly digest: string;
  /** This is a digest of only the subjects who have records in other partitions too. */
  readonly sharedDigest: string;
  /** The partition has files for these purposes. The others can come and go without its being updated. */
  readonly purposes: readonly Purpose[];
  readonly files: number;
}

export interface WorkloadSummary {
  readonly files: number;
  /** The number of files that are still to be analysed. */
  readonly waiting: number;
  /** This is a digest of the analysed files, with their labels and outcomes. It is absent if there are none. */
  readonly digest?: string;
  /** These files of other partitions hold the samples or a segment of one of this partition's records. */
  readonly companions: readonly string[];
}

export interface LedgerSummary {
  /** The snapshot's key. It is absent if the ledger is empty. */
  readonly key?: string;
  readonly basis?: string;
  readonly packs: readonly string[];
  readonly workloads: ByPurpose<WorkloadSummary>;
  readonly records: Required<RecordCounts>;
  readonly rejections: readonly Rejection[];
  /** These count the jobs that are in the queues, and those that have yet to be sent. */
  readonly queued: number;
  readonly unqueued: number;
  readonly oldestQueuedAtMs?: number;
  /** This is set if it has jobs that no plan wants any more, which are forgotten once the archive is quiet. */
  readonly hasOutdatedJobs?: boolean;
  /** The outcomes rest on files of other partitions, which lie between the first and last paths of these pairs. */
  readonly reach: readonly (readonly [first: string, last: string])[];
  /** A worker saw these files otherwise than they are listed, so they must be listed again. */
  readonly doubts: readonly string[];
}

/** A partition's share of some published tables. */
export interface Output {
  readonly basis: string;
  /** This maps the path of each Parquet file to its size. */
  readonly files: Readonly<Record<string, number>>;
}

export interface TablesOutput extends Output {
  readonly summary: Omit<PartSummary, 'muscles'>;
  /** This snapshot holds the muscles of the subjects who have records in other partitions too. */
  readonly sharedKey?: string;
}

export interface VerdictsOutput extends Output {
  readonly summary: BatchSummary;
  readonly judged: number;
  readonly rejected: number;
  /** This snapshot holds the verdicts. */
  readonly key: string;
  readonly hasSharedSubjects: boolean;
}

export interface Partition {
  /** This names the partition's Parquet files. It stays the same when other partitions come and go. */
  readonly number: number;
  /** The partition has the paths after this text, up to and including the next partition's. */
  readonly after: string;
  /** This is set until the partition has been listed again. */
  readonly isStale?: true;
  readonly listing?: ListingSummary;
  readonly plan?: PlanSummary;
  readonly ledger: LedgerSummary;
  readonly tables?: TablesOutput;
  readonly verdicts?: VerdictsOutput;
}

/** What all the files of one area and purpose have in common. */
export interface Brief extends Pick<FilePlan, 'analyses'> {
  readonly analysesId: string;
  /** This snapshot holds the plan without its files. */
  readonly key: string;
  readonly digest: string;
  /** This counts the label rows that name no file, and gives the first few. */
  readonly missing: number;
  readonly rejections: readonly Rejection[];
}

export interface AreaPlan {
  readonly basis?: string;
  readonly briefs: ByPurpose<Brief>;
  readonly layout?: TableLayout;
  /** This is set if the area has too many files to be planned. */
  readonly isTooLarge?: true;
  /** These say why the area cannot be trained on, and why its records cannot be scored. */
  readonly fault?: string;
  readonly scoringFault?: string;
  /** This snapshot holds the names of all the area's files, to save reading each partition's listing. */
  readonly namesKey?: string;
  /** This snapshot holds the subjects of the records to score, if there are any. */
  readonly subjectsKey?: string;
}

export interface AreaCatalogue {
  /** There is always a first partition, which starts before every path. */
  readonly partitions: readonly Partition[];
  readonly plan: AreaPlan;
}

/** One survey of an archive, from some notes to the publishing that they call for. It may take several passes. */
export interface Cycle {
  /** These notes are discarded when the cycle ends. Later ones wait for the next. */
  readonly notes: readonly Note[];
  readonly stage: 'list' | 'update' | 'publish';
  /** This is present while the stage's jobs are in the queue. */
  readonly round?: { readonly key: string; readonly queuedAtMs: number };
  /** Whether every partition of `archives/` is listed in this cycle. */
  readonly isFull: boolean;
  /** Whether the cycle checks the bucket for what has gone or is left over, as a full one and one after a failure do. */
  readonly isAudited: boolean;
  /** The time of the listing. The quiet period and the longest wait are judged as of then. */
  readonly listedAtMs: number;
}

export interface Catalogue extends Readonly<Record<UploadArea, AreaCatalogue>> {
  /** The run that was in production when the areas were planned. */
  readonly production?: string;
  /** These subject names of the records to score are found in several places. */
  readonly namesakes: readonly string[];
  /** Labels may come last, so a new archive is not measured for tables until this is set. */
  readonly isTabulating: boolean;
  /** A run is about to start, so the next cycle must list everything, in case an event was lost. */
  readonly needsFullListing?: boolean;
}

/** The snapshot that an archive's state names. */
export interface StoredCatalogue {
  readonly catalogue: Catalogue;
  /** This is present if the last pass left a cycle unfinished. */
  readonly cycle?: Cycle;
}

export const EMPTY_LEDGER: LedgerSummary = {
  packs: [],
  workloads: {},
  records: { waiting: 0, analysed: 0, rejected: 0, deadLettered: 0, archived: 0 },
  rejections: [],
  queued: 0,
  unqueued: 0,
  reach: [],
  doubts: [],
};

const EMPTY_AREA: AreaCatalogue = {
  partitions: [{ number: 0, after: '', isStale: true, ledger: EMPTY_LEDGER }],
  plan: { briefs: {} },
};

export const EMPTY_CATALOGUE: Catalogue = {
  archives: EMPTY_AREA,
  unlabelled: EMPTY_AREA,
  namesakes: [],
  isTabulating: false,
};
