import pMap from 'p-map';
import { type Bucket, readWhole } from '../aws/bucket';
import { decodeBundle, encodeBundle, readDirectory } from '../stored/bundle';
import { prefixOf } from '../stored/layout';
import { packsPrefixOf } from './pack';

/** An entry is the first 32 bits of a feature key times this, plus the number of a pack. A double holds that exactly. */
const PACK_NUMBERS = 1 << 20;
const DIRECTORIES_AT_ONCE = 32;

export const indexKeyOf = (archive: string): string => `${prefixOf('features', archive)}index`;

const firstEntryOf = (featureKey: string): number =>
  Number.parseInt(featureKey.slice(0, 9).replace('/', ''), 16) * PACK_NUMBERS;

/**
 * Tells which packs of an archive may hold a feature object, in 8 bytes for each. It is made from the packs alone, so
 * it can always be made again. It also covers packs that are no longer in use but not yet deleted, which is why a
 * renamed record is not analysed again.
 */
export class PackIndex {
  private constructor(
    /** The packs' names, oldest first. */
    private readonly packs: readonly string[] = [],
    private readonly entries = new Float64Array(),
    private readonly etag: string | null = null,
  ) {}

  /** Reads an archive's index, unless it is still the `known` one. */
  static async read(bucket: Bucket, archive: string, known?: PackIndex): Promise<PackIndex> {
    const key = indexKeyOf(archive);
    const object = await bucket.open(key);
    if (!object) return new PackIndex();
    if (object.etag === known?.etag) {
      object.body.destroy();
      return known;
    }
    const [{ label: packs, content }] = decodeBundle<string[]>(await readWhole(object), key);
    return new PackIndex(packs, new Float64Array(new Uint8Array(content).buffer), object.etag);
  }

  /** Brings an archive's index in line with its packs. It reads the directories of the new ones only. */
  static async refresh(bucket: Bucket, archive: string): Promise<void> {
    const [key, prefix] = [indexKeyOf(archive), packsPrefixOf(archive)];
    const before = await PackIndex.read(bucket, archive);
    const packs = (await bucket.list(prefix)).map(({ path }) => path);
    if (packs.join() === before.packs.join()) return;
    if (packs.length === 0) return bucket.delete([key]);

    const numbers = new Map(packs.map((name, number) => [name, number]));
    const renumbered = before.packs.map((name) => numbers.get(name) ?? NaN);
    const kept = before.entries.map(
      (entry) => entry - (entry % PACK_NUMBERS) + renumbered[entry % PACK_NUMBERS],
    );
    for (const name of before.packs) numbers.delete(name);
    const entriesOf = async ([name, number]: [string, number]): Promise<Float64Array> =>
      Float64Array.from(
        (await readDirectory<string>(bucket, prefix + name)) ?? [],
        ({ label }) => firstEntryOf(label) + number,
      );
    const added = await pMap(numbers, entriesOf, { concurrency: DIRECTORIES_AT_ONCE });

    const content = new Uint8Array(sortedWithoutNaN([kept, ...added]).buffer);
    if (!(await bucket.put(key, encodeBundle([{ label: packs, content }]), { replacing: before.etag })))
      throw new Error(`Another aggregator wrote ${key}.`);
  }

  /** Returns the names of the packs that may hold a feature object, newest first. */
  packsOf(featureKey: string): string[] {
    const { entries } = this;
    const first = firstEntryOf(featureKey);
    let [low, high] = [0, entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (entries[middle] < first) low = middle + 1;
      else high = middle;
    }
    const names: string[] = [];
    for (let at = low; entries[at] < first + PACK_NUMBERS; at++) names.push(this.packs[entries[at] - first]);
    return names.reverse();
  }
}

function sortedWithoutNaN(lists: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(lists.reduce((length, list) => length + list.length, 0));
  let end = 0;
  for (const list of lists) for (const entry of list) if (!Number.isNaN(entry)) all[end++] = entry;
  return all.slice(0, end).sort();
}
