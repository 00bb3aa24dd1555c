import { posix } from 'node:path';
import { logger } from '../invocation/telemetry';
import { indexKeyOf, PackIndex } from '../packs/pack-index';
import { allPartitions } from '../partitions/catalogue-queries';
import { isRoundKey } from '../partitions/round';
import type { Catalogue } from '../stored/catalogue';
import { prefixOf, UPLOAD_AREAS } from '../stored/layout';
import { sequenceOf } from '../stored/published-runs';
import { stampOf } from '../stored/snapshots';
import type { Pass } from './pass';

/**
 * Deletes what lies under a prefix and is not in use, and returns whether there was any. It spares what a later lease
 * brought about, so it is safe once this pass's state is saved, even if another aggregator has the archive by then.
 */
async function removeUnused(
  { bucket, snapshots }: Pass,
  prefix: string,
  isInUse: (key: string) => boolean,
): Promise<boolean> {
  const unused = (await bucket.list(prefix)).filter(({ path }) => {
    const stamp = Math.max(stampOf(path), stampOf(posix.basename(path)));
    return !isInUse(prefix + path) && stamp <= snapshots.stamp;
  });
  await bucket.delete(unused.map(({ path }) => prefix + path));
  return unused.length > 0;
}

/** Deletes the snapshots that a saved catalogue does not name. No cycle may be under way. */
export async function removeUnusedSnapshots(
  pass: Pass,
  catalogue: Catalogue,
  catalogueKey: string,
): Promise<void> {
  const ofPlans = UPLOAD_AREAS.flatMap((area) => {
    const { namesKey, subjectsKey, briefs } = catalogue[area].plan;
    return [namesKey, subjectsKey, ...Object.values(briefs).map(({ key }) => key)];
  });
  const ofPartitions = allPartitions(catalogue).flatMap(({ partition }) => {
    const { listing, plan, ledger, tables, verdicts } = partition;
    return [listing?.key, plan?.key, ledger.key, tables?.sharedKey, verdicts?.key];
  });
  const inUse = new Set([catalogueKey, ...ofPlans, ...ofPartitions]);
  await removeUnused(pass, pass.snapshots.prefix, (key) => inUse.has(key));
}

/** Deletes the snapshot of every round but one, so that their queued jobs do nothing. */
export async function removeOtherRounds(pass: Pass, kept: string | undefined): Promise<void> {
  await removeUnused(pass, pass.snapshots.prefix, (key) => key === kept || !isRoundKey(key));
}

/** Deletes the packs that a saved catalogue does not name, and any features that an earlier release stored loose. */
export async function removeUnusedFeatures(pass: Pass, catalogue: Catalogue): Promise<void> {
  const { bucket, archive } = pass;
  const packs = allPartitions(catalogue).flatMap(({ partition }) => partition.ledger.packs);
  const inUse = new Set([indexKeyOf(archive), ...packs]);
  if (await removeUnused(pass, prefixOf('features', archive), (key) => inUse.has(key)))
    await PackIndex.refresh(bucket, archive);
}

/** Deletes the published files under a prefix, apart from those at the given paths. */
export async function removeOtherFiles(pass: Pass, prefix: string, paths: readonly string[]): Promise<void> {
  const inUse = new Set(paths.map((path) => prefix + path));
  await removeUnused(pass, prefix, (key) => inUse.has(key));
}

/**
 * Deletes the work of each run up to `lastSequence`, except the one in training. If such a run was never published,
 * its partly written files are deleted too.
 */
export async function removeEndedWork(
  { bucket, archive, runs }: Pass,
  lastSequence: number,
  inTraining: string | undefined,
): Promise<void> {
  for (const run of await bucket.folders(prefixOf('work', archive))) {
    if (run === inTraining || sequenceOf(run) > lastSequence) continue;
    if (!(await runs.manifest(run).read())) await runs.delete(run);
    await bucket.deleteFolder(prefixOf('work', archive, run));
  }
}

/** Deletes the superseded runs that are older than the retention period. */
export async function removeExpiredRuns({ archive, runs, runRetentionMs, nowMs }: Pass): Promise<void> {
  if (runRetentionMs === Infinity) return;
  for (const run of await runs.superseded()) {
    const manifest = await runs.manifest(run).read();
    if (manifest && nowMs - Date.parse(manifest.publishedAt) < runRetentionMs) return;
    await runs.delete(run);
    logger.info('Removed an expired run', { archive, run });
  }
}
