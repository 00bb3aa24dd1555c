import { findExtremes, portableMath, type Signal } from '@myosift/dsp-core';
import { findMuapLimits, type MuapLimits } from './find-muap-limits';
import { findTurns } from './find-turns';
import { rectifiedArea } from './rectified-area';

/** The measures of quantitative EMG. None depends on the sign of the template. */
export interface MuapShape {
  /** The peak-to-peak amplitude. */
  readonly amplitudeUv: number;
  /** The time from leaving the baseline to returning to it. Satellite potentials are left out. */
  readonly durationMs: number;
  /** The time at which the duration starts, from the template's first sample. */
  readonly onsetMs: number;
  /** The rectified area over the duration. */
  readonly areaUvMs: number;
  /** The number of excursions of more than 20 µV to alternate sides of the baseline. */
  readonly phases: number;
  /** The number of reversals of more than 25 µV. */
  readonly turns: number;
  /** The time from 10% to 90% of the steepest edge. */
  readonly riseTimeMs: number;
  /** The time from the first turn to the last. */
  readonly spikeDurationMs: number;
  /** The area over the amplitude. */
  readonly thicknessMs: number;
  /** The size index, 2 log₁₀(amplitude in mV) + thickness in ms. */
  readonly sizeIndex: number;
  /** The sum of all rises and falls, over the amplitude. It is 2 for a simple wave, and more for a complex one. */
  readonly irregularity: number;
}

const PHASE_UV = 20;
const TURN_UV = 25;
/** In a tiny MUAP, the thresholds for phases and turns fall to the amplitude over this. */
const TINY_MUAP_DIVISOR = 4;

function countPhases(samples: Float64Array, thresholdUv: number): number {
  let phases = 0;
  let side = 0;
  for (const value of samples) {
    if (Math.abs(value) <= thresholdUv || Math.sign(value) === side) continue;
    side = Math.sign(value);
    phases++;
  }
  return phases;
}

/** Returns the time from 10% to 90% of the steepest edge, in samples. */
function riseTime(samples: Float64Array): number {
  const slope = (at: number): number => samples[at + 1] - samples[at];
  let steepest = 0;
  for (let i = 1; i < samples.length - 1; i++)
    if (Math.abs(slope(i)) > Math.abs(slope(steepest))) steepest = i;
  if (!slope(steepest)) return 0;
  let from = steepest;
  let to = steepest + 1;
  while (from > 0 && slope(from - 1) * slope(steepest) > 0) from--;
  while (to < samples.length - 1 && slope(to) * slope(steepest) > 0) to++;
  const crossing = (share: number): number => {
    const level = samples[from] + share * (samples[to] - samples[from]);
    let at = from;
    while ((level - samples[at + 1]) * slope(steepest) > 0) at++;
    return at + (level - samples[at]) / slope(at);
  };
  return crossing(0.9) - crossing(0.1);
}

/**
 * Takes a MUAP template in µV whose baseline is zero, and returns the measures of quantitative EMG, such as its
 * amplitude, duration, area, phases and turns. The duration is set by amplitude alone, so every template gets one, as
 * the features of a model need, and all measures are 0 for a flat one. For values to show or to compare with
 * published ones, use `measureClinicalMuap`.
 *
 * @example
 * ```ts
 * import { measureMuapShape } from 'myosift/features';
 * import { simulateRecord } from 'myosift/simulator';
 *
 * const { motorUnits } = simulateRecord({ condition: 'normal', seconds: 1, subjectSeed: 1, seed: 1 });
 * const { amplitudeUv, durationMs, phases } = measureMuapShape(motorUnits[0].template);
 * console.log(amplitudeUv, durationMs, phases);
 * ```
 */
export function measureMuapShape(template: Signal): MuapShape {
  return measureShapeWithin(template, findMuapLimits(template));
}

export function measureShapeWithin(template: Signal, { first, last, thresholdUv }: MuapLimits): MuapShape {
  const { samples } = template;
  const sampleMs = 1000 / template.sampleRateHz;
  const amplitudeUv = findExtremes(samples).range;
  const muap = samples.subarray(first, last + 1);
  const areaUvMs = rectifiedArea(template, first, last);
  // A threshold never falls below the duration's, which allows for the noise of a rough template.
  const thresholdFor = (fixedUv: number): number =>
    Math.max(thresholdUv, Math.min(fixedUv, amplitudeUv / TINY_MUAP_DIVISOR));
  const turns = findTurns(samples, thresholdFor(TURN_UV)).filter((at) => at >= first && at <= last);
  let traceUv = Math.abs(samples[first]) + Math.abs(samples[last]);
  for (let i = first; i < last; i++) traceUv += Math.abs(samples[i + 1] - samples[i]);
  const isFlat = amplitudeUv === 0;
  const thicknessMs = isFlat ? 0 : areaUvMs / amplitudeUv;
  return {
    amplitudeUv,
    durationMs: (last - first) * sampleMs,
    onsetMs: first * sampleMs,
    areaUvMs,
    phases: countPhases(muap, thresholdFor(PHASE_UV)),
    turns: turns.length,
    riseTimeMs: riseTime(samples) * sampleMs,
    spikeDurationMs: ((turns.at(-1) ?? 0) - (turns.at(0) ?? 0)) * sampleMs,
    thicknessMs,
    sizeIndex: isFlat ? 0 : 2 * portableMath.log10(amplitudeUv / 1000) + thicknessMs,
    irregularity: isFlat ? 0 : traceUv / amplitudeUv,
  };
}
