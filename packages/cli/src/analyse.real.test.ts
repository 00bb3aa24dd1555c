import { readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import { useCommand } from '@myosift/testing/command';
import { publicData } from '@myosift/testing/public-data';

jest.setTimeout(600_000);
const { myosift, path } = useCommand();
let database;
let connection;

const query = async (sql) => (await connection.runAndReadAll(sql)).getRowObjectsJS();

beforeAll(async () => {
  myosift('analyse', publicData('emglab-n2001'), '--out', 'tables');
  database = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
  connection = await database.connect();
  await connection.run(`SET file_search_path = '${path()}'`);
  for (const table of ['records', 'units', 'firings', 'muscles'])
    await connection.run(`CREATE VIEW ${table} AS FROM 'tables/${table}/*.parquet'`);
});

afterAll(() => {
  connection?.closeSync();
  database?.closeSync();
});

test('the tables of N2001 account for every record, and join without loss', async () => {
  const [counts] = await query(`SELECT
    (SELECT count(*) FROM records)::INT AS records,
    (SELECT count(*) FROM records JOIN 'tables/features/combined/*.parquet' USING (record))::INT AS measured,
    (SELECT count(*) FROM muscles WHERE muscle = 'biceps brachii')::INT AS muscles,
    (SELECT sum(units) FROM records)::INT AS unitsOfRecords,
    (SELECT sum(units) FROM muscles)::INT AS unitsOfMuscles,
    (SELECT count(*) FROM units JOIN muscles USING (subject, muscle))::INT AS units,
    (SELECT sum(firings) FROM units)::INT AS firingsOfUnits,
    (SELECT count(*) FROM firings JOIN units USING (record, unit) JOIN records USING (record))::INT AS firings`);
  const rejected = await query("SELECT record FROM records WHERE status = 'rejected'");
  expect(rejected).toContainEqual({ record: 'N2001A06BB08.hea' });
  expect(counts.units).toBeGreaterThan(1000);
  expect(counts).toMatchObject({
    records: 215,
    measured: 215 - rejected.length,
    muscles: 15,
    unitsOfRecords: counts.units,
    unitsOfMuscles: counts.units,
    firingsOfUnits: counts.firings,
  });
});

test("each muscle's figures are those that DuckDB computes from its units", async () => {
  const [{ error }] = await query(`
    SELECT max(greatest(abs(mean - duration_ms_mean), abs(sd - amplitude_uv_sd), abs(share - polyphasic_share))) AS error
    FROM muscles JOIN (
      SELECT subject, avg(duration_ms) AS mean, stddev_samp(amplitude_uv) AS sd, avg((phases > 4)::INT) AS share
      FROM units GROUP BY subject
    ) USING (subject)`);
  expect(error).toBeCloseTo(0, 8);
});

test.each(['N2001A01BB05.hea', 'N2001C01BB51.hea', 'N2001M02BB56.hea'])(
  'the units and firings of %s are those of inspect',
  async (record) => {
    const { motorUnits } = JSON.parse(
      myosift('inspect', publicData('emglab-n2001', record), '--json').stdout,
    );
    const found = await query(`
      SELECT amplitude_uv, duration_ms, list(time_s ORDER BY time_s) AS times
      FROM units JOIN firings USING (record, unit) WHERE record = '${record}'
      GROUP BY unit, amplitude_uv, duration_ms ORDER BY unit`);
    expect(found.length).toBeGreaterThan(2);
    expect(JSON.parse(JSON.stringify(found))).toEqual(
      motorUnits.map(({ template, durationMs, firings }) => ({
        amplitude_uv: Math.max(...template) - Math.min(...template),
        duration_ms: durationMs,
        times: firings,
      })),
    );
  },
);

test('most units have a duration, clear of the edges of their 40 ms templates', async () => {
  const [{ marked, first, last }] = await query(
    'SELECT count(duration_ms) / count(*) AS marked, min(onset_ms) AS first, max(onset_ms + duration_ms) AS last FROM units',
  );
  expect(marked).toBeGreaterThanOrEqual(0.85);
  expect(first).toBeGreaterThan(1);
  expect(last).toBeLessThan(39);
});

test('mean duration orders the groups, and is the published one in the controls', async () => {
  const groups = await query(
    'SELECT label, avg(duration_ms_mean) AS ms FROM muscles GROUP BY label ORDER BY ms',
  );
  expect(groups.map(({ label }) => label)).toEqual(['myopathy', 'normal', 'als']);
  // The published mean of the biceps is 9.9 ms, with a standard deviation of 1.4 ms.
  expect(Math.abs(groups[1].ms - 9.9)).toBeLessThan(1.4);
});

test('the queries of the manual run, and answer their questions', async () => {
  const [local] = readFileSync('docs/tables.md', 'utf8').split('## In Athena');
  const queries = [...local.matchAll(/```sql\n([^]*?)```/g)];
  expect(queries).toHaveLength(3);
  const answers = [];
  for (const [, sql] of queries) answers.push(await query(sql));
  const [doubtful, longest, doublets] = answers;
  expect(doubtful.find(({ record }) => record === 'N2001A06BB08.hea').why).toMatch(/flat/);
  expect(longest[0].subject).toMatch(/^A/);
  expect(Number(doublets[0].doublets)).toBeGreaterThan(0);
});
