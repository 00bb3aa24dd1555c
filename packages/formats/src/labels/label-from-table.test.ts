import { labelFromTable } from './label-from-table';

jest.mock('node:v8', () => ({ getHeapStatistics: () => ({ heap_size_limit: 1_000_000 }) }));

const tableOf = (rows) => Buffer.from(['record,label', ...rows].join('\n'));
const numbered = (count) => Array.from({ length: count }, (_, row) => `r${row},als`);

test('a table is refused before its rows can fill the heap', () => {
  expect(labelFromTable([], [], 'labels.csv', tableOf(numbered(1000))).missing).toHaveLength(1000);
  expect(() => labelFromTable([], [], 'labels.csv', tableOf(numbered(5000)))).toThrow(
    /labels.csv is too large for the memory here.*Leave out some columns/,
  );
});

test('every ambiguous row is counted, and the first three are shown', () => {
  const files = ['x/a.edf', 'y/a.edf'];
  const { warnings } = labelFromTable(files, files, 'labels.csv', tableOf(Array(5).fill('a,als')));
  expect(warnings).toEqual([
    expect.stringMatching(/has 5 rows .*: ("a" \(x\/a.edf, y\/a.edf\),? ){3}and 2 more/),
  ]);
});
