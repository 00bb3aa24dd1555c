import {
  GetBucketNotificationConfigurationCommand,
  GetObjectCommand,
  ListObjectVersionsCommand,
  RestoreObjectCommand,
} from '@aws-sdk/client-s3';
import { gunzipSync } from 'node:zlib';
import { setTimeout as sleep } from 'node:timers/promises';
import { SOURCE } from '../loopback-cloud/stack/read-stack';
import {
  type Files,
  only,
  smallArchive,
  withLabels,
  without,
  withSettings,
} from '../loopback-cloud/testing/archives';
import { useCloud } from '../loopback-cloud/testing/test-cloud';
import { AWS_CLI, programPath } from '../programs/programs';
import { OWNERS_QUEUE_ARN } from './create-stack';
import { startMoto } from './moto';

const aws = useCloud({
  startEmulator: startMoto,
  variant: 'hospital',
  schedule: false,
  instances: 1,
  environment: { QUIET_PERIOD_SECONDS: '0' },
});

afterEach(() => expect(aws.metric('MessagesFailed')).toBe(0));

const ADMINISTRATOR = { AWS_ACCESS_KEY_ID: 'administrator' };

/** Runs the real AWS CLI, by default with an operator's rights. */
async function cli(args: string[], environment = {}) {
  const result = await aws.execute(programPath(AWS_CLI), args, { HOME: aws.scratch, ...environment });
  expect(result).toMatchObject({ status: 0, stderr: '' });
}

const urlOf = (archive: string, path = '') => `s3://${aws.cloud.bucket}/archives/${archive}/${path}`;

/** Returns every version and delete marker in the bucket, each as its key and its content. */
async function everyVersion(): Promise<Map<string, string>> {
  const { bucket: Bucket, clients } = aws.cloud;
  const listing = await clients.s3.send(new ListObjectVersionsCommand({ Bucket, MaxKeys: 100_000 }));
  expect(listing.IsTruncated).toBe(false);
  const found = new Map(listing.DeleteMarkers?.map(({ Key, VersionId }) => [`${Key} ${VersionId}`, '']));
  for (const { Key, VersionId } of listing.Versions) {
    const { Body } = await clients.s3.send(new GetObjectCommand({ Bucket, Key, VersionId }));
    const bytes = Buffer.from(await Body.transformToByteArray());
    found.set(`${Key} ${VersionId}`, (Key.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('latin1'));
  }
  return found;
}

const areasOf = (keys: string[]) => [...new Set(keys.map((key) => key.split('/')[0]))].sort();

// moto lists versions slowly, in time that grows with the whole bucket, so this test comes while the bucket is empty.
test('the steps for withdrawing a patient leave no trace in any version of any object', async () => {
  const NAME = 'Quillfeather';
  const rename = (text: string) => text.replaceAll('als-01', NAME);
  const named = (files: Files) =>
    new Map(
      [...files].map(([path, content]) => [
        rename(path),
        /hea|csv/.test(path) ? rename(String(content)) : content,
      ]),
    );
  const files = named(smallArchive({ settings: { folds: 2 } }));
  const unlabelled = named(only(smallArchive({ seed: 2 }), /als-0[12]/));
  const upload = (kept: Files, ...flags: string[]) =>
    aws.output('cloud', 'upload', aws.folderOf(kept), 'withdrawal', ...flags);
  await upload(files);
  await upload(unlabelled, '--unlabelled');
  await aws.cloud.settle();

  const ledgerKeys = (await aws.keys('state/withdrawal/')).filter((key) => key.includes('.ledger.'));
  const featureKeys = (await Promise.all(ledgerKeys.map((key) => aws.json(key))))
    .flatMap(({ entries }) => entries)
    .filter(([, { file }]) => file.includes(NAME))
    .flatMap(([, { outcome }]) => Object.values(outcome.records[0].features));
  expect(featureKeys).toHaveLength(2);
  const firstRun = (await aws.latest('withdrawal')).run;
  // The first run's own files and work are derived from the patient, whether or not they name them.
  const traces = [NAME, NAME.toLowerCase(), ...featureKeys, `/${firstRun}/`];
  const holders = async () =>
    [...(await everyVersion())]
      .filter(([key, text]) => traces.some((trace) => (key + text).includes(trace)))
      .map(([key]) => key);

  const patient = new RegExp(NAME);
  await upload(
    withLabels(without(files, patient), (table) => table.replace(/.*Quillfeather.*\r?\n/, '')),
    '--delete',
  );
  await upload(without(unlabelled, patient), '--unlabelled', '--delete');
  await aws.output('cloud', 'retrain', 'withdrawal');
  expect((await aws.watch('withdrawal')).status).toBe(0);
  await aws.output('cloud', 'promote', 'withdrawal');
  expect(await aws.output('cloud', 'purge', 'withdrawal')).toContain('5 old versions of uploads');
  expect(areasOf(await holders())).toEqual([
    'archives',
    'features',
    'inbox',
    'predictions',
    'runs',
    'state',
    'tables',
    'unlabelled',
    'work',
  ]);

  await aws.output('cloud', 'purge', 'withdrawal', '--yes');
  expect(await holders()).toEqual([]);
  await aws.cloud.settle();
  expect(await holders()).toEqual([]);
  expect(await aws.status('withdrawal')).toMatchObject({ records: { analysed: 9 }, production: { used: 8 } });
  expect(await aws.output('cloud', 'undelete', 'withdrawal')).toContain('no deleted file');

  // These are the steps for removing a whole archive.
  await aws.delete(...(await aws.keys('archives/')), ...(await aws.keys('unlabelled/')));
  await aws.output('cloud', 'retrain', 'withdrawal');
  await aws.cloud.settle();
  await aws.delete(...(await aws.keys('runs/')), ...(await aws.keys('state/')));
  await aws.output('cloud', 'purge', 'withdrawal', '--yes');
  // Erasing an upload raises an event, so the aggregator looks once more and leaves an empty state.
  await aws.cloud.settle();
  const left = await everyVersion();
  expect(areasOf([...left.keys()])).toEqual(['inbox', 'state']);
  expect([...left].join()).not.toMatch(/Quillfeather|(als|myopathy|normal)-0/);
});

test("an archive that the AWS CLI copies gives a local run's predictions, and a mistaken delete is undone", async () => {
  const files = smallArchive();
  await cli(['s3', 'sync', aws.folderOf(files), urlOf('clinic')]);
  expect((await aws.watch('clinic')).status).toBe(0);
  const local = await aws.localPredictions(files);
  expect((await aws.latest('clinic')).predictions).toBe(local);

  // This delete was meant. S3 gives times in whole seconds.
  await aws.put('clinic', new Map([['notes.txt', 'Obsolete']]));
  await aws.delete('archives/clinic/notes.txt');
  await sleep(1100);
  const since = ['--since', `${new Date().toISOString().slice(0, 19)}Z`];

  // The wrong folder overwrites a record, and deletes everything else.
  const wrong = aws.folderOf(only(smallArchive({ seed: 2 }), /als-01-01\.dat/));
  await aws.output('cloud', 'upload', wrong, 'clinic', '--delete', '--yes');
  await aws.cloud.settle();
  expect(await aws.keys('archives/clinic/')).toHaveLength(1);

  const listed = await aws.output('cloud', 'undelete', 'clinic');
  expect(listed.match(/Z deleted /g)).toHaveLength(files.size);
  expect(listed).toContain('overwritten archives/clinic/als/als-01/als-01-01.dat');
  expect(await aws.keys('archives/clinic/')).toHaveLength(1);
  expect(await aws.output('cloud', 'undelete', 'clinic', ...since, '--yes')).toContain(
    `Brought back ${files.size - 1} deleted and 0 overwritten`,
  );
  const reverted = await aws.myosift(
    ['cloud', 'undelete', 'clinic', ...since, '--overwritten', '--yes'],
    ADMINISTRATOR,
  );
  expect(reverted).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('0 deleted and 1 overwritten'),
  });

  const { run, predictions } = await aws.publish('clinic');
  expect({ run, predictions }).toEqual({ run: expect.stringMatching(/^0+2-/), predictions: local });
  expect(await aws.keys('archives/clinic/')).toHaveLength(files.size);
});

test("the source's events start a run, and its owner's notifications stay", async () => {
  const files = smallArchive();
  await cli(
    ['s3', 'sync', aws.folderOf(files), `s3://${SOURCE.bucket}/${SOURCE.prefix}/ward/`],
    ADMINISTRATOR,
  );
  expect((await aws.publish('ward')).predictions).toBe(await aws.localPredictions(files));
  const { QueueConfigurations } = await aws.cloud.clients.s3.send(
    new GetBucketNotificationConfigurationCommand({ Bucket: SOURCE.bucket }),
  );
  expect(QueueConfigurations).toMatchObject([{ QueueArn: OWNERS_QUEUE_ARN }]);
});

test('an archived file shows with its cure, keeps its features, and is taken up once restored', async () => {
  const files = smallArchive({ settings: { folds: 2 } });
  const SAMPLES = 'als/als-01/als-01-01.dat';
  const first = await aws.publish('cold', files);
  const features = await aws.features('cold');

  // A record that was analysed before it was archived stays in use.
  await cli([
    's3',
    'cp',
    `${aws.folderOf(files)}/${SAMPLES}`,
    urlOf('cold', SAMPLES),
    '--storage-class',
    'DEEP_ARCHIVE',
  ]);
  expect((await aws.publish('cold')).run).toBe(first.run);
  expect(await aws.output('cloud', 'status', 'cold')).toMatch(/archived in S3 Glacier: 1\..*restore-object/);

  // Another recipe needs its samples.
  const changed = withSettings(files, { folds: 2, recipe: 'dwt' });
  expect(await aws.publish('cold', only(changed, /json/))).toMatchObject({ used: 8, rejected: 1 });
  expect(await aws.status('cold')).toMatchObject({
    records: { analysed: 8, archived: 1, rejected: 0, deadLettered: 0 },
    rejections: [{ record: 'als/als-01/als-01-01.hea', reason: expect.stringContaining('restore-object') }],
    deadLetters: 0,
  });
  const kept = (await aws.features('cold')).filter((key) => features.includes(key));
  expect(kept).toHaveLength(1);

  const Key = `archives/cold/${SAMPLES}`;
  await aws.cloud.clients.s3.send(
    new RestoreObjectCommand({ Bucket: aws.cloud.bucket, Key, RestoreRequest: { Days: 1 } }),
  );
  // moto sends no event when a restore ends.
  await aws.cloud.fire('Sweep');
  expect((await aws.publish('cold')).predictions).toBe(await aws.localPredictions(changed));
  expect((await aws.status('cold')).records).toMatchObject({ analysed: 9, archived: 0 });
  expect(await aws.features('cold')).not.toContain(kept[0]);
});

test('an archived label table is a clear refusal', async () => {
  const files = smallArchive();
  await aws.put('frozen', without(files, /labels/));
  await cli(['s3', 'cp', `${aws.folderOf(files)}/labels.csv`, urlOf('frozen'), '--storage-class', 'GLACIER']);
  await aws.cloud.settle();
  expect((await aws.status('frozen')).fault).toMatch(/^labels.csv is archived in S3. Restore it/);
});

test('under a KMS key, where an ETag is no digest, upload still sends only what changed', async () => {
  // moto's ETags are digests under any key, so the test spoils them as S3 does.
  aws.intercept = async ({ caller, operation }, forward) => {
    const reply = await forward();
    if (caller.name !== 'Operator' || operation !== 'ListObjectsV2') return reply;
    const body = String(reply.body).replace(/(<ETag>[^<]*?)[\da-f]{32}/g, `$1${'f'.repeat(32)}`);
    return { ...reply, body };
  };
  const upload = (last: string) =>
    aws.output(
      'cloud',
      'upload',
      aws.folderOf(
        new Map([
          ['a.md', 'same'],
          ['b.md', last],
        ]),
      ),
      'keyed',
    );
  expect(await upload('old')).toContain('2 uploaded');
  expect(await upload('new')).toContain('1 uploaded, 1 there already');
  expect(aws.targets('GetObjectTagging', 'archives/keyed/')).toHaveLength(2);
});
