import { MyosiftError } from '@myosift/dsp-core';
import { type OpenRun, openRun, packShard, runFit, runScoring, workKeys } from '@myosift/pipeline';
import { type BatchHandler, type Delivery, handleBatch, unexpected } from '../invocation/handle-batch';
import type { Services } from '../invocation/services';
import { logger } from '../invocation/telemetry';
import { openFeatures } from '../packs/open-features';
import { causeOf } from '../stored/failure';
import type { Message, TrainingJob } from '../stored/message';
import { PublishedRuns } from '../stored/published-runs';
import { lastAttemptKeyOf, outputKeysOf, runWorkOf } from '../stored/run-work';

/**
 * Returns the trainer's handler, which packs shards, fits models and scores them. The aggregator learns of its progress
 * from the objects that it leaves.
 */
export function createTrainer({ bucket, queue }: Services): BatchHandler {
  // An open run holds its feature table, which the next fit will most likely need.
  let last: { readonly prefix: string; readonly opened: OpenRun } | undefined;

  async function doJob(job: TrainingJob, { isLastAttempt }: Delivery): Promise<void> {
    const { prefix, store: work, refusal } = runWorkOf(bucket, job.archive, job.run);
    const isRunOver = (await work.size(workKeys.design)) === undefined;
    if (isRunOver) return;

    if (isLastAttempt) await work.put(lastAttemptKeyOf(job), '');
    if (last?.prefix !== prefix) last = { prefix, opened: await openRun(work) };
    const { opened } = last;
    const isDone = (await work.size(outputKeysOf(opened.design, job.kind)[job.index])) !== undefined;
    if (isDone) return;

    try {
      const { shards, scorings = [] } = opened.design;
      const features = openFeatures(bucket, job.archive);
      const out = new PublishedRuns(bucket, job.archive).files(job.run);
      if (job.kind === 'pack') await packShard(shards[job.index], { work, features });
      else if (job.kind === 'fit') await runFit(opened, job.index);
      else await runScoring(opened, scorings[job.index], { features, out });
      logger.info('Did a training job', { ...job });
    } catch (error) {
      if (!(error instanceof MyosiftError)) throw error;
      await refusal.write({ reason: error.message });
    }
  }

  async function handle(job: Message, delivery: Delivery): Promise<void> {
    if (job.kind !== 'pack' && job.kind !== 'fit' && job.kind !== 'score') throw unexpected(job);
    try {
      await doJob(job, delivery);
    } catch (error) {
      // The cause is stored at every failure, so that it is there by the time the last attempt marks the run stalled.
      const failure = runWorkOf(bucket, job.archive, job.run).failureOf(job);
      await failure.write({ cause: causeOf(error) }).catch(() => false);
      throw error;
    }
  }

  return (event, context) =>
    handleBatch(event, context, { source: queue('TRAINING'), handle, mayCrash: true });
}
