import type { Prediction, PublishedModel } from '@myosift/evaluation';
import { type CollectedRecord, collectRecords } from '../archive/collect-records';
import type { ReadableStore } from '../store/store';
import type { FileOutcome } from '../stored/file-outcome';
import { composePrediction, judgeRecords } from './judge-records';
import type { PredictionPlan } from './plan-prediction';
import { findNamesakes, separateNamesakes, type SourcedRecord } from './separate-namesakes';

/** Applies a model to records whose features are stored. */
export async function predictCollected(
  published: PublishedModel,
  collected: readonly SourcedRecord[],
  features: Pick<ReadableStore, 'get'>,
): Promise<Prediction> {
  const namesakes = findNamesakes(collected, published.classes);
  const records = separateNamesakes(collected, published.classes, namesakes);
  return composePrediction(published, [await judgeRecords(published, records, features)], namesakes);
}

/** Returns the records of a plan. Give the outcomes in the order of its files. */
export function collectPlanned(
  { files, missing }: Pick<PredictionPlan, 'files' | 'missing'> & Partial<PredictionPlan>,
  outcomes: readonly FileOutcome[],
): CollectedRecord[] {
  return [
    ...collectRecords(files, outcomes),
    ...missing.map(({ record, reason }) => ({ id: record, reason })),
  ];
}
