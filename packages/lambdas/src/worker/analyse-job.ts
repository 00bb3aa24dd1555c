import { analyseFile, type AnalysisContext, chunksOf, withRoomyHeap } from '@myosift/pipeline';
import type { Bucket } from '../aws/bucket';
import { count } from '../invocation/telemetry';
import type { FeatureReader } from '../packs/open-features';
import { ArchiveSecret } from '../stored/archive-secret';
import { analysesDocument } from '../stored/archive-state';
import type { Features, JobAddress, Report } from '../stored/finding';
import { type FileJob, RECORDS_PER_JOB, type SealedJob } from '../stored/message';
import { ArchivedFileError, UploadedFiles, type UploadStorage } from '../uploads/uploaded-files';
import { watchUploads } from '../uploads/watch-uploads';

/** Each id is a digest of what it names, so these can be kept for as long as the process lives. */
const analysesById = new Map<string, AnalysisContext['analyses']>();
const secretsById = new Map<string, ArchiveSecret>();

/** Returns the job in a message, or undefined if it is left over from an archive whose state has since been deleted. */
export async function unsealJob(sealed: SealedJob, bucket: Bucket): Promise<FileJob | undefined> {
  const secret = secretsById.get(sealed.secretId) ?? (await ArchiveSecret.read(bucket, sealed.archive));
  if (secret?.id !== sealed.secretId) return undefined;
  secretsById.set(secret.id, secret);
  return secret.unseal(sealed);
}

/** Returns what every finding says of its job. */
export const addressOf = ({ id, area, task }: FileJob): JobAddress => ({ job: id, area, file: task.file });

/**
 * Returns a cache that collects all of a job's features, whether they are new or were found stored. With its own copy
 * of each, no partition depends on another's packs.
 */
function collectInto(collected: Features, stored: FeatureReader): AnalysisContext['features'] {
  return {
    async get(key) {
      const content = collected.get(key) ?? (await stored.get(key));
      if (content) collected.set(key, new Uint8Array(content));
      return content;
    },
    put(key, content) {
      collected.set(key, Buffer.concat([...chunksOf(content)]));
      return Promise.resolve();
    },
  };
}

/**
 * Analyses one file and returns the report, or undefined if the job is left over from an archive whose state has since
 * been deleted.
 */
export async function analyseJob(
  job: FileJob,
  storage: UploadStorage,
  stored: FeatureReader,
): Promise<Report | undefined> {
  const { archive: name, area, task, analysesId, firstRecord = 0 } = job;
  const analyses =
    analysesById.get(analysesId) ??
    (await analysesDocument(storage.bucket, name, analysesId).read())?.analyses;
  if (!analyses) return undefined;
  analysesById.set(analysesId, analyses);

  const { archive, inputs } = watchUploads(new UploadedFiles(storage, area, name));
  const features: Features = new Map();
  const slice = { from: firstRecord, to: firstRecord + RECORDS_PER_JOB };
  try {
    const { outcome, analysed, recordCount } = await withRoomyHeap(() =>
      analyseFile(task, { archive, features: collectInto(features, stored), analyses, slice }),
    );
    count('FilesRead');
    count('RecordsAnalysed', analysed);
    count(
      'RecordsRejected',
      outcome.fault === undefined ? outcome.records.filter(({ rejected }) => rejected).length : 1,
    );
    const reading = { outcome, inputs: inputs(), ...(recordCount > RECORDS_PER_JOB && { recordCount }) };
    return { finding: { ...addressOf(job), ...reading }, features };
  } catch (error) {
    // A restore takes hours and somebody's decision, so a retry would only make a dead letter.
    if (!(error instanceof ArchivedFileError)) throw error;
    return { finding: { ...addressOf(job), archivedPath: error.path } };
  }
}
