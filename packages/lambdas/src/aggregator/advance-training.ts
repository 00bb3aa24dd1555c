import { openRun } from '@myosift/pipeline';
import type { ArchiveState, Training } from '../stored/archive-state';
import { type JobOfRun, lastAttemptKeyOf, REDRIVEN_KEY, runWorkOf } from '../stored/run-work';
import type { Pass } from './pass';
import { publishRun } from './publish-run';
import { queueStage } from './start-training';
import { trainingProgress } from './training-progress';
import { catchRefusal } from './catch-refusal';

/**
 * Counts a run's finished jobs, and returns the new state. It queues the fits once the shards are packed, then
 * the scorings if the run is large enough to have any, and then publishes the run.
 */
export async function advanceTraining(
  pass: Pass,
  state: ArchiveState,
  { run, stage }: Training,
  { isRedriven }: { isRedriven: boolean },
): Promise<ArchiveState> {
  const { prefix, store, refusal, failureOf } = runWorkOf(pass.bucket, pass.archive, run);
  const end = (fault: string | undefined): ArchiveState => ({ ...state, training: undefined, fault });

  const { value: opened, fault } = await catchRefusal(openRun(store));
  if (!opened) return end(fault);
  const work = await pass.bucket.list(prefix);
  const { done, total, stalled } = trainingProgress(opened.design, stage, { work, nowMs: pass.nowMs });

  if (done < total) {
    const refused = await refusal.read();
    if (refused) return end(refused.reason);
    if (isRedriven && stalled.length > 0) await restart(pass, run, stalled);
    const isStalled = stalled.length > 0 && !isRedriven;
    const cause = isStalled ? (await failureOf(stalled[0]).read())?.cause : undefined;
    return { ...state, training: { run, stage, done, total, isStalled, cause } };
  }
  if (stage === 'pack') return { ...state, training: await queueStage(pass, run, opened.design, 'fit') };
  if (stage === 'fit' && opened.design.scorings)
    return { ...state, training: await queueStage(pass, run, opened.design, 'score') };
  return end((await catchRefusal(publishRun(pass, run, opened))).fault);
}

/**
 * Gives stalled jobs a fresh start. They are queued anew, since a job that was lost or has expired is not among the
 * redriven messages. The trainer skips a job that is done.
 */
async function restart(
  { bucket, queue, archive }: Pass,
  run: string,
  jobs: readonly JobOfRun[],
): Promise<void> {
  const { prefix, store, failureOf } = runWorkOf(bucket, archive, run);
  await bucket.delete(jobs.flatMap((job) => [prefix + lastAttemptKeyOf(job), failureOf(job).key]));
  await queue('TRAINING').send(jobs.map((job) => ({ ...job, archive, run })));
  await store.put(REDRIVEN_KEY, '');
}
