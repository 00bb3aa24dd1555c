import { applyTemperature, type FeatureMatrix, predictedClasses, rowOf } from '@myosift/classifiers';
import { MyosiftError } from '@myosift/dsp-core';
import pMap from 'p-map';
import { warnOfCohort } from '../checks/cohort-warnings';
import { warnOfLeftOut } from '../checks/run-warnings';
import { type Cohort, type CohortRecord, numberOwners, type Rejection } from '../cohort/cohort';
import { readColumn } from '../cohort/columns';
import type { RecordRows } from '../cohort/feature-table';
import { hasValue } from '../cohort/group-medians';
import type { Warning } from '../cohort/warning';
import type { PublishedModel } from '../model/published-model';
import { addToBatch, type BatchSums, createBatchSums, mergeBatchSums } from '../predict/batch-sums';
import { judgeRecord } from '../predict/judge-record';
import type { RecordPrediction } from '../predict/prediction';
import { tallyWarnings, warnOfModel } from '../predict/warn-of-model';
import { warnOfShift } from '../predict/warn-of-shift';
import { withoutVerdicts } from '../protocol/cross-validate';
import { createRowCollector, type RowCollector, unpackRowVerdicts } from '../protocol/row-verdicts';
import { DEFAULT_SEED } from '../protocol/run-design';
import { numberRecords } from '../protocol/split-records';
import { poolVerdicts, type Verdicts, verdictsOf } from '../protocol/verdicts';
import { describeCohort } from '../results/describe-cohort';
import type { ExternalFindings, Results } from '../results/results';
import { noRowReason } from '../scoring/score-candidate';
import { type Levels, positiveClassOf, scoreLevels, scoreRows } from '../scoring/score-levels';
import { scoreSubgroups } from '../scoring/score-subgroups';
import { findOverlap, warnOfOverlap } from './find-overlap';
import { type ClassAliases, matchClasses, warnOfClasses } from './match-classes';

const PARALLEL_READS = 32;

/** Loads a record's features under the model's recipe. */
type LoadRows = (record: CohortRecord) => Promise<RecordRows>;

export interface ExternalOptions {
  readonly load: LoadRows;
  readonly by?: readonly string[];
  readonly countAs?: ClassAliases;
  readonly seed?: number;
  /** Every record of these classes was rejected. */
  readonly lostClasses?: readonly string[];
}

export interface ExternalEvaluation {
  readonly results: Omit<Results<'external'>, 'provenance'> & { readonly external: ExternalFindings };
  /** These are the scored records, labelled by the model's classes. */
  readonly records: readonly CohortRecord[];
  /** The probabilities are calibrated, as those of a prediction are. */
  readonly verdicts: Levels<Verdicts>;
  readonly seed: number;
}

interface Judged {
  /** These have a row for each record, before calibration. A record with no verdict has NaN. */
  readonly probabilities: FeatureMatrix;
  readonly rows: RowCollector;
  readonly leftOut: Rejection[];
  readonly doubts: Pick<RecordPrediction, 'record' | 'warnings'>[];
  readonly sums: BatchSums;
}

async function judgeRecords(
  model: PublishedModel,
  records: readonly CohortRecord[],
  load: LoadRows,
): Promise<Judged> {
  const probabilities = withoutVerdicts(records.length, model.classes.length);
  const rows = createRowCollector(records.length, model.classes.length);
  const sums = createBatchSums(model);
  async function judge(record: CohortRecord, index: number): Promise<Rejection | Judged['doubts'][number]> {
    const { id, subject, signal } = record;
    const { features, fault } = await load(record);
    if (features.rows === 0) return { record: id, reason: noRowReason(model.recipe, fault) };
    const { pooled, rows: own, medians, warnings } = judgeRecord(model, features, signal);
    rowOf(probabilities, index).set(pooled);
    rows.add(index, own);
    addToBatch(sums, model, { medians, subject: subject === id ? undefined : subject });
    return { record: id, warnings };
  }
  const all = await pMap(records, judge, { concurrency: PARALLEL_READS });
  return {
    probabilities,
    rows,
    leftOut: all.filter((result) => 'reason' in result),
    doubts: all.filter((result) => 'warnings' in result),
    sums,
  };
}

function countVerdicts({ classes }: PublishedModel, { probabilities }: Judged): Record<string, number> {
  const predicted = predictedClasses(probabilities).filter((_, row) => hasValue(probabilities, row));
  return Object.fromEntries(
    classes.map((name, label) => [name, predicted.filter((own) => own === label).length]),
  );
}

/** Checks the scored records for a shift, and then the whole archive, as a prediction on it would. */
function warnOfShifts(model: PublishedModel, scored: BatchSums, unknown: readonly BatchSums[]): Warning[] {
  const ofScored = warnOfShift(model, scored);
  if (ofScored.length > 0) return ofScored;
  return warnOfShift(model, unknown.reduce(mergeBatchSums, scored)).map(({ kind, message }) => ({
    kind,
    message: `${message} This counts the classes that the model lacks, which may be the cause.`,
  }));
}

/** Scores a saved model on labelled records, with no training. Throws an 'archive' error if it can score none. */
export async function evaluateModel(
  model: PublishedModel,
  found: Omit<Cohort, 'warnings'>,
  { load, by = [], countAs = {}, seed = DEFAULT_SEED, lostClasses = [] }: ExternalOptions,
): Promise<ExternalEvaluation> {
  const { recipe, classifier, classes, calibration, training } = model;
  const { cohort, unknown } = matchClasses(found, classes, countAs);
  const { records } = cohort;
  if (records.length > 0) for (const column of by) readColumn(records, column, '--by');

  const judged = await judgeRecords(model, records, load);
  const members = numberRecords(records);
  const uncalibrated = verdictsOf(judged.probabilities, members);
  if (uncalibrated.members.length === 0) {
    const example = [...judged.leftOut, ...found.account.rejected].at(0);
    throw new MyosiftError(
      'archive',
      `The model gave no verdict on any record of its classes (${classes.join(', ')}). ${example ? `For ${example.record}: ${example.reason}` : 'Label some records with those.'}`,
    );
  }
  const calibrate = (verdicts: Verdicts, level: keyof Levels<unknown>): Verdicts => ({
    ...verdicts,
    probabilities: applyTemperature(verdicts.probabilities, calibration[level]),
  });
  const settings = { classes, seed, crossValidated: false };
  const verdicts = {
    record: calibrate(uncalibrated, 'record'),
    subject: calibrate(poolVerdicts(uncalibrated, numberOwners(records)), 'subject'),
  };
  const evaluation = {
    recipe: recipe.name,
    classifier,
    classes,
    positiveClass: positiveClassOf(classes),
    split: 'external' as const,
    folds: 1,
    leftOut: { count: judged.leftOut.length, records: judged.leftOut },
    ...scoreLevels(verdicts, settings),
    ...scoreRows(unpackRowVerdicts([judged.rows.pack()], members, classes.length), recipe, settings),
  };
  const strangers = await pMap(
    unknown,
    async ([name, own]) => ({ name, ...(await judgeRecords(model, own, load)) }),
    { concurrency: 1 },
  );
  const external: ExternalFindings = {
    training: {
      records: training.records,
      subjects: training.subjects,
      split: training.split,
      balancedAccuracy: training.balancedAccuracy,
    },
    overlap: findOverlap(model, records),
    unknownClasses: strangers.map((own) => ({ name: own.name, predicted: countVerdicts(model, own) })),
  };
  const results = {
    ...describeCohort(cohort),
    warnings: [
      ...warnOfOverlap(external.overlap),
      ...warnOfClasses(cohort, external.unknownClasses),
      ...warnOfShifts(
        model,
        judged.sums,
        strangers.map(({ sums }) => sums),
      ),
      ...warnOfModel(model, tallyWarnings(judged.doubts)),
      ...warnOfCohort(cohort, { split: 'external', lostClasses }),
      ...warnOfLeftOut(evaluation, records),
    ],
    evaluations: [evaluation],
    subgroups: scoreSubgroups(records, uncalibrated, { ...settings, by, calibrate }),
    external,
    learningCurve: [],
    confounds: [],
    featureTests: [],
  };
  return { results, records, verdicts, seed };
}
