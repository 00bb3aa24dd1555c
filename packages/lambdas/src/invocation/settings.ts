/** The environment variables through which the construct configures the functions. */
export type SettingName =
  | 'BUCKET'
  /** The source as `s3://<bucket>/<prefix>`. This is unset if the deployment has none. */
  | 'SOURCE_URL'
  | `${QueueName}_QUEUE_URL`
  /** The queue that the function empties. */
  | 'SOURCE_QUEUE'
  /** How often a queue delivers a message before it goes to the dead-letter queue. */
  | 'MAX_ATTEMPTS'
  | 'QUIET_PERIOD_SECONDS'
  /** Each of these two is unset if it has its default, which follows from the quiet period. */
  | 'MAX_WAIT_SECONDS'
  | 'MIN_RETRAIN_INTERVAL_SECONDS'
  /** This is unset if runs are kept for ever. */
  | 'RUN_RETENTION_SECONDS'
  /** The construct leaves these two at their defaults. Smaller values make a small archive behave as a large one. */
  | 'MAX_RECORDS'
  | 'PARTITION_FILES';

export type QueueName = 'RECORD' | 'RETRY' | 'TRAINING' | 'AGGREGATOR';

export type Settings = Partial<Record<SettingName, string>>;

export function setting(name: SettingName, fallback?: string): string {
  const value = process.env[name] ?? fallback;
  if (value === undefined) throw new Error(`The environment variable ${name} is not set.`);
  return value;
}
