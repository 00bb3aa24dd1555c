import { DeleteObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { SendMessageCommand } from '@aws-sdk/client-sqs';
import { isAllowed } from '../gateway/is-allowed';
import { errorReply } from '../gateway/replies';
import { SOURCE } from '../stack/read-stack';
import { type Files, only, smallArchive, withLabels, without } from '../testing/archives';
import { useCloud } from '../testing/test-cloud';

const aws = useCloud({ variant: 'hospital', schedule: false, environment: { QUIET_PERIOD_SECONDS: '0' } });
const DESCRIPTIONS = /labels|json/;

const keyOf = (archive: string, path: string) => `${SOURCE.prefix}/${archive}/${path}`;

/** Writes as the source's owner does. No event is sent. */
async function putInSource(archive: string, files: Files) {
  for (const [path, Body] of files)
    await aws.cloud.clients.s3.send(
      new PutObjectCommand({ Bucket: SOURCE.bucket, Key: keyOf(archive, path), Body }),
    );
}

/** Sends what the stack's rule would. The test on moto shows that the rule matches. */
async function raiseEvent(key: string) {
  const { Targets } = aws.cloud.stack.resources('AWS::Events::Rule').find(({ EventPattern }) => EventPattern);
  const event = {
    'detail-type': 'Object Created',
    detail: { bucket: { name: SOURCE.bucket }, object: { key } },
  };
  const QueueUrl = aws.cloud.clients.queueUrlOf(Targets[0].Arn);
  await aws.cloud.clients.sqs.send(new SendMessageCommand({ QueueUrl, MessageBody: JSON.stringify(event) }));
}

afterEach(() => {
  const operations = aws.calls
    .filter(({ bucket }) => bucket === SOURCE.bucket)
    .map(({ operation }) => operation);
  expect(operations.filter((operation) => !['GetObject', 'ListObjectsV2'].includes(operation))).toEqual([]);
});

test('no role may change the source, or read or list outside its prefix', () => {
  const { stack } = aws.cloud;
  const bucket = `arn:aws:s3:::${SOURCE.bucket}`;
  const mayReach = (permission) =>
    stack
      .resources('AWS::IAM::Policy')
      .filter(({ PolicyDocument }) => isAllowed(PolicyDocument.Statement, permission))
      .map(({ id }) => /(Myosift)?(.*?)Role/.exec(id)[2]);
  const key = keyOf('a', 'r.hea');

  expect(mayReach({ action: 's3:GetObject', resource: `${bucket}/${key}` })).toEqual([
    'Worker',
    'RetryWorker',
    'Aggregator',
  ]);
  expect(mayReach({ action: 's3:GetObject', resource: `${bucket}/${SOURCE.prefix}-private/r.hea` })).toEqual(
    [],
  );
  expect(mayReach({ action: 's3:ListBucket', resource: bucket, prefix: '' })).toEqual([]);
  const actions = stack
    .resources('AWS::IAM::Policy')
    .flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
    .filter(({ Resource }) => [Resource].flat().some((each) => each === '*' || each.startsWith(bucket)))
    .flatMap(({ Action }) => Action)
    .filter((action) => !action.startsWith('ec2:'));
  expect(new Set(actions)).toEqual(new Set(['s3:GetObject', 's3:ListBucket']));
});

test("an archive in the source gives a local run's predictions by the sweep alone, and is not copied", async () => {
  const files = smallArchive();
  await putInSource('swept', files);
  await aws.cloud.fire('Sweep');
  const { predictions } = await aws.publish('swept');

  expect(predictions).toBe(await aws.localPredictions(files));
  expect(await aws.keys('archives/')).toEqual([]);
  expect(await aws.output('cloud', 'status')).toContain(
    `Source      s3://${SOURCE.bucket}/${keyOf('swept', '')}`,
  );
});

test.each([
  ['as it is', 'a + b', 'a + b'],
  ['form-encoded', 'c + é', 'c+%2B+%C3%A9'],
])('an event whose key comes %s leads to a run of that archive alone', async (_, archive, inEvent) => {
  const known = await aws.keys('state/');
  await putInSource(archive, smallArchive());
  await raiseEvent(keyOf(inEvent, 'labels.csv'));
  expect((await aws.publish(archive)).used).toBe(9);
  const added = (await aws.keys('state/')).filter((key) => !known.includes(key));
  expect(new Set(added.map((key) => key.split('/')[1]))).toEqual(new Set([archive]));
});

test("uploaded labels and settings replace the source's, and recordings are refused", async () => {
  const files = smallArchive();
  await putInSource('overlaid', without(files, /json/));
  const refused = await aws.myosift(['cloud', 'upload', aws.folderOf(files), 'overlaid', '--delete']);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('lies in the source') });
  expect(await aws.keys('archives/overlaid/')).toEqual([]);

  // The name labels.tsv would lose to the source's labels.csv, were both in one folder.
  const table = String(files.get('labels.csv')).replaceAll(',myopathy,', ',myositis,').replaceAll(',', '\t');
  const own = only(files, /json/).set('labels.tsv', table);
  await aws.output('cloud', 'upload', aws.folderOf(own), 'overlaid');
  const { predictions } = await aws.publish('overlaid');
  expect(predictions).toContain('myositis');
  expect(predictions).toBe(await aws.localPredictions(new Map([...without(files, DESCRIPTIONS), ...own])));
});

test('a patient whom the owner deletes is gone after a watch and a purge, with no event', async () => {
  const files = smallArchive({ records: 2 });
  await putInSource('withdrawn', files);
  expect((await aws.watch('withdrawn')).status).toBe(0);
  expect((await aws.latest('withdrawn')).predictions).toContain('als-01-01');

  for (const path of only(files, /als-01-01/).keys())
    await aws.cloud.clients.s3.send(
      new DeleteObjectCommand({ Bucket: SOURCE.bucket, Key: keyOf('withdrawn', path) }),
    );
  await putInSource(
    'withdrawn',
    only(
      withLabels(files, (table) => table.replace(/.*als-01-01.*\r?\n/, '')),
      /labels/,
    ),
  );
  expect((await aws.watch('withdrawn')).status).toBe(0);
  await aws.output('cloud', 'promote', 'withdrawn');
  await aws.output('cloud', 'purge', 'withdrawn', '--yes');
  await aws.cloud.settle();

  for (const key of (await aws.keys('')).filter((each) => each.includes('/withdrawn/')))
    expect(`${key} ${await aws.text(key)}`).not.toContain('als-01-01');
  expect(await aws.features('withdrawn')).toHaveLength(17);
});

test('a source that refuses the stack shows in the status, and costs no features', async () => {
  await putInSource('locked', smallArchive());
  await aws.output('cloud', 'retrain', 'locked');
  await aws.cloud.settle();
  aws.intercept = async ({ bucket }, forward) =>
    bucket === SOURCE.bucket ? errorReply('s3', 403, 'AccessDenied', 'Ask the owner') : forward();

  expect(await aws.watch('locked')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cannot be listed.*AccessDenied: Ask the owner/s),
  });
  expect(await aws.features('locked')).toHaveLength(9);
});
