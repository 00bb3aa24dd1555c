import { readFileSync } from 'node:fs';
import { App, Stack } from 'aws-cdk-lib';
import { Role } from 'aws-cdk-lib/aws-iam';
import { Key } from 'aws-cdk-lib/aws-kms';
import { listRecipes } from '@myosift/analysis';
import { listTableSchemas } from '@myosift/pipeline';
import { Myosift } from './myosift';
import { propertiesOf, useFolders } from './testing/synthesise';

const { handlersFolder, appProps } = useFolders();

let plain, keyed, off, Team, Off;
beforeAll(() => {
  const app = new App(appProps());
  const stack = new Stack(app, 'Team-1');
  plain = new Myosift(stack, 'Emg', { handlersFolder });
  // Athena ignores case, so only the hash can tell this construct's name from the first one's.
  keyed = new Myosift(stack, 'EMG', { handlersFolder, encryptionKey: new Key(stack, 'Key') });
  off = new Myosift(new Stack(app, 'Off'), 'Emg', { handlersFolder, athena: false });
  const assembly = app.synth();
  [Team, Off] = ['Team-1', 'Off'].map((name) => assembly.getStackByName(name).template);
});

test('each construct has its own database and workgroup, whose name no release may change', () => {
  const names = [plain.databaseName, keyed.databaseName];
  expect(names[0]).toBe('team1_emg_tables_b588ad83');
  expect(names[1]).not.toBe(names[0]);
  expect(propertiesOf(Team, 'Glue::Database').map(({ DatabaseInput }) => DatabaseInput.Name)).toEqual(names);
  expect(propertiesOf(Team, 'Athena::WorkGroup').map(({ Name }) => Name)).toEqual([
    plain.workGroupName,
    keyed.workGroupName,
  ]);
  expect(Object.values(Team.Outputs).map(({ Value }) => Value)).toEqual(expect.arrayContaining(names));
});

test('every built-in recipe has a table, and every name is one that Athena supports', () => {
  const tables = propertiesOf(Team, 'Glue::Table').map(({ TableInput }) => TableInput);
  expect(new Set(tables.map(({ Name }) => Name)).size).toBe(6 + listRecipes().length);
  for (const { Name, PartitionKeys, StorageDescriptor } of tables) {
    const columns = [...PartitionKeys, ...StorageDescriptor.Columns].map((column) => column.Name);
    expect([Name, ...columns].filter((name) => !/^[a-z][a-z\d_]{0,254}$/.test(name))).toEqual([]);
    expect(new Set(columns).size).toBe(columns.length);
  }
});

test('only the features that the manual counts are left out for their names', () => {
  const declared = new Map(
    propertiesOf(Team, 'Glue::Table').map(({ TableInput }) => [
      TableInput.Name,
      TableInput.StorageDescriptor.Columns.length,
    ]),
  );
  const leftOut = Object.entries(listTableSchemas()).flatMap(([folder, columns]) => {
    const count = columns.length - declared.get(folder.replace(/\W/g, '_'));
    return count > 0 ? `${count} features of \`${folder.replace('features/', '')}\`` : [];
  });
  expect(leftOut).toEqual(readFileSync('docs/tables.md', 'utf8').match(/\d+ features of `.*?`/g));
});

test("two deployments fill under half of the 1 MB that CloudFormation allows a stack's template", () => {
  expect(JSON.stringify(Team, undefined, 1).length).toBeLessThan(500_000);
});

test('results are encrypted, and lie where they expire after a day and raise no event', () => {
  const settings = propertiesOf(Team, 'Athena::WorkGroup').map((group) => group.WorkGroupConfiguration);
  expect(settings).toMatchObject(
    [{ EncryptionOption: 'SSE_S3' }, { EncryptionOption: 'SSE_KMS', KmsKey: expect.anything() }].map(
      (EncryptionConfiguration) => ({
        EnforceWorkGroupConfiguration: true,
        ResultConfiguration: { EncryptionConfiguration },
      }),
    ),
  );
  const Prefix = settings[0].ResultConfiguration.OutputLocation['Fn::Join'][1].at(-1).slice(1);
  // Results still expire once Athena is turned off.
  for (const bucket of [Team, Off].flatMap((template) => propertiesOf(template, 'S3::Bucket'))) {
    expect(bucket.LifecycleConfiguration.Rules).toContainEqual({
      Prefix,
      Status: 'Enabled',
      ExpirationInDays: 1,
      NoncurrentVersionExpiration: { NoncurrentDays: 1 },
    });
    for (const { Filter } of bucket.NotificationConfiguration.QueueConfigurations)
      expect(Prefix.startsWith(Filter.S3Key.Rules[0].Value)).toBe(false);
  }
});

test('with athena off, the stack needs neither Glue nor Athena, and a grant is refused', () => {
  expect(JSON.stringify(Off)).not.toMatch(/glue|athena/i);
  expect(off.databaseName).toBeUndefined();
  expect(() => off.grantQuery(Role.fromRoleName(off, 'Analyst', 'analyst'))).toThrow(/athena is false/);
});
