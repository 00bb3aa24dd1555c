import { iterativeFiltering } from '../decompositions';
import { realFft } from '../fourier';
import { whiteNoise } from '../fourier/testing/sequences';
import { binary } from './binary.generated';
import { longMean } from './long-mean';
import { SimdModule } from './index';
import { simd } from './kernels';

test('the stack keeps its contents as memory grows, and is freed even by a throw', () => {
  const module = new SimdModule(binary);
  const bottom = module.run(() => module.reserve(1));
  const work = () => {
    const kept = module.put(Float64Array.of(1, 2, 3));
    module.run(() => module.doublesAt(module.reserve(1e6), 1e6).fill(7));
    expect([...module.copyFrom(kept).doublesAt(kept, 3)]).toEqual([1, 2, 3]);
    module.reserve(1e9);
  };
  expect(() => module.run(work)).toThrow(/needs 800\d MB of working memory/);
  expect(module.run(() => module.reserve(1))).toBe(bottom);
});

test.each([1, 2, 7, 146, 219, 512])(
  'no result of length %i depends on what the memory held before',
  (length) => {
    const [first, second] = [0, NaN].map((junk) => {
      simd.run(() => simd.doublesAt(simd.reserve(1e5), 1e5).fill(junk));
      return [iterativeFiltering(whiteNoise(length)), realFft(whiteNoise(length))];
    });
    expect(second).toEqual(first);
  },
);

test.each([0, 1, 4096, 10_001])('the long mean of %i values has the bits of the plain one', (length) => {
  const values = Float64Array.from({ length }, (_, i) => Math.sin(i * i));
  expect(longMean(values)).toBe(values.reduce((sum, value) => sum + value, 0) / length);
});

test('single-precision values are put on the stack as doubles', () => {
  expect(longMean(Float32Array.of(0.5, 2.5))).toBe(1.5);
});
