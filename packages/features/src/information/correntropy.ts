import { requireArgument } from '@myosift/dsp-core';
import { simd } from '../simd/kernels';
import { type KernelOptions, kernelSizeOf } from './kernel-density';

/**
 * Returns the correntropy of two signals of one length, from 0 to 1. It is the mean of the Gaussian kernel K(xᵢ −
 * yᵢ), which is Singh's equation 3.11 without its constant factor.
 *
 * @example
 * ```ts
 * import { correntropy } from 'myosift/features';
 *
 * const x = Float64Array.from({ length: 200 }, (_, i) => Math.sin(i / 5));
 * const y = x.map((value) => 0.9 * value);
 * console.log(correntropy(x, y, { kernelSize: 0.1 }));
 * ```
 */
export function correntropy(x: Float64Array, y: Float64Array, options: KernelOptions = {}): number {
  const kernelSize = kernelSizeOf(options);
  requireArgument(x.length > 0, 'The number of samples', x.length, 'at least 1');
  requireArgument(y.length === x.length, 'The second length', y.length, 'the same as the first');
  const scale = -0.5 / (kernelSize * kernelSize);
  return simd.run(({ sumKernel }) => sumKernel(simd.put(x), simd.put(y), x.length, scale)) / x.length;
}
