import type { FilePlan, Rejection } from '@myosift/pipeline';
import type { Bucket } from '../aws/bucket';
import { StoredDocument } from './document';
import { prefixOf } from './layout';
import type { TrainingJob } from './message';

export interface RecordCounts {
  /** The number of files still to be analysed. Each may hold many records. */
  readonly waiting: number;
  readonly analysed: number;
  readonly rejected: number;
  /** The number of files whose jobs failed every attempt. Runs go on without them. */
  readonly deadLettered: number;
  /** The number of records that cannot be analysed until a file is restored. Release 0.1 did not count them. */
  readonly archived?: number;
}

export interface Training {
  readonly run: string;
  readonly stage: TrainingJob['kind'];
  /** The number of this stage's jobs that are done, out of `total`. */
  readonly done: number;
  readonly total: number;
  /** Whether a job has come to its last attempt, or is lost. */
  readonly isStalled: boolean;
  /** The reason why a stalled job failed. It is absent if the job crashed or was lost. */
  readonly cause?: string;
}

/** What the aggregator knew of an archive when it last looked. */
export interface ArchiveState {
  readonly checkedAtMs?: number;
  readonly records: RecordCounts;
  /** The first few rejected records. */
  readonly rejections: readonly Rejection[];
  /** The number of files that the listing shows as archived, including those that were analysed before. */
  readonly archivedFiles?: number;
  /** The URL of the archive's folder in the source, if any of its files lie there. */
  readonly source?: string;
  readonly waitingFor?: 'survey' | 'records' | 'quiet' | 'interval' | 'tables';
  /** The time at which the next run may start. It is present while that alone holds the run up. */
  readonly nextRunAtMs?: number;
  readonly training?: Training;
  /** Why the archive cannot be trained on as it stands. */
  readonly fault?: string;
  /** Whether the archive has tables, in place of a run, because it has no labels. */
  readonly hasTables?: boolean;
  /** Why its unlabelled records cannot be scored. */
  readonly scoringFault?: string;
  /** The warning that the unlabelled records are unlike the production model's training data. */
  readonly shifted?: string;

  /** The key of the archive's catalogue of partitions. Releases before 0.3 had one ledger instead. */
  readonly catalogue?: string;
  /** This rises with each lease. It begins the name of every snapshot and pack that the lease's holder brings about. */
  readonly stamp?: number;
  /** The number of the last run that was started. */
  readonly sequence: number;
  /** The digest of the archive's listing. `changedAtMs` is when the aggregator first saw that listing. */
  readonly listingDigest?: string;
  readonly changedAtMs: number;
  /** When the aggregator first saw a change that no run has taken up. */
  readonly pendingSinceMs?: number;
  /** When the last run was started, and on how many files. */
  readonly trainedAtMs?: number;
  readonly trainedFiles?: number;
  /** The digest of the inputs of the last run that was started. */
  readonly trainedDigest?: string;
  /** The digest of the inputs of the last scoring. */
  readonly scoredDigest?: string;
  /** The lease, which is present while an aggregator works on the archive. */
  readonly lease?: { readonly holder: string; readonly messageId: string; readonly untilMs: number };
}

export const UNSEEN_ARCHIVE: ArchiveState = {
  records: { waiting: 0, analysed: 0, rejected: 0, deadLettered: 0 },
  rejections: [],
  sequence: 0,
  changedAtMs: 0,
};

export function stateDocument(bucket: Bucket, archive: string): StoredDocument<ArchiveState> {
  return new StoredDocument(bucket, `${prefixOf('state', archive)}state.json`);
}

export function analysesDocument(
  bucket: Bucket,
  archive: string,
  id: string,
): StoredDocument<Pick<FilePlan, 'analyses'>> {
  return new StoredDocument(bucket, `${prefixOf('state', archive, 'analyses')}${id}.json`);
}
