// A complex number is one vector of two doubles: the real part, then the imaginary.

export const COMPLEX_BYTES: usize = 16;
/** This is read from memory, because V8 would build a constant vector anew at each use, in three instructions. */
const IMAGINARY_SIGN = memory.data<f64>([0, -0.0], 16);

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function subtract(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function scale(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

export function conjugate(z: v128): v128 {
  return v128.xor(z, v128.load(IMAGINARY_SIGN));
}

export function timesMinusI(z: v128): v128 {
  return conjugate(v128.shuffle<f64>(z, z, 1, 0));
}

// A factor that is constant in a loop is split into these two parts before it, since V8 may not hoist that work.

export function realPart(factor: v128): v128 {
  return v128.shuffle<f64>(factor, factor, 0, 0);
}

export function imaginaryPart(factor: v128): v128 {
  return conjugate(v128.shuffle<f64>(factor, factor, 1, 1));
}

export function multiplyByParts(z: v128, real: v128, imaginary: v128): v128 {
  return f64x2.sub(f64x2.mul(z, real), f64x2.mul(v128.shuffle<f64>(z, z, 1, 0), imaginary));
}

export function multiply(z: v128, factor: v128): v128 {
  return multiplyByParts(z, realPart(factor), imaginaryPart(factor));
}
