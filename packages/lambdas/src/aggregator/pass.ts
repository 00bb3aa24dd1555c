import type { JobContext } from '../partitions/job-context';
import type { ArchiveState } from '../stored/archive-state';
import type { Catalogue, Cycle } from '../stored/catalogue';
import type { Note } from '../stored/inbox';
import type { RetrainingPolicy } from './retraining';

export interface AggregatorOptions extends RetrainingPolicy, Pick<JobContext, 'partitionFiles'> {
  readonly runRetentionMs: number;
  /** An area of an archive with more records than this is refused. */
  readonly maxRecords: number;
}

/**
 * The context of one pass of the aggregator over one archive, made while it holds the archive's lease. Every step of
 * a pass can be repeated after a crash.
 */
export interface Pass extends JobContext, AggregatorOptions {}

/** This is what a pass has before it gets the lease. */
export type Visit = Omit<Pass, 'snapshots'>;

/** What a pass has done. */
export interface Step {
  readonly state: ArchiveState;
  readonly actedOn: readonly Note[];
  /** Whether the next tick must look again, even if nothing changes. */
  readonly isUnfinished: boolean;
  /** This deletes what only the earlier state needed, so it is called once the new one is saved. */
  readonly tidy?: () => Promise<void>;
}

/** An archive in the course of a cycle. */
export interface Survey {
  readonly state: ArchiveState;
  readonly catalogue: Catalogue;
  readonly cycle: Cycle;
}
