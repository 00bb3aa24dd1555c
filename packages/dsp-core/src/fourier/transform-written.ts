// These transforms let their caller write the input straight into the memory of `simd`, which spares an array and a
// copy. `write` must call no kernel.

import { simd } from '../simd/kernels';
import { StackArray } from '../simd/stack-array';
import { fourierPlan } from './fourier-plan';
import { realFftInPlace } from './real-fft';

/** Returns `realFft` of the `length` samples that `write` puts in the array that it is given. */
export function realFftOf(length: number, write: (samples: Float64Array) => void): Float64Array {
  return simd.run(() => {
    const spectrum = StackArray.reserve(2 * ((length >> 1) + 1));
    write(spectrum.view.subarray(0, length));
    realFftInPlace(spectrum.pointer, length);
    return spectrum.view.slice();
  });
}

/** Returns the magnitudes of `fft` of the `length` complex values that `write` puts in an array of zeros. */
export function fftMagnitudesOf(length: number, write: (values: Float64Array) => void): Float64Array {
  return simd.run(({ magnitudes }) => {
    const values = StackArray.zeros(2 * length);
    write(values.view);
    fourierPlan(length)(values.pointer);
    magnitudes(values.pointer, length);
    return values.view.slice(0, length);
  });
}
