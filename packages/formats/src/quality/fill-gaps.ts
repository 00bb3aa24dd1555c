import { longMean } from '@myosift/dsp-core';
import type { RecordSignal } from '../recording/recording';

/**
 * Returns the signal with each run of missing samples bridged by a straight line, and held level at the ends.
 * A channel without gaps is shared with the input, not copied.
 */
export function fillGaps(signal: RecordSignal): RecordSignal {
  return { ...signal, channels: signal.channels.map(fillChannel) };
}

function fillChannel(samples: Float64Array): Float64Array {
  const { isFinite } = Number;
  if (isFinite(longMean(samples))) return samples;
  let filled = samples;
  for (let start = 0; start < samples.length; start++) {
    if (isFinite(samples[start])) continue;
    if (filled === samples) filled = samples.slice();
    let end = start + 1;
    while (end < samples.length && !isFinite(samples[end])) end++;
    const before = start > 0 ? samples[start - 1] : (samples.at(end) ?? 0);
    const after = samples.at(end) ?? before;
    for (let i = start; i < end; i++)
      filled[i] = before + ((after - before) * (i - start + 1)) / (end - start + 1);
    start = end;
  }
  return filled;
}
