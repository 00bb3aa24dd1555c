import { portableMath, requireArgument, type Signal } from '../base';
import type { Pointer } from '../simd';
import { simd } from '../simd/kernels';
import { StackArray } from '../simd/stack-array';

export interface HumOptions {
  /** The frequencies to remove. Any at or above half the sample rate is skipped. Default 50, 60, 150 and 180. */
  readonly frequenciesHz?: readonly number[];
  /** The hum's size and phase are estimated this often. Default 0.5, which takes out a band about 1.5 Hz wide. */
  readonly intervalS?: number;
}

/** A tone whose size and phase are given at the edges of a signal's spans, and interpolated between them. */
interface Tone {
  readonly radiansPerSample: number;
  /** Each edge has a knot, with the amplitudes of a cosine and a sine. */
  readonly knots: StackArray;
}

/** Returns a pointer to the kernels' `Tone` in a span that starts at the sample `start`. */
function putTone({ radiansPerSample }: Tone, start: number): Pointer {
  const { cos, sin } = portableMath;
  const phase = radiansPerSample * start;
  return StackArray.from([cos(phase), sin(phase), cos(radiansPerSample), sin(radiansPerSample)]).pointer;
}

/** Subtracts the `known` tone from the samples, and estimates the knots of the `next` from what is left. */
function sweep(samples: StackArray, edges: readonly number[], known: Tone, next: Tone): void {
  const spans = edges.length - 1;
  simd.run(({ sweepSpan }) => {
    for (let span = 0; span < spans; span++) {
      const { pointer, length } = samples.subarray(edges[span], edges[span + 1]);
      sweepSpan(
        pointer,
        length,
        putTone(known, edges[span]),
        known.knots.subarray(2 * span).pointer,
        putTone(next, edges[span]),
        next.knots.subarray(2 * span).pointer,
      );
    }
  });
  const { view } = next.knots;
  for (let knot = 0; knot <= spans; knot++) {
    // A triangle has a mean height of ½, and a squared sinusoid a mean of ½.
    const weight = (edges[Math.min(knot + 1, spans)] - edges[Math.max(knot - 1, 0)]) / 4;
    view[2 * knot] /= weight;
    view[2 * knot + 1] /= weight;
  }
}

/**
 * Returns a copy of the signal without its mean and mains hum, which it estimates by complex demodulation. A notch
 * filter lets all the hum through at each end of a record until it has settled, while this leaves a few per cent
 * there.
 *
 * @example
 * ```ts
 * import { rootMeanSquare, subtractHum } from 'myosift/dsp-core';
 *
 * const samples = Float64Array.from({ length: 4000 }, (_, i) => Math.sin((2 * Math.PI * 60 * i) / 2000));
 * console.log(rootMeanSquare(subtractHum({ samples, sampleRateHz: 2000 }).samples));
 * ```
 */
export function subtractHum(signal: Signal, options: HumOptions = {}): Signal {
  const { frequenciesHz = [50, 60, 150, 180], intervalS = 0.5 } = options;
  const { sampleRateHz } = signal;
  requireArgument(intervalS * sampleRateHz >= 1, 'intervalS', intervalS, 'at least one sample long');
  for (const frequencyHz of frequenciesHz)
    requireArgument(frequencyHz > 0, 'A frequency of the hum', frequencyHz, 'above 0');
  const { length } = signal.samples;
  const spans = Math.max(1, Math.round(length / (intervalS * sampleRateHz)));
  const edges = Array.from({ length: spans + 1 }, (_, knot) => Math.round((knot * length) / spans));
  const toneAt = (frequencyHz: number): Tone => ({
    radiansPerSample: (2 * Math.PI * frequencyHz) / sampleRateHz,
    knots: StackArray.zeros(2 * edges.length),
  });
  return simd.run(({ addUp }) => {
    const samples = StackArray.from(signal.samples);
    // The mean is a tone of 0 Hz, whose sine is always 0. What the last sweep estimates is not used.
    const tones = [0, ...frequenciesHz.filter((frequencyHz) => frequencyHz < sampleRateHz / 2), 0].map(
      toneAt,
    );
    tones[0].knots.view.fill(addUp(samples.pointer, length, 0) / length);
    for (let next = 1; next < tones.length; next++) sweep(samples, edges, tones[next - 1], tones[next]);
    return { samples: samples.view.slice(), sampleRateHz };
  });
}
