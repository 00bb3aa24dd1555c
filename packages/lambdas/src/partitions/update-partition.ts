import pMap from 'p-map';
import { compactPacks } from '../packs/compact-packs';
import { readLooseFeatures } from '../packs/pack';
import { ArchiveSecret } from '../stored/archive-secret';
import { analysesDocument } from '../stored/archive-state';
import { type Brief, type Catalogue, type Partition, PURPOSES } from '../stored/catalogue';
import { type Features, type Finding, readReports, type ReportPlaces } from '../stored/finding';
import type { FileJob } from '../stored/message';
import { UploadedFiles } from '../uploads/uploaded-files';
import { activeBriefs, indexOfPath, type PartitionAddress, partitionAt } from './catalogue-queries';
import { hasTooManyRecords } from './cut-listing';
import { findRestored } from './find-restored';
import type { JobContext } from './job-context';
import { Listing, readListing } from './listing';
import { type OpenPartition, openPartition, type StoredLedger } from './open-partition';
import { isPlanWhole, summariseLedger } from './summarise-ledger';

const READS_AT_ONCE = 32;
const LISTINGS_AT_ONCE = 4;

export interface UpdateJob extends PartitionAddress {
  readonly kind: 'update';
  /** These are the workers' reports on the partition's files. */
  readonly reports: readonly ReportPlaces[];
  /** This is false while the queue has enough to do. */
  readonly mayQueue: boolean;
  /** This is false while the archive is changing, so that a mistake which is soon put right costs no features. */
  readonly mayForget: boolean;
  /** The dead letters get a fresh start, and with 'all' so do the jobs whose files were archived. */
  readonly retries?: 'dead-letters' | 'all';
}

/** Lists the partition's own files, and those of other partitions that its outcomes and the findings rest on. */
async function listInputs(
  { snapshots }: JobContext,
  catalogue: Catalogue,
  { area, index }: PartitionAddress,
  paths: readonly string[],
): Promise<Listing> {
  const wanted = new Set(paths);
  const indices = new Set([index, ...paths.map((path) => indexOfPath(catalogue[area], path))]);
  const files = await pMap(
    indices,
    async (at) =>
      (await readListing(snapshots, catalogue[area].partitions[at])).filter(
        ({ path }) => at === index || wanted.has(path),
      ),
    { concurrency: LISTINGS_AT_ONCE },
  );
  return new Listing(files.flat());
}

/** Forgets each outcome whose features are nowhere. Those that an earlier release stored loose join the arrivals. */
async function accountForFeatures(
  { bucket, archive }: JobContext,
  { ledger, packs }: OpenPartition,
  arrivals: Features,
): Promise<void> {
  const packed = new Set(packs.flatMap(({ features }) => features));
  const isStored = (key: string): boolean => packed.has(key) || arrivals.has(key);
  async function adopt(key: string): Promise<void> {
    const content = await readLooseFeatures(bucket, archive, key);
    if (content) arrivals.set(key, content);
  }
  await pMap(
    [...ledger.featuresInUse()].filter((key) => !isStored(key)),
    adopt,
    { concurrency: READS_AT_ONCE },
  );
  ledger.forgetWhereFeaturesAreGone(isStored);
}

async function sendJobs(
  { bucket, queue, archive }: JobContext,
  briefs: readonly Brief[],
  jobs: readonly FileJob[],
): Promise<void> {
  if (jobs.length === 0) return;
  for (const { analysesId, analyses } of briefs) {
    if (jobs.some((job) => job.analysesId === analysesId))
      await analysesDocument(bucket, archive, analysesId).write({ analyses });
  }
  const secret = await ArchiveSecret.readOrCreate(bucket, archive);
  await queue('RECORD').send(jobs.map((job) => secret.seal(job)));
}

const inputPathsOf = (finding: Finding): string[] =>
  finding.outcome ? finding.inputs.map(([path]) => path) : [];

/**
 * The job that reconciles a partition. It takes in the workers' reports, compares what is planned with what is
 * analysed, queues the difference, and compacts the packs. The jobs are sent before the ledger counts, so a crash
 * between the two sends them twice and never loses them.
 */
export async function updatePartition(
  context: JobContext,
  catalogue: Catalogue,
  job: UpdateJob,
): Promise<Partition> {
  const { bucket, archive, snapshots, nowMs } = context;
  const before = partitionAt(catalogue, job);
  const opened = await openPartition(context, catalogue, job);
  const { ledger } = opened;
  const reports = (
    await pMap(job.reports, (places) => readReports(bucket, places), { concurrency: READS_AT_ONCE })
  ).flat();
  const findings = reports.map(({ finding }) => finding);
  const listing = await listInputs(context, catalogue, job, [
    ...ledger.inputPaths(),
    ...findings.flatMap(inputPathsOf),
  ]);

  const blocked = ledger.blockedJobs();
  const files = new UploadedFiles(context, job.area, archive);
  ledger.update(findings, listing, nowMs);
  ledger.forgetJobs(
    job.retries === 'all' ? ledger.blockedJobs() : await findRestored(blocked, listing, files),
  );
  if (job.retries) ledger.forgetDeadLetters();
  const arrivals: Features = new Map(reports.flatMap(({ features = [] }) => [...features]));
  await accountForFeatures(context, opened, arrivals);

  const briefs = activeBriefs(catalogue, job.area);
  const workloads = new Map(PURPOSES.filter((each) => briefs[each]).map((each) => [each, opened.work(each)]));
  const jobs = [...workloads.values()].flat().flatMap((work) => work.jobs);
  if (job.mayForget && isPlanWhole(catalogue, job.area)) ledger.forgetJobs(ledger.jobsOutdatedBy(jobs));
  if (job.mayQueue) await sendJobs(context, Object.values(briefs), ledger.claim(jobs, nowMs));

  const place = { bucket, archive, stamp: snapshots.stamp };
  const packs = await compactPacks(place, { packs: opened.packs, arrivals, inUse: ledger.featuresInUse() });
  const packKeys = packs.map(({ key }) => key);
  let { key } = before.ledger;
  if (ledger.isChanged || packKeys.join() !== before.ledger.packs.join()) {
    const stored: StoredLedger = { entries: [...ledger.entries], packs };
    key = ledger.entries.size > 0 ? await snapshots.write('ledger', stored) : undefined;
  }
  const summary = summariseLedger(catalogue, job, opened, workloads);
  const { analysed, rejected } = summary.records;
  const mustBeCut =
    hasTooManyRecords(analysed + rejected, context.partitionFiles) && (before.listing?.files ?? 0) > 1;
  return { ...before, ledger: { ...summary, key, packs: packKeys }, ...(mustBeCut && { isStale: true }) };
}
