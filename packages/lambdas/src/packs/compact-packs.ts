import type { Bucket } from '../aws/bucket';
import type { Features } from '../stored/finding';
import { type Pack, readPack, writePack } from './pack';

/** A pack is ended at this size. It takes one request to write, and is cheap to write again without a record. */
const FULL_BYTES = 7_000_000;
/** Once more packs than this are under half full, they are merged. */
const MOST_SMALL_PACKS = 4;

export interface Compaction {
  readonly packs: readonly Pack[];
  /** These features have just arrived. Those that are packed already, or not in use, are passed over. */
  readonly arrivals: Features;
  readonly inUse: ReadonlySet<string>;
}

/**
 * Returns packs that hold the features in use and no others. It writes a pack again only if it holds something else,
 * or is one of many small ones. The packs that it replaces stay in the bucket until the archive is tidied.
 */
export async function compactPacks(
  place: { bucket: Bucket; archive: string; stamp: number },
  { packs, arrivals, inUse }: Compaction,
): Promise<Pack[]> {
  const useful = packs.filter(({ features }) => features.some((key) => inUse.has(key)));
  const small = useful.filter(({ bytes }) => bytes < FULL_BYTES / 2);
  const isKept = (pack: Pack): boolean =>
    pack.features.every((key) => inUse.has(key)) &&
    !(small.length > MOST_SMALL_PACKS && small.includes(pack));
  const compacted = useful.filter(isKept);
  const packed = new Set(compacted.flatMap(({ features }) => features));

  let held: Features = new Map();
  let heldBytes = 0;
  async function flush(): Promise<void> {
    if (held.size > 0) compacted.push(await writePack(place, held));
    held = new Map();
    heldBytes = 0;
  }
  async function add(features: Features): Promise<void> {
    for (const [key, content] of features) {
      if (!inUse.has(key) || packed.has(key)) continue;
      packed.add(key);
      held.set(key, content);
      if ((heldBytes += content.length) >= FULL_BYTES) await flush();
    }
  }
  for (const { key } of useful.filter((pack) => !isKept(pack))) {
    const features = await readPack(place.bucket, key);
    if (!features) throw new Error(`${key} has gone.`);
    await add(features);
  }
  await add(arrivals);
  await flush();
  return compacted;
}
