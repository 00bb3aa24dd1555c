import { createAggregator } from '../aggregator/create-aggregator';
import { MAX_RECORDS } from '../aggregator/refuse-size';
import { createServices } from '../invocation/services';
import { setting, type SettingName } from '../invocation/settings';
import { PARTITION_FILES } from '../partitions/cut-listing';

const optionalMs = (name: SettingName): number | undefined =>
  setting(name, '') === '' ? undefined : 1000 * Number(setting(name));

export const handler = createAggregator(createServices(), {
  quietPeriodMs: 1000 * Number(setting('QUIET_PERIOD_SECONDS')),
  maxWaitMs: optionalMs('MAX_WAIT_SECONDS'),
  minRetrainIntervalMs: optionalMs('MIN_RETRAIN_INTERVAL_SECONDS'),
  runRetentionMs: 1000 * Number(setting('RUN_RETENTION_SECONDS', 'Infinity')),
  maxRecords: Number(setting('MAX_RECORDS', String(MAX_RECORDS))),
  partitionFiles: Number(setting('PARTITION_FILES', String(PARTITION_FILES))),
});
