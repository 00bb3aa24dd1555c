import { Readable } from 'node:stream';
import { UploadedFiles } from './uploaded-files';
import { watchUploads } from './watch-uploads';

/** A bucket of one object, `archives/a/r.dat`, whose version the test can change. */
function watch(bytes) {
  const object = { etag: 'first', content: Buffer.from('samples') };
  const open = jest.fn(async (key) =>
    key === 'archives/a/r.dat' ? { ...object, bytes, body: Readable.from([object.content]) } : undefined,
  );
  return { object, open, ...watchUploads(new UploadedFiles({ bucket: { open } }, 'archives', 'a')) };
}

test('a small file costs one request, and present and absent files are both inputs', async () => {
  const { archive, inputs, open } = watch(7);
  expect([
    await archive.size('r.dat'),
    String(await archive.get('r.dat')),
    await archive.get('r.atr'),
  ]).toEqual([7, 'samples', undefined]);
  expect(open).toHaveBeenCalledTimes(2);
  expect(inputs()).toEqual([
    ['r.dat', 'first'],
    ['r.atr', null],
  ]);
});

test('a large file that is overwritten between its size and its contents is not read', async () => {
  const { archive, object } = watch(1e9);
  expect(await archive.size('r.dat')).toBe(1e9);
  object.etag = 'second';
  await expect(archive.get('r.dat')).rejects.toThrow('changed while it was read');
});

test('a name that no object can have is absent, with no request', async () => {
  const { archive, open } = watch(7);
  for (const path of ['é'.repeat(512), 'r\0.dat', 'folder/'])
    expect(await archive.size(path)).toBeUndefined();
  expect(open).not.toHaveBeenCalled();
});
