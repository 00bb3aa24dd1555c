import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { PutObjectCommand } from '@aws-sdk/client-s3';
import { SendMessageCommand } from '@aws-sdk/client-sqs';
import { rowsOf, rowsUnder } from '../testing/parquet-rows';
import { useCloud } from '../testing/test-cloud';

const aws = useCloud();

/** Fills the bucket as the functions of a release left it. `resume` puts their messages back, and lets the cloud settle. */
async function restore(release: string) {
  const { objects, contents, messages } = JSON.parse(
    gunzipSync(readFileSync(`tools/loopback-cloud/testing/release-${release}.json.gz`)).toString(),
  );
  const contentOf = (key: string) => Buffer.from(contents[objects[key]], 'base64');
  const { bucket: Bucket, clients } = aws.cloud;
  aws.cloud.admit = async () => false;
  for (const Key of Object.keys(objects))
    await clients.s3.send(new PutObjectCommand({ Bucket, Key, Body: contentOf(Key) }));
  await aws.cloud.drain();
  aws.cloud.admit = async () => true;

  /** Returns what the release left under a prefix, by the rest of each key. */
  const under = (prefix: string) =>
    new Map(
      Object.keys(objects).flatMap((key) =>
        key.startsWith(prefix) ? [[key.slice(prefix.length), contentOf(key)] as const] : [],
      ),
    );
  async function resume() {
    for (const { queue, body } of messages)
      await clients.sqs.send(
        new SendMessageCommand({ QueueUrl: clients.queueUrlOf(queue), MessageBody: body }),
      );
    await aws.cloud.settle();
  }
  return { under, resume };
}

async function expectKept(prefix: string, files: Map<string, Buffer>) {
  expect(files.size).toBeGreaterThan(0);
  for (const [path, content] of files) expect((await aws.bytes(prefix + path)).equals(content)).toBe(true);
}

// The archive "analysing" has a run, and two new records in the record queue. The archive "training" has the fits of
// its first run in the training queue.
test('a bucket and queues that release 0.1 left in mid-work are taken over in place', async () => {
  const { under, resume } = await restore('0.1');
  expect(await aws.status('analysing')).toMatchObject({ records: { waiting: 2, analysed: 6, archived: 0 } });
  await resume();

  const local = await aws.localPredictions(under('archives/training/'));
  for (const archive of ['analysing', 'training']) {
    expect((await aws.latest(archive)).predictions).toBe(local);
    expect((await aws.keys(`features/${archive}/`)).filter((key) => key.endsWith('.features'))).toEqual([]);
  }
  expect((await aws.runs('training'))[0]).toMatch(/^0+1-/);
  await expectKept('runs/analysing/0', under('runs/analysing/0'));
  expect(aws.metric('MessagesFailed')).toBe(0);
  expect(await aws.alarms()).toEqual([]);
  expect(aws.logs.join('\n')).not.toContain('als-04');
});

// The archive "scoring" has verdicts on two records, a third in a worker's note and a fourth in the record queue. The
// archive "tabled" has tables. The archive "packing" has the shard of its first run in the training queue.
test('so are those of release 0.2, with their features, verdicts and tables', async () => {
  const { under, resume } = await restore('0.2');
  const earlier = JSON.parse(await aws.output('cloud', 'predictions', 'scoring', '--json'));
  expect(earlier.records).toHaveLength(2);
  expect(await aws.output('cloud', 'tables', 'tabled', '--out', 'earlier-tables')).toContain('2 records');
  await resume();
  await aws.cloud.fire('Sweep');
  await aws.cloud.settle();

  expect(aws.metric('RecordsAnalysed')).toBe(1);
  const { records } = await aws.json('predictions/scoring/predictions.json');
  expect(records).toHaveLength(4);
  expect(records).toEqual(expect.arrayContaining(earlier.records));
  await expectKept('runs/scoring/0', under('runs/scoring/0'));
  expect((await aws.runs('packing'))[0]).toMatch(/^0+1-/);
  expect((await aws.latest('packing')).predictions).toBe(
    await aws.localPredictions(under('archives/packing/')),
  );

  const { id } = JSON.parse(String(under('tables/tabled/').get('latest.json')));
  const units = await rowsOf([...under(`tables/tabled/${id}/units/`).values()]);
  expect(await rowsUnder(aws, 'tables/tabled/current/units/')).toEqual(units);
  expect(await aws.keys(`tables/tabled/${id}/`)).toEqual([]);
  expect((await aws.keys('')).filter((key) => /\.features$|ledger\.jsonl/.test(key))).toEqual([]);
  expect(aws.metric('MessagesFailed')).toBe(0);
  expect(await aws.alarms()).toEqual([]);
});
