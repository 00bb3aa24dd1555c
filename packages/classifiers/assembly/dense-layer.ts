// These do for every row of a table what src/learners/numeric/dense-layer.ts does for one, and give the same bits. Each
// output of a layer has its weights and then its intercept.

import { addScaled, Doubles } from '../../dsp-core/assembly/arrays';

/** Returns the inner product. It keeps four sums, so that no addition waits for the one before. */
function dot(a: Doubles, b: Doubles, length: i32): f64 {
  let low = f64x2.splat(0);
  let high = f64x2.splat(0);
  let i = 0;
  for (; i + 3 < length; i += 4) {
    low = f64x2.add(low, f64x2.mul(a.pair(i), b.pair(i)));
    high = f64x2.add(high, f64x2.mul(a.pair(i + 2), b.pair(i + 2)));
  }
  let first = f64x2.extract_lane(low, 0);
  for (; i < length; i++) first += a[i] * b[i];
  return first + f64x2.extract_lane(low, 1) + f64x2.extract_lane(high, 0) + f64x2.extract_lane(high, 1);
}

/** Writes a row of `scores` for each row of `table`. */
export function applyLayer(
  table: Doubles,
  rows: i32,
  inputs: i32,
  outputs: i32,
  coefficients: Doubles,
  scores: Doubles,
): void {
  for (let row = 0; row < rows; row++)
    for (let unit = 0; unit < outputs; unit++) {
      const weights = coefficients.from(unit * (inputs + 1));
      scores[row * outputs + unit] = dot(weights, table.from(row * inputs), inputs) + weights[inputs];
    }
}

/** Adds each row's share of the gradient, given the derivative of the loss by each of its outputs. */
export function addLayerGradient(
  table: Doubles,
  rows: i32,
  inputs: i32,
  outputs: i32,
  errors: Doubles,
  gradient: Doubles,
): void {
  for (let row = 0; row < rows; row++)
    for (let unit = 0; unit < outputs; unit++) {
      const own = gradient.from(unit * (inputs + 1));
      addScaled(own, table.from(row * inputs), inputs, errors[row * outputs + unit]);
      own[inputs] += errors[row * outputs + unit];
    }
}
