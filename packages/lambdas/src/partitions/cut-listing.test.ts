import fc from 'fast-check';
import { compareKeys } from '../aws/key-range';
import { boundaryBefore, cutListing } from './cut-listing';

const paths = fc.string({ unit: fc.constantFrom('a', 'b', '/', '.', '😀'), minLength: 1, maxLength: 6 });
const filesOf = (names, bytes = 1) => names.map((path) => ({ path, bytes }));
const wfdb = (subjects, records) =>
  Array.from(
    { length: subjects * records },
    (_, at) => `s${1000 + Math.floor(at / records)}/${1000 + at}`,
  ).flatMap((stem) => [`${stem}.dat`, `${stem}.hea`]);

test('pieces hold every file once, in order, and none is empty or over the limit', () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(paths, { minLength: 1, maxLength: 60 }),
      fc.integer({ min: 1, max: 16 }),
      (names, partitionFiles) => {
        const files = filesOf(names.sort(compareKeys));
        const pieces = cutListing(files, { partitionFiles, records: 0 });
        expect(pieces.flat()).toEqual(files);
        expect(pieces.filter(({ length }) => length === 0 || length > partitionFiles)).toEqual([]);
        if (files.length < partitionFiles) expect(pieces).toHaveLength(1);
      },
    ),
    { seed: 1 },
  );
});

test("a subject's folder stays whole if it can, and a record in any case", () => {
  const firstsOf = (names) =>
    cutListing(filesOf(names), { partitionFiles: 64, records: 0 }).map(([{ path }]) => path);
  expect(firstsOf(wfdb(10, 5))).toEqual(['s1000/1000.dat', 's1004/1020.dat', 's1008/1040.dat']);
  expect(firstsOf(wfdb(1, 50))).toEqual(['s1000/1000.dat', 's1000/1024.dat', 's1000/1048.dat']);
});

test('a few long recordings, or files of many records, are cut up too', () => {
  const names = wfdb(8, 1);
  expect(cutListing(filesOf(names, 250e6), { partitionFiles: 4000, records: 0 })).toHaveLength(4);
  expect(cutListing(filesOf(names), { partitionFiles: 4000, records: 32_000 })).toHaveLength(8);
});

test('a boundary lies between the two paths, and keeps no more of a deleted name than the next one shares', () => {
  fc.assert(
    fc.property(fc.uniqueArray(paths, { minLength: 2, maxLength: 2 }), (pair) => {
      const [earlier, first] = pair.sort(compareKeys);
      const boundary = boundaryBefore(first, earlier);
      expect([compareKeys(earlier, boundary) <= 0, compareKeys(boundary, first) < 0]).toEqual([true, true]);
    }),
    { seed: 1, numRuns: 500 },
  );
  expect(boundaryBefore('als/taylor/1.dat', 'als/smith/9.hea')).toBe('als/t');
});
