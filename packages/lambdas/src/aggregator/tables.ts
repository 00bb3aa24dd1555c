import {
  addToMuscle,
  composeTables,
  type OwnedSums,
  type PartSummary,
  type TablePlan,
  TABLES_FILE,
} from '@myosift/pipeline';
import { pMapIterable } from 'p-map';
import { createBucketStore } from '../aws/bucket-store';
import { logger } from '../invocation/telemetry';
import { allPartitions } from '../partitions/catalogue-queries';
import { fingerprint } from '../partitions/fingerprint';
import { basisOfOutput, type PublishJob } from '../partitions/publish-partition';
import type { AreaCatalogue, Brief, Catalogue } from '../stored/catalogue';
import { CURRENT_TABLES, PublishedTables } from '../stored/published-tables';
import { removeOtherFiles } from './clean-up';
import type { Pass } from './pass';

const READS_AT_ONCE = 8;

/** Returns a job for each partition whose tables are out of date. */
export function planTableJobs(catalogue: Catalogue): PublishJob[] {
  return allPartitions(catalogue).flatMap(({ partition, ...address }) => {
    const job: PublishJob = { kind: 'tables', ...address };
    const isDue =
      catalogue[address.area].plan.briefs.tables && partition.tables?.basis !== basisOfOutput(catalogue, job);
    return isDue ? job : [];
  });
}

/** Adds up the muscles of the subjects who have records in several partitions, as one more part of the tables. */
async function poolSharedMuscles({ snapshots }: Pass, keys: readonly string[]): Promise<PartSummary> {
  const muscles = new Map<string, OwnedSums>();
  const parts = pMapIterable(keys, (key) => snapshots.read<{ muscles: OwnedSums[] }>(key), {
    concurrency: READS_AT_ONCE,
  });
  for await (const part of parts) for (const sums of part.muscles) addToMuscle(muscles, sums);
  return {
    used: 0,
    rejected: 0,
    firstRejected: [],
    withoutSubject: 0,
    tables: [],
    muscles: [...muscles.values()],
  };
}

/** Ends the tables, once every partition has written its own. It does nothing if they are as they were. */
export async function publishTables(pass: Pass, { partitions }: AreaCatalogue, brief: Brief): Promise<void> {
  const { bucket, archive, snapshots, nowMs } = pass;
  const tables = new PublishedTables(bucket, archive);
  const outputs = partitions.flatMap((partition) => partition.tables ?? []);
  const digest = fingerprint(
    [brief.digest],
    partitions.map(({ number, tables: own }) => [number, own?.basis]),
  );
  const pointer = await tables.pointer.read();
  if (pointer?.digest !== digest || pointer.isChanging) {
    await tables.markAsChanging();
    const shared = await poolSharedMuscles(
      pass,
      outputs.flatMap(({ sharedKey }) => sharedKey ?? []),
    );
    const { records, rows, files } = await composeTables(
      await snapshots.read<TablePlan>(brief.key),
      [...outputs.map(({ summary }) => ({ ...summary, muscles: [] })), shared],
      createBucketStore(bucket, tables.prefix()),
      { freePart: 1 + Math.max(...partitions.map(({ number }) => number)) },
    );
    await removeOtherFiles(pass, tables.prefix(), [...files, TABLES_FILE]);
    const publishedAt = new Date(nowMs).toISOString();
    await tables.pointer.write({
      id: CURRENT_TABLES,
      digest,
      publishedAt,
      records: records.found,
      units: rows.units,
    });
    logger.info('Published tables', { archive, records: records.found });
  }
  await tables.deleteEarlierSets();
}
