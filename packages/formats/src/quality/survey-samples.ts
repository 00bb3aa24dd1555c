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

// This is looked up once, because under jest each use of a global costs more than the rest of the loop.
const { isFinite } = Number;

/** A quiet baseline may repeat a value for a few samples, but not for this long. */
const FLAT_S = 0.02;
const FLAT_SAMPLES = 32;

/** Surveys a channel in one pass. Missing samples are counted, and enter no other measure. */
export function surveySamples(samples: Float64Array, sampleRateHz: number): Survey {
  const flatRun = Math.max(FLAT_SAMPLES, FLAT_S * sampleRateHz);
  // Sums are taken about a sample, so that a large offset costs the variance no precision.
  const origin = Number(samples.find(isFinite) ?? 0);
  let missing = 0;
  let flat = 0;
  let run = 0;
  let sum = 0;
  let squares = 0;
  let largestStep = 0;
  let smallestStep = Infinity;
  let least = origin;
  let greatest = origin;
  let previous = origin;
  for (let i = 0; i < samples.length; i++) {
    const value = samples[i];
    if (!isFinite(value)) {
      missing++;
      continue;
    }
    const step = Math.abs(value - previous);
    if (step > largestStep) largestStep = step;
    // Steps of 0 come at random, so a branch on them alone would often be guessed wrongly.
    const hasMoved = Number(step > 0);
    if (hasMoved & Number(step < smallestStep)) smallestStep = step;
    if (run >= flatRun && hasMoved) flat += run;
    run = (run & (hasMoved - 1)) + 1;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
    sum += value - origin;
    squares += (value - origin) * (value - origin);
    previous = value;
  }
  const count = Math.max(samples.length - missing, 1);
  if (run >= flatRun || least === greatest) flat += run;
  const shift = sum / count;
  const variance = Math.max(squares / count - shift * shift, 0);
  return { missing, flat, least, greatest, mean: origin + shift, variance, largestStep, smallestStep };
}
