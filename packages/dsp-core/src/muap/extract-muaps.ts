import { findExtremes, requireArgument, type Signal } from '../base';
import { longMean } from '../simd';
import { simd } from '../simd/kernels';
import type { StackArray } from '../simd/stack-array';
import { averageTemplates, FIRING_INDEX } from './average-templates';
import { decompose } from './decompose';
import { findMains } from './find-mains';
import { removeDrift } from './remove-drift';
import { removeHum } from './remove-hum';
import { prewhiten } from './prewhiten';
import { MARGIN, WORKING_RATE_HZ } from './time-base';
import { toWorkingRate } from './to-working-rate';
import { LATEST_MUAP_VERSION, type Method, methodOf, MUAP_VERSIONS, type MuapVersion } from './versions';

/** One motor unit: when it fired, and its motor unit action potential (MUAP). */
export interface MotorUnit {
  /**
   * The firing times in seconds from the first sample, in ascending order. Each marks the sharpest peak of a
   * discharge.
   */
  readonly firingsS: Float64Array;
  /** The mean discharge in the wide band, in the signal's unit. It has 512 samples at 12.8 kHz, which is 40 ms. */
  readonly template: Signal;
  /** The template sample that a firing time marks. */
  readonly firingIndex: number;
  /**
   * This is false for a class of large, similar discharges whose firing pattern does not show them to be one unit's,
   * as happens in a strong contraction. Its template is a fair MUAP, but its firings give no firing rate.
   */
  readonly isConfirmed: boolean;
}

/** The result of `extractMuaps`. */
export interface MuapDecomposition {
  /** The units in descending order of peak-to-peak amplitude. A record may have none. */
  readonly motorUnits: MotorUnit[];
  /** The signal that the templates were cut from: the input at 12.8 kHz, without drift or mains hum. */
  readonly wideBand: Signal;
  /** What is left of `wideBand` when every unit's template is subtracted at each of its firings. */
  readonly residual: Signal;
}

export interface MuapOptions {
  /** The fewest discharges that make a unit. It must be 3 or more. Default 5. */
  readonly minFirings?: number;
  /**
   * The version of the method. Each always gives the same result, bit for bit. Version 1 is that of myosift 0.1, and
   * version 2 finds more of the faint units. The default is the latest, so name one wherever the result must not
   * change.
   */
  readonly version?: MuapVersion;
}

/** A record sampled more slowly than this does not hold the spikes that tell units apart. */
const MIN_SAMPLE_RATE_HZ = 1000;

function requireFinite(samples: Float64Array): void {
  if (Number.isFinite(longMean(samples))) return;
  let at = 0;
  while (at < samples.length && Number.isFinite(samples[at])) at++;
  requireArgument(at === samples.length, `Sample ${at}`, samples[at], 'a finite number');
}

/** Returns the signal at the working rate, on the stack, with its margins, and without drift or mains hum. */
function cleanWideBand(signal: Signal): StackArray {
  const wide = toWorkingRate(signal);
  const record = wide.subarray(MARGIN, wide.length - MARGIN);
  removeDrift(record);
  const mainsHz = findMains(record);
  if (mainsHz !== undefined) removeHum(wide, mainsHz);
  return wide;
}

/** Orders units by descending peak-to-peak amplitude. */
export function largestFirst(a: MotorUnit, b: MotorUnit): number {
  return findExtremes(b.template.samples).range - findExtremes(a.template.samples).range;
}

/** Decomposes a working signal. Its array holds the whitened signal and then the residual, which saves memory. */
function decomposeWideBand(working: StackArray, minFirings: number, method: Method): MuapDecomposition {
  const wide = working.view.slice();
  prewhiten(working);
  const trains = decompose(working, minFirings, method);
  working.view.set(wide);
  const templates = averageTemplates(
    working,
    trains.map(({ positions }) => positions),
  );

  const signalOf = (samples: Float64Array): Signal => ({ samples, sampleRateHz: WORKING_RATE_HZ });
  const motorUnits = trains.map(({ positions, isConfirmed }, unit) => ({
    firingsS: new Float64Array(positions.map((position) => (position - MARGIN) / WORKING_RATE_HZ)),
    template: signalOf(templates[unit]),
    firingIndex: FIRING_INDEX,
    isConfirmed,
  }));
  return {
    motorUnits: motorUnits.sort(largestFirst),
    wideBand: signalOf(wide.subarray(MARGIN, -MARGIN)),
    residual: signalOf(working.view.slice(MARGIN, -MARGIN)),
  };
}

/**
 * Decomposes one channel of needle EMG into motor units, and returns each unit's firing times in seconds and its mean
 * MUAP. The stages are segmentation, clustering and the resolution of superpositions, after Singh (2019), section
 * 3.2.1.
 *
 * No threshold is in µV, so the firings do not depend on the signal's scale or sign. A signal sampled at less than 1
 * kHz has no units, and is returned as its own wide band and residual.
 *
 * @example
 * ```ts
 * import { extractMuaps } from 'myosift/dsp-core';
 * import { simulateRecord } from 'myosift/simulator';
 *
 * const { signal } = simulateRecord({ condition: 'normal', seconds: 3, subjectSeed: 1, seed: 1 });
 * for (const { firingsS, template } of extractMuaps(signal).motorUnits) {
 *   console.log(`${firingsS.length} firings, peak ${Math.max(...template.samples).toFixed(0)} µV`);
 * }
 * ```
 */
export function extractMuaps(signal: Signal, options: MuapOptions = {}): MuapDecomposition {
  const { minFirings = 5, version = LATEST_MUAP_VERSION } = options;
  const { samples, sampleRateHz } = signal;
  requireArgument(
    Number.isInteger(minFirings) && minFirings >= 3,
    'minFirings',
    minFirings,
    'a whole number from 3',
  );
  requireArgument(
    Number.isFinite(sampleRateHz) && sampleRateHz > 0,
    'sampleRateHz',
    sampleRateHz,
    'a positive number',
  );
  requireArgument(MUAP_VERSIONS.includes(version), 'version', version, MUAP_VERSIONS.join(' or '));
  requireFinite(samples);
  if (sampleRateHz < MIN_SAMPLE_RATE_HZ) return { motorUnits: [], wideBand: signal, residual: signal };
  return simd.run(() =>
    decomposeWideBand(cleanWideBand(signal), minFirings, methodOf(version, sampleRateHz)),
  );
}
