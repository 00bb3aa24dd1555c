import {
  applyTemperature,
  type FeatureMatrix,
  poolProbabilities,
  predictedClasses,
  predictProbabilities,
} from '@myosift/classifiers';
import { recordedSeconds, type SignalSummary, usedSeconds } from '../cohort/cohort';
import { groupMedians } from '../cohort/group-medians';
import { type Warning, warningsFrom } from '../cohort/warning';
import { mahalanobisDistance } from '../model/novelty';
import type { PublishedModel } from '../model/published-model';
import type { Verdict } from './prediction';

/**
 * A record gets a warning if its rate or length is beyond the training range by these factors, since it then holds
 * other frequencies or gives other MUAPs.
 */
const RATE_FACTOR = 1.25;
const LENGTH_FACTOR = 2;

function describeRange([least, most]: readonly number[], unit: string): string {
  const [from, to] = [least, most].map((value) => String(Number(value.toPrecision(6))));
  return from === to ? `${from} ${unit}` : `${from} to ${to} ${unit}`;
}

function warningsOf(
  { training, novelty }: PublishedModel,
  medians: Float64Array,
  signal: SignalSummary,
): Warning[] {
  const { sampleRateHz, unit } = signal;
  const durationS = usedSeconds(signal);
  const measured = durationS < recordedSeconds(signal) ? 'length of contraction' : 'length';
  const isOutside = (value: number, [least, most]: readonly number[], factor: number): boolean =>
    value < least / factor || value > most * factor;
  const distance = mahalanobisDistance(novelty, medians);
  const messages = {
    'unlike-training':
      distance > novelty.limit &&
      `The record is unlike the training data (distance ${distance.toFixed(2)}, usual up to ${novelty.limit.toFixed(2)}). Do not trust this verdict: check the unit, the muscle and the equipment.`,
    'sample-rate':
      isOutside(sampleRateHz, training.sampleRateHz, RATE_FACTOR) &&
      `The sample rate is ${describeRange([sampleRateHz, sampleRateHz], 'Hz')}, and the model was trained at ${describeRange(training.sampleRateHz, 'Hz')}.`,
    length:
      isOutside(durationS, training.durationS, LENGTH_FACTOR) &&
      `The record's ${measured} is ${durationS.toFixed(1)} s, and the model was trained on ${describeRange(
        training.durationS.map((s) => Number(s.toFixed(1))),
        's',
      )}.`,
    unit:
      !training.units.includes(unit ?? null) &&
      `The record's unit is ${unit ?? 'unknown'}, and the model was trained on another.`,
  };
  return warningsFrom(messages);
}

/**
 * Pools rows of probabilities into one calibrated verdict. A record has one row, and a subject has one for each of its
 * records.
 */
export function verdictOf<Level extends 'record' | 'subject'>(
  {
    classes,
    calibration,
  }: { readonly classes: readonly string[]; readonly calibration: Record<NoInfer<Level>, number> },
  rows: FeatureMatrix,
  level: Level,
): Verdict {
  const pooled = poolProbabilities(rows, new Int32Array(rows.rows), 1);
  const { values } = applyTemperature(pooled, calibration[level]);
  return {
    predicted: classes[predictedClasses(pooled)[0]],
    probabilities: Object.fromEntries(classes.map((name, label) => [name, values[label]])),
  };
}

export interface Judgement {
  readonly verdict: Verdict;
  readonly warnings: Warning[];
  /** These are the record's probabilities before calibration. */
  readonly pooled: Float64Array;
  /** These are the probabilities of its rows, one row after another. */
  readonly rows: Float64Array;
  /** These are the medians of the record's features over its rows. */
  readonly medians: Float64Array;
}

/** Judges a record that has at least one row. */
export function judgeRecord(
  published: PublishedModel,
  features: FeatureMatrix,
  signal: SignalSummary,
): Judgement {
  const medians = groupMedians(features, [Array.from({ length: features.rows }, (_, row) => row)]).values;
  const rows = predictProbabilities(published.model, features);
  const pooled = poolProbabilities(rows, new Int32Array(features.rows), 1);
  return {
    verdict: verdictOf(published, pooled, 'record'),
    warnings: warningsOf(published, medians, signal),
    medians,
    pooled: pooled.values,
    rows: rows.values,
  };
}
