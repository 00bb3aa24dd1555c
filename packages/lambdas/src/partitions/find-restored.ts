import pMap from 'p-map';
import type { UploadedFiles } from '../uploads/uploaded-files';
import type { BlockedJob } from './ledger';
import type { Listing } from './listing';

/** An update tries no more files than this. Whatever it finds restored leads to another update. */
const TRIES_PER_UPDATE = 1000;
const TRIES_AT_ONCE = 32;

/**
 * Returns the jobs whose archived file can be read again. The files that the listing no longer shows as archived are
 * tried first, and the rest take turns at random.
 */
export async function findRestored(
  blocked: readonly BlockedJob[],
  listing: Listing,
  files: Pick<UploadedFiles, 'isArchived'>,
): Promise<BlockedJob[]> {
  const tried = blocked
    .map((job) => ({ job, rank: Number(listing.isListedAsArchived(job.path)) + Math.random() }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, TRIES_PER_UPDATE)
    .map(({ job }) => job);
  const areArchived = await pMap(tried, ({ path }) => files.isArchived(path), { concurrency: TRIES_AT_ONCE });
  return tried.filter((_, index) => !areArchived[index]);
}
