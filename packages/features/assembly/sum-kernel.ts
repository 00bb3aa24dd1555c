import { doubleAt } from './vectors';

/** Returns the sum of exp(`scale` · (xᵢ − yᵢ)²) over `count` pairs. */
export function sumKernel(x: usize, y: usize, count: usize, scale: f64): f64 {
  let sum: f64 = 0;
  for (let i: usize = 0; i < count; i++) {
    const difference = doubleAt(x, i) - doubleAt(y, i);
    sum += Math.exp(scale * difference * difference);
  }
  return sum;
}
