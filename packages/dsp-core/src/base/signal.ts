/** One channel of evenly spaced samples. Needle EMG is in µV. */
export interface Signal {
  readonly samples: Float64Array;
  readonly sampleRateHz: number;
}

/** Returns how long a signal lasts. */
export function signalSeconds({ samples, sampleRateHz }: Signal): number {
  return samples.length / sampleRateHz;
}
