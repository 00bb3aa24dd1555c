import type { ReadableStore } from '@myosift/pipeline';
import pMap from 'p-map';
import { readListing } from '../partitions/listing';
import type { AreaCatalogue, Partition } from '../stored/catalogue';
import type { UploadArea } from '../stored/layout';
import { hiddenTables, isLabelTable, type UploadedFile, UploadedFiles } from '../uploads/uploaded-files';
import { watchUploads } from '../uploads/watch-uploads';
import type { Pass } from './pass';

const READS_AT_ONCE = 16;

/** All that planning needs of one partition's listing. */
interface Names {
  /** This is the digest of that listing. */
  readonly digest?: string;
  readonly paths: readonly string[];
  readonly tables: readonly Pick<UploadedFile, 'path' | 'isInSource'>[];
}

/**
 * Returns the paths of all of an area's files. A label can depend on any other name in the archive, so planning needs
 * them all. They are kept in one snapshot, and only the listings that have changed since are read.
 */
export async function readNames(
  { snapshots }: Pass,
  { partitions, plan }: AreaCatalogue,
): Promise<{ paths: string[]; namesKey?: string }> {
  const stored =
    plan.namesKey === undefined ? undefined : await snapshots.find<{ names: Names[] }>(plan.namesKey);
  const known = new Map(stored?.names.map((each) => [each.digest, each]));
  async function namesOf(partition: Partition): Promise<Names> {
    const digest = partition.listing?.digest;
    const kept = known.get(digest);
    if (kept) return kept;
    const files = await readListing(snapshots, partition);
    const tables = files.filter(isLabelTable).map(({ path, isInSource }) => ({ path, isInSource }));
    return { digest, paths: files.map(({ path }) => path), tables };
  }
  const names = await pMap(partitions, namesOf, { concurrency: READS_AT_ONCE });
  const hidden = hiddenTables(names.flatMap(({ tables }) => tables));
  return {
    paths: names.flatMap(({ paths }) => paths.filter((path) => !hidden.includes(path))),
    namesKey: partitions.length > 1 ? await snapshots.write('names', { names }) : undefined,
  };
}

/** Returns an area as a store that lists the given paths. It asks S3 only for the label table and the settings. */
export function storeOfNames(pass: Pass, area: UploadArea, paths: string[]): ReadableStore {
  const { archive } = watchUploads(new UploadedFiles(pass, area, pass.archive));
  return {
    list: () => Promise.resolve(paths),
    size: async (path) => (paths.includes(path) ? archive.size(path) : undefined),
    get: async (path) => (paths.includes(path) ? archive.get(path) : undefined),
  };
}
