import fc from 'fast-check';
import { compareKeys } from './key-range';

test('keys sort by their bytes in UTF-8', () => {
  const keys = fc.string({ unit: fc.constantFrom('a', '/', 'é', '\uff21', '😀', '𝒜'), maxLength: 4 });
  fc.assert(
    fc.property(keys, keys, (a, b) => {
      expect(Math.sign(compareKeys(a, b))).toBe(Buffer.compare(Buffer.from(a), Buffer.from(b)));
    }),
    { seed: 1, numRuns: 500 },
  );
});
