import pMap from 'p-map';
import { type Catalogue, EMPTY_LEDGER, type ListingSummary, type Partition } from '../stored/catalogue';
import type { Snapshots } from '../stored/snapshots';
import { type UploadedFile, UploadedFiles } from '../uploads/uploaded-files';
import { type PartitionAddress, partitionAt, rangeOf } from './catalogue-queries';
import { boundaryBefore, cutListing } from './cut-listing';
import { fingerprint } from './fingerprint';
import type { JobContext } from './job-context';

/** A job lists at most this many full partitions. That is 300 pages by default, which take S3 about a minute. */
const PARTITIONS_PER_JOB = 75;
const WRITES_AT_ONCE = 16;

/** A new partition has this number until the aggregator gives it one. */
export const UNNUMBERED = -1;

async function storeListing(
  snapshots: Snapshots,
  files: readonly UploadedFile[],
  before: ListingSummary | undefined,
): Promise<ListingSummary> {
  const digest = fingerprint(files);
  if (digest === before?.digest) return before;
  return {
    key: files.length > 0 ? await snapshots.write('listing', { files }) : undefined,
    digest,
    contentDigest: fingerprint(
      files.map(({ path, etag, bytes, modifiedAtMs }) => [path, etag, bytes, modifiedAtMs]),
    ),
    files: files.length,
    archivedFiles: files.filter(({ isArchived }) => isArchived).length,
    isInSource: files.some(({ isInSource }) => isInSource),
  };
}

/**
 * The job that lists a partition, and returns what takes its place: itself, several pieces if it has grown, or nothing
 * if it is empty. Where there is more than one job can list, the last piece is left stale.
 */
export async function listPartition(
  context: JobContext,
  catalogue: Catalogue,
  address: PartitionAddress,
): Promise<Partition[]> {
  const { archive, snapshots, partitionFiles } = context;
  const { area, index } = address;
  const before = partitionAt(catalogue, address);
  const most = PARTITIONS_PER_JOB * partitionFiles;
  const files = await new UploadedFiles(context, area, archive).list({
    ...rangeOf(catalogue[area], index),
    most,
  });
  if (files.length === 0 && index > 0) return [];

  const { key, packs, records, basis } = before.ledger;
  const pieces = cutListing(files, { partitionFiles, records: records.analysed + records.rejected });
  // A listing does not show every restore, so a ledger with archived files is looked at again in any case.
  const whole = { ...before.ledger, basis: records.archived > 0 ? undefined : basis };
  // Pieces share the ledger and the packs, until their first updates give them their own.
  const ledger = pieces.length === 1 ? whole : { ...EMPTY_LEDGER, key, packs };

  async function partitionOf(piece: readonly UploadedFile[], at: number): Promise<Partition> {
    const earlier = pieces[at - 1]?.at(-1)?.path ?? before.after;
    const after = index + at === 0 ? '' : boundaryBefore(piece[0].path, earlier);
    const identity = at === 0 ? before : { number: UNNUMBERED };
    const isUnfinished = files.length === most && at === pieces.length - 1;
    return isUnfinished
      ? { ...identity, after, ledger, isStale: true }
      : {
          ...identity,
          after,
          ledger,
          isStale: undefined,
          listing: await storeListing(snapshots, piece, before.listing),
        };
  }
  return pMap(pieces, partitionOf, { concurrency: WRITES_AT_ONCE });
}
