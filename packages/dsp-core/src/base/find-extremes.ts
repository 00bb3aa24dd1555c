export interface Extremes {
  readonly highest: number;
  readonly lowest: number;
  /** The peak-to-peak amplitude, or 0 if there are no samples. */
  readonly range: number;
}

/** Returns the indices at which a waveform is highest and lowest, and its range. */
export function findExtremes(samples: Float64Array): Extremes {
  let highest = 0;
  let lowest = 0;
  for (let i = 1; i < samples.length; i++) {
    if (samples[i] > samples[highest]) highest = i;
    if (samples[i] < samples[lowest]) lowest = i;
  }
  return { highest, lowest, range: samples.length === 0 ? 0 : samples[highest] - samples[lowest] };
}
