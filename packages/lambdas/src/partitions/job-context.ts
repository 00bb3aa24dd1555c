import type { Services } from '../invocation/services';
import type { PublishedRuns } from '../stored/published-runs';
import type { Snapshots } from '../stored/snapshots';

/** All that a job on one partition works with, whether it came from the queue or the aggregator does it itself. */
export interface JobContext extends Services {
  readonly archive: string;
  readonly runs: PublishedRuns;
  readonly snapshots: Snapshots;
  /** A partition with more files than this is cut up. */
  readonly partitionFiles: number;
  readonly nowMs: number;
}
