import fc from 'fast-check';
import { ascendingOrder } from './ascending-order';

test('the order is that of a stable sort, with both zeros tied', () => {
  const value = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, 1, -1, Infinity, -Infinity));
  fc.assert(
    fc.property(fc.array(value, { maxLength: 300, size: 'max' }), (list) => {
      const expected = [...list.keys()].sort((a, b) => Number(list[a] > list[b]) - Number(list[a] < list[b]));
      expect([...ascendingOrder(Float64Array.from(list))]).toEqual(expected);
    }),
    { seed: 1 },
  );
});
