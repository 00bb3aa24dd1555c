import { Readable } from 'node:stream';
import { chunksOf } from '@myosift/pipeline';

/** No two objects share an ETag, even in different buckets. */
let writes = 0;

/** Returns a stand-in for the part of a Bucket that documents and packs use, with S3's conditional writes. */
export function createMemoryBucket() {
  const objects = new Map();
  return {
    objects,
    get: async (key) => objects.get(key),
    getRange: async (key, offset, bytes) => objects.get(key)?.content.subarray(offset, offset + bytes),
    open: async (key) =>
      objects.get(key) && { ...objects.get(key), body: Readable.from([objects.get(key).content]) },
    list: async (prefix) =>
      [...objects.keys()]
        .sort()
        .flatMap((key) => (key.startsWith(prefix) ? { path: key.slice(prefix.length) } : [])),
    async put(key, content, { replacing = undefined } = {}) {
      if (replacing !== undefined && replacing !== (objects.get(key)?.etag ?? null)) return false;
      objects.set(key, { content: Buffer.concat([...chunksOf(content)]), etag: `"${++writes}"` });
      return true;
    },
    delete: async (keys) => keys.forEach((key) => objects.delete(key)),
  };
}
