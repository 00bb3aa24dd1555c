import { Annotations, Duration, Fn, type Stack, Validations } from 'aws-cdk-lib';
import { SecurityGroup, Vpc } from 'aws-cdk-lib/aws-ec2';
import { Schedule } from 'aws-cdk-lib/aws-events';
import { type IRole, Role } from 'aws-cdk-lib/aws-iam';
import { type IKey, Key } from 'aws-cdk-lib/aws-kms';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { z } from 'zod';
import type { MyosiftProps } from '../myosift';

const keySchema = z
  .string()
  .regex(
    /^(arn:[\w-]+:kms:[\w-]+:\d{12}:key\/)?(mrk-)?[\da-f-]{32,36}$/,
    "Give the key's id or ARN. An alias cannot be named in a policy.",
  );

const idOf = (kind: string): z.ZodString =>
  z.string().regex(new RegExp(`^${kind}-[\\da-f]+$`), `Give an id that begins with ${kind}-.`);

const settingsSchema = z.strictObject({
  source: z
    .strictObject({
      bucket: z
        .string()
        .regex(/^[a-z\d][a-z\d.-]+[a-z\d]$/, "Give the bucket's name, with no s3:// or slash."),
      prefix: z.string().optional(),
      encryptionKey: keySchema.optional(),
    })
    .optional(),
  encryptionKey: keySchema.optional(),
  vpc: z
    .strictObject({
      id: idOf('vpc'),
      subnets: z.array(idOf('subnet')).min(1),
      securityGroups: z.array(idOf('sg')).min(1).optional(),
    })
    .optional(),
  undoDays: z.int().positive().optional(),
  sweepHours: z.int().positive().optional(),
  maxWaitHours: z.int().nonnegative().optional(),
  minRetrainIntervalHours: z.int().nonnegative().optional(),
  athena: z.boolean().optional(),
  queryRoles: z
    .array(z.string().regex(/^[\w+=,.@-]{1,64}$/, "Give the role's name, not its ARN or path."))
    .optional(),
});

type StageSettings = z.infer<typeof settingsSchema>;

function parseJsonOrKeep(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Reads the context under the stage's name. Each stage has its own, so that staging never reads patients' data. */
function readSettings(stack: Stack, stage: string): StageSettings {
  const misplaced = Object.keys(settingsSchema.shape).find(
    (name) => stack.node.tryGetContext(name) !== undefined,
  );
  if (misplaced)
    throw new Error(
      `The context "${misplaced}" names no stage. Put it under "production" or "staging" in cdk.json.`,
    );
  // A value from cdk.json is an object, and one from --context is text.
  const given: unknown = stack.node.tryGetContext(stage) ?? {};
  const { data, error } = settingsSchema.safeParse(
    typeof given === 'string' ? parseJsonOrKeep(given) : given,
  );
  if (error) throw new Error(`The context "${stage}" in cdk.json is wrong.\n${z.prettifyError(error)}`);
  return data;
}

function importKey(stack: Stack, id: string, key: string | undefined): IKey | undefined {
  if (key === undefined) return undefined;
  const arn = key.startsWith('arn:')
    ? key
    : stack.formatArn({ service: 'kms', resource: 'key', resourceName: key });
  return Key.fromKeyArn(stack, id, arn);
}

function importNetwork(
  stack: Stack,
  { id, subnets, securityGroups }: NonNullable<StageSettings['vpc']>,
): MyosiftProps {
  // CDK asks for the subnets' zones and route tables, but a function needs only their ids.
  const vpc = Vpc.fromVpcAttributes(stack, 'Vpc', {
    vpcId: id,
    availabilityZones: [Fn.select(0, Fn.getAzs())],
    privateSubnetIds: subnets,
  });
  Annotations.of(vpc).acknowledgeWarning('@aws-cdk/aws-ec2:noSubnetRouteTableId');
  return {
    vpc,
    securityGroups: securityGroups?.map((group) =>
      SecurityGroup.fromSecurityGroupId(stack, group, group, { mutable: false }),
    ),
  };
}

/** Returns the construct's options that cdk.json gives for a stage. Nothing is looked up in an account. */
export function importStageSettings(stack: Stack, stage: string): MyosiftProps {
  const { source, encryptionKey, vpc, undoDays, sweepHours, maxWaitHours, minRetrainIntervalHours, athena } =
    readSettings(stack, stage);
  return {
    source: source && {
      bucket: Bucket.fromBucketAttributes(stack, 'SourceBucket', {
        bucketName: source.bucket,
        encryptionKey: importKey(stack, 'SourceKey', source.encryptionKey),
      }),
      prefix: source.prefix,
    },
    encryptionKey: importKey(stack, 'Key', encryptionKey),
    ...(vpc && importNetwork(stack, vpc)),
    athena,
    undoPeriod: undoDays === undefined ? undefined : Duration.days(undoDays),
    sweepSchedule: sweepHours === undefined ? undefined : Schedule.rate(Duration.hours(sweepHours)),
    ...(maxWaitHours !== undefined && { maxWait: Duration.hours(maxWaitHours) }),
    ...(minRetrainIntervalHours !== undefined && {
      minRetrainInterval: Duration.hours(minRetrainIntervalHours),
    }),
  };
}

/** Returns the account's roles that cdk.json allows to query a stage's tables. */
export function importQueryRoles(stack: Stack, stage: string): IRole[] {
  return [...new Set(readSettings(stack, stage).queryRoles)].map((name) => {
    // A role's policies need different names, or one stage's would replace the other's.
    const defaultPolicyName = `${stack.stackName}-query`;
    const role = Role.fromRoleName(stack, `QueryRole-${name}`, name, { defaultPolicyName });
    Validations.of(role).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason: "The rights cover two prefixes of the bucket, and one database's tables.",
    });
    return role;
  });
}
