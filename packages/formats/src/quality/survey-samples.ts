import { simd } from '../simd/kernels';

/** What one pass over a channel shows. */
export interface Survey {
  missing: number;
  /** This counts the samples that lie in long runs of one value. */
  flat: number;
  least: number;
  greatest: number;
  mean: number;
  variance: number;
  /** This is the largest change from one sample to the next. */
  largestStep: number;
  /** This is the smallest change that is not zero, which is one count of the converter. */
  smallestStep: number;
}

/** A quiet baseline may repeat a value for a few samples, but not for this long. */
const FLAT_S = 0.02;
const FLAT_SAMPLES = 32;

/** Surveys a channel in one pass. Missing samples are counted, and enter no other measure. */
export function surveySamples(samples: Float64Array, sampleRateHz: number): Survey {
  const flatRun = Math.max(FLAT_SAMPLES, FLAT_S * sampleRateHz);
  // Sums are taken about a sample, so that a large offset costs the variance no precision.
  const origin = samples.find(Number.isFinite) ?? 0;
  const tally = Float64Array.of(0, 0, 0, 0, 0, 0, Infinity, origin, origin, origin);
  simd.forEachPiece(samples, ({ surveyPiece }, piece, count) => {
    const tallyAt = simd.put(tally);
    surveyPiece(piece, count, origin, flatRun, tallyAt);
    tally.set(simd.doublesAt(tallyAt, tally.length));
  });
  const [missing, inEndedRuns, lastRun, sum, squares, largestStep, smallestStep, least, greatest] = tally;
  const flat = inEndedRuns + (lastRun >= flatRun || least === greatest ? lastRun : 0);
  const count = Math.max(samples.length - missing, 1);
  const shift = sum / count;
  const variance = Math.max(squares / count - shift * shift, 0);
  return { missing, flat, least, greatest, mean: origin + shift, variance, largestStep, smallestStep };
}
