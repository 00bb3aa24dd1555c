import { SendMessageCommand } from '@aws-sdk/client-sqs';
import { only, smallArchive, withLabels, without } from '../testing/archives';
import { useCloud } from '../testing/test-cloud';

const aws = useCloud();
const RECORD = 'als/als-01/als-01-01';

test("S3's test event is taken and changes nothing", async () => {
  await aws.cloud.drain();
  expect(aws.cloud.functions.find(({ name }) => name === 'Worker').usage.invocations).toBe(1);
  expect([...(await aws.cloud.queueDepths()).values()].filter(Boolean)).toEqual([]);
  expect(await aws.keys('')).toEqual([]);
});

test('keys may hold spaces, plus signs, accents and percent signs', async () => {
  const rename = (text: string) => text.replaceAll('als/als-0', 'Müller + fils/100%25 été & <co> ');
  const files = new Map(
    [...withLabels(smallArchive(), rename)].map(([path, content]) => [rename(path), content]),
  );
  const { predictions, results } = await aws.publish('clinique d’été + 1', files);

  expect(results.records).toMatchObject({ used: 9, rejected: [] });
  expect(predictions).toContain('Müller + fils/100%25 été & <co> 1/als-01-01.hea');
  expect(predictions).toBe(await aws.localPredictions(files));
});

test('a header without its samples is rejected, and taken up again when they come', async () => {
  const files = smallArchive({ records: 2 });
  const first = await aws.publish('late', without(files, /als-01-01\.dat/));
  expect(first.results.records.rejected).toEqual([
    { record: `${RECORD}.hea`, reason: expect.stringContaining('als-01-01.dat') },
  ]);

  aws.forgetCalls();
  const second = await aws.publish('late', only(files, /als-01-01\.dat/));
  expect(second.results.records).toMatchObject({ used: 18, rejected: [] });
  expect(aws.metric('FilesRead')).toBe(1);
  expect(second.predictions).toBe(await aws.localPredictions(files));
});

test('samples may come before their header, and labels and settings last', async () => {
  const files = smallArchive({ settings: { seed: 5 } });
  for (const pattern of [/\.dat$/, /\.hea$/, /\.csv$/]) {
    await aws.put('piecemeal', only(files, pattern));
    await aws.tick();
  }
  const { predictions } = await aws.publish('piecemeal', only(files, /\.json$/));
  expect(predictions).toBe(await aws.localPredictions(files));
});

test('a header gets no job while the job of its samples, which were listed first, is still queued', async () => {
  const files = without(smallArchive(), /labels/);
  // The workers are behind, so no job is taken until two passes are over.
  const queued = [];
  aws.cloud.admit = async (MessageBody, QueueUrl) =>
    !MessageBody.includes('"fileId"') || !queued.push({ MessageBody, QueueUrl });
  for (const part of [without, only]) {
    await aws.put('overtaken', part(files, /als-01-01\.hea/));
    await aws.tick();
  }
  // Both would read the same samples, and so two workers would analyse them at once.
  expect(queued).toHaveLength(9);

  aws.cloud.admit = async () => true;
  for (const message of queued) await aws.cloud.clients.sqs.send(new SendMessageCommand(message));
  expect((await aws.publish('overtaken')).predictions).toBe(await aws.localPredictions(files));
  expect(aws.metric('RecordsAnalysed')).toBe(9);
});

test('a bad record is rejected once, with its reason, blocks nothing and stays out of the logs', async () => {
  const files = smallArchive({ records: 2 }).set(
    `${RECORD}.hea`,
    '# Name: Private Words\nprivate words, and no header',
  );
  const { results, predictions } = await aws.publish('bad', files);
  await aws.cloud.fire('Sweep');
  await aws.cloud.settle();

  expect(results.records).toMatchObject({ found: 18, used: 17, rejected: [{ record: `${RECORD}.hea` }] });
  expect(predictions).toBe(await aws.localPredictions(files));
  expect(aws.targets('GetObject', `archives/bad/${RECORD}.hea`)).toHaveLength(1);
  expect(aws.metric('RecordsRejected')).toBe(1);
  expect(await aws.status('bad')).toMatchObject({
    records: { waiting: 0, analysed: 17, rejected: 1, deadLettered: 0 },
    rejections: results.records.rejected,
    deadLetters: 0,
  });
  expect(aws.logs.join('\n')).not.toMatch(/private|simulated/i);
});

test('two archives side by side keep their own settings, features and runs', async () => {
  const [one, other] = [smallArchive(), smallArchive({ seed: 2, settings: { classes: 'als,normal' } })];
  await aws.put('site', one);
  const second = await aws.publish('site-2', other);
  const first = await aws.latest('site');

  expect(first.predictions).toBe(await aws.localPredictions(one));
  expect(second.predictions).toBe(await aws.localPredictions(other));
  expect([(await aws.features('site')).length, (await aws.features('site-2')).length]).toEqual([9, 6]);
});

describe('with a quiet period', () => {
  const patient = useCloud({ schedule: false, environment: { QUIET_PERIOD_SECONDS: '86400' } });

  test('records are analysed at once, and training waits until it has passed or a retraining is asked for', async () => {
    await patient.put('busy', smallArchive());
    for (let turn = 0; turn < 4; turn++) await patient.tick();
    expect(await patient.status('busy')).toMatchObject({
      waitingFor: 'quiet',
      isIdle: false,
      records: { analysed: 9 },
    });
    expect(await patient.keys('work/')).toEqual([]);

    await patient.output('cloud', 'retrain', 'busy');
    expect((await patient.publish('busy')).used).toBe(9);
  });

  test('rows that leave the label table for a while cost no record its reading', async () => {
    const files = smallArchive();
    const fewer = withLabels(files, (table) => table.replace(/.*als-01-01.*\r?\n/, ''));
    for (const step of [files, only(fewer, /labels/), only(files, /labels/)]) {
      await patient.put('slip', step);
      for (let turn = 0; turn < 2; turn++) await patient.tick();
    }
    expect(await patient.status('slip')).toMatchObject({ records: { analysed: 9 } });
    expect(patient.metric('FilesRead')).toBe(9);
  });
});
