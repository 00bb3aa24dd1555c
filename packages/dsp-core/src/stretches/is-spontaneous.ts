import { mean, median } from '../base';
import { type Run, shareMarked } from './frames';
import { FRAME } from './layout';
import type { Bands } from './separate-bands';
import type { Discharges } from './sort-discharges';

/** A run is voluntary beyond doubt if a motor unit fires steadily through this share of it. */
const LEAST_DRIVEN_SHARE = 0.15;

// Dullness is how far the background of the middle band lies above that of the high band, as a natural logarithm.
// The MUAPs of distant units are dull, and nine in ten real contractions have more than 1.5.

/** End-plate noise is more skewed than this, and less dull. */
const END_PLATE = { leastSkewness: 0.38, mostDullness: 2 };
/** Fibrillation potentials on an amplifier's noise give less mean evidence than this, and are less dull. */
const FIBRES = { mostEvidence: 0.08, mostDullness: 1.3 };
/** Samples are clipped at this many times their median size, so that a few spikes cannot set the skewness. */
const CLIPPING = 5;

function dullnessOf({ background, highBackground }: Bands, { from, to }: Run): number {
  return median(background.subarray(from, to)) - median(highBackground.subarray(from, to));
}

/**
 * Tells whether a run is end-plate noise, which flickers as a contraction does. It is a hail of miniature end-plate
 * potentials that all point one way, whereas a MUAP has phases on both sides of the baseline.
 */
export function isEndPlateNoise(run: Run, bands: Bands, { driven, spontaneous }: Discharges): boolean {
  if (shareMarked(driven, run) >= LEAST_DRIVEN_SHARE || dullnessOf(bands, run) >= END_PLATE.mostDullness)
    return false;
  const between = samplesOutside(spontaneous, bands.middle, run);
  return between.length > 0 && Math.abs(clippedSkewness(between)) > END_PLATE.leastSkewness;
}

/** Tells whether a run has only weak evidence from brief spikes, with no motor unit near the needle or far from it. */
export function isOnlyFibres(
  run: Run,
  bands: Bands,
  { driven }: Discharges,
  evidence: Float64Array,
): boolean {
  return (
    shareMarked(driven, run) < LEAST_DRIVEN_SHARE &&
    mean(evidence.subarray(run.from, run.to).filter(Number.isFinite)) < FIBRES.mostEvidence &&
    dullnessOf(bands, run) < FIBRES.mostDullness
  );
}

/** Returns a copy of the samples of a run's frames that are not marked. */
function samplesOutside(marks: Uint8Array, samples: Float64Array, { from, to }: Run): Float64Array {
  const kept = new Float64Array((to - from) * FRAME);
  let count = 0;
  for (let frame = from; frame < to; frame++)
    if (!marks[frame]) for (let i = 0; i < FRAME; i++) kept[count++] = samples[frame * FRAME + i];
  return kept.subarray(0, count);
}

function clippedSkewness(samples: Float64Array): number {
  const { length } = samples;
  const work = new Float64Array(length);
  for (let i = 0; i < length; i++) work[i] = Math.abs(samples[i]);
  const limit = CLIPPING * median(work);
  for (let i = 0; i < length; i++) work[i] = Math.max(-limit, Math.min(limit, samples[i]));
  const centre = mean(work);
  let squares = 0;
  let cubes = 0;
  for (let i = 0; i < length; i++) {
    const offset = work[i] - centre;
    squares += offset * offset;
    cubes += offset * offset * offset;
  }
  return cubes / squares / Math.sqrt(squares / length);
}
