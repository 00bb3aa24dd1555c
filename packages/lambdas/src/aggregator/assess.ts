import { allPartitions, sumOver } from '../partitions/catalogue-queries';
import { basisOfLedger } from '../partitions/summarise-ledger';
import type { Purpose } from '../stored/catalogue';
import { UPLOAD_AREAS, type UploadArea } from '../stored/layout';
import type { Pass, Survey } from './pass';
import { refusalOf } from './refuse-size';
import { hasEnoughAnalysed, isOverdue } from './retraining';

/** How far an archive has come, once its partitions are updated. */
export interface Progress {
  readonly refusal?: string;
  /** Whether every partition's listing and ledger are up to date. */
  readonly isCurrent: boolean;
  readonly isQuiet: boolean;
  /** Whether it is time for a run or for tables, because the archive is complete and quiet, or overdue. */
  readonly isSettled: boolean;
  /** Whether every record to score is analysed. */
  readonly isScoringReady: boolean;
  /** Whether no job is likely to look for features that have just gone out of use, as after a renaming. */
  readonly mayRemoveFeatures: boolean;
  /** These count the files of the run or the tables. */
  readonly analysed: number;
  readonly planned: number;
}

export const isQuietAt = ({ quietPeriodMs }: Pass, { state, cycle }: Survey): boolean =>
  cycle.listedAtMs - state.changedAtMs >= quietPeriodMs;

export function assess(pass: Pass, survey: Survey): Progress {
  const { state, catalogue, cycle } = survey;
  const total = (
    purpose: Purpose,
    count: 'files' | 'waiting',
    areas: readonly UploadArea[] = UPLOAD_AREAS,
  ): number =>
    areas.reduce(
      (sum, area) => sum + sumOver(catalogue[area], ({ ledger }) => ledger.workloads[purpose]?.[count]),
      0,
    );
  const planned = total('training', 'files') + total('tables', 'files');
  const analysed = planned - total('training', 'waiting') - total('tables', 'waiting');
  // A run holds up all else while it trains, so it also waits for the verdicts on the archive's own records.
  const isComplete =
    analysed === planned && total('gate', 'waiting') + total('scoring', 'waiting', ['archives']) === 0;

  const refusal = refusalOf(catalogue, pass);
  const isCurrent = allPartitions(catalogue).every(
    ({ partition, ...address }) =>
      !partition.isStale && partition.ledger.basis === basisOfLedger(catalogue, address),
  );
  const isQuiet = isQuietAt(pass, survey);
  // An archive that has stopped changing will be complete in the end, so only one that has not is hurried.
  const isHurried =
    (!isQuiet || state.changedAtMs === cycle.listedAtMs) &&
    isOverdue(state, { ...pass, nowMs: cycle.listedAtMs });
  const mayPublish = isCurrent && refusal === undefined;
  const isSettled =
    mayPublish && ((isQuiet && isComplete) || (isHurried && hasEnoughAnalysed(state, { analysed, planned })));
  const isScoringReady = mayPublish && total('scoring', 'waiting') === 0;
  const mayRemoveFeatures = refusal === undefined ? isSettled && (isScoringReady || cycle.isFull) : isQuiet;
  return { refusal, isCurrent, isQuiet, isSettled, isScoringReady, mayRemoveFeatures, analysed, planned };
}
