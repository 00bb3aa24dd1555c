import { Doubles, firstLanes, secondLanes } from './arrays';

// A phasor is a vector of a cosine and a sine, and is multiplied by its tone's turn after each sample.

/** One tone in one span of a signal. src/filters/subtract-hum.ts writes these fields. */
@unmanaged
class Tone {
  /** The phasor at the span's first sample. */
  re: f64;
  im: f64;
  turnRe: f64;
  turnIm: f64;
}

/**
 * Subtracts the `known` tone from a span, and demodulates what is left at the `next` one. A phasor must wait for its
 * last value, so one pass does both in the time of either.
 *
 * The amplitudes of the known tone's cosine and sine go from the first pair in `knownKnots` to the second. The products
 * with the next tone's phasor are added to the two pairs in `nextKnots`. The first pair's weight falls from 1 to 0
 * along the span, and the second's rises.
 */
export function sweepSpan(
  samples: Doubles,
  count: i32,
  known: Tone,
  knownKnots: Doubles,
  next: Tone,
  nextKnots: Doubles,
): void {
  // The first lanes hold the known tone's phasor, and the second the next one's.
  const turnRe = f64x2(known.turnRe, next.turnRe);
  const turnIm = f64x2(known.turnIm, next.turnIm);
  let re = f64x2(known.re, next.re);
  let im = f64x2(known.im, next.im);

  const growth = f64x2.div(f64x2.sub(knownKnots.pair(2), knownKnots.pair(0)), f64x2.splat(f64(count)));
  let amplitudes = knownKnots.pair(0);
  const step = f64x2.splat(1.0 / f64(count));
  let along = f64x2.div(step, f64x2.splat(2));
  let earlier = nextKnots.pair(0);
  let later = nextKnots.pair(2);

  for (let i = 0; i < count; i++) {
    const parts = f64x2.mul(amplitudes, firstLanes(re, im));
    const left = f64x2.sub(samples.twice(i), f64x2.add(parts, v128.shuffle<f64>(parts, parts, 1, 0)));
    samples[i] = f64x2.extract_lane(left, 0);
    amplitudes = f64x2.add(amplitudes, growth);

    const phasor = secondLanes(re, im);
    const share = f64x2.mul(along, left);
    earlier = f64x2.add(earlier, f64x2.mul(f64x2.sub(left, share), phasor));
    later = f64x2.add(later, f64x2.mul(share, phasor));
    along = f64x2.add(along, step);

    const turned = f64x2.sub(f64x2.mul(re, turnRe), f64x2.mul(im, turnIm));
    im = f64x2.add(f64x2.mul(im, turnRe), f64x2.mul(re, turnIm));
    re = turned;
  }
  nextKnots.setPair(0, earlier);
  nextKnots.setPair(2, later);
}
