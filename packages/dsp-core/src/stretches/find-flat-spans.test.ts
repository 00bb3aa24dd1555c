import fc from 'fast-check';
import { findConverterStep, findFlatSpans } from './find-flat-spans';

test('every straight piece of a quarter of a second is a flat span, and no shorter one is', () => {
  const sampleRateHz = 30;
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 16 }), { minLength: 1 }), (lengths) => {
      // Each piece is steeper than the last, and the first is level.
      const slopes = lengths.flatMap((length, piece) => Array(length).fill(piece));
      let level = 0;
      const samples = Float64Array.from(slopes, (slope) => (level += slope));
      const expected = lengths
        .map((_, piece) => ({
          fromS: slopes.indexOf(piece) / sampleRateHz,
          toS: (slopes.lastIndexOf(piece) + 1) / sampleRateHz,
        }))
        .filter((_, piece) => lengths[piece] >= sampleRateHz / 4);
      expect(findFlatSpans({ samples, sampleRateHz })).toEqual(expected);
    }),
    { seed: 1 },
  );
});

test("the converter's step is the smallest change that is not zero", () => {
  expect(findConverterStep(Float64Array.of(0, 1.5, 1.5, 1, 3, 3))).toBe(0.5);
  expect(findConverterStep(Float64Array.of(2, 2, 2))).toBe(0);
});
