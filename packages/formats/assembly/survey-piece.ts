import { Doubles } from '../../dsp-core/assembly/arrays';

/** What the samples so far add up to. src/quality/survey-samples.ts starts and reads these fields, in this order. */
@unmanaged
class Tally {
  missing: f64;
  flat: f64;
  /** The length of the last run of one value, which may not have ended. */
  run: f64;
  sum: f64;
  squares: f64;
  largestStep: f64;
  smallestStep: f64;
  least: f64;
  greatest: f64;
  previous: f64;
}

/** Adds `count` samples to the tally. Sums are taken about `origin`, and a run of `flatRun` equal samples is flat. */
export function surveyPiece(samples: Doubles, count: i32, origin: f64, flatRun: f64, tally: Tally): void {
  const leastRun = i64(min(ceil(flatRun), f64(i32.MAX_VALUE)));
  let run = i64(tally.run);
  let sum = tally.sum;
  let squares = tally.squares;
  let previous = tally.previous;
  for (let i = 0; i < count; i++) {
    const value = samples[i];
    if (!isFinite(value)) {
      tally.missing++;
      continue;
    }
    const step = abs(value - previous);
    // Steps of 0 come at random, so a branch on them alone would often be guessed wrongly.
    const hasMoved = i32(step > 0);
    if (step > tally.largestStep) tally.largestStep = step;
    if (hasMoved & i32(step < tally.smallestStep)) tally.smallestStep = step;
    if (hasMoved & i32(run >= leastRun)) tally.flat += f64(run);
    run = (run & i64(hasMoved - 1)) + 1;
    if (value < tally.least) tally.least = value;
    if (value > tally.greatest) tally.greatest = value;
    sum += value - origin;
    squares += (value - origin) * (value - origin);
    previous = value;
  }
  tally.run = f64(run);
  tally.sum = sum;
  tally.squares = squares;
  tally.previous = previous;
}
