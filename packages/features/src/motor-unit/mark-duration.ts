import { findExtremes, quantile, runningMean, type Signal } from '@myosift/dsp-core';
import type { MuapLimits } from './find-muap-limits';

/** A MUAP has ended where the template is flat for this long. Anything later is a satellite or an after-wave. */
const FLAT_MS = 3;
/** A marker needs at least this much flat template between itself and the edge. */
const LEAST_FLAT_MS = 1.5;
/** The template is averaged over this time on each side of a sample, which takes out the amplifier's hiss. */
const SMOOTHING_MS = 0.2;
/** A flat stretch rises and falls by no more than this, which is a slope of 2 µV/ms. */
const FLAT = { fixedUv: 6, leastShare: 0.01, mostShare: 0.05 };
/** A marker lies this near the baseline. The end gets more room, since the filter's tail follows it. */
const ONSET_LEVEL = { fixedUv: 10, leastShare: 0.015, mostShare: 0.125 };
const END_LEVEL = { fixedUv: 20, leastShare: 0.03, mostShare: 0.25 };
/** The noise is this quantile of the ranges of all stretches, since a quarter of any template is baseline. */
const NOISE_QUANTILE = 0.25;
/** In a noisy template, a stretch is flat if its range is within this multiple of the noise. */
const NOISE_MULTIPLE = 2;
/** If noise raises the criterion of flatness above this share of the amplitude, it hides the slow phases. */
const TOO_NOISY_SHARE = 0.1;
/** The markers must enclose this share of the amplitude, or something else in the template outweighs the MUAP. */
const LEAST_ENCLOSED_SHARE = 0.5;

/** Returns a fixed threshold, held between two shares of the amplitude to suit the smallest and largest MUAPs. */
function thresholdFor(amplitudeUv: number, { fixedUv, leastShare, mostShare }: typeof FLAT): number {
  return Math.max(leastShare * amplitudeUv, Math.min(fixedUv, mostShare * amplitudeUv));
}

/** Returns the range of the samples from one index to another. An index may lie beyond the edge. */
function rangeBetween(samples: Float64Array, from: number, to: number): number {
  let [lowest, highest] = [Infinity, -Infinity];
  const last = Math.min(samples.length - 1, Math.max(from, to));
  for (let i = Math.max(0, Math.min(from, to)); i <= last; i++) {
    if (samples[i] < lowest) lowest = samples[i];
    if (samples[i] > highest) highest = samples[i];
  }
  return highest - lowest;
}

function steepestEdge(samples: Float64Array): number {
  const slope = (at: number): number => Math.abs(samples[at + 1] - samples[at]);
  let steepest = 0;
  for (let i = 1; i < samples.length - 1; i++) if (slope(i) > slope(steepest)) steepest = i;
  return steepest;
}

/**
 * Sets the duration markers of a template in µV whose baseline is zero. Each is the first sample, going outwards from
 * the steepest edge, that lies near the baseline and beyond which the template is flat. Amplitude alone would count the
 * slow tail that a high-pass filter adds, and slope alone would stop on the crest of a slow phase.
 *
 * Returns undefined if the template is too noisy to mark, or does not come to rest before its edges.
 */
export function markDuration({ samples, sampleRateHz }: Signal): MuapLimits | undefined {
  const toSamples = (ms: number): number => Math.round((ms * sampleRateHz) / 1000);
  const amplitudeUv = findExtremes(samples).range;
  const smooth = runningMean(samples, toSamples(SMOOTHING_MS));
  const flatLength = toSamples(FLAT_MS);
  const ranges = smooth.subarray(flatLength).map((_, at) => rangeBetween(smooth, at, at + flatLength));
  const flatUv = Math.max(thresholdFor(amplitudeUv, FLAT), NOISE_MULTIPLE * quantile(ranges, NOISE_QUANTILE));
  if (!(flatUv < TOO_NOISY_SHARE * amplitudeUv)) return undefined;

  const margin = Math.max(1, toSamples(LEAST_FLAT_MS));
  const centre = steepestEdge(smooth);
  function walk(direction: 1 | -1, level: typeof FLAT): number | undefined {
    const levelUv = Math.max(flatUv, thresholdFor(amplitudeUv, level));
    for (let at = centre; at >= margin && at < smooth.length - margin; at += direction) {
      if (Math.abs(smooth[at]) <= levelUv && rangeBetween(smooth, at, at + direction * flatLength) <= flatUv)
        return at;
    }
    return undefined;
  }
  const [first, last] = [walk(-1, ONSET_LEVEL), walk(1, END_LEVEL)];
  if (first === undefined || last === undefined) return undefined;
  if (rangeBetween(samples, first, last) < LEAST_ENCLOSED_SHARE * amplitudeUv) return undefined;
  return { first, last, thresholdUv: flatUv };
}
