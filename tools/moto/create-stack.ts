import {
  CloudFormationClient,
  CreateStackCommand,
  DescribeStackResourcesCommand,
} from '@aws-sdk/client-cloudformation';
import {
  CreateBucketCommand,
  PutBucketNotificationConfigurationCommand,
  PutBucketVersioningCommand,
  PutObjectCommand,
} from '@aws-sdk/client-s3';
import { type Clients, clientOptions } from '../loopback-cloud/emulator/emulator';
import { notifyQueues } from '../loopback-cloud/emulator/notify-queues';
import {
  readStack,
  readTemplate,
  SOURCE,
  STACK_NAME,
  type SynthesisedStack,
  type Variant,
} from '../loopback-cloud/stack/read-stack';
import { ACCOUNT, REGION } from '../loopback-cloud/stack/resolve-template';

/**
 * moto cannot create the first two. The harness takes the place of the third, so that moto never runs a function. The
 * rest serve only Athena, whose queries moto cannot run.
 */
const LEFT_OUT = new Set([
  'AWS::CloudWatch::Alarm',
  'AWS::CloudWatch::Dashboard',
  'AWS::Lambda::EventSourceMapping',
  'AWS::Glue::Database',
  'AWS::Glue::Table',
  'AWS::Athena::WorkGroup',
]);

const ASSET_BUCKET = `cdk-hnb659fds-assets-${ACCOUNT}-${REGION}`;
/** moto stores a function's code but never runs it, so an empty zip file stands for each asset. */
const EMPTY_ZIP = Buffer.concat([Buffer.from('PK\x05\x06', 'latin1'), Buffer.alloc(18)]);

/** This is the notification that the source's owner had set up before the stack came. */
export const OWNERS_QUEUE_ARN = `arn:aws:sqs:${REGION}:${ACCOUNT}:owners-queue`;

async function createSource({ s3 }: Clients): Promise<void> {
  await s3.send(new CreateBucketCommand({ Bucket: SOURCE.bucket }));
  await s3.send(
    new PutBucketNotificationConfigurationCommand({
      Bucket: SOURCE.bucket,
      NotificationConfiguration: {
        QueueConfigurations: [{ QueueArn: OWNERS_QUEUE_ARN, Events: ['s3:ObjectCreated:*'] }],
        EventBridgeConfiguration: {},
      },
    }),
  );
}

/** Creates the synthesised stack through moto's CloudFormation, and applies the bucket's settings that it skips. */
export async function createStack(
  variant: Variant,
  { endpoint, clients, gatewayEndpoint }: { endpoint: string; clients: Clients; gatewayEndpoint: string },
): Promise<SynthesisedStack> {
  const { s3 } = clients;
  await createSource(clients);
  await s3.send(new CreateBucketCommand({ Bucket: ASSET_BUCKET }));
  for (const { Code } of readStack(variant, gatewayEndpoint).resources('AWS::Lambda::Function'))
    await s3.send(new PutObjectCommand({ Bucket: ASSET_BUCKET, Key: Code.S3Key, Body: EMPTY_ZIP }));

  // The template's parameter and rule only check the version of `cdk bootstrap`.
  const { Resources, Outputs } = readTemplate(variant);
  // The role that may query is the account's own, and moto's account has none.
  const kept = Object.entries(Resources).filter(
    ([id, { Type }]) => !LEFT_OUT.has(Type) && !id.startsWith('QueryRole'),
  );
  // moto takes a rule with no pattern to match every event. The harness fires the schedule, so those need no targets.
  for (const [, { Properties }] of kept)
    if (Properties && 'ScheduleExpression' in Properties) Object.assign(Properties, { Targets: [] });
  const TemplateBody = JSON.stringify({ Resources: Object.fromEntries(kept), Outputs });
  const cloudFormation = new CloudFormationClient(clientOptions(endpoint));
  await cloudFormation.send(
    new CreateStackCommand({ StackName: STACK_NAME, TemplateBody, Capabilities: ['CAPABILITY_IAM'] }),
  );
  const { StackResources = [] } = await cloudFormation.send(
    new DescribeStackResourcesCommand({ StackName: STACK_NAME }),
  );
  cloudFormation.destroy();

  const names = StackResources.map(
    ({ LogicalResourceId = '', PhysicalResourceId = '' }): [string, string] => [
      LogicalResourceId,
      PhysicalResourceId.replace(/.*\//, ''),
    ],
  );
  const stack = readStack(variant, gatewayEndpoint, new Map(names));
  const [{ VersioningConfiguration }] = stack.resources('AWS::S3::Bucket');
  await s3.send(new PutBucketVersioningCommand({ Bucket: stack.bucket, VersioningConfiguration }));
  await notifyQueues(stack, clients);
  return stack;
}
