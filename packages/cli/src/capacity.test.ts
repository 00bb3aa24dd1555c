import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { useCommand } from '@myosift/testing/command';
import { requireStorableCohort } from './workers/capacity';

const { myosift, call, path } = useCommand();

/** This heap has room for some thousands of records. */
const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=24 --max-semi-space-size=16' };

function writeEmptyRecords(archive, count) {
  for (const label of ['als', 'normal']) {
    mkdirSync(path(archive, label), { recursive: true });
    for (let record = 0; record < count / 2; record++)
      writeFileSync(path(archive, label, `${record}.edf`), '');
  }
}

beforeAll(() => {
  myosift('simulate', 'archive', '--subjects', '3', '--records', '1', '--seconds', '1');
  myosift('run', 'archive', '--recipe', 'combined', '--folds', '2', '--out', 'trained');
  writeEmptyRecords('large', 6000);
  writeEmptyRecords('huge', 16_000);
}, 120_000);

test.each([
  [['run', 'large', '--out', 'out'], '6,000', 'myosift run'],
  [['evaluate', 'trained/model.json', 'large', '--out', 'out'], '6,000', 'myosift evaluate'],
  [['predict', 'trained/model.json', 'large'], '6,000', 'myosift predict'],
  [['analyse', 'huge', '--out', 'out'], '16,000', 'a plan'],
])('%j is refused before any analysis if the heap is too small', (args, records, purpose) => {
  const { status, stderr } = call(args, '.', SMALL_HEAP);
  expect(stderr).toMatch(
    new RegExp(
      `^[^\\n]*at least ${records} records, .* room for [\\d,]+ in ${purpose}\\. Set NODE_OPTIONS=--max-old-space-size=128 .*\\n$`,
    ),
  );
  expect(status).toBe(1);
  expect(existsSync(path('out'))).toBe(false);
});

test('the same heap takes an archive that fits', () => {
  expect(call(['predict', 'trained/model.json', 'archive'], '.', SMALL_HEAP).status).toBe(0);
});

test('the parts of files count as they are found', () => {
  mkdirSync(path('trials'));
  const heading = "{'descr': '<i2', 'fortran_order': False, 'shape': (500, 8), }\n";
  const start = Buffer.from(
    `\x93NUMPY\x01\x00${String.fromCharCode(heading.length)}\x00${heading}`,
    'latin1',
  );
  const names = Array.from({ length: 12 }, (_, file) => `${file}.npy`);
  for (const name of names)
    writeFileSync(path('trials', name), Buffer.concat([start, Buffer.alloc(500 * 8 * 2)]));
  const rows = names.map((name) => `${name},rows,20000,uV\n`);
  writeFileSync(path('trials', 'labels.csv'), `record,trials,sample_rate,unit\n${rows.join('')}`);
  expect(call(['predict', 'trained/model.json', 'trials', '--jobs', '1'], '.', SMALL_HEAP)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Analysing[^]*at least \d,\d{3} records/),
  });
});

test('a cohort that is too long for one string is refused, and a sample of the same archive is not', () => {
  const planWith = (options) => ({ files: Array(2_000_000), analyses: { combined: {} }, options });
  expect(() => requireStorableCohort(planWith({ maxCohortRecords: 2_000_000 }))).toThrow(
    /at most 1,4.* lower --max-cohort-records/,
  );
  expect(() => requireStorableCohort(planWith({ maxCohortRecords: 1_000_000 }))).not.toThrow();
  expect(() => requireStorableCohort(planWith({}))).not.toThrow();
});
