import { findExtremes, requireArgument, type Signal } from '@myosift/dsp-core';
import { findTurns } from '../motor-unit/find-turns';
import { rectifiedArea } from '../motor-unit/rectified-area';
import { amplitudeMeasures } from './amplitude-measures';

export interface PeakShapeMeasures {
  readonly minimumUv: number;
  readonly maximumUv: number;
  /** The peak-to-peak amplitude. */
  readonly amplitudeUv: number;
  /** The time from the first to the last sample that reaches a fifteenth of the amplitude. */
  readonly durationMs: number;
  /** The rectified area over the duration. */
  readonly areaUvMs: number;
  /** The time to the largest peak from the opposite extreme between the onset and that peak. */
  readonly riseTimeMs: number;
  /** One more than the number of times that the wave passes from beyond 25 µV on one side to the other. */
  readonly phases: number;
  /** The number of reversals of more than 25 µV. */
  readonly turns: number;
  /** The variance of the samples from the minimum to the maximum, in µV². */
  readonly swingVariance: number;
  /** The variance of the samples from the onset to the minimum, in µV². */
  readonly onsetVariance: number;
}

const PHASE_AND_TURN_UV = 25;
/** The duration's threshold is the amplitude over this. */
const DURATION_DIVISOR = 15;

/**
 * Takes an averaged MUAP in µV, and returns the shape measures of Ali (2019, sections 3.2.2 and 3.3.5), which follow
 * Christodoulou and Pattichis.
 *
 * @example
 * ```ts
 * import { peakShapeMeasures } from 'myosift/features';
 * import { simulateRecord } from 'myosift/simulator';
 *
 * const { motorUnits } = simulateRecord({ condition: 'normal', seconds: 1, subjectSeed: 1, seed: 1 });
 * console.log(peakShapeMeasures(motorUnits[0].template));
 * ```
 */
export function peakShapeMeasures(template: Signal): PeakShapeMeasures {
  const { samples, sampleRateHz } = template;
  requireArgument(samples.length > 0, 'The number of samples', samples.length, 'at least 1');
  const sampleMs = 1000 / sampleRateHz;
  const { highest, lowest, range } = findExtremes(samples);
  const isActive = (value: number): boolean => Math.abs(value) >= range / DURATION_DIVISOR;
  const [onset, end] = [samples.findIndex(isActive), samples.findLastIndex(isActive)];

  const pointsUp = samples[highest] >= -samples[lowest];
  const peak = pointsUp ? highest : lowest;
  const foot = onset + findExtremes(samples.subarray(onset, peak + 1))[pointsUp ? 'lowest' : 'highest'];

  const sides = samples
    .subarray(onset, end + 1)
    .filter((value) => Math.abs(value) > PHASE_AND_TURN_UV)
    .map(Math.sign);
  const varianceBetween = (a: number, b: number): number =>
    amplitudeMeasures(samples.subarray(Math.min(a, b), Math.max(a, b) + 1)).variance;
  return {
    minimumUv: samples[lowest],
    maximumUv: samples[highest],
    amplitudeUv: range,
    durationMs: (end - onset) * sampleMs,
    areaUvMs: rectifiedArea(template, onset, end),
    riseTimeMs: (peak - foot) * sampleMs,
    phases: 1 + sides.filter((side, i) => i > 0 && side !== sides[i - 1]).length,
    turns: findTurns(samples, PHASE_AND_TURN_UV).length,
    swingVariance: varianceBetween(lowest, highest),
    onsetVariance: varianceBetween(onset, lowest),
  };
}
