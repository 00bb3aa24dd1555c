import { Duration, RemovalPolicy, Stack, Validations } from 'aws-cdk-lib';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IKey } from 'aws-cdk-lib/aws-kms';
import {
  BlockPublicAccess,
  Bucket,
  BucketEncryption,
  type CfnBucket,
  type IBucket,
} from 'aws-cdk-lib/aws-s3';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { AREAS, UPLOAD_AREAS } from '@myosift/lambdas';
import type { Construct } from 'constructs';

/** The parts of an unfinished upload are deleted after this long. */
const ABANDONED_UPLOAD_DAYS = 3;

/** Old versions of what the functions write are of no use, so they are kept for the shortest time that S3 allows. */
const DERIVED_VERSION_DAYS = 1;
const DERIVED_AREAS = AREAS.filter((area) => !UPLOAD_AREAS.some((uploads) => uploads === area));

/** Athena writes its results here. They raise no event, and no function can read them. */
export const QUERY_RESULTS_PREFIX = 'query-results/';
/** Results hold patients' data that no withdrawal reaches, so they too are kept for the shortest time. */
const QUERY_RESULT_DAYS = 1;

const UPLOAD_EVENTS = ['s3:ObjectCreated:*', 's3:ObjectRemoved:*', 's3:ObjectRestore:Completed'];

export interface ArchiveBucketProps {
  readonly undoPeriod: Duration;
  readonly encryptionKey?: IKey;
  readonly accessLogsBucket?: IBucket;
}

/**
 * The deployment's bucket. It is private, encrypted, versioned, reached only over TLS, and kept when the stack is
 * deleted.
 */
export class ArchiveBucket extends Bucket {
  constructor(
    scope: Construct,
    id: string,
    { undoPeriod, encryptionKey, accessLogsBucket }: ArchiveBucketProps,
  ) {
    super(scope, id, {
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      encryption: encryptionKey ? BucketEncryption.KMS : BucketEncryption.S3_MANAGED,
      encryptionKey,
      // Without a bucket key, each read and write would also be a billed call to KMS.
      bucketKeyEnabled: encryptionKey && true,
      versioned: true,
      enforceSSL: true,
      minimumTLSVersion: 1.2,
      removalPolicy: RemovalPolicy.RETAIN,
      serverAccessLogsBucket: accessLogsBucket,
      lifecycleRules: [
        {
          abortIncompleteMultipartUploadAfter: Duration.days(ABANDONED_UPLOAD_DAYS),
          noncurrentVersionExpiration: undoPeriod,
          expiredObjectDeleteMarker: true,
        },
        // Where two rules apply, S3 follows the one that expires sooner.
        ...DERIVED_AREAS.map((area) => ({
          prefix: `${area}/`,
          noncurrentVersionExpiration: Duration.days(DERIVED_VERSION_DAYS),
        })),
        {
          prefix: QUERY_RESULTS_PREFIX,
          expiration: Duration.days(QUERY_RESULT_DAYS),
          noncurrentVersionExpiration: Duration.days(DERIVED_VERSION_DAYS),
        },
      ],
    });
    // Deleting the stack would otherwise leave the bucket without its demand for TLS.
    this.policy?.applyRemovalPolicy(RemovalPolicy.RETAIN);
    if (!accessLogsBucket) {
      Validations.of(this).acknowledge({
        id: 'AwsSolutions-S1',
        reason: "Access logs belong in the organisation's own log bucket: give it as accessLogsBucket.",
      });
    }
  }

  /**
   * Declares the notifications on the bucket itself, where `addEventNotification` would deploy one more function to
   * set them. The queue's policy must then exist before the bucket, so it names the account and not the bucket.
   */
  sendUploadEventsTo(queue: IQueue): void {
    const { policyDependable } = queue.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('s3.amazonaws.com')],
        actions: ['sqs:SendMessage'],
        resources: [queue.queueArn],
        conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } },
      }),
    );
    const resource = this.node.defaultChild as CfnBucket;
    if (policyDependable) resource.node.addDependency(policyDependable);
    resource.notificationConfiguration = {
      queueConfigurations: UPLOAD_AREAS.flatMap((area) =>
        UPLOAD_EVENTS.map((event) => ({
          event,
          queue: queue.queueArn,
          filter: { s3Key: { rules: [{ name: 'prefix', value: `${area}/` }] } },
        })),
      ),
    };
  }
}
