import { SendMessageCommand } from '@aws-sdk/client-sqs';
import { only, smallArchive, withLabels, without, withSettings } from '../testing/archives';
import { useCloud } from '../testing/test-cloud';

const aws = useCloud();
const RECORD = /als-01-01/;

async function publishFirst(archive: string, files = smallArchive({ records: 2 })) {
  const first = await aws.publish(archive, files);
  const features = await aws.features(archive);
  aws.forgetCalls();
  return { files, first, features };
}

test('an overwritten record replaces the old one, and only it is analysed', async () => {
  const { files, first, features } = await publishFirst('overwrite');
  const replacement = only(smallArchive({ seed: 2 }), RECORD);
  const second = await aws.publish('overwrite', replacement);

  expect(second.predictions).not.toBe(first.predictions);
  expect(second.predictions).toBe(await aws.localPredictions(new Map([...files, ...replacement])));
  expect(aws.metric('RecordsAnalysed')).toBe(1);
  expect(await aws.features('overwrite')).toHaveLength(features.length);
  expect(await aws.text(`${first.prefix}predictions.csv`)).toBe(first.predictions);
});

test('a deleted record is absent from the next run, its features go, and earlier runs can be purged', async () => {
  const { files, features } = await publishFirst('withdrawal');
  const rest = withLabels(without(files, RECORD), (table) => table.replace(/.*als-01-01.*\r?\n/, ''));
  await aws.output('cloud', 'upload', aws.folderOf(rest), 'withdrawal', '--delete');
  const second = await aws.publish('withdrawal');

  expect(second.predictions).toBe(await aws.localPredictions(rest));
  expect(await aws.features('withdrawal')).toHaveLength(features.length - 1);

  await aws.output('cloud', 'purge', 'withdrawal');
  expect(await aws.runs('withdrawal')).toHaveLength(2);
  await aws.output('cloud', 'purge', 'withdrawal', '--yes');
  expect(await aws.runs('withdrawal')).toEqual([second.run]);
  for (const key of await aws.keys('')) {
    if (key.includes('/withdrawal/')) expect(`${key} ${await aws.text(key)}`).not.toMatch(RECORD);
  }
});

test('deleting a whole archive removes all its features, and keeps its runs', async () => {
  await publishFirst('gone', smallArchive());
  await aws.delete(...(await aws.keys('archives/gone/')));
  await aws.cloud.settle();

  expect(await aws.keys('features/gone/')).toEqual([]);
  expect(await aws.runs('gone')).toHaveLength(1);
  expect(await aws.alarms()).toEqual([]);
});

test('a relabelling gives a new run, and no record is read again', async () => {
  const { files, first } = await publishFirst('relabel');
  const relabelled = withLabels(files, (table) => table.replaceAll(',myopathy,', ',myositis,'));
  const second = await aws.publish('relabel', only(relabelled, /labels/));

  expect(second.run > first.run).toBe(true);
  expect(second.predictions).toBe(await aws.localPredictions(relabelled));
  expect(new Set(aws.targets('GetObject', 'archives/'))).toEqual(
    new Set(['archives/relabel/labels.csv', 'archives/relabel/myosift.json']),
  );
  expect(aws.metric('RecordsAnalysed')).toBe(0);
});

test('a changed recipe analyses only what is new, and the features of a dropped one go', async () => {
  const { files, features } = await publishFirst('recipe', smallArchive());
  const both = withSettings(files, { recipe: 'dwt,if-itl' });
  const second = await aws.publish('recipe', only(both, /json/));
  expect(second.recipe).toBe('dwt');
  expect(second.predictions).toBe(await aws.localPredictions(both));
  const added = (await aws.features('recipe')).filter((key) => !features.includes(key));
  expect(added).toHaveLength(9);

  await aws.publish('recipe', only(withSettings(files, { recipe: 'dwt' }), /json/));
  expect(await aws.features('recipe')).toEqual(added);
  expect(aws.metric('RecordsAnalysed')).toBe(9);
});

test('wrong settings raise an alarm and show in the status, and cost no features', async () => {
  const { files, features } = await publishFirst('typo', smallArchive());
  await aws.publish('typo', only(withSettings(files, { recipe: 'if-it' }), /json/));
  const watched = await aws.myosift(['cloud', 'status', 'typo', '--watch']);
  expect(watched).toMatchObject({ status: 1, stdout: expect.stringContaining('There is no recipe "if-it"') });
  expect(await aws.alarms()).toEqual(['ArchiveRefused']);
  expect(await aws.features('typo')).toEqual(features);

  await aws.publish('typo', only(files, /json/));
  expect(await aws.status('typo')).not.toHaveProperty('fault');
  expect(aws.metric('FilesRead')).toBe(0);
});

test('replaying every message, and uploading the same bytes again, changes nothing', async () => {
  const messages = [];
  aws.cloud.admit = async (MessageBody, QueueUrl) => messages.push({ MessageBody, QueueUrl }) > 0;
  const { files, first } = await publishFirst('replay', smallArchive());
  for (const message of messages.splice(0).reverse())
    await aws.cloud.clients.sqs.send(new SendMessageCommand(message));
  await aws.publish('replay', files);

  expect(await aws.runs('replay')).toEqual([first.run]);
  expect(aws.targets('PutObject', '').filter((key) => !/^(inbox|state)\//.test(key))).toEqual([]);
});

test('an idle tick is one request, and a sweep reads no record and trains nothing', async () => {
  const { first } = await publishFirst('idle', smallArchive());
  await aws.tick();
  expect(aws.calls.map(({ operation, target }) => `${operation} ${target}`)).toEqual([
    'ListObjectsV2 inbox/',
  ]);

  await aws.cloud.fire('Sweep');
  await aws.cloud.settle();
  expect(aws.calls.filter(({ caller }) => caller.name !== 'Aggregator')).toEqual([]);
  expect(await aws.runs('idle')).toEqual([first.run]);
});

test('a sweep finds an archive whose events were all lost', async () => {
  aws.cloud.admit = async (body) => !body.includes('"Records"');
  await aws.put('silent', smallArchive());
  await aws.cloud.settle();
  expect(await aws.runs('silent')).toEqual([]);

  await aws.cloud.fire('Sweep');
  expect((await aws.publish('silent')).used).toBe(9);
});

test('lost features and lost state are made again', async () => {
  const { first, features } = await publishFirst('heal', smallArchive());
  await aws.delete(...(await aws.keys('features/heal/')));
  await aws.cloud.fire('Sweep');
  await aws.cloud.settle();
  expect(await aws.features('heal')).toEqual(features);
  expect(aws.metric('RecordsAnalysed')).toBe(9);

  await aws.delete(...(await aws.keys('state/heal/')));
  await aws.cloud.fire('Sweep');
  const second = await aws.publish('heal');
  expect(second.run > first.run).toBe(true);
  expect(second.predictions).toBe(first.predictions);
  expect(await aws.features('heal')).toEqual(features);
  expect(aws.metric('RecordsAnalysed')).toBe(9);
});
