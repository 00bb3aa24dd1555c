import type { Signal } from '../base';
import type { TimeSpan } from './stretch';

/** A quiet, coarsely quantised baseline may repeat a value for a while, but not for this long. */
const LEAST_FLAT_S = 0.25;
/** Steps that differ by less than this share of the signal are the same but for rounding. */
const ROUNDING = 1e-11;

/** Returns whether the signal's slope changes on its way to sample `i`. It starts level. */
function bendsAt(samples: Float64Array, i: number): boolean {
  const change = samples[i] - samples[i - 1];
  const previous = i > 1 ? samples[i - 1] - samples[i - 2] : 0;
  return Math.abs(change - previous) > ROUNDING * (Math.abs(samples[i]) + Math.abs(change));
}

/** Finds where a signal is constant, or is the straight line that bridges missing samples. */
export function findFlatSpans({ samples, sampleRateHz }: Signal): TimeSpan[] {
  const spans: TimeSpan[] = [];
  const leastLength = Math.ceil(LEAST_FLAT_S * sampleRateHz);
  for (let from = 0; from + leastLength <= samples.length;) {
    // No span can start before the last bend in reach, so searching backwards passes over most samples unread.
    let bend = from + leastLength - 1;
    while (bend > from && !bendsAt(samples, bend)) bend--;
    if (bend === from) {
      bend = from + leastLength;
      while (bend < samples.length && !bendsAt(samples, bend)) bend++;
      spans.push({ fromS: from / sampleRateHz, toS: bend / sampleRateHz });
    }
    from = bend;
  }
  return spans;
}

/** Returns a signal's smallest step off a straight line, which is one count of the converter, or 0 if it has none. */
export function findConverterStep(samples: Float64Array): number {
  let step = Infinity;
  for (let i = 1; i < samples.length; i++) {
    const size = Math.abs(samples[i] - samples[i - 1]);
    // Steps of 0 come at random, so a branch on them alone would often be guessed wrongly.
    if (Number(size < step) & Number(size > 0) && bendsAt(samples, i)) step = size;
  }
  return step === Infinity ? 0 : step;
}
