import type { RunSummary } from '@myosift/lambdas';
import type { ArchiveStatus } from './read-status';

const JOBS_DONE = { pack: 'shards packed', fit: 'fits done', score: 'scoring jobs done' };

const describeTime = (iso: string): string => `${iso.slice(0, 16).replace('T', ' ')} UTC`;

/** Returns the cause and the cure of whatever keeps failing on the archive, or undefined if nothing does. */
export function troubleOf({ failure, silentSince, training }: ArchiveStatus): string | undefined {
  if (failure) {
    const { attempts, since, cause } = failure;
    return `The aggregator has failed ${attempts} times since ${describeTime(since)}. ${cause} It tries again at each tick.`;
  }
  if (silentSince)
    return `The aggregator has not looked at the archive since ${describeTime(silentSince)}. Check its logs, its key and endpoints, and that the Tick rule is enabled.`;
  if (training?.isStalled)
    return `A training job keeps failing. ${training.cause ?? 'It crashed or was lost.'} Mend that, and run myosift cloud redrive or retrain.`;
  return undefined;
}

export function activityOf({
  failure,
  silentSince,
  isIdle,
  checkedAt,
  training,
  waitingFor,
  nextRunAt,
  records,
  fault,
}: ArchiveStatus): string {
  if (failure) return 'the aggregator keeps failing';
  if (silentSince) return 'the aggregator is not running';
  if (training) {
    const { run, stage, done, total, isStalled } = training;
    return `training run ${run}, ${done} of ${total} ${JOBS_DONE[stage]}${isStalled ? '; a job keeps failing, or was lost' : ''}`;
  }
  if (waitingFor === 'records') return `analysing, ${records.waiting} to go`;
  if (waitingFor === 'quiet') return 'waiting for the archive to stay unchanged';
  if (waitingFor === 'survey') return 'going through the files';
  if (waitingFor === 'tables') return 'writing the tables';
  if (nextRunAt)
    return `waiting until ${describeTime(nextRunAt)} to train again, or for myosift cloud retrain`;
  if (!isIdle || !checkedAt) return "waiting for the aggregator's next look";
  return fault ? 'cannot be trained on' : 'up to date';
}

function describeRun(summary: RunSummary | undefined): string {
  if (!summary) return 'none';
  const { run, publishedAt, recipe, classifier, balancedAccuracy, used, rejected } = summary;
  return `${run} of ${describeTime(publishedAt)}: ${recipe} with ${classifier}, balanced accuracy ${balancedAccuracy.toFixed(3)} (${used} used, ${rejected} rejected)`;
}

export function describeArchive(status: ArchiveStatus): string[] {
  const { archive, records, rejections, latest, production, fault, scoringFault } = status;
  const heldBack = latest?.run !== production?.run && latest?.heldBack;
  const { source, tables, archivedFiles = 0 } = status;
  const { archived = 0 } = records;
  const unlisted = records.rejected + records.deadLettered + archived - rejections.length;
  const trouble = troubleOf(status);
  return [
    `${archive}: ${activityOf(status)}`,
    ...[
      ...(source ? [`Source      ${source}`] : []),
      `Records     ${records.waiting} waiting, ${records.analysed} analysed, ${records.rejected} rejected, ${records.deadLettered} dead-lettered${archived > 0 ? `, ${archived} archived` : ''}`,
      `Latest      ${describeRun(latest)}`,
      `Production  ${describeRun(production)}`,
      ...(tables
        ? [
            `Tables      of ${describeTime(tables.publishedAt)}: ${tables.records} records, ${tables.units} motor units. No record has a label, so nothing is trained.`,
          ]
        : []),
      ...(production?.promoted ? [`Why it is in production: ${production.promoted}`] : []),
      ...(trouble ? [trouble] : []),
      ...(archivedFiles > 0
        ? [
            `Files archived in S3 Glacier: ${archivedFiles}. Their stored features are kept; to have one read again, restore it with aws s3api restore-object.`,
          ]
        : []),
      ...(heldBack ? [`The latest model failed the gate. ${heldBack}`] : []),
      ...(fault ? [`No new run: ${fault}`] : []),
      ...(scoringFault ? [`No predictions: ${scoringFault}`] : []),
      ...(status.shifted ? [`Unlabelled records: ${status.shifted}`] : []),
      ...rejections.map(({ record, reason }) => `Rejected ${record}: ${reason}`),
      ...(unlisted > 0
        ? [
            `${unlisted} more were rejected; ${tables ? 'the table of records' : "a run's results.json"} lists them all.`,
          ]
        : []),
    ].map((line) => `  ${line}`),
  ];
}
