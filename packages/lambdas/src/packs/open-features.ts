import type { ReadableStore } from '@myosift/pipeline';
import type { Bucket } from '../aws/bucket';
import { readDirectory } from '../stored/bundle';
import { packsPrefixOf, readLooseFeatures, readPack } from './pack';
import { PackIndex } from './pack-index';

/**
 * After this many single reads from a pack, more are likely, so it is read whole. A worker's files lie anywhere, and
 * each has a few feature objects, whereas the other jobs go through the records in order.
 */
const SINGLE_READS = { scattered: 32, inOrder: 3 };
/** A reader keeps this many of the packs that it last used, which is at most about 200 MB. */
const PACKS_KEPT = 24;

export type FeatureReader = Pick<ReadableStore, 'get'>;

/** An index can be tens of megabytes, so a warm function keeps the last one that it read. */
let lastIndex: PackIndex | undefined;

/** Returns a function that makes a request once, however many wait for it, and again only if it failed. */
function once<Value>(request: () => Promise<Value>): () => Promise<Value> {
  let answer: Promise<Value> | undefined;
  return () =>
    (answer ??= request().catch((error: unknown) => {
      answer = undefined;
      throw error;
    }));
}

function openPack(bucket: Bucket, key: string, singleReads: number): FeatureReader {
  const whole = once(() => readPack(bucket, key));
  const directory = once(
    async () => new Map((await readDirectory<string>(bucket, key))?.map((item) => [item.label, item])),
  );
  let reads = 0;
  return {
    async get(featureKey) {
      if (++reads > singleReads) return (await whole())?.get(featureKey);
      const place = (await directory()).get(featureKey);
      return place && bucket.getRange(key, place.offset, place.bytes);
    },
  };
}

/** Returns a reader of an archive's packed features, for one job or batch. It asks S3 nothing until it is used. */
export function openPackedFeatures(
  bucket: Bucket,
  archive: string,
  singleReads = SINGLE_READS.scattered,
): FeatureReader {
  const open = new Map<string, FeatureReader>();
  const readIndex = async (): Promise<PackIndex> =>
    (lastIndex = await PackIndex.read(bucket, archive, lastIndex));
  let index = once(readIndex);

  async function findIn(names: readonly string[], key: string): Promise<Uint8Array | undefined> {
    for (const name of names) {
      const pack = open.get(name) ?? openPack(bucket, packsPrefixOf(archive) + name, singleReads);
      open.delete(name);
      open.set(name, pack);
      const [leastRecent] = open.keys();
      if (open.size > PACKS_KEPT) open.delete(leastRecent);
      const content = await pack.get(key);
      if (content) return content;
    }
    return undefined;
  }

  return {
    async get(key) {
      const names = (await index()).packsOf(key);
      if (names.length === 0) return undefined;
      // A pack may have been compacted away since the index was read.
      return (await findIn(names, key)) ?? findIn((await (index = once(readIndex))()).packsOf(key), key);
    },
  };
}

/** Returns a reader for features that must exist. It also serves a run that a release before 0.3 left in training. */
export function openFeatures(bucket: Bucket, archive: string): FeatureReader {
  const packed = openPackedFeatures(bucket, archive, SINGLE_READS.inOrder);
  return { get: async (key) => (await packed.get(key)) ?? readLooseFeatures(bucket, archive, key) };
}
