import { findExtremes, type Signal } from '@myosift/dsp-core';
import { findTurns } from './find-turns';
import { rectifiedArea } from './rectified-area';

export interface ThresholdShape {
  /** The peak-to-peak amplitude. */
  readonly amplitudeUv: number;
  /**
   * The time from the first to the last sample beyond a threshold: a fifteenth of the peak, held between 10 and 20
   * µV.
   */
  readonly durationMs: number;
  /** The rectified area over the duration. */
  readonly areaUvMs: number;
  /** The time between the highest and the lowest sample. */
  readonly riseTimeMs: number;
  /** Half the number of crossings of the lines at ±25 µV. */
  readonly phases: number;
  /** The number of reversals of more than 25 µV. */
  readonly turns: number;
  /** The time from the first to the last positive peak among the turns. */
  readonly spikeDurationMs: number;
  /** The rectified area over the spike duration. */
  readonly spikeAreaUvMs: number;
}

/** Phases and turns are counted beyond this threshold. */
const LINE_UV = 25;
/** The duration's threshold is the largest peak over the divisor, held between the two limits. */
const DURATION_THRESHOLD = { peakDivisor: 15, minUv: 10, maxUv: 20 };

/**
 * Takes a MUAP template in µV, and returns the eight shape measures of Tripathi and Joshi (2016, section 4.1), with
 * their fixed thresholds.
 *
 * @example
 * ```ts
 * import { measureThresholdShape } from 'myosift/features';
 * import { simulateRecord } from 'myosift/simulator';
 *
 * const { motorUnits } = simulateRecord({ condition: 'normal', seconds: 1, subjectSeed: 1, seed: 1 });
 * console.log(measureThresholdShape(motorUnits[0].template));
 * ```
 */
export function measureThresholdShape(template: Signal): ThresholdShape {
  const { samples, sampleRateHz } = template;
  const sampleMs = 1000 / sampleRateHz;
  const { highest, lowest, range } = findExtremes(samples);
  const thresholdUv = Math.max(
    DURATION_THRESHOLD.minUv,
    Math.min(
      DURATION_THRESHOLD.maxUv,
      Math.max(samples[highest], -samples[lowest]) / DURATION_THRESHOLD.peakDivisor,
    ),
  );
  const first = samples.findIndex((value) => Math.abs(value) > thresholdUv);
  const last = samples.findLastIndex((value) => Math.abs(value) > thresholdUv);

  const side = (value: number): number => (Math.abs(value) > LINE_UV ? Math.sign(value) : 0);
  let crossings = 0;
  for (let i = 1; i < samples.length; i++) crossings += Math.abs(side(samples[i]) - side(samples[i - 1]));

  const turns = findTurns(samples, LINE_UV);
  const peaks = turns.filter((at) => samples[at] > 0 && samples[at] > samples[at - 1]);
  const [firstPeak, lastPeak] = [peaks.at(0) ?? 0, peaks.at(-1) ?? 0];
  return {
    amplitudeUv: range,
    durationMs: (last - first) * sampleMs,
    areaUvMs: rectifiedArea(template, first, last),
    riseTimeMs: Math.abs(highest - lowest) * sampleMs,
    phases: crossings / 2,
    turns: turns.length,
    spikeDurationMs: (lastPeak - firstPeak) * sampleMs,
    spikeAreaUvMs: rectifiedArea(template, firstPeak, lastPeak),
  };
}
