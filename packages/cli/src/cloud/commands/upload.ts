import { createReadStream } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { MyosiftError, requireArgument } from '@myosift/dsp-core';
import { type Bucket, etagOf, Inbox, type ListedObject, prefixOf } from '@myosift/lambdas';
import { createFolderStore, statOf } from '../../folders/folder-store';
import { requireArchive } from '../../arguments/inputs';
import { print, tell } from '../../terminal/print';
import { withProgress } from '../../terminal/progress';
import type { Deployment } from '../deployment';
import { describesArchive, objectToDeletion, refuseCopyOfSource } from '../upload-guards';

export interface UploadFlags {
  readonly unlabelled?: boolean;
  readonly delete?: boolean;
  readonly dryRun?: boolean;
  readonly yes?: boolean;
  readonly jobs: number;
}

export interface UploadPlan extends UploadFlags {
  readonly folder: string;
  readonly archive: string;
  readonly paths: readonly string[];
}

/** Checks the call before AWS is asked anything. */
export async function planUpload(
  folder: string,
  name: string | undefined,
  flags: UploadFlags,
): Promise<UploadPlan> {
  requireArchive(folder);
  const archive = name ?? basename(resolve(folder));
  requireArgument(
    /^(?!\.\.?$)[^/]+$/.test(archive),
    "The archive's name",
    `"${archive}"`,
    'a name with no slash in it',
  );
  requireArgument(
    Number.isInteger(flags.jobs) && flags.jobs > 0,
    '--jobs',
    flags.jobs,
    'a whole number from 1',
  );
  const paths = (await createFolderStore(folder).list()).filter((path) =>
    statOf(join(folder, path))?.isFile(),
  );
  if (paths.length === 0)
    throw new MyosiftError('usage', `The folder ${folder} is empty. Give a folder of recordings.`);
  // Analysis starts during the upload, so the files that say how to analyse go first.
  const isFirst = (path: string): number => Number(describesArchive(path));
  return { ...flags, folder, archive, paths: paths.sort((a, b) => isFirst(b) - isFirst(a)) };
}

/** Under a KMS key an ETag tells nothing of the content, so an upload is tagged with the ETag that it would have had. */
const DIGEST_TAG = 'myosift-digest';

const digestOf = async (file: string): Promise<string> =>
  (await etagOf(createReadStream(file))).replaceAll('"', '');

async function isUploaded(
  bucket: Bucket,
  key: string,
  uploaded: ListedObject,
  file: string,
): Promise<boolean> {
  if (uploaded.bytes !== statOf(file)?.size) return false;
  const digest = await digestOf(file);
  // If the tag cannot be read, the file is sent again, which is always safe.
  return (
    uploaded.etag === `"${digest}"` || digest === (await bucket.tag(key, DIGEST_TAG).catch(() => undefined))
  );
}

/**
 * Uploads a folder. A file is left out if the bucket has the same bytes, so an interrupted upload goes on where it
 * stopped.
 */
export async function upload(deployment: Deployment, plan: UploadPlan): Promise<void> {
  const { bucket, undoDays } = deployment;
  const { folder, archive, paths, unlabelled, dryRun } = plan;
  if (!unlabelled) await refuseCopyOfSource(deployment, plan);
  const area = unlabelled ? 'unlabelled' : 'archives';
  const prefix = prefixOf(area, archive);
  const uploaded = new Map((await bucket.list(prefix)).map((object) => [object.path, object]));
  const inFolder = new Set(paths);
  const others = [...uploaded.keys()].filter((path) => !inFolder.has(path));
  const deleted = plan.delete ? others : [];
  const objection = plan.yes
    ? undefined
    : await objectToDeletion(deployment, plan, { uploaded: [...uploaded.keys()], deleted });
  if (objection && !dryRun) throw new MyosiftError('cloud', objection);

  const inbox = new Inbox(bucket, archive);
  const usesKms = !dryRun && (await inbox.probe()).usesKms;
  async function send(path: string): Promise<string[]> {
    const [key, file, object] = [prefix + path, join(folder, path), uploaded.get(path)];
    if (object && (await isUploaded(bucket, key, object, file))) return [];
    const tags = usesKms ? { [DIGEST_TAG]: await digestOf(file) } : undefined;
    if (!dryRun) await bucket.put(key, createReadStream(file), { tags });
    return [path];
  }
  const title = dryRun ? 'Comparing' : 'Uploading';
  const sent = (await withProgress(title, paths, send, { concurrency: plan.jobs })).flat();
  const url = `s3://${bucket.name}/${prefix}`;
  if (dryRun) {
    for (const path of sent) print(`Would ${uploaded.has(path) ? 'overwrite' : 'upload'} ${path}`);
    for (const path of deleted) print(`Would delete ${path}`);
    if (objection) tell(`Warning: ${objection}`);
    return print(`${url}: ${sent.length} to upload, ${deleted.length} to delete. Nothing was changed.`);
  }

  await bucket.delete(deleted.map((path) => prefix + path));
  // S3's events can be a minute late, and until then `status` would take the archive for idle.
  await inbox.leave('changed', { [area]: [...sent, ...deleted] });
  const rest =
    others.length === 0
      ? ''
      : `, ${others.length} not in the folder ${plan.delete ? 'and deleted' : 'and kept'}`;
  print(`${url}: ${sent.length} uploaded, ${paths.length - sent.length} there already${rest}.`);
  if (deleted.length > 0 && undoDays !== undefined)
    tell(
      `For ${undoDays} days, myosift cloud undelete brings the deleted files back, unless purge --yes erases them.`,
    );
}
