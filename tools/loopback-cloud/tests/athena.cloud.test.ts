import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { isAllowed } from '../gateway/is-allowed';
import { QUERY_ROLE, readStack, VARIANTS } from '../stack/read-stack';
import { ACCOUNT, REGION } from '../stack/resolve-template';
import { type Files, only, smallArchive, withLabels, withSettings } from '../testing/archives';
import { joined, noiseRecords, noiseSettings } from '../testing/noise-archives';
import { useCloud } from '../testing/test-cloud';

const DUCKDB_TYPES = { string: 'VARCHAR', double: 'DOUBLE', int: 'INTEGER', boolean: 'BOOLEAN' };

// Athena cannot run here, so DuckDB reads a copy of the bucket as the template tells Athena to.
describe('the declared tables', () => {
  const aws = useCloud({ schedule: false, environment: { QUIET_PERIOD_SECONDS: '0', PARTITION_FILES: '6' } });
  const [NORTH, CLINIC] = ['Hôpital Nord', 'clinic'];
  /** This holds each table's files, for each archive that has some. */
  const found = [];
  let database, connection, copy;
  const query = async (sql) => (await connection.runAndReadAll(sql)).getRowObjectsJson();

  beforeAll(async () => {
    const records = only(smallArchive(), /-0[12]-01\./);
    const rows = [...only(records, /\.hea$/).keys()].map((path) => `${path},${path.split('/')[1]},61,x`);
    const labels = ['record,subject,Age,archive', ...rows].join('\n');
    await aws.put(
      NORTH,
      withSettings(
        withLabels(records, () => labels),
        { recipe: 'combined,if-itl' },
      ),
    );
    await aws.publish(
      CLINIC,
      joined(noiseRecords(0, 8), noiseSettings({ gate: { minScore: 0, margin: 1 } })),
    );
    // Four of these have the amplitude of ALS, three that of a normal muscle, and one is no recording.
    await aws.put(CLINIC, joined(noiseRecords(20, 27), noiseSettings()).set('bad.txt', 'x'), 'unlabelled');
    await aws.cloud.settle();

    const objects: Files = new Map();
    for (const key of await aws.keys('tables/')) objects.set(key, await aws.bytes(key));
    copy = aws.folderOf(objects);
    database = await DuckDBInstance.create(':memory:', {
      threads: '1',
      autoinstall_known_extensions: 'false',
    });
    connection = await database.connect();
    for (const { TableInput: table } of aws.cloud.stack.resources('AWS::Glue::Table')) {
      const [{ Name: key }] = table.PartitionKeys;
      const template = table.Parameters['storage.location.template'].replace(
        `s3://${aws.cloud.bucket}`,
        copy,
      );
      const columns = table.StorageDescriptor.Columns.map(({ Name }) => `"${Name}"`).join(', ');
      const selects = [NORTH, CLINIC].flatMap((archive) => {
        const folder = template.replace(`\${${key}}`, archive);
        if (!existsSync(folder)) return [];
        // Athena reads every file under a partition's location, whatever its name.
        const files = readdirSync(folder).map((name) => join(folder, name));
        found.push({ table, archive, files });
        return `SELECT ${columns}, '${archive}' AS ${key} FROM read_parquet('${folder}*')`;
      });
      if (selects.length > 0) await query(`CREATE VIEW ${table.Name} AS ${selects.join(' UNION ALL ')}`);
    }
  });
  afterAll(() => {
    connection?.closeSync();
    database?.closeSync();
  });

  test('cover every Parquet file, and are partitioned by archive', async () => {
    const stored = (await aws.keys('tables/')).filter((key) => key.endsWith('.parquet'));
    expect(found.flatMap(({ files }) => files).sort()).toEqual(stored.map((key) => join(copy, key)).sort());
    expect(found.map(({ table, archive }) => `${table.Name} of ${archive}`)).toEqual([
      ...['records', 'units', 'firings', 'muscles', 'features_combined', 'features_if_itl'].map(
        (name) => `${name} of ${NORTH}`,
      ),
      ...['verdicts', 'subject_verdicts'].map((name) => `${name} of ${CLINIC}`),
    ]);
    for (const { table, files } of found) {
      expect(table).toMatchObject({
        PartitionKeys: [{ Name: 'archive', Type: 'string' }],
        Parameters: { 'projection.enabled': 'true', 'projection.archive.type': 'injected' },
      });
      if (['records', 'verdicts'].includes(table.Name)) expect(files.length).toBeGreaterThan(1);
    }
  });

  test("have each file's columns and types, less the label table's own and those with a dot", async () => {
    for (const { table, files } of found) {
      const declared = table.StorageDescriptor.Columns.map(({ Name, Type }) => [Name, DUCKDB_TYPES[Type]]);
      const extra =
        table.Name === 'records'
          ? [
              ['age', 'VARCHAR'],
              ['archive', 'VARCHAR'],
            ]
          : [];
      for (const file of files) {
        const columns = (await query(`DESCRIBE FROM '${file}'`)).map((column) => [
          column.column_name.toLowerCase(),
          column.column_type,
        ]);
        expect(columns.filter(([name]) => !name.includes('.'))).toEqual([...declared, ...extra]);
      }
    }
  });

  test('have a row for each record, unit, firing and verdict', async () => {
    const { units } = await aws.json(`tables/${NORTH}/latest.json`);
    const [{ firings }] = await query('SELECT sum(firings)::INTEGER AS firings FROM units');
    expect(units).toBeGreaterThan(0);
    const counts = {};
    for (const { table, archive } of found) {
      const [{ n }] = await query(
        `SELECT count(*)::INTEGER AS n FROM ${table.Name} WHERE archive = '${archive}'`,
      );
      counts[table.Name] = n;
    }
    expect(counts).toEqual({
      records: 6,
      units,
      firings,
      muscles: 6,
      features_combined: 6,
      features_if_itl: units,
      verdicts: 8,
      subject_verdicts: 7,
    });
  });

  test("answer the manual's query", async () => {
    const [, sql] = /## In Athena.*?```sql\n(.*?)```/s.exec(readFileSync('docs/tables.md', 'utf8'));
    expect(await query(sql)).toEqual([
      { predicted: 'als', records: '4' },
      { predicted: 'normal', records: '3' },
    ]);
  });
});

describe('a role that may query', () => {
  const stack = readStack('hospital', 'http://127.0.0.1');
  const bucket = `arn:aws:s3:::${stack.bucket}`;
  const name = Object.values(stack.outputs).find(({ Description }) => /Glue/.test(Description)).Value;
  const arnOf = (service, resource) => `arn:aws:${service}:${REGION}:${ACCOUNT}:${resource}`;
  const may = (action, resource, prefix) =>
    isAllowed(stack.statementsOf(QUERY_ROLE), { action, resource, prefix });
  const folders = [
    'archives',
    'unlabelled',
    'runs',
    'predictions',
    'tables',
    'features',
    'state',
    'query-results',
  ];

  test('reads and lists only the tables and the results, and writes only the results', () => {
    const where = (action) => folders.filter((folder) => may(action, `${bucket}/${folder}/clinic/a`));
    expect(where('s3:GetObject')).toEqual(['tables', 'query-results']);
    expect(where('s3:PutObject')).toEqual(['query-results']);
    expect([...where('s3:DeleteObject'), ...where('s3:GetObjectVersion')]).toEqual([]);
    const prefixes = [undefined, '', ...folders.map((folder) => `${folder}/`)];
    expect(prefixes.filter((prefix) => may('s3:ListBucket', bucket, prefix))).toEqual([
      'tables/',
      'query-results/',
    ]);
    expect(JSON.stringify(stack.statementsOf(QUERY_ROLE))).not.toContain(':::hospital');
  });

  test("uses only this deployment's workgroup, database and key", () => {
    expect(may('athena:StartQueryExecution', arnOf('athena', `workgroup/${name}`))).toBe(true);
    expect(may('athena:StartQueryExecution', arnOf('athena', 'workgroup/primary'))).toBe(false);
    expect(may('athena:UpdateWorkGroup', arnOf('athena', `workgroup/${name}`))).toBe(false);
    for (const resource of ['catalog', `database/${name}`, `table/${name}/units`])
      expect(may('glue:GetTable', arnOf('glue', resource))).toBe(true);
    expect(may('glue:GetTable', arnOf('glue', 'table/billing/units'))).toBe(false);
    expect(may('glue:UpdateTable', arnOf('glue', `table/${name}/units`))).toBe(false);
    const { encryptionKey, source } = VARIANTS.hospital;
    expect(may('kms:Decrypt', arnOf('kms', `key/${encryptionKey}`))).toBe(true);
    expect(may('kms:Decrypt', arnOf('kms', `key/${source.encryptionKey}`))).toBe(false);
  });
});
