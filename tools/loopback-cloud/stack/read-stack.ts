import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { paths } from './paths';
import { resolveTemplate, type Template } from './resolve-template';

export interface Statement {
  readonly Effect: 'Allow' | 'Deny';
  readonly Action: string | string[];
  readonly Resource: string | string[];
  readonly Condition?: Record<string, Record<string, string | string[]>>;
}

/** The properties that the loopback cloud acts on, by resource type. */
interface ResourceProperties {
  'AWS::S3::Bucket': {
    VersioningConfiguration: { Status: 'Enabled' };
    NotificationConfiguration: {
      QueueConfigurations: {
        Event: string;
        Queue: string;
        Filter: { S3Key: { Rules: { Name: 'prefix'; Value: string }[] } };
      }[];
    };
  };
  'AWS::SQS::Queue': { VisibilityTimeout?: number; RedrivePolicy?: object };
  'AWS::IAM::Policy': { Roles: string[]; PolicyDocument: { Statement: Statement[] } };
  'AWS::Lambda::Function': {
    Description: string;
    Code: { S3Key: string };
    Handler: string;
    Role: string;
    MemorySize: number;
    Timeout: number;
    Environment: { Variables: Record<string, string> };
  };
  'AWS::Lambda::EventSourceMapping': {
    FunctionName: string;
    EventSourceArn: string;
    BatchSize: number;
    MaximumBatchingWindowInSeconds?: number;
    FunctionResponseTypes?: string[];
    ScalingConfig: { MaximumConcurrency: number };
  };
  'AWS::Events::Rule': {
    ScheduleExpression?: string;
    EventPattern?: object;
    Targets: { Arn: string; Input?: string }[];
  };
  'AWS::Glue::Table': {
    TableInput: {
      Name: string;
      Parameters: Record<string, string>;
      PartitionKeys: { Name: string; Type: string }[];
      StorageDescriptor: { Columns: { Name: string; Type: string }[] };
    };
  };
  'AWS::CloudWatch::Alarm': {
    AlarmDescription: string;
    Namespace?: string;
    MetricName?: string;
    Dimensions?: { Name: string; Value: string }[];
    Threshold: number;
  };
}

export type Resource<Type extends keyof ResourceProperties> = ResourceProperties[Type] & {
  readonly id: string;
};

export interface SynthesisedStack {
  readonly name: string;
  readonly bucket: string;
  /** This is the folder of the functions' assets. */
  readonly assembly: string;
  readonly outputs: Template['Outputs'];
  resources<Type extends keyof ResourceProperties>(type: Type): Resource<Type>[];
  statementsOf(role: string): Statement[];
  /** Returns the name of a bucket or a queue. */
  nameOf(logicalId: string): string;
}

const STAGE = 'staging';
export const STACK_NAME = `myosift-${STAGE}`;

export const SOURCE = { bucket: 'hospital', prefix: 'neurology/emg' };

/** The hospital's own role of this name may query the tables. */
export const QUERY_ROLE = 'analyst';

/** The staging stack is synthesised with each of these settings in cdk.json. */
export const VARIANTS = {
  plain: {},
  hospital: {
    source: { ...SOURCE, encryptionKey: '11111111-1111-1111-1111-111111111111' },
    encryptionKey: '22222222-2222-2222-2222-222222222222',
    vpc: {
      id: 'vpc-0000000a',
      subnets: ['subnet-0000000a', 'subnet-0000000b'],
      securityGroups: ['sg-0000000a'],
    },
    queryRoles: [QUERY_ROLE],
  },
};

export type Variant = keyof typeof VARIANTS;

export function readTemplate(variant: Variant): Template {
  const folder = join(paths.assemblies, variant, `assembly-${STAGE}`);
  const file = existsSync(folder) && readdirSync(folder).find((name) => name.endsWith('.template.json'));
  if (!file) throw new Error('The loopback cloud has not been prepared. Run npm run cloud:prepare.');
  return JSON.parse(readFileSync(join(folder, file), 'utf8')) as Template;
}

/**
 * Reads the staging stack as CDK synthesised it, and places its queues at this endpoint. A resource is named after its
 * logical id, unless `names` has it.
 */
export function readStack(
  variant: Variant,
  endpoint: string,
  names?: ReadonlyMap<string, string>,
): SynthesisedStack {
  const template = readTemplate(variant);
  const nameOf = (id: string): string =>
    names?.get(id) ?? (template.Resources[id].Type === 'AWS::S3::Bucket' ? id.toLowerCase() : id);
  const { Resources, Outputs } = resolveTemplate(template, endpoint, nameOf);

  function resources<Type extends keyof ResourceProperties>(type: Type): Resource<Type>[] {
    return Object.entries(Resources).flatMap(([id, { Type, Properties }]) =>
      Type === type ? [{ id, ...Properties } as Resource<Type>] : [],
    );
  }
  return {
    name: STACK_NAME,
    bucket: nameOf(resources('AWS::S3::Bucket')[0].id),
    assembly: join(paths.assemblies, variant),
    nameOf,
    outputs: Outputs,
    resources,
    statementsOf: (role) =>
      resources('AWS::IAM::Policy').flatMap(({ Roles, PolicyDocument }) =>
        Roles.includes(role) ? PolicyDocument.Statement : [],
      ),
  };
}
