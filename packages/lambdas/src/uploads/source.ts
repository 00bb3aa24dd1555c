import type { Bucket } from '../aws/bucket';
import { type ChangedFile, formDecoded } from '../stored/message';
import type { BucketFolder } from './uploaded-files';

/** Opens the source that the construct names as `s3://<bucket>/<prefix>`. */
export function openSource(url: string, bucketNamed: (name: string) => Bucket): BucketFolder {
  const [name, ...folders] = url.slice('s3://'.length).split('/');
  return { bucket: bucketNamed(name), prefix: folders.join('/') };
}

export function listSourceArchives({ bucket, prefix }: BucketFolder): Promise<string[]> {
  return bucket.folders(prefix);
}

/**
 * Returns the files that a key which EventBridge reported may mean, in a list that is empty if it lies in no archive.
 * AWS does not document whether that key is form-encoded, as it is in S3's own notifications. Where the two readings
 * name different archives, the source's folders decide, and both count if neither is there any more.
 */
export async function filesOfSourceKey(source: BucketFolder, key: string): Promise<ChangedFile[]> {
  const readings = [...new Set([key, formDecoded(key)])].flatMap((reading): ChangedFile[] => {
    const [archive, ...steps] = reading.slice(source.prefix.length).split('/');
    const isInArchive = reading.startsWith(source.prefix) && archive && steps.length > 0;
    return isInArchive ? [{ archive, area: 'archives', path: steps.join('/') }] : [];
  });
  if (new Set(readings.map(({ archive }) => archive)).size < 2) return readings;
  const names = await listSourceArchives(source);
  const present = readings.filter(({ archive }) => names.includes(archive));
  return present.length > 0 ? present : readings;
}
