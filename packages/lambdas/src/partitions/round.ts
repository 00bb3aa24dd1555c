import pMap from 'p-map';
import type { Delivery } from '../invocation/handle-batch';
import type { Catalogue, Cycle, Partition } from '../stored/catalogue';
import { StoredDocument } from '../stored/document';
import { UPLOAD_AREAS } from '../stored/layout';
import type { RoundJob } from '../stored/message';
import { mapPartitions, type PartitionAddress } from './catalogue-queries';
import type { JobContext } from './job-context';
import { listPartition, UNNUMBERED } from './list-partition';
import { type PublishJob, publishPartition } from './publish-partition';
import { type UpdateJob, updatePartition } from './update-partition';

// A round is one job for each of some partitions. A job reads the catalogue as it was when the round began, and its
// result is the partitions that take its own one's place. Only the aggregator that holds the lease applies them.

export type PartitionJob = (PartitionAddress & { readonly kind: 'list' }) | UpdateJob | PublishJob;

export type QueuedRound = NonNullable<Cycle['round']>;

export interface StoredRound {
  readonly catalogue: Catalogue;
  readonly jobs: readonly PartitionJob[];
}

/** The aggregator does a round of up to this many jobs itself, which saves a tick and several requests. */
const JOBS_IN_ONE_PASS = 3;
/** If no job of a round has ended for this long, the rest are taken to be lost. */
const SILENCE_MS = 30 * 60_000;
const READS_AT_ONCE = 32;

export const isRoundKey = (key: string): boolean => key.endsWith('.round.json.gz');

const resultKeyOf = (round: string, index: number): string => `${round}/${index}.json.gz`;
/** A job leaves this empty object before its last attempt, which may crash. */
const lastAttemptKeyOf = (round: string, index: number): string => `${round}/${index}.last-attempt`;

export function resultDocument(
  { bucket }: Pick<JobContext, 'bucket'>,
  round: string,
  index: number,
): StoredDocument<{ partitions: Partition[] }> {
  return new StoredDocument(bucket, resultKeyOf(round, index));
}

async function doJob(context: JobContext, catalogue: Catalogue, job: PartitionJob): Promise<Partition[]> {
  if (job.kind === 'list') return listPartition(context, catalogue, job);
  if (job.kind === 'update') return [await updatePartition(context, catalogue, job)];
  return [await publishPartition(context, catalogue, job)];
}

function applyResults(
  { catalogue, jobs }: StoredRound,
  results: readonly (readonly Partition[])[],
): Catalogue {
  const resultOf = new Map(jobs.map(({ area, index }, job) => [`${area} ${index}`, results[job]]));
  const lastNumbers = UPLOAD_AREAS.map((area) =>
    Math.max(...catalogue[area].partitions.map(({ number }) => number)),
  );
  return mapPartitions(
    catalogue,
    (partition, { area, index }) =>
      resultOf
        .get(`${area} ${index}`)
        ?.map((each) =>
          each.number === UNNUMBERED ? { ...each, number: ++lastNumbers[UPLOAD_AREAS.indexOf(area)] } : each,
        ) ?? partition,
  );
}

async function queueJobs(
  { queue, archive, nowMs }: JobContext,
  key: string,
  indices: Iterable<number>,
): Promise<QueuedRound> {
  await queue('AGGREGATOR').send(
    Array.from(indices, (index) => ({ kind: 'partition', archive, round: key, index })),
  );
  return { key, queuedAtMs: nowMs };
}

/** Does a small round and returns the new catalogue, or queues a large one. */
export async function startRound(
  context: JobContext,
  catalogue: Catalogue,
  jobs: readonly PartitionJob[],
): Promise<Catalogue | QueuedRound> {
  const round: StoredRound = { catalogue, jobs };
  if (jobs.length > JOBS_IN_ONE_PASS)
    return queueJobs(context, await context.snapshots.write('round', round), jobs.keys());
  return applyResults(round, await pMap(jobs, (job) => doJob(context, catalogue, job), { concurrency: 1 }));
}

/** Does one job of a queued round. Of two that do the same job, the first to end gives the result. */
async function doQueuedJob(
  context: JobContext,
  key: string,
  { catalogue, jobs }: StoredRound,
  index: number,
): Promise<void> {
  const partitions = await doJob(context, catalogue, jobs[index]);
  await resultDocument(context, key, index).write({ partitions }, null);
}

/** Handles a job from the queue, unless it is done or its round is over. */
export async function handleRoundJob(
  context: JobContext,
  { round: key, index }: RoundJob,
  { isLastAttempt }: Delivery,
): Promise<void> {
  const { bucket, snapshots } = context;
  if ((await bucket.size(resultKeyOf(key, index))) !== undefined) return;
  const round = await snapshots.find<StoredRound>(key);
  if (!round) return;
  if (isLastAttempt) await bucket.put(lastAttemptKeyOf(key, index), '');
  await doQueuedJob(context, key, round, index);
}

/**
 * Returns the new catalogue if a queued round is done, and else the round. The aggregator itself does a job that has
 * come to its last attempt, or seems lost. So one that keeps failing shows in the status, and is tried at each tick.
 */
export async function followRound(
  context: JobContext,
  queued: QueuedRound,
): Promise<Catalogue | QueuedRound> {
  const { bucket, snapshots, nowMs } = context;
  const { key } = queued;
  const [round, written] = await Promise.all([snapshots.read<StoredRound>(key), bucket.list(`${key}/`)]);
  const keys = new Set(written.map(({ path }) => `${key}/${path}`));
  const left = [...round.jobs.keys()].filter((index) => !keys.has(resultKeyOf(key, index)));
  const lastSignMs = written.reduce((ms, { modifiedAtMs }) => Math.max(ms, modifiedAtMs), queued.queuedAtMs);
  const isSilent = nowMs - lastSignMs > SILENCE_MS;
  const takenOver = left
    .filter((index) => isSilent || keys.has(lastAttemptKeyOf(key, index)))
    .slice(0, JOBS_IN_ONE_PASS);
  for (const index of takenOver) await doQueuedJob(context, key, round, index);
  if (left.length > takenOver.length)
    return isSilent ? queueJobs(context, key, left.slice(takenOver.length)) : queued;

  const resultOf = async (index: number): Promise<Partition[]> =>
    (await snapshots.read<{ partitions: Partition[] }>(resultKeyOf(key, index))).partitions;
  return applyResults(round, await pMap(round.jobs.keys(), resultOf, { concurrency: READS_AT_ONCE }));
}
