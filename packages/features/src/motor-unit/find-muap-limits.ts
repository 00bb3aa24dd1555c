import { findExtremes, median, type Signal } from '@myosift/dsp-core';

/** The first and last sample of a MUAP. */
export interface MuapLimits {
  readonly first: number;
  readonly last: number;
  /** A change smaller than this was taken for baseline. */
  readonly thresholdUv: number;
}

/** A return to the baseline for this long ends the MUAP. What follows is a satellite or noise. */
const QUIET_MS = 2;
/** The noise is read from this share of the template at each end. */
const END_SHARE = 0.15;
/** This is the median of |x| for a standard normal x. */
const NORMAL_MEDIAN_DEVIATION = 0.6745;
/** Clinicians mark durations at a fixed gain, at which about this much shows. It is the usual threshold. */
const VISIBLE_UV = 10;
/** In a noisy template, the threshold rises to this multiple of the noise. */
const NOISE_MULTIPLE = 2.5;
/**
 * The threshold is held between the amplitude over `giant` and the amplitude over `small`. Small MUAPs need a lower
 * one, and the tails that the amplifier's high-pass gives to giant ones need a higher one. Noise raises it to at most
 * the amplitude over `noisy`.
 */
const AMPLITUDE_DIVISORS = { small: 25, giant: 100, noisy: 5 };

/** Estimates the standard deviation of the noise left in a template, from the median absolute value at its ends. */
function endNoise(samples: Float64Array): number {
  const count = Math.ceil(END_SHARE * samples.length);
  return (
    median([...samples.subarray(0, count), ...samples.subarray(-count)].map(Math.abs)) /
    NORMAL_MEDIAN_DEVIATION
  );
}

/**
 * Finds the limits of a MUAP by amplitude alone, walking outwards from its peaks. Saved models rest on this rule, so it
 * must not change.
 */
export function findMuapLimits({ samples, sampleRateHz }: Signal): MuapLimits {
  const { highest, lowest, range } = findExtremes(samples);
  if (range === 0) return { first: 0, last: 0, thresholdUv: 0 };
  const visibleUv = Math.max(
    Math.min(VISIBLE_UV, range / AMPLITUDE_DIVISORS.small),
    range / AMPLITUDE_DIVISORS.giant,
  );
  const thresholdUv = Math.min(
    Math.max(visibleUv, NOISE_MULTIPLE * endNoise(samples)),
    range / AMPLITUDE_DIVISORS.noisy,
  );
  const quiet = (QUIET_MS * sampleRateHz) / 1000;
  const walk = (from: number, direction: number): number => {
    let limit = from;
    for (let at = from; at >= 0 && at < samples.length && Math.abs(at - limit) <= quiet; at += direction) {
      if (Math.abs(samples[at]) > thresholdUv) limit = at;
    }
    return limit;
  };
  const peaks = [highest, lowest].filter((at) => Math.abs(samples[at]) > thresholdUv);
  return { first: walk(Math.min(...peaks), -1), last: walk(Math.max(...peaks), 1), thresholdUv };
}
