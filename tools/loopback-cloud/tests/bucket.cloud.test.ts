import { connect, etagOf, PublishedRuns } from '@myosift/lambdas';
import pMap from 'p-map';
import { useCloud } from '../testing/test-cloud';

const aws = useCloud();

function bucketOf(caller?: object) {
  aws.cloud.gateway.callers.delete(process.env.AWS_ACCESS_KEY_ID);
  if (caller) aws.cloud.gateway.callers.set(process.env.AWS_ACCESS_KEY_ID, caller);
  return connect({ endpoint: aws.cloud.gateway.endpoint }).bucket(aws.cloud.bucket);
}

test('lists and deletes more than one page of keys', async () => {
  const bucket = bucketOf();
  const paths = Array.from({ length: 1050 }, (_, index) => `${'aB_'[index % 3]}${index}`);
  await pMap(paths, (path) => bucket.put(`work/many/${path}`, ''), { concurrency: 8 });
  expect((await bucket.list('work/many/')).map(({ path }) => path)).toEqual(paths.sort());
  await bucket.deleteFolder('work/many/');
  expect(await bucket.list('work/many/')).toEqual([]);
});

test('writes a long table in parts, once only, and foretells its ETag', async () => {
  const bucket = bucketOf();
  const lines = Array.from({ length: 9000 }, (_, index) => `${String(index).padEnd(999, 'é')}\n`);
  expect(await bucket.put('work/table', lines, { replacing: null })).toBe(true);
  expect(await bucket.put('work/table', lines.slice(1), { replacing: null })).toBe(false);

  const { content, etag } = await bucket.get('work/table');
  expect(Buffer.from(content).equals(Buffer.from(lines.join('')))).toBe(true);
  expect(etag).toMatch(/-3"$/);
  expect(await etagOf(lines)).toBe(etag);
});

test('a write that is to replace a deleted object fails its condition', async () => {
  expect(await bucketOf().put('work/absent', 'text', { replacing: '"0"' })).toBe(false);
});

test('a pointer ends at the latest run, in whatever order its writers come', async () => {
  const runs = new PublishedRuns(bucketOf(), 'pointers');
  await Promise.all(
    [3, 8, 1, 7, 5, 2].map((number) => runs.advance('latest', { run: `0000000${number}-a` })),
  );
  await runs.advance('latest', { run: '00000006-a' });
  expect(await runs.pointer('latest').read()).toMatchObject({ run: '00000008-a' });
});

test("the gateway holds a caller to the function's policy in the template", async () => {
  const { stack, functions, gateway } = aws.cloud;
  const as = (name: string) =>
    bucketOf({
      name,
      statements: stack.statementsOf(functions.find((each) => each.name === name).resource.Role),
    });
  await expect(as('Worker').put('inbox/a/b', '')).resolves.toBe(true);
  await expect(as('Worker').put('runs/a/latest.json', '')).rejects.toThrow('AccessDenied');
  await expect(as('Trainer').get('archives/a/labels.csv')).rejects.toThrow('AccessDenied');
  await expect(as('Aggregator').delete(['features/a/b', 'archives/a/b'])).rejects.toThrow('AccessDenied');
  expect(gateway.denials.splice(0)).toHaveLength(3);
});
