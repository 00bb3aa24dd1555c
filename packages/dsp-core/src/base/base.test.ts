import { createRandom, deriveSeed } from './random';
import { mean, median, quantile, rootMeanSquare, sortedQuantile, standardDeviation } from './statistics';

test('statistics match their definitions', () => {
  const values = [9, 2, 4, 4, 5, 4, 5, 7];
  expect([mean(values), standardDeviation(values), median(values)]).toEqual([5, 2, 4.5]);
  expect(quantile(values, 0.9)).toBeCloseTo(7.6, 12);
  expect(rootMeanSquare([3, -4])).toBe(Math.sqrt(12.5));
  expect(median([])).toBeNaN();
});

test('the generator has the moments of its distributions', () => {
  const random = createRandom(1);
  const uniform = Array.from({ length: 50_000 }, random.uniform);
  const normal = Array.from({ length: 50_000 }, random.normal);
  expect(mean(uniform)).toBeCloseTo(0.5, 2);
  expect(standardDeviation(uniform)).toBeCloseTo(Math.sqrt(1 / 12), 2);
  expect(mean(normal)).toBeCloseTo(0, 1);
  expect(quantile(normal, 0.975)).toBeCloseTo(1.96, 1);
});

test('a shuffle repeats for a seed and loses nothing', () => {
  const list = Array.from({ length: 30 }, (_, i) => i);
  const shuffled = createRandom(5).shuffle([...list]);
  expect(shuffled).toEqual(createRandom(5).shuffle([...list]));
  expect(shuffled).not.toEqual(createRandom(6).shuffle([...list]));
  expect(shuffled.toSorted((a, b) => a - b)).toEqual(list);
});

test('derived seeds differ by seed and by path', () => {
  const seeds = [deriveSeed(1, 1, 23), deriveSeed(1, 12, 3), deriveSeed(2, 1, 23), deriveSeed(1)];
  expect(new Set(seeds).size).toBe(4);
});

test('a quantile of many values is that of the sorted values, whatever their order', () => {
  const length = 20_000;
  const orders = [(i) => i, (i) => -i, (i) => Math.abs(i - length / 2), (i) => i % 7, (i) => Math.sin(i * i)];
  for (const order of orders) {
    const values = Float64Array.from({ length }, (_, i) => order(i) + 0.5);
    for (const fraction of [0, 0.25, 0.5, 1])
      expect(quantile(values, fraction)).toBe(sortedQuantile(values.toSorted(), fraction));
  }
});
