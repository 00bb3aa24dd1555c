import {
  add,
  COMPLEX_BYTES,
  imaginaryPart,
  multiply,
  multiplyByParts,
  realPart,
  scale,
  subtract,
  timesMinusI,
} from './complex';

// These are the passes of Stockham's self-sorting FFT, decimated in frequency. A pass splits each of several
// interleaved transforms into `radix` shorter ones. `step` is the distance in bytes from one point of a transform to
// its next, `gap` is the size of the whole array over the radix, and `roots` are the roots of unity of the whole
// length.

/** The largest radix that `oddRadix` has room for. */
const MAX_ODD_RADIX = 127;
const FOLDED = memory.data(16 * MAX_ODD_RADIX, 16);
const RADIX_ROOTS = memory.data(16 * MAX_ODD_RADIX, 16);

export function radix2(from: usize, to: usize, roots: usize, step: usize, gap: usize): void {
  for (let start: usize = 0; start < gap; start += step) {
    const re = realPart(v128.load(roots + start));
    const im = imaginaryPart(v128.load(roots + start));
    for (let i = from + start, end = i + step, o = to + 2 * start; i < end; i += 16, o += 16) {
      const a = v128.load(i);
      const b = v128.load(i + gap);
      v128.store(o, add(a, b));
      v128.store(o + step, multiplyByParts(subtract(a, b), re, im));
    }
  }
}

export function radix3(from: usize, to: usize, roots: usize, step: usize, gap: usize): void {
  const half = f64x2.splat(0.5);
  const sine = f64x2.splat(Math.sqrt(3) / 2);
  for (let start: usize = 0; start < gap; start += step) {
    const re1 = realPart(v128.load(roots + start));
    const im1 = imaginaryPart(v128.load(roots + start));
    const re2 = realPart(v128.load(roots + 2 * start));
    const im2 = imaginaryPart(v128.load(roots + 2 * start));
    for (let i = from + start, end = i + step, o = to + 3 * start; i < end; i += 16, o += 16) {
      const a = v128.load(i);
      const b = v128.load(i + gap);
      const c = v128.load(i + 2 * gap);
      const even = subtract(a, f64x2.mul(add(b, c), half));
      const odd = timesMinusI(f64x2.mul(subtract(b, c), sine));
      v128.store(o, add(a, add(b, c)));
      v128.store(o + step, multiplyByParts(add(even, odd), re1, im1));
      v128.store(o + 2 * step, multiplyByParts(subtract(even, odd), re2, im2));
    }
  }
}

export function radix4(from: usize, to: usize, roots: usize, step: usize, gap: usize): void {
  for (let start: usize = 0; start < gap; start += step) {
    const re1 = realPart(v128.load(roots + start));
    const im1 = imaginaryPart(v128.load(roots + start));
    const re2 = realPart(v128.load(roots + 2 * start));
    const im2 = imaginaryPart(v128.load(roots + 2 * start));
    const re3 = realPart(v128.load(roots + 3 * start));
    const im3 = imaginaryPart(v128.load(roots + 3 * start));
    for (let i = from + start, end = i + step, o = to + 4 * start; i < end; i += 16, o += 16) {
      const a = v128.load(i);
      const b = v128.load(i + gap);
      const c = v128.load(i + 2 * gap);
      const d = v128.load(i + 3 * gap);
      const odd = timesMinusI(subtract(b, d));
      v128.store(o, add(add(a, c), add(b, d)));
      v128.store(o + step, multiplyByParts(add(subtract(a, c), odd), re1, im1));
      v128.store(o + 2 * step, multiplyByParts(subtract(add(a, c), add(b, d)), re2, im2));
      v128.store(o + 3 * step, multiplyByParts(subtract(subtract(a, c), odd), re3, im3));
    }
  }
}

export function radix5(from: usize, to: usize, roots: usize, step: usize, gap: usize): void {
  const cos1 = f64x2.splat(load<f64>(roots + gap));
  const sin1 = f64x2.splat(-load<f64>(roots + gap, 8));
  const cos2 = f64x2.splat(load<f64>(roots + 2 * gap));
  const sin2 = f64x2.splat(-load<f64>(roots + 2 * gap, 8));
  for (let start: usize = 0; start < gap; start += step) {
    const re1 = realPart(v128.load(roots + start));
    const im1 = imaginaryPart(v128.load(roots + start));
    const re2 = realPart(v128.load(roots + 2 * start));
    const im2 = imaginaryPart(v128.load(roots + 2 * start));
    const re3 = realPart(v128.load(roots + 3 * start));
    const im3 = imaginaryPart(v128.load(roots + 3 * start));
    const re4 = realPart(v128.load(roots + 4 * start));
    const im4 = imaginaryPart(v128.load(roots + 4 * start));
    for (let i = from + start, end = i + step, o = to + 5 * start; i < end; i += 16, o += 16) {
      const a = v128.load(i);
      const b = v128.load(i + gap);
      const c = v128.load(i + 2 * gap);
      const d = v128.load(i + 3 * gap);
      const e = v128.load(i + 4 * gap);
      const even1 = add(a, add(f64x2.mul(add(b, e), cos1), f64x2.mul(add(c, d), cos2)));
      const even2 = add(a, add(f64x2.mul(add(b, e), cos2), f64x2.mul(add(c, d), cos1)));
      const odd1 = timesMinusI(add(f64x2.mul(subtract(b, e), sin1), f64x2.mul(subtract(c, d), sin2)));
      const odd2 = timesMinusI(subtract(f64x2.mul(subtract(b, e), sin2), f64x2.mul(subtract(c, d), sin1)));
      v128.store(o, add(a, add(add(b, e), add(c, d))));
      v128.store(o + step, multiplyByParts(add(even1, odd1), re1, im1));
      v128.store(o + 2 * step, multiplyByParts(add(even2, odd2), re2, im2));
      v128.store(o + 3 * step, multiplyByParts(subtract(even2, odd2), re3, im3));
      v128.store(o + 4 * step, multiplyByParts(subtract(even1, odd1), re4, im4));
    }
  }
}

/**
 * Makes a pass of any odd radix. It first takes the sum and difference of inputs k and radix − k, which leaves a
 * quarter of the multiplications.
 */
export function oddRadix(radix: usize, from: usize, to: usize, roots: usize, step: usize, gap: usize): void {
  const turn = radix * COMPLEX_BYTES;
  const foldedEnd = FOLDED + turn - COMPLEX_BYTES;
  for (let k: usize = 0; k < radix; k++)
    v128.store(RADIX_ROOTS + k * COMPLEX_BYTES, v128.load(roots + k * gap));

  for (let start: usize = 0; start < gap; start += step) {
    for (let i = from + start, end = i + step, o = to + radix * start; i < end; i += 16, o += 16) {
      let total = v128.load(i);
      for (let f = FOLDED, a = i + gap, b = i + (radix - 1) * gap; a < b; f += 32, a += gap, b -= gap) {
        const sum = add(v128.load(a), v128.load(b));
        total = add(total, sum);
        v128.store(f, sum);
        v128.store(f, subtract(v128.load(b), v128.load(a)), 16);
      }
      v128.store(o, total);
      for (let k: usize = 1, mirror = radix - 1; k < mirror; k++, mirror--) {
        let even = v128.load(i);
        let odd = f64x2.splat(0);
        for (let f = FOLDED, root: usize = 0; f < foldedEnd; f += 32) {
          root += k * COMPLEX_BYTES;
          // The values are unsigned, so this takes the remainder without a branch.
          root = min(root, root - turn);
          even = add(even, scale(v128.load(f), load<f64>(RADIX_ROOTS + root)));
          odd = add(odd, scale(v128.load(f, 16), load<f64>(RADIX_ROOTS + root, 8)));
        }
        odd = timesMinusI(odd);
        v128.store(o + k * step, multiply(add(even, odd), v128.load(roots + k * start)));
        v128.store(o + mirror * step, multiply(subtract(even, odd), v128.load(roots + mirror * start)));
      }
    }
  }
}
