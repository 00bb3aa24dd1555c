import { createRandom } from '@myosift/dsp-core';
import fc from 'fast-check';
import { startCensus } from './census';
import { drawSample } from './draw-sample';

const subjectsOf = (label, count, each, site = 'x') =>
  Array.from({ length: count * each }, (_, index) => ({
    subject: `${label}-${site}-${each}-${Math.floor(index / each)}`,
    label,
    metadata: { site },
    signal: { digest: `${label} ${site} ${each} ${index}` },
  }));

function sampleOf(records, maxRecords, options = {}) {
  const census = startCensus(options.splitBy);
  for (const record of records) census.add(record);
  const { groups, isSampled } = drawSample(census.end(), {
    maxRecords,
    seed: 1,
    split: 'subject',
    ...options,
  });
  return records.filter((_, index) => isSampled[groups[index]]);
}

const namesOf = (records) => new Set(records.map(({ subject }) => subject));
const countOf = (records, label) => records.filter((record) => record.label === label).length;

test('a sample fits, splits no subject or signal, and does not depend on the order', () => {
  const extra = fc.record({ subject: fc.nat(60), label: fc.constantFrom('a', 'b'), digest: fc.nat(400) });
  fc.assert(
    fc.property(
      fc.array(extra, { minLength: 60, maxLength: 150 }),
      fc.integer({ min: 10, max: 60 }),
      fc.nat(),
      (extras, most, seed) => {
        const records = [
          ...['a', 'b'].flatMap((label) => subjectsOf(label, 2, 1)),
          ...extras.map(({ subject, label, digest }) => ({
            subject: `s${subject}`,
            label,
            signal: { digest: `${digest}` },
          })),
        ];
        const sample = sampleOf(records, most, { seed });
        const [subjects, signals] = [namesOf(sample), new Set(sample.map(({ signal }) => signal.digest))];
        expect(sample.length).toBeLessThanOrEqual(most);
        expect(
          records.filter(({ subject, signal }) => subjects.has(subject) || signals.has(signal.digest)),
        ).toEqual(sample);
        expect(namesOf(sampleOf(createRandom(seed).shuffle([...records]), most, { seed }))).toEqual(subjects);
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});

test('a rare class is taken whole, and the common ones keep about their mix', () => {
  const sample = sampleOf(
    [...subjectsOf('a', 3000, 2), ...subjectsOf('b', 1500, 2), ...subjectsOf('c', 20, 2)],
    1000,
  );
  expect([sample.length, countOf(sample, 'c')]).toEqual([1000, 40]);
  expect(countOf(sample, 'a') / countOf(sample, 'b')).toBeCloseTo(2, 0);
});

test('so is a small site, if the folds are sites', () => {
  const records = ['a', 'b'].flatMap((label) => [
    ...subjectsOf(label, 2000, 1),
    ...subjectsOf(label, 10, 1, 'y'),
  ]);
  const ofSite = (options) => sampleOf(records, 200, options).filter(({ metadata }) => metadata.site === 'y');
  expect(ofSite({ splitBy: 'Site' })).toHaveLength(20);
  expect(ofSite({}).length).toBeLessThan(5);
});

test('as an archive grows, only new subjects enter its sample; another seed draws another', () => {
  const archiveOf = (count) => ['a', 'b'].flatMap((label) => subjectsOf(label, count, 4));
  const [before, known] = [namesOf(sampleOf(archiveOf(1000), 800)), namesOf(archiveOf(1000))];
  const entered = [...namesOf(sampleOf(archiveOf(1100), 800))].filter((name) => !before.has(name));
  expect(entered.filter((name) => known.has(name))).toEqual([]);
  expect(entered.length).toBeLessThan(30);
  expect(
    sampleOf(archiveOf(1000), 800, { seed: 2 }).filter(({ subject }) => before.has(subject)).length,
  ).toBeLessThan(160);
});

test('a huge subject does not crowd out the others', () => {
  const records = ['a', 'b'].flatMap((label) => [...subjectsOf(label, 20, 95), ...subjectsOf(label, 2, 10)]);
  expect(namesOf(sampleOf(records, 100)).size).toBe(4);
});

test('subjects too large for two of each class to fit are refused, unless the split is by record', () => {
  const records = ['a', 'b'].flatMap((label) => subjectsOf(label, 3, 40));
  expect(() => sampleOf(records, 100)).toThrow(/class "a" fit: a-x-40-\d has 40.*--max-cohort-records/);
  expect(sampleOf(records, 100, { split: 'record' })).toHaveLength(80);
});

test('so is a site that cannot be in the sample, and a signal that joins all the subjects', () => {
  const records = ['a', 'b'].flatMap((label) => subjectsOf(label, 100, 2));
  expect(() => sampleOf([...records, ...subjectsOf('a', 1, 101, 'y')], 100, { splitBy: 'site' })).toThrow(
    'the site "y"',
  );
  const joined = records.map((record, index) =>
    index % 2 ? { ...record, signal: { digest: 'test tone' } } : record,
  );
  expect(() => sampleOf(joined, 100)).toThrow(/has 400, .* identical signal/);
});
