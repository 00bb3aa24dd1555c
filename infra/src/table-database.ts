import { Names, Stack } from 'aws-cdk-lib';
import { CfnWorkGroup } from 'aws-cdk-lib/aws-athena';
import { CfnDatabase, CfnTable } from 'aws-cdk-lib/aws-glue';
import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { TableColumn } from '@myosift/formats';
import { CURRENT_TABLES, prefixOf, VERDICTS_FOLDER } from '@myosift/lambdas';
import { listTableSchemas, VERDICT_SCHEMAS } from '@myosift/pipeline';
import { Construct } from 'constructs';
import { QUERY_RESULTS_PREFIX } from './archive-bucket';
import { grantUseOfKey } from './encryption-key';

const TABLES_PREFIX = 'tables/';
const PARTITION_KEY = 'archive';
/** A workgroup's name may be this long, and a database's longer. */
const MAX_NAME_LENGTH = 128;

const GLUE_TYPES: Readonly<Record<TableColumn['type'], string>> = {
  text: 'string',
  number: 'double',
  integer: 'int',
  boolean: 'boolean',
};

/** Athena supports no other character in a name, and finds a Parquet column by its name alone. */
const ATHENA_NAME = /^\w+$/;

const PARQUET: CfnTable.StorageDescriptorProperty = {
  inputFormat: 'org.apache.hadoop.hive.ql.io.parquet.MapredParquetInputFormat',
  outputFormat: 'org.apache.hadoop.hive.ql.io.parquet.MapredParquetOutputFormat',
  serdeInfo: {
    serializationLibrary: 'org.apache.hadoop.hive.ql.io.parquet.serde.ParquetHiveSerDe',
    // Columns are read by name, so a file may have more of them than the table declares, or fewer.
    parameters: { 'parquet.column.index.access': 'false' },
  },
};

/** A Glue database of the Parquet tables in the bucket, and an Athena workgroup in which to query them. */
export class TableDatabase extends Construct {
  /** The database and the workgroup share this name, which follows from the stack's name and the construct's path. */
  readonly name: string;
  private readonly database: CfnDatabase;

  constructor(
    scope: Construct,
    id: string,
    private readonly bucket: IBucket,
  ) {
    super(scope, id);
    // Athena cannot use the name that CloudFormation would make up.
    this.name = Names.uniqueResourceName(this, { maxLength: MAX_NAME_LENGTH, separator: '_' }).toLowerCase();
    this.database = new CfnDatabase(this, 'Database', {
      catalogId: Stack.of(this).account,
      databaseInput: { name: this.name, description: "myosift's tables and verdicts" },
    });
    for (const [folder, columns] of Object.entries(listTableSchemas()))
      this.addTable(folder.replace(/\W/g, '_'), [CURRENT_TABLES, folder], columns);
    this.addTable('verdicts', [VERDICTS_FOLDER, 'records'], VERDICT_SCHEMAS.records);
    this.addTable('subject_verdicts', [VERDICTS_FOLDER, 'subjects'], VERDICT_SCHEMAS.subjects);

    const key = bucket.encryptionKey;
    new CfnWorkGroup(this, 'WorkGroup', {
      name: this.name,
      // A workgroup that has been used could not be deleted with the stack otherwise.
      recursiveDeleteOption: true,
      workGroupConfiguration: {
        // Results hold patients' data, so no client may choose another place for them.
        enforceWorkGroupConfiguration: true,
        resultConfiguration: {
          outputLocation: bucket.s3UrlForObject(QUERY_RESULTS_PREFIX),
          encryptionConfiguration: { encryptionOption: key ? 'SSE_KMS' : 'SSE_S3', kmsKey: key?.keyArn },
        },
      },
    });
  }

  /** Lets a role query the tables in the workgroup. It can neither read nor list anything else in the bucket. */
  grantQuery(grantee: IGrantable): void {
    const { bucket, name } = this;
    const allow = (actions: string[], resourceArns: string[]): Grant =>
      Grant.addToPrincipal({ grantee, actions, resourceArns });
    const arnOf = (service: string, resource: string): string =>
      Stack.of(this).formatArn({ service, resource });
    allow(
      [
        'athena:GetWorkGroup',
        'athena:StartQueryExecution',
        'athena:StopQueryExecution',
        'athena:GetQueryExecution',
        'athena:GetQueryResults',
        'athena:GetQueryResultsStream',
      ],
      [arnOf('athena', `workgroup/${name}`)],
    );
    allow(['athena:GetDataCatalog'], [arnOf('athena', 'datacatalog/AwsDataCatalog')]);
    allow(
      ['glue:GetDatabase', 'glue:GetDatabases', 'glue:GetTable', 'glue:GetTables', 'glue:GetPartitions'],
      ['catalog', `database/${name}`, `table/${name}/*`].map((resource) => arnOf('glue', resource)),
    );

    // Athena reads and writes the bucket with its caller's rights.
    const [tables, results] = [`${TABLES_PREFIX}*`, `${QUERY_RESULTS_PREFIX}*`];
    allow(['s3:GetBucketLocation'], [bucket.bucketArn]);
    Grant.addToPrincipal({
      grantee,
      actions: ['s3:ListBucket'],
      resourceArns: [bucket.bucketArn],
      conditions: { StringLike: { 's3:prefix': [tables, results] } },
    });
    allow(['s3:GetObject'], [bucket.arnForObjects(tables), bucket.arnForObjects(results)]);
    allow(
      ['s3:PutObject', 's3:AbortMultipartUpload', 's3:ListMultipartUploadParts'],
      [bucket.arnForObjects(results)],
    );
    grantUseOfKey(bucket.encryptionKey, grantee);
  }

  private addTable(name: string, folders: string[], columns: readonly TableColumn[]): void {
    const folderOfArchive = prefixOf('tables', `\${${PARTITION_KEY}}`, ...folders);
    new CfnTable(this, name, {
      catalogId: Stack.of(this).account,
      databaseName: this.database.ref,
      tableInput: {
        name,
        tableType: 'EXTERNAL_TABLE',
        partitionKeys: [{ name: PARTITION_KEY, type: GLUE_TYPES.text }],
        // Athena puts the archive that a query names into the template, so no partition has to be registered.
        parameters: {
          EXTERNAL: 'TRUE',
          classification: 'parquet',
          'projection.enabled': 'true',
          [`projection.${PARTITION_KEY}.type`]: 'injected',
          'storage.location.template': this.bucket.s3UrlForObject(folderOfArchive),
        },
        storageDescriptor: {
          ...PARQUET,
          location: this.bucket.s3UrlForObject(TABLES_PREFIX),
          columns: columns
            .filter((column) => ATHENA_NAME.test(column.name))
            .map((column) => ({ name: column.name.toLowerCase(), type: GLUE_TYPES[column.type] })),
        },
      },
    });
  }
}
