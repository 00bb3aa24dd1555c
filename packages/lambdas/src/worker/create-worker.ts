import type { Bucket } from '../aws/bucket';
import { type BatchHandler, type Delivery, handleBatch, unexpected } from '../invocation/handle-batch';
import type { Services } from '../invocation/services';
import { type FeatureReader, openPackedFeatures } from '../packs/open-features';
import { causeOf } from '../stored/failure';
import type { Report } from '../stored/finding';
import { type ChangedPaths, Inbox } from '../stored/inbox';
import type { UploadArea } from '../stored/layout';
import type { ChangedFile, FileJob, Message, SealedJob } from '../stored/message';
import { filesOfSourceKey } from '../uploads/source';
import { analyseJob, addressOf, unsealJob } from './analyse-job';

/** While one file waits for S3, the core analyses another. */
const FILES_AT_ONCE = 4;
/** With less time left than this, a batch's remaining files go to the retry queue. */
const MIN_TIME_LEFT_MS = 180_000;

/** What a batch has gathered of one archive. */
interface Gathered {
  readonly stored: FeatureReader;
  readonly reports: Report[];
  readonly changed: ChangedFile[];
}

/** Returns the paths of some files by area, or undefined if any is not known. */
function pathsOf(files: readonly ChangedFile[]): ChangedPaths | undefined {
  const paths: Partial<Record<UploadArea, string[]>> = {};
  for (const { area, path } of files) {
    if (path === undefined) return undefined;
    (paths[area] ??= []).push(path);
  }
  return paths;
}

/** Leaves one pack and one note of changes for the whole batch, since a write costs as much as a dozen reads. */
async function handIn(bucket: Bucket, archive: string, { reports, changed }: Gathered): Promise<void> {
  const inbox = new Inbox(bucket, archive);
  if (reports.length > 0) await inbox.leaveReports(reports);
  if (changed.length > 0) await inbox.leave('changed', pathsOf(changed));
}

/**
 * Returns the worker's handler, which notes S3's events and analyses files. From the record queue it takes batches,
 * and passes any file that has failed before to the retry queue. There each runs alone, so a file that crashes the
 * process takes no other with it.
 */
export function createWorker(services: Services, queueName: 'RECORD' | 'RETRY'): BatchHandler {
  const { bucket, source, queue } = services;
  return (event, context) => {
    const byArchive = new Map<string, Gathered>();
    function gatheredOf(archive: string): Gathered {
      const gathered = byArchive.get(archive) ?? {
        stored: openPackedFeatures(bucket, archive),
        reports: [],
        changed: [],
      };
      byArchive.set(archive, gathered);
      return gathered;
    }

    async function handleFile(
      message: FileJob | SealedJob,
      { attempt, isLastAttempt, deadlineMs }: Delivery,
    ): Promise<void> {
      if (queueName === 'RECORD' && (attempt > 1 || deadlineMs - Date.now() < MIN_TIME_LEFT_MS))
        return queue('RETRY').send([message]);
      const job = message.kind === 'sealed' ? await unsealJob(message, bucket) : message;
      if (!job) return;
      const { stored, reports } = gatheredOf(job.archive);
      if (isLastAttempt) await new Inbox(bucket, job.archive).leaveReports([{ finding: addressOf(job) }]);
      try {
        const report = await analyseJob(job, services, stored);
        if (report) reports.push(report);
      } catch (error) {
        if (isLastAttempt) reports.push({ finding: { ...addressOf(job), cause: causeOf(error) } });
        throw error;
      }
    }

    function noteChanges(files: readonly ChangedFile[]): void {
      for (const file of files) gatheredOf(file.archive).changed.push(file);
    }

    async function handle(message: Message, delivery: Delivery): Promise<void> {
      if (message.kind === 'sealed' || message.kind === 'analyse') return handleFile(message, delivery);
      if (message.kind === 'changed') noteChanges(message.files);
      else if (message.kind !== 'source-changed') throw unexpected(message);
      else if (source) noteChanges(await filesOfSourceKey(source, message.key));
    }

    async function finish(): Promise<void> {
      for (const [archive, gathered] of byArchive) await handIn(bucket, archive, gathered);
    }

    return handleBatch(event, context, {
      source: queue(queueName),
      handle,
      finish,
      concurrency: FILES_AT_ONCE,
      mayCrash: queueName === 'RETRY',
    });
  };
}
