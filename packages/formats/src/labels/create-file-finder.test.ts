import fc from 'fast-check';
import { extensionOf, stemOf } from '../files/archive-path';
import { tidy } from '../files/tidy';
import { createFileFinder, foldPath } from './create-file-finder';

const plainTidy = (text) =>
  text
    .normalize('NFC')
    .replace(/[\0\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
const plainStem = (path) => path.replace(/\.gz$/i, '').replace(/\.[^./]*$/, '');
const plainExtension = (path) => /\.([^./]*)$/.exec(path.replace(/\.gz$/i, ''))?.[1].toLowerCase() ?? '';
const plainFold = (path) =>
  path
    .toLowerCase()
    .split(/[/\\]/)
    .map(plainTidy)
    .filter((step) => step !== '' && step !== '.')
    .join('/');

/** Tries every rule on every file, with no index. */
function plainFind(files, record) {
  const endsOf = (path) => path.split('/').map((_, index, steps) => steps.slice(index).join('/'));
  const number = (name) => (/^\d+$/.test(name) ? String(Number(name)) : name);
  const spellingsOf = (path) => [
    path,
    path.replace(/\.gz$/, ''),
    plainStem(path),
    path.replace(/\/data\.npy(\.gz)?$/, ''),
  ];
  const spelled = (wanted) => (path) => spellingsOf(path).includes(wanted);
  const fromRoot = (wanted) => [
    (path) => path === wanted,
    spelled(wanted),
    spelled(wanted.replace(/\.gz$/, '')),
    ...(['dat', 'bin', 'mat'].includes(plainExtension(wanted)) ? [spelled(`${plainStem(wanted)}.hea`)] : []),
  ];
  const wanted = plainFold(record);
  const rules = [
    ...fromRoot(wanted),
    (path) => spellingsOf(path).flatMap(endsOf).map(number).includes(number(wanted)),
    ...(/^([a-z]:|[/\\~]|\.\.[/\\])/i.test(record) ? endsOf(wanted).flatMap(fromRoot) : []),
  ];
  if (files.includes(record)) return [record];
  const found = rules.map((rule) => files.filter((file) => rule(plainFold(file))));
  return found.find(({ length }) => length > 0) ?? [];
}

test('the shortcuts for plain names give what the full rules give', () => {
  const unit = fc.constantFrom(
    'a',
    'Z',
    '.',
    '/',
    '\\',
    ' ',
    '.gz',
    '.GZ',
    'e\u0301',
    '\u200b',
    '\t',
    '[',
    ']',
  );
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 6 }), (text) => {
      expect([tidy, stemOf, extensionOf, foldPath].map((fast) => fast(text))).toEqual(
        [plainTidy, plainStem, plainExtension, plainFold].map((plain) => plain(text)),
      );
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('the indexes find what a search of every file finds', () => {
  const step = fc.constantFrom('a', 'A', 'b.c', '007', '7', 'data');
  const pathWith = (...endings) =>
    fc
      .tuple(fc.array(step, { minLength: 1, maxLength: 3 }), fc.constantFrom(...endings))
      .map(([steps, ending]) => steps.join('/') + ending);
  const files = fc.uniqueArray(pathWith('.hea', '.npy', '.txt', '.txt.gz'), { maxLength: 30, size: 'max' });
  const record = fc
    .tuple(
      fc.constantFrom('', '', './', '/home/', 'C:\\'),
      pathWith('', '', '.hea', '.dat', '.txt', '.npy.gz'),
    )
    .map((pieces) => pieces.join(''));
  const counts = new Set();
  fc.assert(
    fc.property(files, fc.array(record, { minLength: 10 }), (paths, records) => {
      const found = records.map(createFileFinder(paths.sort()));
      expect(found).toEqual(records.map((each) => plainFind(paths, each)));
      for (const { length } of found) counts.add(Math.min(length, 2));
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(counts).toEqual(new Set([0, 1, 2]));
});
