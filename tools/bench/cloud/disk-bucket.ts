import { appendFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { type Bucket, type ListedObject, prefixOf } from '@myosift/lambdas';
import type { ListOptions, OpenObject, PutOptions } from '@myosift/lambdas-bench';
import { askS3 } from './traffic';
import { ARCHIVE, areaOf, etagOfUpload, listUploads, readUpload, type Uploads } from './uploads';

const KEYS_PER_PAGE = 1000;
/** This is about what one object takes in the XML of a listing. */
const BYTES_PER_LISTED = 300;
const PART_BYTES = 8 * 2 ** 20;

const pagesOf = (keys: number): number => Math.ceil(keys / KEYS_PER_PAGE);

/** A stand-in for a Bucket that counts its requests. Each object is a file in one flat folder, apart from the uploads. */
export class DiskBucket implements Omit<Bucket, 'touch' | 'tag' | 'probe'> {
  readonly name = 'bench';
  private readonly uploadPrefix: string;

  constructor(
    private readonly folder: string,
    private readonly uploads: Uploads,
  ) {
    this.uploadPrefix = prefixOf(areaOf(uploads), ARCHIVE);
  }

  async list(prefix: string, options: ListOptions = {}): Promise<ListedObject[]> {
    const { after = '', upTo, most } = options;
    const stored = this.pathsUnder(prefix)
      .filter((path) => path > after && (upTo === undefined || path <= upTo))
      .flatMap((path) => this.describe(prefix, path) ?? []);
    // The only stored upload is labels.csv, which sorts before every patient's folder.
    const generated = prefix === this.uploadPrefix ? listUploads(this.uploads, options) : [];
    const listed = stored.concat(generated).slice(0, most);
    await askS3(pagesOf(listed.length + 1), listed.length * BYTES_PER_LISTED);
    return listed;
  }

  async folders(prefix: string): Promise<string[]> {
    await askS3(1);
    const paths = this.pathsUnder(prefix).filter((path) => path.includes('/'));
    return [...new Set(paths.map((path) => path.split('/')[0]))];
  }

  async hasAny(prefix: string): Promise<boolean> {
    await askS3(1);
    return this.pathsUnder(prefix).length > 0;
  }

  async size(key: string): Promise<number | undefined> {
    await askS3(1);
    return this.describe(key)?.bytes;
  }

  async open(key: string): Promise<OpenObject | undefined> {
    const object = await this.get(key);
    return (
      object && { etag: object.etag, bytes: object.content.length, body: Readable.from([object.content]) }
    );
  }

  async get(key: string): Promise<{ content: Uint8Array; etag: string } | undefined> {
    const object = this.read(key);
    await askS3(1, object?.content.length);
    return object;
  }

  async getRange(key: string, offset: number, bytes: number): Promise<Uint8Array | undefined> {
    const stretch = this.read(key)?.content.subarray(offset, offset + bytes);
    const copy = stretch && new Uint8Array(stretch);
    await askS3(1, copy?.length);
    return copy;
  }

  async put(
    key: string,
    content: Parameters<Bucket['put']>[1],
    { replacing }: PutOptions = {},
  ): Promise<boolean> {
    const mayWrite = replacing === undefined || replacing === (this.describe(key)?.etag ?? null);
    if (mayWrite) {
      writeFileSync(this.fileOf(key), '');
      for await (const chunk of typeof content === 'string' || content instanceof Uint8Array
        ? [content]
        : content)
        appendFileSync(this.fileOf(key), chunk);
    }
    const bytes = this.describe(key)?.bytes ?? 0;
    // A large object takes a request for each part, and one each to begin and to end.
    await askS3(bytes < PART_BYTES ? 1 : 2 + Math.ceil(bytes / PART_BYTES), bytes);
    return mayWrite;
  }

  async delete(keys: readonly string[]): Promise<void> {
    for (const key of keys) rmSync(this.fileOf(key), { force: true });
    await askS3(pagesOf(keys.length));
  }

  async deleteFolder(prefix: string): Promise<void> {
    await this.delete((await this.list(prefix)).map(({ path }) => prefix + path));
  }

  private fileOf(key: string): string {
    return join(this.folder, encodeURIComponent(key));
  }

  private pathsUnder(prefix: string): string[] {
    const start = encodeURIComponent(prefix);
    return readdirSync(this.folder)
      .flatMap((name) => (name.startsWith(start) ? decodeURIComponent(name.slice(start.length)) : []))
      .sort();
  }

  private describe(prefix: string, path = ''): ListedObject | undefined {
    const stats = statSync(this.fileOf(prefix + path), { throwIfNoEntry: false });
    if (!stats) return undefined;
    const { mtimeMs, size } = stats;
    return { path, etag: `"${mtimeMs}-${size}"`, bytes: size, modifiedAtMs: Math.floor(mtimeMs) };
  }

  private read(key: string): { content: Uint8Array; etag: string } | undefined {
    const stored = this.describe(key);
    if (stored) return { content: readFileSync(this.fileOf(key)), etag: stored.etag };
    const content = key.startsWith(this.uploadPrefix) ? readUpload(this.uploads, key) : undefined;
    return content && { content, etag: etagOfUpload(key) };
  }
}
