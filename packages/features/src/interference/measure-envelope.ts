import { longMean, mean, portableMath, type Signal } from '@myosift/dsp-core';
import { octaveEnvelopes } from './octave-envelopes';
import { selectQuantiles } from './select-quantiles';

export interface EnvelopeOptions {
  /** The quantiles of the envelope to measure, as ascending fractions from 0 to 1. */
  readonly quantiles: readonly number[];
  /** The centres of the octaves in which the envelope's own fluctuation is measured. */
  readonly modulationsHz: readonly number[];
  /** Measures are taken in epochs of about this length and then averaged, so none grows with the record's. */
  readonly epochS: number;
}

/** The measures of one band's envelope. All are natural logarithms. */
export interface EnvelopeMeasures {
  /**
   * The level in µV at each quantile. Low ones follow the background of distant units, and high ones the nearest
   * MUAPs.
   */
  readonly levels: number[];
  /**
   * Each modulation octave's median size over the envelope's mean. Slow ones follow the firing rates, and fast ones
   * the form of the MUAPs.
   */
  readonly depths: number[];
  /** The mean change in the logarithm of the envelope from one half epoch to the next. */
  readonly unsteadiness: number;
}

/** This level is below any amplifier's noise. Adding it keeps the logarithm of a flat or saturated stretch finite. */
const FLOOR_UV = 0.05;
/** Adding this keeps the logarithm of the unsteadiness finite for a perfectly steady envelope. */
const MIN_CHANGE = 0.001;
/** A slow modulation is sampled at least this fast, so that an epoch has enough values for a median. */
const MIN_MODULATION_RATE_HZ = 50;

const logOf = (levelUv: number): number => portableMath.log(levelUv + FLOOR_UV);

/** Splits the samples into `count` views of nearly equal length, none of them empty. */
function splitEvenly(samples: Float64Array, count: number): Float64Array[] {
  const edge = (part: number): number => Math.floor((part * samples.length) / count);
  return Array.from({ length: count }, (_, part) =>
    samples.subarray(edge(part), Math.max(edge(part) + 1, edge(part + 1))),
  );
}

/**
 * Takes the envelope, in µV, of one frequency band of an interference pattern. Returns the logarithms of its levels,
 * its depths of modulation and its unsteadiness.
 *
 * @example
 * ```ts
 * import { measureEnvelope, octaveEnvelopes } from 'myosift/features';
 * import { simulateRecord } from 'myosift/simulator';
 *
 * const { signal } = simulateRecord({ condition: 'normal', seconds: 1, subjectSeed: 1, seed: 1 });
 * const envelope = octaveEnvelopes(signal)(400, 1600);
 * console.log(measureEnvelope(envelope, { quantiles: [0.5, 0.9], modulationsHz: [12.5, 50], epochS: 1 }));
 * ```
 */
export function measureEnvelope(envelope: Signal, options: EnvelopeOptions): EnvelopeMeasures {
  const { quantiles, modulationsHz, epochS } = options;
  const { samples, sampleRateHz } = envelope;
  const epochs = Math.max(1, Math.round(samples.length / sampleRateHz / epochS));
  const logQuantiles = (values: Float64Array, fractions: readonly number[]): number[] => {
    const byEpoch = splitEvenly(values, epochs).map((epoch) => selectQuantiles(epoch, fractions));
    return fractions.map((_, index) => mean(byEpoch.map((found) => logOf(found[index]))));
  };
  const logMeans = (parts: number): number[] =>
    splitEvenly(samples, parts).map((part) => logOf(longMean(part)));

  const level = mean(logMeans(epochs));
  const halves = logMeans(2 * epochs);
  const modulation = octaveEnvelopes(envelope);
  return {
    levels: logQuantiles(samples, quantiles),
    depths: modulationsHz.map((centreHz) => {
      const sizes = modulation(centreHz, Math.max(MIN_MODULATION_RATE_HZ, 2 * centreHz)).samples;
      return logQuantiles(sizes, [0.5])[0] - level;
    }),
    unsteadiness: portableMath.log(
      MIN_CHANGE + mean(halves.slice(1).map((half, i) => Math.abs(half - halves[i]))),
    ),
  };
}
