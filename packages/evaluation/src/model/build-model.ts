import { ANALYSIS_VERSION, usesContractions } from '@myosift/analysis';
import { balanceWeights, fitTemperature, type Model } from '@myosift/classifiers';
import { deriveSeed } from '@myosift/dsp-core';
import { recordedSeconds, usedSeconds } from '../cohort/cohort';
import type { RunDesign } from '../protocol/run-design';
import type { Verdicts } from '../protocol/verdicts';
import type { RunEvidence } from '../results/run-evidence';
import { fitNovelty, fitShapes } from './novelty';
import { PUBLISHED_MODEL_VERSION, type PublishedModel } from './published-model';
import { fitShiftReference } from './shift-reference';
import { digestTrainingSet } from './training-digests';

type ModelEvidence = Pick<RunEvidence, 'recipes' | 'records' | 'verdicts' | 'features'> & {
  readonly results: Pick<
    RunEvidence['results'],
    'evaluations' | 'provenance' | 'subjects' | 'simulated' | 'sample'
  >;
};

function rangeOf(values: readonly number[]): [number, number] {
  const sorted = Float64Array.from(values).sort();
  return [sorted[0], sorted[sorted.length - 1]];
}

/** Fits the temperature that calibrates a model's probabilities to its out-of-fold verdicts. */
export function temperatureOf(verdicts: Verdicts): number {
  return fitTemperature({
    ...verdicts,
    weights: balanceWeights(verdicts.labels, verdicts.probabilities.columns),
  });
}

export function buildModel(
  model: Model,
  { partition, split, seed }: RunDesign,
  { results, recipes, records, verdicts, features }: ModelEvidence,
): PublishedModel {
  const [{ classifier, classes, record: scores }] = results.evaluations;
  const [{ names, perRecord }] = features;
  const signals = records.map(({ signal }) => signal);
  const shapes = fitShapes(
    perRecord,
    partition.groups,
    model.inputs.map(({ column }) => column),
  );
  return {
    formatVersion: PUBLISHED_MODEL_VERSION,
    version: results.provenance.version,
    analysisVersion: ANALYSIS_VERSION,
    recipe: recipes[0],
    classifier,
    classes: [...classes],
    features: [...names],
    model,
    calibration: { record: temperatureOf(verdicts.record), subject: temperatureOf(verdicts.subject) },
    training: {
      records: records.length,
      subjects: results.sample?.subjects ?? results.subjects.count,
      simulated: results.simulated,
      split,
      balancedAccuracy: scores.balancedAccuracy,
      sampleRateHz: rangeOf(signals.map(({ sampleRateHz }) => sampleRateHz)),
      durationS: rangeOf(signals.map(usesContractions(recipes[0].analysis) ? usedSeconds : recordedSeconds)),
      units: [...new Set(signals.map(({ unit }) => unit ?? null))],
    },
    novelty: fitNovelty(perRecord, shapes),
    shift: fitShiftReference(perRecord, partition, shapes, deriveSeed(seed, 'shift')),
    digests: digestTrainingSet(records, results.provenance),
  };
}
