import { digestOf } from '@myosift/pipeline';
import fc from 'fast-check';
import { createMemoryBucket } from '../testing/memory-bucket';
import { compactPacks } from './compact-packs';
import { openPackedFeatures } from './open-features';
import { readPack } from './pack';
import { PackIndex } from './pack-index';

const keyOf = (number) => digestOf(number).replace(/^(..)(.*)/, '$1/$2.features');
const contentOf = (number, bytes = 1 + number) => Buffer.alloc(bytes, number);
const featuresOf = (numbers, bytes?) =>
  new Map(numbers.map((number) => [keyOf(number), contentOf(number, bytes)]));

function createArchive() {
  const bucket = createMemoryBucket();
  let [packs, stamp] = [[], 1000];
  return {
    bucket,
    async change(arrivals, inUse) {
      packs = await compactPacks(
        { bucket, archive: 'a', stamp: stamp++ },
        { packs, arrivals, inUse: new Set(inUse.map(keyOf)) },
      );
      return packs;
    },
    async tidy() {
      const kept = new Set(packs.map(({ key }) => key));
      await bucket.delete(
        [...bucket.objects.keys()].filter((key) => key.endsWith('.pack') && !kept.has(key)),
      );
      await PackIndex.refresh(bucket, 'a');
    },
  };
}

test('after any changes the packs hold each feature in use once, and no other can be read', async () => {
  const numbers = fc.uniqueArray(fc.integer({ min: 0, max: 30 }), { maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(numbers, numbers), { maxLength: 12 }), async (changes) => {
      const { bucket, change, tidy } = createArchive();
      let inUse = [];
      for (const [added, withdrawn] of changes) {
        inUse = [...new Set([...inUse, ...added])].filter((number) => !withdrawn.includes(number));
        const packs = await change(featuresOf(added), inUse);
        await tidy();
        const stored = await Promise.all(packs.map(({ key }) => readPack(bucket, key)));
        expect(stored.flatMap((pack) => [...pack.keys()]).sort()).toEqual(inUse.map(keyOf).sort());
        expect(packs.length).toBeLessThanOrEqual(5);
      }
      const reader = openPackedFeatures(bucket, 'a', 3);
      for (let number = 0; number <= 30; number++)
        expect(await reader.get(keyOf(number))).toEqual(
          inUse.includes(number) ? contentOf(number) : undefined,
        );
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a withdrawal writes only the pack that held the record again', async () => {
  const { change } = createArchive();
  const all = [0, 1, 2, 3, 4, 5];
  const before = await change(featuresOf(all, 3_600_000), all);
  const after = await change(new Map(), [0, 1, 2, 4, 5]);
  expect(before).toHaveLength(3);
  expect(after.filter((pack) => !before.includes(pack))).toMatchObject([{ features: [keyOf(2)] }]);
});

test('a reader finds features that were moved to another pack after it read the index', async () => {
  const { bucket, change, tidy } = createArchive();
  await change(featuresOf([1, 2]), [1, 2]);
  await tidy();
  const reader = openPackedFeatures(bucket, 'a');
  expect(await reader.get(keyOf(3))).toBeUndefined();
  await change(new Map(), [2]);
  await tidy();
  expect(await reader.get(keyOf(2))).toEqual(contentOf(2));
});

test('a directory longer than the first request for it is read whole', async () => {
  const { bucket, change, tidy } = createArchive();
  const all = Array.from({ length: 3000 }, (_, number) => number);
  await change(featuresOf(all, 2), all);
  await tidy();
  expect(await openPackedFeatures(bucket, 'a').get(keyOf(2999))).toEqual(contentOf(2999, 2));
});

test('a pack that has gone is not taken for an empty one', async () => {
  const { bucket, change } = createArchive();
  const [{ key }] = await change(featuresOf([1, 2]), [1, 2]);
  await bucket.delete([key]);
  await expect(change(new Map(), [2])).rejects.toThrow('has gone');
});
