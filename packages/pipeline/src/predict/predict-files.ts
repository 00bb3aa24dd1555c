import { matrixFromRows } from '@myosift/classifiers';
import { groupBy } from '@myosift/dsp-core';
import {
  addToBatch,
  createBatchSums,
  judgeRecord,
  noRowReason,
  type Prediction,
  PREDICTION_VERSION,
  type PublishedModel,
  type RecordPrediction,
  type Rejection,
  verdictOf,
  warnOfModel,
  warnOfShift,
} from '@myosift/evaluation';
import pMap from 'p-map';
import { type CollectedRecord, collectRecords } from '../archive/collect-records';
import type { ReadableStore } from '../store/store';
import { loadFeatureObject } from '../stored/feature-object';
import type { FileOutcome } from '../stored/file-outcome';
import type { PredictionPlan } from './plan-prediction';
import { separateNamesakes, type SourcedRecord } from './separate-namesakes';

/** Applies a model to records whose features are stored. */
export async function predictCollected(
  published: PublishedModel,
  collected: readonly SourcedRecord[],
  features: Pick<ReadableStore, 'get'>,
): Promise<Prediction> {
  const { recipe, classifier, classes } = published;
  const sums = createBatchSums(published);
  async function judge({
    id: record,
    subject,
    reason,
    outcome,
  }: CollectedRecord): Promise<Rejection | { prediction: RecordPrediction; pooled: Float64Array }> {
    if (!outcome) return { record, reason };
    const object = await loadFeatureObject(features, outcome.features[recipe.name]);
    if (object.features.rows === 0) return { record, reason: noRowReason(recipe, object.fault) };
    const { verdict, warnings, pooled, medians } = judgeRecord(published, object.features, outcome.signal);
    addToBatch(sums, published, { medians, subject });
    const quality = outcome.findings.map(({ kind, message }) => ({ kind, message }));
    return {
      prediction: { record, subject: subject ?? record, ...verdict, warnings: [...warnings, ...quality] },
      pooled,
    };
  }
  const separated = separateNamesakes(collected, classes);
  const all = await pMap(separated.records, judge, { concurrency: 32 });
  const judged = all.filter((result) => 'prediction' in result);
  const records = judged.map(({ prediction }) => prediction);
  const subjects = [...groupBy(judged, ({ prediction }) => prediction.subject)].map(([subject, own]) => ({
    subject,
    ...verdictOf(published, matrixFromRows(own.map(({ pooled }) => pooled)), 'subject'),
    records: own.length,
  }));
  const rejected = all.filter((result) => 'reason' in result);
  return {
    formatVersion: PREDICTION_VERSION,
    recipe: recipe.name,
    classifier,
    classes,
    records,
    subjects,
    rejected,
    warnings: [...separated.warnings, ...warnOfShift(published, sums), ...warnOfModel(published, records)],
  };
}

/** Returns the records of a plan. Give the outcomes in the order of its files. */
export function collectPlanned(
  { files, missing }: PredictionPlan,
  outcomes: readonly FileOutcome[],
): CollectedRecord[] {
  return [
    ...collectRecords(files, outcomes),
    ...missing.map(({ record, reason }) => ({ id: record, reason })),
  ];
}
