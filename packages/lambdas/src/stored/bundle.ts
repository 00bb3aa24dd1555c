import type { Bucket } from '../aws/bucket';
import { decodeDocument, encodeDocument } from './document';

// A bundle holds many labelled items in one object: the directory's length as 4 bytes, the directory as a versioned
// JSON document, and then the items' bytes one after another. An item can be read without the others.

export interface BundleItem<Label> {
  readonly label: Label;
  readonly content: Uint8Array;
}

/** Where an item lies, in bytes from the start of its bundle. */
export interface ItemPlace {
  readonly offset: number;
  readonly bytes: number;
}

type Directory<Label> = (ItemPlace & { readonly label: Label })[];

const LENGTH_BYTES = 4;
/** The first request for a directory asks for this much, which holds that of a full pack of usual records. */
const LIKELY_DIRECTORY_BYTES = 128 * 1024;

const endOfDirectory = (start: Uint8Array): number =>
  LENGTH_BYTES + new DataView(start.buffer, start.byteOffset).getUint32(0, true);

function decodeDirectory<Label>(start: Uint8Array, what: string): Directory<Label> {
  let offset = endOfDirectory(start);
  const { items } = decodeDocument(start.subarray(LENGTH_BYTES, offset), what) as {
    items: [Label, number][];
  };
  return items.map(([label, bytes]) => ({ label, offset: (offset += bytes) - bytes, bytes }));
}

export function encodeBundle<Label>(items: readonly BundleItem<Label>[]): Uint8Array {
  const directory = Buffer.from(
    encodeDocument({ items: items.map(({ label, content }) => [label, content.length]) }),
  );
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(directory.length);
  return Buffer.concat([length, directory, ...items.map(({ content }) => content)]);
}

/** Returns the items of a whole bundle. They share its memory. */
export function decodeBundle<Label>(bundle: Uint8Array, what: string): BundleItem<Label>[] {
  return decodeDirectory<Label>(bundle, what).map(({ label, offset, bytes }) => ({
    label,
    content: bundle.subarray(offset, offset + bytes),
  }));
}

/** Reads only the directory of a stored bundle. Returns undefined if there is no such bundle. */
export async function readDirectory<Label>(
  bucket: Bucket,
  key: string,
): Promise<Directory<Label> | undefined> {
  let start = await bucket.getRange(key, 0, LIKELY_DIRECTORY_BYTES);
  if (start && endOfDirectory(start) > start.length)
    start = await bucket.getRange(key, 0, endOfDirectory(start));
  return start && decodeDirectory(start, key);
}
