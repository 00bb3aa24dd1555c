import { MyosiftError } from '@myosift/dsp-core';
import { findLabelTable } from '@myosift/formats';
import {
  type Bucket,
  isArchivedError,
  type ListedObject,
  type ListOptions,
  type OpenObject,
  readWhole,
} from '../aws/bucket';
import { compareKeys } from '../aws/key-range';
import { prefixOf, type UploadArea } from '../stored/layout';

/** A folder of a bucket. Its prefix is empty or ends with a slash. */
export interface BucketFolder {
  readonly bucket: Bucket;
  readonly prefix: string;
}

/** The places where a deployment's archives lie. */
export interface UploadStorage {
  readonly bucket: Bucket;
  /** Each folder directly under the source is an archive, as each under `archives/` is. It is only ever read. */
  readonly source?: BucketFolder;
}

export interface UploadedFile extends ListedObject {
  readonly isInSource?: true;
}

/** Thrown for a file that S3 will not give out until it is restored. */
export class ArchivedFileError extends MyosiftError {
  constructor(readonly path: string) {
    super(
      'archive',
      `${path} is archived in S3. Restore it with aws s3api restore-object, or upload a copy.`,
    );
  }
}

const MAX_KEY_BYTES = 1024;

/**
 * Returns false for a key that S3 would answer with an error, which would be retried in vain. A damaged header may
 * name anything.
 */
function canNameFile(key: string): boolean {
  return Buffer.byteLength(key) <= MAX_KEY_BYTES && !key.includes('\0') && !key.endsWith('/');
}

export const urlOf = ({ bucket, prefix }: BucketFolder): string => `s3://${bucket.name}/${prefix}`;

export const isLabelTable = ({ path }: Pick<UploadedFile, 'path'>): boolean =>
  findLabelTable([path]) !== undefined;

/**
 * Returns those of an archive's label tables that do not count. An uploaded labels.xlsx must replace the source's
 * labels.csv too, although that name would be preferred.
 */
export function hiddenTables(tables: readonly Pick<UploadedFile, 'path' | 'isInSource'>[]): string[] {
  const inSource = tables.filter(({ isInSource }) => isInSource);
  return inSource.length < tables.length ? inSource.map(({ path }) => path) : [];
}

/**
 * The files of one archive in one area, wherever they lie. The deployment's own bucket overlays the source: its files
 * hide the source's files of the same paths, which is how labels and settings are supplied for an archive that cannot
 * be written to. Nothing else in the functions touches an upload.
 */
export class UploadedFiles {
  private readonly own: BucketFolder;
  private readonly source?: BucketFolder;

  constructor({ bucket, source }: UploadStorage, area: UploadArea, archive: string) {
    this.own = { bucket, prefix: prefixOf(area, archive) };
    if (source && area === 'archives') this.source = { ...source, prefix: `${source.prefix}${archive}/` };
  }

  /** Lists the files in the order of their keys. `hiddenTables` tells which of them a plan must pass over. */
  async list(options: ListOptions = {}): Promise<UploadedFile[]> {
    const [own, inSource = []] = await Promise.all(
      this.folders().map(({ bucket, prefix }) => bucket.list(prefix, options)),
    );
    if (inSource.length === 0) return own;
    const ownPaths = new Set(own.map(({ path }) => path));
    const visible = inSource.filter(({ path }) => !ownPaths.has(path));
    return [...own, ...visible.map((file): UploadedFile => ({ ...file, isInSource: true }))]
      .sort((a, b) => compareKeys(a.path, b.path))
      .slice(0, options.most);
  }

  folderOf({ isInSource }: Pick<UploadedFile, 'isInSource'>): BucketFolder {
    return (isInSource && this.source) ?? this.own;
  }

  /** Returns undefined if there is no such file, and throws an `ArchivedFileError` if it is archived. */
  open(path: string): Promise<OpenObject | undefined> {
    return this.inFirstFolder(path, (bucket, key) => bucket.open(key));
  }

  async get(path: string): Promise<{ content: Uint8Array; etag: string } | undefined> {
    const object = await this.open(path);
    return object && { content: await readWhole(object), etag: object.etag };
  }

  /** Tries to read the file's first byte, since a listing does not show Intelligent-Tiering's archive tiers. */
  async isArchived(path: string): Promise<boolean> {
    try {
      await this.inFirstFolder(path, (bucket, key) => bucket.touch(key));
      return false;
    } catch (error) {
      if (error instanceof ArchivedFileError) return true;
      throw error;
    }
  }

  private folders(): BucketFolder[] {
    return this.source ? [this.own, this.source] : [this.own];
  }

  private async inFirstFolder<Found>(
    path: string,
    read: (bucket: Bucket, key: string) => Promise<Found | undefined>,
  ): Promise<Found | undefined> {
    try {
      for (const { bucket, prefix } of this.folders()) {
        const found = canNameFile(prefix + path) ? await read(bucket, prefix + path) : undefined;
        if (found) return found;
      }
      return undefined;
    } catch (error) {
      throw isArchivedError(error) ? new ArchivedFileError(path) : error;
    }
  }
}
