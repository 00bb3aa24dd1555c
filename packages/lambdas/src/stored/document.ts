import { gunzipSync, gzipSync } from 'node:zlib';
import { parseJson, requireVersion } from '@myosift/pipeline';
import type { Bucket } from '../aws/bucket';

/** Every JSON document and message that the functions write carries this version. */
const CLOUD_FORMAT_VERSION = 1;

const UPDATE_ATTEMPTS = 10;

export function encodeDocument(document: object): string {
  return JSON.stringify({ formatVersion: CLOUD_FORMAT_VERSION, ...document });
}

export function decodeDocument(bytes: Uint8Array, what: string): unknown {
  const document = parseJson(bytes, { kind: 'stored-format', what, cure: 'Delete it.' });
  requireVersion(document, CLOUD_FORMAT_VERSION, what);
  return document;
}

/** A versioned JSON object in the bucket. It is compressed if its key ends with `.gz`. */
export class StoredDocument<Value extends object> {
  constructor(
    private readonly bucket: Bucket,
    readonly key: string,
  ) {}

  async read(): Promise<Value | undefined> {
    return (await this.readWithEtag()).value;
  }

  async write(value: Value, replacing?: string | null): Promise<boolean> {
    const text = encodeDocument(value);
    return this.isCompressed
      ? this.bucket.put(this.key, gzipSync(text, { level: 1 }), { replacing })
      : this.bucket.put(this.key, text, { replacing, contentType: 'application/json' });
  }

  /**
   * Replaces the value by a conditional write, and starts again if another writer came first. If `change` returns
   * undefined, nothing is written. Returns what was written.
   */
  async update(change: (current: Value | undefined) => Value | undefined): Promise<Value | undefined> {
    for (let attempt = 0; attempt < UPDATE_ATTEMPTS; attempt++) {
      const { value, etag } = await this.readWithEtag();
      const changed = change(value);
      if (!changed || (await this.write(changed, etag))) return changed;
    }
    throw new Error(`${this.key} kept changing during an update.`);
  }

  private get isCompressed(): boolean {
    return this.key.endsWith('.gz');
  }

  private async readWithEtag(): Promise<{ value?: Value; etag: string | null }> {
    const object = await this.bucket.get(this.key);
    if (!object) return { etag: null };
    const bytes = this.isCompressed ? gunzipSync(object.content) : object.content;
    return { value: decodeDocument(bytes, this.key) as Value, etag: object.etag };
  }
}
