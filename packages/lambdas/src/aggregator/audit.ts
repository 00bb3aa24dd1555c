import { packsPrefixOf } from '../packs/pack';
import { PackIndex } from '../packs/pack-index';
import { allPartitions, mapPartitions } from '../partitions/catalogue-queries';
import {
  type AreaPlan,
  type Catalogue,
  EMPTY_LEDGER,
  type Output,
  type Partition,
} from '../stored/catalogue';
import { UPLOAD_AREAS } from '../stored/layout';
import { PublishedTables } from '../stored/published-tables';
import { PublishedVerdicts } from '../stored/published-verdicts';
import type { Pass } from './pass';

/**
 * Checks that the bucket has all that a catalogue names, and returns the catalogue without whatever has gone. The
 * cycle that follows makes that again.
 */
export async function audit({ bucket, archive, snapshots }: Pass, catalogue: Catalogue): Promise<Catalogue> {
  const partitions = allPartitions(catalogue).map(({ partition }) => partition);
  const tablesPrefix = new PublishedTables(bucket, archive).prefix();
  const verdictsPrefix = new PublishedVerdicts(bucket, archive).prefix;
  const prefixes = [
    snapshots.prefix,
    packsPrefixOf(archive),
    ...(partitions.some(({ tables }) => tables) ? [tablesPrefix] : []),
    ...(partitions.some(({ verdicts }) => verdicts) ? [verdictsPrefix] : []),
  ];
  const sizes = new Map<string, number>();
  for (const prefix of prefixes)
    for (const { path, bytes } of await bucket.list(prefix)) sizes.set(prefix + path, bytes);
  await PackIndex.refresh(bucket, archive);

  const isGone = (key: string | undefined): boolean => key !== undefined && !sizes.has(key);
  const isAltered = (prefix: string, output: Output | undefined): boolean =>
    Object.entries(output?.files ?? {}).some(([path, bytes]) => sizes.get(prefix + path) !== bytes);

  function mend(partition: Partition): Partition {
    const { listing, plan, ledger, tables, verdicts } = partition;
    const packs = ledger.packs.filter((key) => !isGone(key));
    return {
      ...partition,
      ...(isGone(listing?.key) && { listing: undefined, isStale: true }),
      ...(isGone(plan?.key) && { plan: undefined }),
      ...(packs.length < ledger.packs.length && { ledger: { ...ledger, packs, basis: undefined } }),
      ...(isGone(ledger.key) && { ledger: EMPTY_LEDGER }),
      ...((isGone(tables?.sharedKey) || isAltered(tablesPrefix, tables)) && { tables: undefined }),
      ...((isGone(verdicts?.key) || isAltered(verdictsPrefix, verdicts)) && { verdicts: undefined }),
    };
  }
  const mended = mapPartitions(catalogue, mend);
  const [archives, unlabelled] = UPLOAD_AREAS.map((area) => {
    const { plan, partitions: own } = catalogue[area];
    const keys = [
      plan.subjectsKey,
      ...Object.values(plan.briefs).map(({ key }) => key),
      ...own.map((each) => each.plan?.key),
    ];
    const lost: AreaPlan = { briefs: {} };
    return keys.some(isGone) ? { ...mended[area], plan: lost } : mended[area];
  });
  return { ...mended, archives, unlabelled };
}
