import { join } from 'node:path';
import { CfnOutput, Duration, Stack } from 'aws-cdk-lib';
import type { ISecurityGroup, IVpc, SubnetSelection } from 'aws-cdk-lib/aws-ec2';
import { Rule, RuleTargetInput, Schedule } from 'aws-cdk-lib/aws-events';
import { Grant, type IGrantable, type IRole } from 'aws-cdk-lib/aws-iam';
import type { IKey } from 'aws-cdk-lib/aws-kms';
import { Architecture } from 'aws-cdk-lib/aws-lambda';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { type IQueue, Queue } from 'aws-cdk-lib/aws-sqs';
import { type Area, AREAS, encodeMessage, STACK_OUTPUTS, UPLOAD_AREAS } from '@myosift/lambdas';
import { Construct } from 'constructs';
import { ArchiveBucket } from './archive-bucket';
import { Consumer } from './consumer';
import { admitServices, grantUseOfKey } from './encryption-key';
import { findHandlers } from './find-handlers';
import { Monitoring, SILENT_TICKS } from './monitoring';
import { createSecurityGroup } from './network';
import { queueDefaults, sendToQueue } from './queues';
import { type MyosiftSource, Source } from './source';
import { TableDatabase } from './table-database';

export interface MyosiftProps {
  /** Archives that are read where they lie. The stack can neither change nor delete them. @default none */
  readonly source?: MyosiftSource;
  /**
   * The key of the bucket, the queues, the alarm topic and the logs. The policy of an imported key needs the
   * statements in docs/security.md.
   *
   * @default the services' own keys
   */
  readonly encryptionKey?: IKey;
  /** The functions' VPC. It needs a way to S3 and SQS, such as an endpoint for each. @default none */
  readonly vpc?: IVpc;
  /** The subnets of `vpc` that the functions use. @default its private ones */
  readonly vpcSubnets?: SubnetSelection;
  /** The functions' security groups in `vpc`. @default one that lets only HTTPS out */
  readonly securityGroups?: readonly ISecurityGroup[];
  /** How long a deleted or overwritten upload can be brought back, in whole days. @default 30 days */
  readonly undoPeriod?: Duration;
  /** How long an archive must stay unchanged before it is trained on. @default 10 minutes */
  readonly quietPeriod?: Duration;
  /**
   * How long a change may wait for quiet. A run then starts with the records that are analysed.
   *
   * @default 24 hours, or two quiet periods if that is longer
   */
  readonly maxWait?: Duration;
  /**
   * The least time between the starts of an archive's runs. It outranks `maxWait`, but not `myosift cloud retrain`.
   *
   * @default 6 hours, or 36 quiet periods if that is shorter
   */
  readonly minRetrainInterval?: Duration;
  /** How often the aggregator looks for changed archives, in whole minutes. @default 1 minute */
  readonly tickInterval?: Duration;
  /** When every archive is listed in full, and retrained if anything was missed. @default daily */
  readonly sweepSchedule?: Schedule;
  /** The most workers that run at once, from 2 to 1,000. @default 50 */
  readonly maxWorkers?: number;
  /** The most trainers that run at once, from 2 to 1,000. @default 20 */
  readonly maxTrainers?: number;
  /**
   * The memory of the trainer, the aggregator and the retry worker. A new account may have no more than the default.
   *
   * @default 3008
   */
  readonly memoryMb?: number;
  /** The processor of the functions. It changes no prediction. @default arm64, which is cheaper */
  readonly architecture?: Architecture;
  /** Runs older than this are deleted, except the latest and the production one. @default runs are kept */
  readonly runRetention?: Duration;
  /** How long the functions' logs are kept. @default three months */
  readonly logRetention?: RetentionDays;
  /** The bucket that receives this bucket's access logs. @default no access logs */
  readonly accessLogsBucket?: IBucket;
  /** An email address to subscribe to `alarmTopic`. */
  readonly alarmEmail?: string;
  /**
   * Whether to declare the tables in a Glue database, with an Athena workgroup. Turn it off where Lake Formation governs
   * the catalogue, or the deployer has no rights to Glue. The Parquet files are written either way.
   *
   * @default true
   */
  readonly athena?: boolean;
  /** The folder of the bundled handlers. @default those built with the package */
  readonly handlersFolder?: string;
}

/** Lambda gives one whole core at this size, and analysis uses one. */
const ONE_CORE_MB = 1769;
const MAX_TIMEOUT = Duration.minutes(15);
const WORKER_TIMEOUT = Duration.minutes(5);
/** A worker writes one note for a whole batch, so large batches save requests. */
const WORKER_BATCH = { size: 50, window: Duration.seconds(5) };
const WORKERS_PER_RETRY_WORKER = 5;
/** This many archives, or partitions of a large one, can be reconciled at once. */
const MAX_AGGREGATORS = 16;
/** SQS keeps a message for no longer than this. */
const DEAD_LETTER_DAYS = 14;
const DEFAULT_UNDO_DAYS = 30;

/** Refuses options that would otherwise be ignored, or fail only during a deployment. */
function checkProps({ vpc, vpcSubnets, securityGroups, undoPeriod }: MyosiftProps): void {
  if (!vpc && (vpcSubnets ?? securityGroups)) throw new Error('vpcSubnets and securityGroups need a vpc.');
  const days = undoPeriod?.toDays({ integral: false }) ?? DEFAULT_UNDO_DAYS;
  if (!Number.isInteger(days) || days < 1)
    throw new Error(`undoPeriod is ${days} days. It must be a whole number of days, from 1.`);
}

/** A bucket in which each archive copied to `archives/<name>/` becomes a published model and report. */
export class Myosift extends Construct {
  readonly bucket: IBucket;
  readonly deadLetterQueue: IQueue;
  readonly alarmTopic: ITopic;
  /** The roles that read the source. The owner of a source in another account must admit them. */
  readonly sourceReaders: readonly IRole[];
  /** The Glue database of the tables and verdicts. It is undefined if `athena` is false. */
  readonly databaseName?: string;
  /** The Athena workgroup in which to query them. It is undefined if `athena` is false. */
  readonly workGroupName?: string;
  private readonly database?: TableDatabase;
  private readonly source?: Source;
  private readonly consumers: Record<'worker' | 'retryWorker' | 'trainer' | 'aggregator', Consumer>;

  constructor(scope: Construct, id: string, props: MyosiftProps = {}) {
    super(scope, id);
    checkProps(props);
    const { encryptionKey, accessLogsBucket, undoPeriod = Duration.days(DEFAULT_UNDO_DAYS) } = props;
    const { quietPeriod = Duration.minutes(10), tickInterval = Duration.minutes(1), runRetention } = props;
    const { maxWorkers = 50, maxTrainers = 20, memoryMb = 3008, handlersFolder = findHandlers() } = props;
    const service = `${Stack.of(this).stackName}/${id}`;

    if (encryptionKey) admitServices(this, encryptionKey);
    const source = props.source && new Source(this, 'Source', props.source);
    const bucket = new ArchiveBucket(this, 'Bucket', { undoPeriod, encryptionKey, accessLogsBucket });
    const deadLetterQueue = new Queue(this, 'DeadLetters', {
      ...queueDefaults(encryptionKey),
      retentionPeriod: Duration.days(DEAD_LETTER_DAYS),
    });
    const shared = {
      bucket,
      deadLetterQueue,
      encryptionKey,
      network: props.vpc && {
        vpc: props.vpc,
        vpcSubnets: props.vpcSubnets,
        securityGroups: [...(props.securityGroups ?? [createSecurityGroup(this, props.vpc)])],
      },
      service,
      architecture: props.architecture ?? Architecture.ARM_64,
      memoryMb,
      timeout: MAX_TIMEOUT,
      logRetention: props.logRetention ?? RetentionDays.THREE_MONTHS,
    };

    const analysing = {
      code: join(handlersFolder, 'worker'),
      source,
      access: {
        read: [...UPLOAD_AREAS, 'features', 'state/*/analyses', 'state/*/secrets'],
        write: ['inbox'],
      },
    };
    const worker = new Consumer(this, 'Worker', {
      ...shared,
      ...analysing,
      queueName: 'RECORD',
      memoryMb: ONE_CORE_MB,
      timeout: WORKER_TIMEOUT,
      maxConcurrency: maxWorkers,
      batch: WORKER_BATCH,
    });
    const retryWorker = new Consumer(this, 'RetryWorker', {
      ...shared,
      ...analysing,
      queueName: 'RETRY',
      maxConcurrency: Math.max(2, Math.ceil(maxWorkers / WORKERS_PER_RETRY_WORKER)),
    });
    const trainer = new Consumer(this, 'Trainer', {
      ...shared,
      queueName: 'TRAINING',
      code: join(handlersFolder, 'trainer'),
      maxConcurrency: maxTrainers,
      // These two folders lie too deep in a run to match its manifest or a pointer.
      access: { read: ['features', 'work'], write: ['work', 'runs/*/*/features', 'runs/*/*/held-out'] },
    });
    const ownAreas: Area[] = ['inbox', 'state', 'features', 'work', 'runs', 'predictions', 'tables'];
    const aggregator = new Consumer(this, 'Aggregator', {
      ...shared,
      queueName: 'AGGREGATOR',
      code: join(handlersFolder, 'aggregator'),
      maxConcurrency: MAX_AGGREGATORS,
      source,
      access: { read: AREAS, write: ownAreas, delete: ownAreas },
      settings: {
        QUIET_PERIOD_SECONDS: String(quietPeriod.toSeconds()),
        ...(props.maxWait && { MAX_WAIT_SECONDS: String(props.maxWait.toSeconds()) }),
        ...(props.minRetrainInterval && {
          MIN_RETRAIN_INTERVAL_SECONDS: String(props.minRetrainInterval.toSeconds()),
        }),
        ...(runRetention && { RUN_RETENTION_SECONDS: String(runRetention.toSeconds()) }),
      },
    });

    bucket.sendUploadEventsTo(worker.queue);
    source?.sendEventsTo(worker.queue);
    worker.sendsTo(retryWorker);
    aggregator.sendsTo(worker, trainer, aggregator);
    for (const [name, kind, schedule] of [
      ['Tick', 'tick', Schedule.rate(tickInterval)],
      ['Sweep', 'sweep', props.sweepSchedule ?? Schedule.rate(Duration.days(1))],
    ] as const) {
      const message = RuleTargetInput.fromObject(JSON.parse(encodeMessage({ kind })));
      sendToQueue(new Rule(this, name, { schedule }), aggregator.queue, message);
    }

    this.bucket = bucket;
    this.source = source;
    this.sourceReaders = [worker.role, retryWorker.role, aggregator.role];
    this.deadLetterQueue = deadLetterQueue;
    this.consumers = { worker, retryWorker, trainer, aggregator };
    this.alarmTopic = new Monitoring(this, 'Monitoring', {
      ...this.consumers,
      deadLetterQueue,
      service,
      tickInterval,
      alarmEmail: props.alarmEmail,
      encryptionKey,
    }).topic;

    const output = (name: string, description: string, value: string | number): CfnOutput =>
      new CfnOutput(this, `${name}Output`, { description, value: String(value) });
    output('Bucket', STACK_OUTPUTS.bucket, bucket.bucketName);
    output('DeadLetterQueue', STACK_OUTPUTS.deadLetterQueue, deadLetterQueue.queueUrl);
    output('UndoDays', STACK_OUTPUTS.undoDays, undoPeriod.toDays());
    output('Silence', STACK_OUTPUTS.silenceSeconds, SILENT_TICKS * tickInterval.toSeconds());
    if (source) {
      output('Source', STACK_OUTPUTS.source, source.url);
      const readers = this.sourceReaders.map(({ roleArn }) => roleArn).join(' ');
      output('SourceReaders', 'The roles that read the source', readers);
    }
    if (props.athena ?? true) {
      this.database = new TableDatabase(this, 'Tables', bucket);
      this.databaseName = this.database.name;
      this.workGroupName = this.database.name;
      output('Database', 'The Glue database of the tables and verdicts', this.databaseName);
      output('WorkGroup', 'The Athena workgroup in which to query them', this.workGroupName);
    }
  }

  /**
   * Lets a person or a job query every archive's tables and verdicts with Athena. It gives no right to read or list a
   * recording.
   *
   * @example
   * ```ts
   * import { App, Stack } from 'aws-cdk-lib';
   * import { Role } from 'aws-cdk-lib/aws-iam';
   * import { Myosift } from 'myosift/cdk';
   *
   * const stack = new Stack(new App(), 'emg');
   * new Myosift(stack, 'Myosift').grantQuery(Role.fromRoleName(stack, 'Analyst', 'analyst'));
   * ```
   */
  grantQuery(grantee: IGrantable): void {
    if (!this.database)
      throw new Error('No role can query the tables while athena is false. Turn it on, or grant no queries.');
    this.database.grantQuery(grantee);
  }

  /**
   * Lets a person or a job use every `myosift cloud` command on this deployment. It gives no right to read a
   * recording, which only `undelete --overwritten` needs.
   */
  grantOperate(grantee: IGrantable): void {
    const allow = (actions: string[], resourceArns: string[]): Grant =>
      Grant.addToPrincipal({ grantee, actions, resourceArns });
    const objects = (...areas: Area[]): string[] =>
      areas.map((area) => this.bucket.arnForObjects(`${area}/*`));
    allow(['cloudformation:DescribeStacks'], [Stack.of(this).stackId]);
    allow(['s3:ListBucket', 's3:ListBucketVersions'], [this.bucket.bucketArn]);
    this.source?.grantList(grantee);
    grantUseOfKey(this.bucket.encryptionKey, grantee);
    allow(['s3:GetObject'], objects('state', 'runs', 'predictions', 'tables'));
    allow(
      ['s3:PutObject', 's3:AbortMultipartUpload', 's3:DeleteObject'],
      objects(...UPLOAD_AREAS, 'inbox', 'runs'),
    );
    allow(['s3:GetObjectTagging', 's3:PutObjectTagging'], objects(...UPLOAD_AREAS));
    // A purge erases old versions everywhere, and an undelete erases delete markers.
    allow(['s3:DeleteObjectVersion'], objects(...AREAS));
    // A redrive sends each message back to its own queue with the caller's rights.
    allow(
      ['sqs:SendMessage'],
      Object.values(this.consumers).map(({ queue }) => queue.queueArn),
    );
    allow(
      ['sqs:GetQueueAttributes', 'sqs:StartMessageMoveTask', 'sqs:ReceiveMessage', 'sqs:DeleteMessage'],
      [this.deadLetterQueue.queueArn],
    );
  }
}
