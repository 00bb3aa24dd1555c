import { type RunDesign, type Store, workKeys } from '@myosift/pipeline';
import type { Bucket } from '../aws/bucket';
import { createBucketStore } from '../aws/bucket-store';
import { StoredDocument } from './document';
import { prefixOf } from './layout';
import type { TrainingJob } from './message';

export type JobOfRun = Pick<TrainingJob, 'kind' | 'index'>;

/** The aggregator writes this empty object when it restarts a run's stalled jobs, so that the run is no longer silent. */
export const REDRIVEN_KEY = 'redriven';

/** The folder of a run in training: the jobs' own store, and what the trainer has to tell the aggregator. */
export interface RunWork {
  readonly prefix: string;
  readonly store: Store;
  /** Why the run can never finish. */
  readonly refusal: StoredDocument<{ readonly reason: string }>;
  /** Returns the document that says why a job last failed. */
  readonly failureOf: (job: JobOfRun) => StoredDocument<{ readonly cause: string }>;
}

export function runWorkOf(bucket: Bucket, archive: string, run: string): RunWork {
  const prefix = prefixOf('work', archive, run);
  return {
    prefix,
    store: createBucketStore(bucket, prefix),
    refusal: new StoredDocument(bucket, `${prefix}refusal.json`),
    failureOf: ({ kind, index }) => new StoredDocument(bucket, `${prefix}failures/${kind}-${index}.json`),
  };
}

/** Returns the key that each job of a stage writes, by the job's index. A job is done once its key exists. */
export function outputKeysOf(
  { shards, fits, scorings = [] }: RunDesign,
  stage: TrainingJob['kind'],
): string[] {
  if (stage === 'score') return scorings.map(workKeys.scoring);
  return stage === 'pack' ? shards.map(workKeys.shard) : fits.map((_, index) => workKeys.fit(index));
}

/** Returns the key of the empty object that the trainer leaves before a job's last attempt, which may crash. */
export function lastAttemptKeyOf({ kind, index }: JobOfRun): string {
  return `last-attempts/${kind}-${index}`;
}
