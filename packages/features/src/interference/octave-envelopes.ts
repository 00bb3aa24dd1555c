import { fftMagnitudesOf, nextFastLength, realFftOf, requireArgument, type Signal } from '@myosift/dsp-core';

/**
 * Returns the envelope of the band around `centreHz`, over the whole signal, sampled at `sampleRateHz` or a little
 * faster.
 */
export type OctaveEnvelope = (centreHz: number, sampleRateHz: number) => Signal;

/** The search for a fast length shortens its aim by this factor at each try. */
const LENGTH_STEP = 0.99;

/** Returns a length that transforms fast and is at most `length`. For a long signal it is within a few per cent. */
function fastLengthWithin(length: number): number {
  for (let wanted = length; wanted >= 1; wanted *= LENGTH_STEP) {
    const fast = nextFastLength(wanted);
    if (fast <= length) return fast;
  }
  return length;
}

/**
 * Fills `level` with the first samples less the line between their ends, so that the ends meet without a step when the
 * FFT joins them.
 */
function levelEnds(samples: Float64Array, level: Float64Array): void {
  const { length } = level;
  const first = samples[0];
  const slope = (samples[length - 1] - first) / length;
  for (let i = 0; i < length; i++) level[i] = samples[i] - first - slope * i;
}

/**
 * Adds the octave around the bin `centre` to `band`, from the half spectrum of `length` samples. Folding the octave into
 * fewer bins takes fewer samples of the same analytic signal. It is written as its conjugate, which makes the forward
 * transform an inverse one.
 */
function foldOctave(spectrum: Float64Array, length: number, centre: number, band: Float64Array): void {
  const end = Math.ceil(Math.min(2 * centre, length / 2));
  const first = Math.ceil(centre / 2);
  for (let bin = first, at = (2 * first) % band.length; bin < end; bin++, at += 2) {
    if (at === band.length) at = 0;
    const offset = (3 * (bin - centre)) / (bin + centre);
    const gain = (2 * (1 - offset * offset)) / length;
    band[at] += gain * spectrum[2 * bin];
    band[at + 1] -= gain * spectrum[2 * bin + 1];
  }
}

/**
 * Transforms a signal once, and returns a function that gives the envelope of any band, in the signal's unit. A
 * band's gain is 1 at its centre and falls to 0 an octave to each side, so the envelope of a sinusoid at the centre
 * is its amplitude.
 *
 * @example
 * ```ts
 * import { median } from 'myosift/dsp-core';
 * import { octaveEnvelopes } from 'myosift/features';
 *
 * const samples = Float64Array.from({ length: 4000 }, (_, i) => 50 * Math.sin((2 * Math.PI * 200 * i) / 4000));
 * const envelopeAt = octaveEnvelopes({ samples, sampleRateHz: 4000 });
 * console.log(median(envelopeAt(200, 800).samples)); // About 50
 * ```
 */
export function octaveEnvelopes(signal: Signal): OctaveEnvelope {
  const length = fastLengthWithin(signal.samples.length);
  const durationS = length / signal.sampleRateHz;
  requireArgument(length > 0, 'The number of samples', length, 'at least 1');
  const spectrum = realFftOf(length, (level) => levelEnds(signal.samples, level));

  return (centreHz, sampleRateHz) => {
    const count = nextFastLength(sampleRateHz * durationS);
    const samples = fftMagnitudesOf(count, (band) =>
      foldOctave(spectrum, length, centreHz * durationS, band),
    );
    return { samples, sampleRateHz: count / durationS };
  };
}
