import fc from 'fast-check';
import { decodeMessage, encodeMessage } from './message';

/** Keys in S3's events are encoded as an HTML form's values are, but for the slashes. */
function s3Event(...keys) {
  const encode = (key) => new URLSearchParams({ key }).toString().slice('key='.length).replaceAll('%2F', '/');
  const Records = keys.map((key) => ({
    eventVersion: '2.9',
    addedLater: {},
    s3: { object: { key: encode(key) } },
  }));
  return JSON.stringify({ Records });
}

test('any name of an archive survives the encoding of an event', () => {
  const names = fc.string({ unit: 'grapheme', minLength: 1 }).filter((name) => !name.includes('/'));
  fc.assert(
    fc.property(fc.oneof(names, fc.constant('a + b %2B é')), (name) => {
      expect(decodeMessage(s3Event(`archives/${name}/a+b c.hea`))).toEqual({
        kind: 'changed',
        files: [{ archive: name, area: 'archives', path: 'a+b c.hea' }],
      });
    }),
    { seed: 1 },
  );
});

test('an event names no file for a key outside an archive', () => {
  const event = s3Event(
    'archives/a/1',
    'unlabelled/a/2',
    'archives/b/3',
    'archives/loose.hea',
    'archives//4',
    'runs/c/5',
  );
  expect(decodeMessage(event).files.map(Object.values)).toEqual([
    ['a', 'archives', '1'],
    ['a', 'unlabelled', '2'],
    ['b', 'archives', '3'],
  ]);
});

test('the erasure of a version names its archive alone, and an ordinary delete its file too', () => {
  const filesOf = (eventName) =>
    decodeMessage(
      JSON.stringify({ Records: [{ eventName, s3: { object: { key: 'archives/a/smith.edf' } } }] }),
    ).files;
  expect(filesOf('ObjectRemoved:Delete')).toEqual([{ archive: 'a', area: 'archives' }]);
  expect(filesOf('ObjectRemoved:DeleteMarkerCreated')).toMatchObject([{ path: 'smith.edf' }]);
});

test("S3's test event names no archive", () => {
  expect(decodeMessage('{"Service":"Amazon S3","Event":"s3:TestEvent","Bucket":"b"}')).toEqual({
    kind: 'changed',
    files: [],
  });
});

test('our own messages carry a version, and one from a later release is refused', () => {
  expect(encodeMessage({ kind: 'tick' })).toBe('{"formatVersion":1,"kind":"tick"}');
  expect(() => decodeMessage('{"formatVersion":2,"kind":"tick"}')).toThrow(/format version 2/);
});
