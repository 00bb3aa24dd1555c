import { matrixFromRows } from '@myosift/classifiers';
import { groupBy } from '@myosift/dsp-core';
import {
  addToBatch,
  type BatchSums,
  createBatchSums,
  judgeRecord,
  mergeBatchSums,
  mergeTallies,
  noRowReason,
  type Prediction,
  PREDICTION_VERSION,
  type PublishedModel,
  type RecordPrediction,
  type Rejection,
  type SubjectPrediction,
  tallyWarnings,
  verdictOf,
  type Warning,
  type WarningTally,
  warnOfModel,
  warnOfShift,
} from '@myosift/evaluation';
import pMap from 'p-map';
import type { CollectedRecord } from '../archive/collect-records';
import type { ReadableStore } from '../store/store';
import { loadFeatureObject } from '../stored/feature-object';
import { warnOfNamesakes } from './separate-namesakes';

const READS_AT_ONCE = 32;

export interface JudgedRecord {
  readonly prediction: RecordPrediction;
  /** These are the record's probabilities before calibration, which its subject's verdict pools. */
  readonly pooled: readonly number[];
}

/** The verdicts on some of a batch's records. It is plain JSON. */
export interface JudgedPart {
  readonly judged: readonly JudgedRecord[];
  readonly rejected: readonly Rejection[];
  readonly sums: BatchSums;
}

/** All that the warnings of a batch need of one of its parts. It is a few kilobytes, however large the part is. */
export interface BatchSummary {
  readonly sums: BatchSums;
  readonly tallies: readonly WarningTally[];
}

/** Applies a model to records whose features are stored, and whose namesakes have been separated. */
export async function judgeRecords(
  published: PublishedModel,
  records: readonly CollectedRecord[],
  features: Pick<ReadableStore, 'get'>,
): Promise<JudgedPart> {
  const { recipe } = published;
  const sums = createBatchSums(published);
  async function judge({
    id: record,
    subject,
    reason,
    outcome,
  }: CollectedRecord): Promise<Rejection | JudgedRecord> {
    if (!outcome) return { record, reason };
    const object = await loadFeatureObject(features, outcome.features[recipe.name]);
    if (object.features.rows === 0) return { record, reason: noRowReason(recipe, object.fault) };
    const { verdict, warnings, pooled, medians } = judgeRecord(published, object.features, outcome.signal);
    addToBatch(sums, published, { medians, subject });
    const quality = outcome.findings.map(({ kind, message }) => ({ kind, message }));
    return {
      prediction: { record, subject: subject ?? record, ...verdict, warnings: [...warnings, ...quality] },
      pooled: [...pooled],
    };
  }
  const all = await pMap(records, judge, { concurrency: READS_AT_ONCE });
  return {
    judged: all.filter((result) => 'prediction' in result),
    rejected: all.filter((result) => 'reason' in result),
    sums,
  };
}

/** Returns a verdict on each subject. Give it all of a subject's records, or none. */
export function poolSubjects(
  published: PublishedModel,
  records: readonly {
    readonly prediction: Pick<RecordPrediction, 'subject'>;
    readonly pooled: readonly number[];
  }[],
): SubjectPrediction[] {
  return [...groupBy(records, ({ prediction }) => prediction.subject)].map(([subject, own]) => ({
    subject,
    ...verdictOf(published, matrixFromRows(own.map(({ pooled }) => pooled)), 'subject'),
    records: own.length,
  }));
}

export function summariseJudged({ judged, sums }: JudgedPart): BatchSummary {
  return { sums, tallies: tallyWarnings(judged.map(({ prediction }) => prediction)) };
}

/** Returns the warnings of a whole batch. Give its parts in order. */
export function warnOfBatch(
  published: PublishedModel,
  parts: readonly BatchSummary[],
  namesakes: readonly string[],
): Warning[] {
  return [
    ...warnOfNamesakes(namesakes),
    ...warnOfShift(
      published,
      parts.map(({ sums }) => sums).reduce(mergeBatchSums, createBatchSums(published)),
    ),
    ...warnOfModel(published, mergeTallies(parts.flatMap(({ tallies }) => tallies))),
  ];
}

/** Joins the parts of a batch, which must come in order. */
export function composePrediction(
  published: PublishedModel,
  parts: readonly JudgedPart[],
  namesakes: readonly string[],
): Prediction {
  const { recipe, classifier, classes } = published;
  const judged = parts.flatMap((part) => part.judged);
  return {
    formatVersion: PREDICTION_VERSION,
    recipe: recipe.name,
    classifier,
    classes,
    records: judged.map(({ prediction }) => prediction),
    subjects: poolSubjects(published, judged),
    rejected: parts.flatMap(({ rejected }) => rejected),
    warnings: warnOfBatch(published, parts.map(summariseJudged), namesakes),
  };
}
