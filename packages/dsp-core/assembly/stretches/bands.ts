// These are the loops over every sample that split a recording into bands. src/stretches explains what each is for.

import { FRAME, HUM_PERIOD, HUM_PERIODS } from '../../src/stretches/layout';
import { addScaled, Doubles, sumOfSquares } from '../arrays';

/** Frames within this many times the least squared distance weigh about the same, so that noise is not fitted. */
const LIKE_DISTANCES = 3;
const WEIGHTS = memory.data(8 * (2 * HUM_PERIODS + 1), 8);

/** Writes the mean square of each of `count` frames. */
export function framePowers(samples: Doubles, count: i32, powers: Doubles): void {
  for (let frame = 0; frame < count; frame++)
    powers[frame] = sumOfSquares(samples.from(frame * FRAME), FRAME) / FRAME;
}

/** Subtracts, in place, a baseline that has one value for each of `count` frames. */
export function subtractBaseline(samples: Doubles, count: i32, baseline: Doubles): void {
  for (let frame = 0; frame < count; frame++) {
    const start = (baseline[max(0, frame - 1)] + baseline[frame]) / 2;
    const slope = ((baseline[min(count - 1, frame + 1)] + baseline[frame]) / 2 - start) / FRAME;
    const own = samples.from(frame * FRAME);
    let along = f64x2(0.5, 1.5);
    for (let i = 0; i < FRAME; i += 2, along = f64x2.add(along, f64x2.splat(2)))
      own.setPair(
        i,
        f64x2.sub(own.pair(i), f64x2.add(f64x2.splat(start), f64x2.mul(f64x2.splat(slope), along))),
      );
  }
}

/** Returns the mean square of the difference between two frames. */
function squaredDistance(first: Doubles, second: Doubles): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < FRAME; i += 2) {
    const differences = f64x2.sub(first.pair(i), second.pair(i));
    const squares = f64x2.mul(differences, differences);
    sum = sum + f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
  }
  return sum / FRAME;
}

/**
 * Subtracts from each of `count` frames of `output` a weighted mean of the frames of `samples` that lie whole mains
 * periods away. Those most like it weigh most. `distances` has room for HUM_PERIODS values a frame.
 */
export function cancelHum(
  output: Doubles,
  samples: Doubles,
  count: i32,
  floor: f64,
  distances: Doubles,
): void {
  // Each distance serves both of its frames, and is kept with the earlier one.
  for (let frame = 0; frame < count; frame++)
    for (let periods = 1; periods <= HUM_PERIODS && frame + periods * HUM_PERIOD < count; periods++)
      distances[HUM_PERIODS * frame + periods - 1] =
        floor +
        squaredDistance(samples.from(frame * FRAME), samples.from((frame + periods * HUM_PERIOD) * FRAME));

  const weights = changetype<Doubles>(WEIGHTS).from(HUM_PERIODS);
  for (let frame = 0; frame < count; frame++) {
    const first = -min(HUM_PERIODS, frame / HUM_PERIOD);
    const last = min(HUM_PERIODS, (count - 1 - frame) / HUM_PERIOD);
    let least: f64 = Infinity;
    for (let k = first; k <= last; k++) {
      weights[k] =
        k === 0 ? Infinity : distances[HUM_PERIODS * (frame + min(0, k) * HUM_PERIOD) + abs(k) - 1];
      least = f64x2.extract_lane(f64x2.pmin(f64x2.splat(least), weights.twice(k)), 0);
    }
    if (least === Infinity) continue;
    let total: f64 = 0;
    for (let k = first; k <= last; k++) {
      weights[k] = 1 / (weights[k] + LIKE_DISTANCES * least);
      total += weights[k];
    }
    for (let k = first; k <= last; k++)
      if (k !== 0)
        addScaled(
          output.from(frame * FRAME),
          samples.from((frame + k * HUM_PERIOD) * FRAME),
          FRAME,
          -weights[k] / total,
        );
  }
}
