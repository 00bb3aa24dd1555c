import { readFileSync } from 'node:fs';
import { App, Duration, Stack } from 'aws-cdk-lib';
import { Architecture } from 'aws-cdk-lib/aws-lambda';
import { Myosift } from './myosift';
import { statementsOf, useFolders } from './testing/synthesise';

const { handlersFolder, appProps } = useFolders();

// `npm run synth` applies cdk-nag, and the loopback cloud shows that the roles and queues suffice.
let resources;
let resourcesOnX64;

beforeAll(() => {
  const app = new App(appProps());
  const stack = new Stack(app, 'Team');
  new Myosift(stack, 'Emg', {
    handlersFolder,
    maxWorkers: 7,
    quietPeriod: Duration.hours(1),
    maxWait: Duration.hours(3),
    minRetrainInterval: Duration.hours(0),
    runRetention: Duration.days(2),
  });
  new Myosift(new Stack(app, 'X64'), 'Emg', { handlersFolder, architecture: Architecture.X86_64 });
  const assembly = app.synth();
  resources = assembly.getStackByName('Team').template.Resources;
  resourcesOnX64 = assembly.getStackByName('X64').template.Resources;
});

const ofType = (type) => Object.values(resources).filter(({ Type }) => Type === `AWS::${type}`);
const propertiesOf = (type) => ofType(type).map(({ Properties }) => Properties);

test('the bucket is private, encrypted, TLS only and kept', () => {
  const [{ Properties, DeletionPolicy, UpdateReplacePolicy }] = ofType('S3::Bucket');
  expect([DeletionPolicy, UpdateReplacePolicy]).toEqual(['Retain', 'Retain']);
  expect(Object.values(Properties.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
  expect(JSON.stringify(Properties.BucketEncryption)).toContain('AES256');
  expect(statementsOf(propertiesOf('S3::BucketPolicy'))).toContainEqual(
    expect.objectContaining({ Effect: 'Deny', Condition: { Bool: { 'aws:SecureTransport': 'false' } } }),
  );
});

test('S3 may send to the record queue before the bucket asks it to', () => {
  const [{ DependsOn }] = ofType('S3::Bucket');
  const policies = DependsOn.map((id) => resources[id].Properties);
  expect(statementsOf(policies)).toContainEqual(
    expect.objectContaining({ Principal: { Service: 's3.amazonaws.com' } }),
  );
  expect(JSON.stringify(policies)).not.toContain('Bucket');
});

test("each queue and its function follow Lambda's rules for SQS", () => {
  const mappings = propertiesOf('Lambda::EventSourceMapping');
  expect(mappings.map(({ ScalingConfig }) => ScalingConfig.MaximumConcurrency)).toEqual([7, 2, 20, 16]);
  for (const mapping of mappings) {
    const queue = resources[mapping.EventSourceArn['Fn::GetAtt'][0]].Properties;
    const lambda = resources[mapping.FunctionName.Ref].Properties;
    expect(queue.VisibilityTimeout).toBeGreaterThanOrEqual(
      6 * lambda.Timeout + (mapping.MaximumBatchingWindowInSeconds ?? 0),
    );
    expect(queue).toMatchObject({
      SqsManagedSseEnabled: true,
      RedrivePolicy: { maxReceiveCount: Number(lambda.Environment.Variables.MAX_ATTEMPTS) },
    });
    expect(mapping.FunctionResponseTypes).toEqual(['ReportBatchItemFailures']);
    expect(lambda).toMatchObject({ Runtime: 'nodejs24.x', Architectures: ['arm64'] });
    expect(lambda.ReservedConcurrentExecutions).toBeUndefined();
  }
});

test('no function may change an upload, and none has a wildcard action or resource', () => {
  for (const { Action, Resource } of statementsOf(propertiesOf('IAM::Policy'))) {
    expect(
      [Action, Resource].flat().filter((text) => typeof text === 'string' && text.includes('*')),
    ).toEqual([]);
    if (/s3:(Put|Delete)/.test(String(Action)))
      expect(JSON.stringify(Resource)).not.toMatch(/"\/(archives|unlabelled|\*)/);
  }
});

test('the options reach the aggregator', () => {
  expect(propertiesOf('Lambda::Function').map(({ Environment }) => Environment.Variables)).toContainEqual(
    expect.objectContaining({
      SOURCE_QUEUE: 'AGGREGATOR',
      QUIET_PERIOD_SECONDS: '3600',
      MAX_WAIT_SECONDS: '10800',
      MIN_RETRAIN_INTERVAL_SECONDS: '0',
      RUN_RETENTION_SECONDS: '172800',
    }),
  );
});

test('all four functions take the architecture asked for', () => {
  const architectures = Object.values(resourcesOnX64).flatMap(
    ({ Properties }) => Properties?.Architectures ?? [],
  );
  expect(architectures).toEqual(Array(4).fill('x86_64'));
});

test('the alarm on crashes looks back further than the longest timeout, where Lambda dates that error', () => {
  const alarm = propertiesOf('CloudWatch::Alarm').find(({ AlarmDescription }) =>
    /^Crashes/.test(AlarmDescription),
  );
  const { Period } = alarm.Metrics.find(({ MetricStat }) => MetricStat).MetricStat;
  const longest = Math.max(...propertiesOf('Lambda::Function').map(({ Timeout }) => Timeout));
  expect(alarm.DatapointsToAlarm).toBe(1);
  expect((alarm.EvaluationPeriods - 1) * Period).toBeGreaterThan(longest);
});

test('every alarm notifies the topic, and the manual says what to do for it', () => {
  const manual = readFileSync('docs/operating.md', 'utf8');
  const alarms = propertiesOf('CloudWatch::Alarm');
  expect(alarms).toHaveLength(7);
  for (const { AlarmDescription, AlarmActions } of alarms) {
    expect(AlarmActions).toHaveLength(1);
    expect(manual).toContain(`- \`${AlarmDescription.split(':')[0]}\``);
  }
});
