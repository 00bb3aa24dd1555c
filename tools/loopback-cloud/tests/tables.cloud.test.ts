import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parquetReadObjects } from 'hyparquet';
import { type Files, only, smallArchive, withLabels, without } from '../testing/archives';
import { useCloud } from '../testing/test-cloud';

const aws = useCloud();

const labelled = smallArchive();
/** The label table names each record's subject and muscle, and no class. */
const files = withLabels(labelled, () =>
  [
    'record,subject,muscle',
    ...[...only(labelled, /\.hea$/).keys()].map((path) => `${path},${path.split('/')[1]},biceps`),
  ].join('\n'),
);

/** Runs a command that writes tables, and returns their files. */
async function tablesOf(...command: string[]): Promise<Map<string, Buffer>> {
  const out = mkdtempSync(join(aws.scratch, 'tables-'));
  await aws.output(...command, '--out', out);
  const paths = [...JSON.parse(readFileSync(join(out, 'tables.json'), 'utf8')).files, 'tables.json'];
  return new Map(paths.map((path) => [path, readFileSync(join(out, path))]));
}

async function upload(archive: string, own: Files, area?: string) {
  await aws.put(archive, own, area);
  await aws.cloud.settle();
}

async function recordsIn(tables: Map<string, Buffer>, name: string): Promise<string[]> {
  const file = new Uint8Array(tables.get(`${name}/part-00000-000.parquet`)).buffer;
  return (await parquetReadObjects({ file })).map(({ record, subject }) => record ?? subject);
}

test('an archive without labels gets the tables of analyse, and raises no alarm', async () => {
  const own = new Map(files).set('broken.wav', 'not a sound');
  await upload('plain', own);
  const local = await tablesOf('analyse', aws.folderOf(own), '--jobs', '1', '--no-cache');
  expect(await tablesOf('cloud', 'tables', 'plain')).toEqual(local);
  expect(await aws.alarms()).toEqual([]);
  const status = await aws.status('plain');
  expect(status).toMatchObject({ records: { analysed: 9, rejected: 1 }, tables: { records: 10 } });
  expect(status).not.toHaveProperty('fault');
  expect(await aws.output('cloud', 'status', 'plain', '--watch')).toMatch(
    /up to date[^]*Tables .*10 records/,
  );

  aws.forgetCalls();
  await aws.cloud.fire('Sweep');
  await aws.cloud.settle();
  expect(aws.targets('PutObject', 'tables/')).toEqual([]);
});

test("patients' folders are subjects, and not classes to train on", async () => {
  const moved = [...only(labelled, /^als\//)].map(
    ([path, content]) => [path.replace('als/als-', 'P'), content] as const,
  );
  await upload('patients', new Map(moved));
  const subjects = await recordsIn(await tablesOf('cloud', 'tables', 'patients'), 'muscles');
  expect(subjects).toEqual(['P01', 'P02', 'P03']);
  expect(await aws.status('patients')).not.toHaveProperty('fault');
});

test('a withdrawn record leaves every table, and the bucket keeps no earlier ones', async () => {
  await upload('withdrawal', files);
  const names = ['records', 'units', 'firings', 'muscles', 'features/if-itl'];
  const holders = async () => {
    const tables = await tablesOf('cloud', 'tables', 'withdrawal');
    const rows = await Promise.all(names.map((name) => recordsIn(tables, name)));
    return names.filter((_, index) => rows[index].some((record) => record.includes('als-01')));
  };
  expect(await holders()).toEqual(names);
  const features = await aws.features('withdrawal');

  const rest = withLabels(without(files, /als-01/), (table) => table.replace(/.*als-01.*\n/, ''));
  await aws.output('cloud', 'upload', aws.folderOf(rest), 'withdrawal', '--delete');
  await aws.cloud.settle();
  expect(await holders()).toEqual([]);
  const { id } = await aws.json('tables/withdrawal/latest.json');
  const { files: paths } = await aws.json(`tables/withdrawal/${id}/tables.json`);
  expect(new Set(await aws.keys('tables/withdrawal/'))).toEqual(
    new Set([...paths, 'tables.json'].map((path) => `tables/withdrawal/${id}/${path}`)).add(
      'tables/withdrawal/latest.json',
    ),
  );
  expect(await aws.features('withdrawal')).toHaveLength((features.length * 8) / 9);

  await aws.delete(...(await aws.keys('archives/withdrawal/')));
  await aws.cloud.settle();
  expect(await aws.keys('tables/withdrawal/')).toEqual([]);
});

test('labels bring a run in place of the tables, and losing them again raises the alarm', async () => {
  await upload('later', files);
  aws.forgetCalls();
  await aws.publish('later', only(labelled, /labels/));
  expect(aws.metric('RecordsAnalysed')).toBe(0);
  expect(await aws.keys('tables/later/')).toEqual([]);
  expect(await aws.myosift(['cloud', 'tables', 'later'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('has no tables'),
  });

  await upload('later', only(files, /labels/));
  expect(await aws.alarms()).toEqual([expect.stringContaining('ArchiveRefused')]);
});

test.each([
  ['flat', 'archives', ''],
  ['wrapped', 'archives', 'export/'],
  ['unscored', 'unlabelled', ''],
])('bare recordings get tables too (%s)', async (archive, area, folder) => {
  const bare = [...only(files, /als-01/)].map(([path, content]) => [folder + path.split('/')[2], content]);
  await upload(archive, new Map(bare), area);
  expect(await recordsIn(await tablesOf('cloud', 'tables', archive), 'records')).toEqual([
    `${folder}als-01-01.hea`,
  ]);
  expect(await aws.alarms()).toEqual([]);
});
