import type { Signal } from '../base';
import { StackArray } from '../simd/stack-array';
import { SEARCH_RATE_HZ } from './frames';
import { FRAME } from './layout';

/**
 * Returns the samples at the search rate, on the stack, by averaging over each new sample's span. It drops a last,
 * partial frame.
 */
export function toSearchRate({ samples, sampleRateHz }: Signal): StackArray {
  const step = sampleRateHz / SEARCH_RATE_HZ;
  const resampled = StackArray.reserve(FRAME * Math.floor(samples.length / step / FRAME));
  const output = resampled.view;
  const last = samples.length - 1;
  let next = 0;
  let carried = 0;
  for (let i = 0; i < output.length; i++) {
    const end = (i + 1) * step;
    const whole = Math.min(last, Math.floor(end));
    let sum = -carried;
    while (next < whole) sum += samples[next++];
    carried = (end - whole) * samples[whole];
    output[i] = (sum + carried) / step;
  }
  return resampled;
}
