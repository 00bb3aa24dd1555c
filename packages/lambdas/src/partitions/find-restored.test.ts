import { Bucket } from '../aws/bucket';
import { S3Client } from '@aws-sdk/client-s3';
import { findRestored } from './find-restored';
import { Listing } from './listing';

/** Lists objects as S3 describes them, with no server. */
function list(Contents) {
  const client = new S3Client({ endpoint: 'http://127.0.0.1:9' });
  client.send = async () => ({ Contents });
  return new Bucket(client, 'b').list('');
}

test('a listing shows the classes that need a restore as archived, until the restore is done', async () => {
  const objects = await list([
    { Key: 'a', StorageClass: 'GLACIER' },
    { Key: 'b', StorageClass: 'DEEP_ARCHIVE', RestoreStatus: { IsRestoreInProgress: true } },
    { Key: 'c', StorageClass: 'DEEP_ARCHIVE', RestoreStatus: { IsRestoreInProgress: false } },
    { Key: 'd', StorageClass: 'GLACIER_IR' },
  ]);
  expect(objects.filter(({ isArchived }) => isArchived).map(({ path }) => path)).toEqual(['a', 'b']);
});

test('one restored file is found among many archived ones, in a bounded number of requests', async () => {
  const objects = Array.from({ length: 20_000 }, (_, index) => ({
    path: String(index),
    isArchived: index !== 12_345,
  }));
  const isArchived = jest.fn(async (path) => objects[Number(path)].isArchived);
  const blocked = objects.map(({ path }) => ({ id: path, path }));
  expect(await findRestored(blocked, new Listing(objects), { isArchived })).toEqual([blocked[12_345]]);
  expect(isArchived).toHaveBeenCalledTimes(1000);
});
