import {
  chunksOf,
  collectPlanned,
  type JudgedPart,
  judgeRecords,
  poolSubjects,
  separateNamesakes,
  type Store,
  summariseJudged,
  VERSION,
  writeMuscles,
  writeTablePart,
  writeVerdictPart,
} from '@myosift/pipeline';
import type { Bucket } from '../aws/bucket';
import { openFeatures } from '../packs/open-features';
import type { Catalogue, Partition, TablesOutput, VerdictsOutput } from '../stored/catalogue';
import { prefixOf, UPLOAD_AREAS } from '../stored/layout';
import { PublishedTables } from '../stored/published-tables';
import { PublishedVerdicts } from '../stored/published-verdicts';
import { claimedIn, type PartitionAddress, partitionAt } from './catalogue-queries';
import { fingerprint } from './fingerprint';
import type { JobContext } from './job-context';
import { openPartition } from './open-partition';

export interface PublishJob extends PartitionAddress {
  readonly kind: 'tables' | 'verdicts';
}

/** The verdicts of a partition, as they are stored for the joining of all of them. */
export interface StoredVerdicts extends JudgedPart {
  /** These subjects have records in other partitions too, so they have no verdict yet. */
  readonly sharedSubjects: readonly string[];
}

/** Returns a digest of all that a partition's tables or verdicts are made from. */
export function basisOfOutput(catalogue: Catalogue, job: PublishJob): string {
  const area = catalogue[job.area];
  const { plan, ledger } = partitionAt(catalogue, job);
  const [purpose, ...shared] =
    job.kind === 'tables'
      ? (['tables', area.plan.layout] as const)
      : (['scoring', catalogue.production, catalogue.namesakes] as const);
  return fingerprint(
    [VERSION, ledger.workloads[purpose]?.digest, plan?.sharedDigest, claimedIn(area, job.index)[purpose]],
    shared,
  );
}

/** Returns a store over a prefix, and the sizes of the files that have been put into it. */
function recordWrites(
  bucket: Bucket,
  prefix: string,
): { out: Pick<Store, 'put'>; files: Record<string, number> } {
  const files: Record<string, number> = {};
  async function put(...[path, content]: Parameters<Store['put']>): Promise<void> {
    const bytes = Buffer.concat([...chunksOf(content)]);
    await bucket.put(prefix + path, bytes);
    files[path] = bytes.length;
  }
  return { out: { put }, files };
}

async function writeTables(
  context: JobContext,
  catalogue: Catalogue,
  job: PublishJob,
): Promise<TablesOutput> {
  const { bucket, archive, snapshots } = context;
  const { layout } = catalogue[job.area].plan;
  if (!layout) throw new Error('The area has no plan for tables.');
  const opened = await openPartition(context, catalogue, job);
  const { number: part } = partitionAt(catalogue, job);
  const { out, files } = recordWrites(bucket, new PublishedTables(bucket, archive).prefix());
  const { muscles, tables, ...counts } = await writeTablePart(
    { part, files: opened.recordFiles('tables') },
    layout,
    {
      features: openFeatures(bucket, archive),
      out,
    },
  );

  const sharedSubjects = new Set(opened.plan.sharedSubjects);
  const [own, shared] = [false, true].map((isShared) =>
    muscles.filter(({ subject }) => sharedSubjects.has(subject) === isShared),
  );
  const muscleTable = await writeMuscles(own, { out, format: layout.format, part });
  return {
    basis: basisOfOutput(catalogue, job),
    files,
    summary: { ...counts, tables: [...tables, muscleTable] },
    sharedKey: shared.length > 0 ? await snapshots.write('muscles', { muscles: shared }) : undefined,
  };
}

/** Each record is named by its key in the bucket, since two areas may hold the same path. */
async function writeVerdicts(
  context: JobContext,
  catalogue: Catalogue,
  job: PublishJob,
): Promise<VerdictsOutput> {
  const { bucket, archive, runs, snapshots } = context;
  const { production: run, namesakes } = catalogue;
  if (run === undefined) throw new Error('No run is in production.');
  const [model, opened] = await Promise.all([runs.model(run), openPartition(context, catalogue, job)]);
  const work = opened.recordFiles('scoring');
  const source = prefixOf(job.area, archive);
  const collected = collectPlanned(
    { files: work.map(({ planned }) => planned), missing: [] },
    work.map(({ outcome }) => outcome),
  ).map((record) => ({ ...record, id: source + record.id, source }));
  const records = separateNamesakes(collected, model.classes, namesakes);
  const part = await judgeRecords(model, records, openFeatures(bucket, archive));

  const sharedNames = new Set<string | undefined>(opened.plan.sharedSubjects);
  const shared = new Set(
    records.flatMap(({ subject = [] }, at) => (sharedNames.has(collected[at].subject) ? subject : [])),
  );
  const subjects = poolSubjects(
    model,
    part.judged.filter(({ prediction }) => !shared.has(prediction.subject)),
  );
  const { out, files } = recordWrites(bucket, new PublishedVerdicts(bucket, archive).prefix);
  // The areas take turns at the numbers of the files. Number 0 is kept for what belongs to no partition.
  const number =
    1 + UPLOAD_AREAS.length * partitionAt(catalogue, job).number + UPLOAD_AREAS.indexOf(job.area);
  await writeVerdictPart(
    { run, records: [...part.judged.map(({ prediction }) => prediction), ...part.rejected], subjects },
    { out, format: 'parquet', part: number },
  );
  const stored: StoredVerdicts = { ...part, sharedSubjects: [...shared] };
  return {
    basis: basisOfOutput(catalogue, job),
    files,
    summary: summariseJudged(part),
    judged: part.judged.length,
    rejected: part.rejected.length,
    key: await snapshots.write('verdicts', stored),
    hasSharedSubjects: shared.size > 0,
  };
}

/**
 * The job that writes a partition's share of the tables or of the verdicts. Its files keep their names and are
 * replaced in place, so their folder never holds an old and a new copy of them.
 */
export async function publishPartition(
  context: JobContext,
  catalogue: Catalogue,
  job: PublishJob,
): Promise<Partition> {
  const before = partitionAt(catalogue, job);
  return job.kind === 'tables'
    ? { ...before, tables: await writeTables(context, catalogue, job) }
    : { ...before, verdicts: await writeVerdicts(context, catalogue, job) };
}
