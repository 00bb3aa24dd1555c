// These are the parts that the benchmark needs to run the handlers and to generate their state. They are kept out of
// the package's index, so that the command does not load the handlers.
export { createAggregator } from '../aggregator/create-aggregator';
export { MAX_RECORDS } from '../aggregator/refuse-size';
export type { ListOptions, OpenObject, PutOptions } from '../aws/bucket';
export type { Services } from '../invocation/services';
export { writePack } from '../packs/pack';
export { partitionAt } from '../partitions/catalogue-queries';
export { PARTITION_FILES } from '../partitions/cut-listing';
export { openPartition, type StoredLedger } from '../partitions/open-partition';
export { basisOfOutput, type StoredVerdicts } from '../partitions/publish-partition';
export { type PartitionJob, resultDocument, type StoredRound } from '../partitions/round';
export { basisOfLedger } from '../partitions/summarise-ledger';
export { readDirectory } from '../stored/bundle';
export { EMPTY_CATALOGUE, EMPTY_LEDGER, type Partition, type StoredCatalogue } from '../stored/catalogue';
export { readReports, type Report } from '../stored/finding';
export type { FileJob, Message, SealedJob } from '../stored/message';
export { Snapshots } from '../stored/snapshots';
export { createWorker } from '../worker/create-worker';
