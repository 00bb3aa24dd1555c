// These are the parts that the construct and the command share with the functions. The handlers themselves are
// bundled from handlers/.
export type { Bucket, ListedObject } from './aws/bucket';
export type { BucketHistory, ObjectVersion } from './aws/bucket-history';
export { type AwsOptions, connect } from './connect';
export { etagOf } from './aws/etag-of';
export type { Queue } from './queues/queue';
export { METRIC_NAMESPACE, type MetricName } from './invocation/metric-names';
export type { QueueName, SettingName, Settings } from './invocation/settings';
export { ArchiveSecret } from './stored/archive-secret';
export { type ArchiveState, stateDocument, UNSEEN_ARCHIVE } from './stored/archive-state';
export { type Failure, failureDocument } from './stored/failure';
export { Inbox } from './stored/inbox';
export { type Area, AREAS, prefixOf, UPLOAD_AREAS } from './stored/layout';
export { encodeMessage } from './stored/message';
export { PublishedRuns, type RunSummary } from './stored/published-runs';
export { CURRENT_TABLES, PublishedTables, type TablesPointer } from './stored/published-tables';
export {
  MOST_RECORDS_AS_JSON,
  PublishedVerdicts,
  VERDICTS_FOLDER,
  type VerdictsSummary,
} from './stored/published-verdicts';
export { STACK_OUTPUTS } from './stored/stack-outputs';
export { listSourceArchives, openSource } from './uploads/source';
export { UploadedFiles, type UploadStorage, urlOf } from './uploads/uploaded-files';
