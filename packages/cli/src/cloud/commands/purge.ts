import { AREAS, Inbox, type ObjectVersion, prefixOf, PublishedRuns, UPLOAD_AREAS } from '@myosift/lambdas';
import { print, tell } from '../../terminal/print';
import type { Deployment } from '../deployment';
import { isAccessDenied } from '../explain-aws-error';
import { requireKnownArchive } from '../find-archive';
import { readStatus } from '../read-status';

/** Lists all that S3 keeps of the archive's deleted and overwritten objects, in every area. */
async function listOldVersions({ bucket, history }: Deployment, archive: string): Promise<ObjectVersion[]> {
  try {
    const histories = await Promise.all(AREAS.map((area) => history.list(prefixOf(area, archive))));
    return histories.flat(2).filter(({ isLatest, isDeleteMarker }) => isDeleteMarker || !isLatest);
  } catch (error) {
    // A stack of release 0.1 has no old versions, and gives no right to list them.
    if (isAccessDenied(error) && !(await new Inbox(bucket, archive).probe()).isVersioned) return [];
    throw error;
  }
}

function describeVersions(versions: readonly ObjectVersion[]): string {
  const kept = versions.filter(({ isDeleteMarker }) => !isDeleteMarker);
  const uploads = kept.filter(({ key }) => UPLOAD_AREAS.some((area) => key.startsWith(`${area}/`))).length;
  return `${uploads} old versions of uploads, and ${kept.length - uploads} of myosift's own files`;
}

/** Deletes the superseded runs, and then erases every old version, so that nothing deleted can be read any more. */
export async function purge(
  deployment: Deployment,
  archive: string,
  { yes }: { yes?: boolean },
): Promise<void> {
  let versions = await listOldVersions(deployment, archive);
  if (versions.length === 0) await requireKnownArchive(deployment, archive);
  const runs = new PublishedRuns(deployment.bucket, archive);
  const superseded = await runs.superseded();
  if (superseded.length === 0) print(`"${archive}" has no runs but the latest and the one in production.`);

  if (!yes) {
    if (superseded.length > 0) print(...superseded, 'Add --yes to delete these runs for good.');
    if (versions.length > 0)
      print(`--yes erases ${describeVersions(versions)}. No delete so far can be undone after that.`);
    return;
  }
  for (const run of superseded) {
    await runs.delete(run);
    print(`Deleted ${run}`);
  }
  if (superseded.length > 0) versions = await listOldVersions(deployment, archive);
  await deployment.history.erase(versions);
  if (versions.length > 0) print(`Erased ${describeVersions(versions)}.`);

  const { training, waitingFor, failure, fault } = await readStatus(deployment, archive);
  if (training ?? waitingFor ?? failure)
    tell(
      'Warning: The archive is still being worked on. To erase a patient, purge again after status --watch.',
    );
  else if (fault)
    tell(
      'Warning: The archive is refused, so its last run, tables or verdicts may hold deleted records. See status.',
    );
}
