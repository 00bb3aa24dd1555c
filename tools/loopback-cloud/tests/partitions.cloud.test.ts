import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorReply } from '../gateway/replies';
import { type Files, only, smallArchive, withLabels, without } from '../testing/archives';
import { joined, noiseRecords, noiseSettings } from '../testing/noise-archives';
import { rowsOf, rowsUnder } from '../testing/parquet-rows';
import { injectFaults, KILL_COUNT } from '../testing/seeded-faults';
import { useCloud } from '../testing/test-cloud';

// With partitions of six files, a small archive takes the ways of a large one.
const aws = useCloud({
  schedule: false,
  environment: { QUIET_PERIOD_SECONDS: '0', PARTITION_FILES: '6' },
});

const settings = noiseSettings({ gate: { minScore: 0, margin: 1 } });
const noise = (subjects: number) => joined(noiseRecords(0, subjects), settings);
const renamed = (files: Files, rename: (path: string) => string): Files =>
  new Map([...files].map(([path, content]) => [rename(path), content]));

async function upload(archive: string, files: Files, area?: string) {
  await aws.put(archive, files, area);
  await aws.cloud.settle();
}

async function partitionsOf(archive: string) {
  const state = await aws.json(`state/${archive}/state.json`);
  return (await aws.json(state.catalogue)).catalogue.archives.partitions;
}

test('under seeded faults, an archive of many partitions gives the predictions of a local run', async () => {
  const files = noise(30);
  const faults = injectFaults(aws, 3);
  await aws.put('faults', files);
  await aws.cloud.drain();
  while ((await aws.keys('inbox/')).length > 0) {
    await Promise.all([aws.cloud.fire('Tick'), aws.cloud.fire('Tick')]);
    await aws.cloud.drain();
  }
  expect(faults.killed).toBe(KILL_COUNT);
  expect((await partitionsOf('faults')).length).toBeGreaterThan(8);
  expect((await aws.latest('faults')).predictions).toBe(await aws.localPredictions(files));
  expect(await aws.runs('faults')).toHaveLength(1);
  expect(await aws.features('faults')).toHaveLength(30);
});

test('a run waits for a full listing, so a lost event leaves no record out', async () => {
  await aws.publish('unheard', noise(20));
  aws.cloud.admit = async (body) => !body.includes('s21');
  expect((await aws.publish('unheard', noiseRecords(20, 22))).used).toBe(22);
  expect(await aws.runs('unheard')).toHaveLength(2);
});

test('a verdict on one more record takes as many requests in a large archive as in a small one', async () => {
  const requests = [];
  for (const subjects of [8, 48]) {
    const archive = `growing-${subjects}`;
    await aws.publish(archive, noise(subjects));
    await upload(archive, settings, 'unlabelled');
    aws.forgetCalls();
    await upload(archive, noiseRecords(100, 101), 'unlabelled');
    expect((await aws.json(`predictions/${archive}/predictions.json`)).records).toHaveLength(1);
    expect(aws.calls.filter(({ target }) => target.startsWith('archives/'))).toEqual([]);
    requests.push(aws.calls.length);

    // So it is for a record that has no label among those that have.
    aws.forgetCalls();
    await aws.put(
      archive,
      renamed(noiseRecords(101, 102), () => 'loose.txt'),
    );
    for (let turn = 0; turn < 2; turn++) await aws.tick();
    expect((await aws.json(`predictions/${archive}/predictions.json`)).records).toHaveLength(2);
    expect(aws.calls.length).toBeLessThan(150);
    await aws.cloud.settle();
  }
  expect(requests[1]).toBe(requests[0]);
  expect(requests[0]).toBeLessThan(100);
});

test('records that move to other partitions or to the other area are not analysed again', async () => {
  const files = noise(20);
  await aws.publish('moved', files);
  await upload('moved', joined(noiseRecords(20, 22), settings), 'unlabelled');
  const features = await aws.features('moved');
  aws.forgetCalls();

  const all = renamed(joined(files, noiseRecords(20, 22)), (path) => path.replace('/s1', '/z1'));
  await aws.delete(...(await aws.keys('unlabelled/moved/')));
  await aws.output('cloud', 'upload', aws.folderOf(all), 'moved', '--delete', '--yes');
  expect((await aws.publish('moved')).predictions).toBe(await aws.localPredictions(all));
  expect(aws.metric('RecordsAnalysed')).toBe(0);
  expect(await aws.features('moved')).toEqual(features);
});

test('samples that lie in another partition are no record, and a change of them is noticed', async () => {
  const apart = (files: Files): Files =>
    new Map(
      [...without(files, /labels/)].map(([path, content]) => {
        if (path.endsWith('.hea')) return [path, String(content).replace(/\S+\.dat/, '../../samples/$&')];
        return [path.replace(/.*\/(.*\.dat)/, 'samples/$1'), content];
      }),
    );
  const files = apart(smallArchive());
  expect((await aws.publish('apart', files)).predictions).toBe(await aws.localPredictions(files));
  expect((await aws.status('apart')).records).toMatchObject({ analysed: 9, rejected: 0 });

  await aws.delete('archives/apart/samples/als-01-01.dat');
  expect(await aws.publish('apart')).toMatchObject({ used: 8, rejected: 1 });
});

test('verdicts are those of predict, in JSON and in Parquet, when subjects span partitions', async () => {
  const { run } = await aws.publish('scored', noise(8));
  const records = renamed(noiseRecords(30, 50), (path) => `${path.split('/')[1]}.txt`);
  const rows = [...records.keys(), 'gone.txt'].map((path, at) => `${path},p${at < 4 ? 9 : at % 3}`);
  const files = joined(records, settings)
    .set('labels.csv', ['record,subject', ...rows].join('\n'))
    .set('s4.txt', 'x');
  await upload('scored', files, 'unlabelled');

  const out = join(aws.scratch, 'scored');
  await aws.output('cloud', 'results', 'scored', '--out', out);
  const printed = await aws.output(
    'predict',
    join(out, 'model.json'),
    aws.folderOf(files),
    '--json',
    '--no-cache',
  );
  const local = JSON.parse(printed.replace(/(s\d+|gone)\.txt/g, 'unlabelled/scored/$&'));
  expect(local).toMatchObject({ subjects: { length: 4 }, rejected: { length: 2 } });
  expect(await aws.json('predictions/scored/predictions.json')).toEqual({ ...local, run });

  const cellsOf = ({ predicted, probabilities: { als, normal } }) => ({
    run,
    predicted,
    p_als: als,
    p_normal: normal,
    p_myopathy: null,
  });
  const verdicts = await rowsUnder(aws, 'tables/scored/verdicts/records/');
  expect(verdicts.filter(({ status }) => status === 'used')).toMatchObject(
    local.records.map((each) => ({ record: each.record, subject: each.subject, ...cellsOf(each) })),
  );
  expect(verdicts.filter(({ status }) => status === 'rejected')).toMatchObject(local.rejected.reverse());
  expect(await rowsUnder(aws, 'tables/scored/verdicts/subjects/')).toMatchObject(
    local.subjects
      .sort((a, b) => a.subject.localeCompare(b.subject))
      .map((each) => ({ subject: each.subject, records: each.records, ...cellsOf(each) })),
  );

  await aws.delete(...(await aws.keys('unlabelled/scored/')));
  await aws.cloud.settle();
  expect(await aws.keys('tables/scored/')).toEqual([]);
});

test('tables have the rows of analyse, a change writes one partition of them, and a withdrawal leaves no trace', async () => {
  const labelled = smallArchive({ records: 2 });
  // One subject has records in several partitions.
  const subjectOf = (path: string) => (path.endsWith('-03-02.hea') ? 'spread' : path.split('/')[1]);
  const files = withLabels(labelled, () =>
    [
      'record,subject,muscle',
      ...[...only(labelled, /\.hea$/).keys()].map((path) => `${path},${subjectOf(path)},biceps`),
    ].join('\n'),
  );
  async function expectRowsOf(own: Files) {
    const [local, downloaded] = ['local-', 'cloud-'].map((name) => mkdtempSync(join(aws.scratch, name)));
    await aws.output('analyse', aws.folderOf(own), '--jobs', '1', '--out', local);
    await aws.output('cloud', 'tables', 'tabled', '--out', downloaded);
    for (const table of ['records', 'units', 'firings', 'muscles', 'features/if-itl']) {
      const [expected, found] = await Promise.all(
        [local, downloaded].map((out) =>
          rowsOf(readdirSync(join(out, table)).map((name) => readFileSync(join(out, table, name)))),
        ),
      );
      expect(found).toEqual(expected);
      expect(await rowsUnder(aws, `tables/tabled/current/${table}/`)).toEqual(expected);
    }
  }
  await upload('tabled', files);
  await expectRowsOf(files);

  aws.forgetCalls();
  const replacement = only(smallArchive({ seed: 2 }), /als-01-01/);
  await upload('tabled', replacement);
  expect(aws.targets('PutObject', 'tables/tabled/current/units/')).toHaveLength(1);
  expect(new Set(aws.targets('GetObject', 'archives/')).size).toBe(4);

  const rest = withLabels(without(joined(files, replacement), /als-02/), (table) =>
    table.replace(/.*als-02.*\n/g, ''),
  );
  const features = await aws.features('tabled');
  await aws.output('cloud', 'upload', aws.folderOf(rest), 'tabled', '--delete');
  await aws.cloud.settle();
  await expectRowsOf(rest);
  expect(await aws.features('tabled')).toHaveLength((features.length * 16) / 18);
  for (const key of await aws.keys('state/tabled/')) expect(await aws.text(key)).not.toContain('als-02');
});

test('a job on a partition that keeps failing shows with its cause, and is done once that is mended', async () => {
  aws.intercept = async ({ operation, target }, forward) =>
    operation === 'PutObject' && target.endsWith('.pack') && target.startsWith('features/')
      ? errorReply('s3', 403, 'AccessDenied', 'No packs for you')
      : forward();
  await aws.put('failing', noise(20));
  expect(await aws.watch('failing')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('No packs for you'),
  });

  aws.intercept = undefined;
  expect((await aws.publish('failing')).used).toBe(20);
  await aws.output('cloud', 'redrive');
  await aws.cloud.settle();
  expect(await aws.status('failing')).toMatchObject({ isIdle: true, deadLetters: 0 });
});

test('a round that cannot end gives way to the change that cures it', async () => {
  await aws.publish('cured', noise(8));
  aws.intercept = async ({ operation, target, body }, forward) =>
    operation === 'PutObject' && target.includes('/verdicts/records/') && body.includes('poison')
      ? errorReply('s3', 403, 'AccessDenied')
      : forward();
  const files = renamed(noiseRecords(20, 40), (path) => path.replace('s39', 'poison'));
  await aws.put('cured', joined(files, settings), 'unlabelled');
  expect((await aws.watch('cured')).status).toBe(1);

  await aws.delete('unlabelled/cured/normal/poison/1.txt');
  await aws.cloud.settle();
  expect(await rowsUnder(aws, 'tables/cured/verdicts/records/')).toHaveLength(19);
});

test("a fault in one area's settings, once mended, costs the other area no verdict", async () => {
  const loose = renamed(noiseRecords(8, 9), () => 'loose.txt');
  await aws.put('mended', joined(noiseRecords(9, 10), settings), 'unlabelled');
  await aws.publish('mended', joined(noise(8), loose));
  await upload('mended', new Map([['myosift.json', '{']]), 'unlabelled');
  expect(await aws.keys('tables/mended/')).toEqual([]);
  await upload('mended', settings, 'unlabelled');
  expect(await rowsUnder(aws, 'tables/mended/verdicts/records/')).toHaveLength(2);
});

test('verdicts that a failed pass wrote go with their records', async () => {
  await aws.publish('unsaved', noise(8));
  aws.intercept = async ({ target }, forward) =>
    target.endsWith('summary.json') ? errorReply('s3', 403, 'AccessDenied') : forward();
  await aws.put('unsaved', joined(noiseRecords(8, 9), settings), 'unlabelled');
  for (let turn = 0; turn < 2; turn++) await aws.tick();
  expect(await aws.keys('tables/unsaved/')).not.toEqual([]);

  await aws.delete(...(await aws.keys('unlabelled/unsaved/')));
  await aws.cloud.settle();
  expect(await aws.keys('tables/unsaved/')).toEqual([]);
});

test('any one snapshot that is lost is made again, and nothing is analysed again', async () => {
  const files = noise(8);
  await aws.publish('healing', files);
  aws.forgetCalls();
  for (const kind of ['listing', 'plan', 'ledger', 'brief', 'names', 'catalogue']) {
    await aws.delete((await aws.keys('state/healing/')).find((key) => key.includes(`.${kind}.`)));
    await aws.cloud.fire('Sweep');
    await aws.cloud.settle();
  }
  expect(await aws.status('healing')).toMatchObject({ records: { analysed: 8 } });
  expect(aws.metric('MessagesFailed')).toBe(0);
  expect(aws.metric('RecordsAnalysed')).toBe(0);
});
