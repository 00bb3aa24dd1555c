import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DeleteObjectsCommand,
  GetObjectCommand,
  GetObjectTaggingCommand,
  HeadObjectCommand,
  type ObjectIdentifier,
  paginateListObjectsV2,
  PutObjectCommand,
  type PutObjectCommandInput,
  type S3Client,
  type S3ServiceException,
} from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import pMap from 'p-map';
import { compareKeys, type KeyRange } from './key-range';
import { inParts, PART_BYTES, type Streamed } from './in-parts';

export interface ListedObject {
  /** The key without the prefix that was listed. */
  readonly path: string;
  readonly etag: string;
  readonly bytes: number;
  readonly modifiedAtMs: number;
  /** This is set for an object in Glacier Flexible Retrieval or Deep Archive that has no restored copy. */
  readonly isArchived?: true;
}

export interface ListOptions extends Partial<KeyRange> {
  /** The listing ends after this many objects. */
  readonly most?: number;
}

export interface OpenObject {
  readonly etag: string;
  readonly bytes: number;
  /** The content. The caller must read it to its end or destroy it. */
  readonly body: Readable;
}

export interface PutOptions {
  /** Makes the write conditional: the object must still have this ETag or, with null, must not exist. */
  readonly replacing?: string | null;
  readonly contentType?: string;
  readonly tags?: Readonly<Record<string, string>>;
}

/** What S3's answer to a write tells of the bucket's configuration. */
export interface BucketTraits {
  readonly isVersioned: boolean;
  /** Under a KMS key, an ETag is not a digest of the content. */
  readonly usesKms: boolean;
}

const CONFLICT_ATTEMPTS = 8;
const KEYS_PER_DELETE = 1000;
/** A retry waits a random time of up to this much for each attempt so far. */
const BACKOFF_MS = 50;
const DELETES_AT_ONCE = 2;
const ARCHIVE_CLASSES = new Set(['GLACIER', 'DEEP_ARCHIVE']);

const statusOf = (error: unknown): number | undefined =>
  (error as Partial<S3ServiceException>).$metadata?.httpStatusCode;

function ignoreMissingKey(error: Error): undefined {
  if (statusOf(error) === 404 && error.name !== 'NoSuchBucket') return undefined;
  throw error;
}

/** Tells whether S3 refused to give out an object because it is archived. */
export const isArchivedError = (error: unknown): boolean => (error as Error).name === 'InvalidObjectState';

/** Wraps the few S3 operations that myosift needs. A missing key gives `undefined`, and any other fault throws. */
export class Bucket {
  constructor(
    private readonly client: S3Client,
    readonly name: string,
  ) {}

  /** Lists the objects under a prefix in order, without the empty ones that consoles make to stand for folders. */
  async list(prefix: string, { after, upTo, most = Infinity }: ListOptions = {}): Promise<ListedObject[]> {
    const objects: ListedObject[] = [];
    const StartAfter = after ? prefix + after : undefined;
    for await (const page of paginateListObjectsV2(
      { client: this.client },
      { Bucket: this.name, Prefix: prefix, StartAfter, OptionalObjectAttributes: ['RestoreStatus'] },
    )) {
      for (const object of page.Contents ?? []) {
        const { Key = '/', ETag = '', Size = 0, LastModified, StorageClass = '', RestoreStatus } = object;
        const path = Key.slice(prefix.length);
        if (objects.length === most || (upTo !== undefined && compareKeys(path, upTo) > 0)) return objects;
        if (Key.endsWith('/')) continue;
        const isArchived = ARCHIVE_CLASSES.has(StorageClass) && RestoreStatus?.IsRestoreInProgress !== false;
        objects.push({
          path,
          etag: ETag,
          bytes: Size,
          modifiedAtMs: Number(LastModified),
          ...(isArchived && { isArchived }),
        });
      }
    }
    return objects;
  }

  /** Returns the names of the folders directly under a prefix. */
  async folders(prefix: string): Promise<string[]> {
    const names: string[] = [];
    const request = { Bucket: this.name, Prefix: prefix, Delimiter: '/' };
    for await (const page of paginateListObjectsV2({ client: this.client }, request)) {
      for (const { Prefix = '' } of page.CommonPrefixes ?? []) names.push(Prefix.slice(prefix.length, -1));
    }
    return names.filter((name) => name !== '');
  }

  async hasAny(prefix: string): Promise<boolean> {
    const pages = paginateListObjectsV2(
      { client: this.client, pageSize: 1 },
      { Bucket: this.name, Prefix: prefix },
    );
    // Among many delete markers, a page can be empty and yet not the last.
    for await (const { Contents = [] } of pages) if (Contents.length > 0) return true;
    return false;
  }

  async size(key: string): Promise<number | undefined> {
    const reply = await this.client
      .send(new HeadObjectCommand({ Bucket: this.name, Key: key }))
      .catch(ignoreMissingKey);
    return reply?.ContentLength;
  }

  async open(key: string): Promise<OpenObject | undefined> {
    const reply = await this.client
      .send(new GetObjectCommand({ Bucket: this.name, Key: key }))
      .catch(ignoreMissingKey);
    return reply && { etag: reply.ETag ?? '', bytes: reply.ContentLength ?? 0, body: reply.Body as Readable };
  }

  async get(key: string): Promise<{ content: Uint8Array; etag: string } | undefined> {
    const object = await this.open(key);
    return object && { content: await readWhole(object), etag: object.etag };
  }

  /** Reads a stretch of an object, or as much of the stretch as the object has. */
  async getRange(key: string, offset: number, bytes: number): Promise<Uint8Array | undefined> {
    const Range = `bytes=${offset}-${offset + bytes - 1}`;
    const reply = await this.client
      .send(new GetObjectCommand({ Bucket: this.name, Key: key, Range }))
      .catch(ignoreMissingKey);
    return reply?.Body?.transformToByteArray();
  }

  /** Reads one byte of an object, and so throws whatever reading all of it would. Returns false if it is missing. */
  async touch(key: string): Promise<boolean> {
    try {
      return (await this.getRange(key, 0, 1)) !== undefined;
    } catch (error) {
      const isEmpty = statusOf(error) === 416;
      if (isEmpty) return true;
      throw error;
    }
  }

  async tag(key: string, name: string): Promise<string | undefined> {
    const { TagSet } = await this.client.send(new GetObjectTaggingCommand({ Bucket: this.name, Key: key }));
    return TagSet?.find(({ Key }) => Key === name)?.Value;
  }

  /** Writes a small object to learn how the bucket is configured, which takes no right but that to write. */
  async probe(key: string, content: string): Promise<BucketTraits> {
    const reply = await this.client.send(
      new PutObjectCommand({ Bucket: this.name, Key: key, Body: content }),
    );
    return {
      isVersioned: reply.VersionId !== undefined,
      usesKms: reply.ServerSideEncryption?.startsWith('aws:kms') === true,
    };
  }

  /** Stores the content whole or not at all. Returns false if the condition in `replacing` did not hold. */
  async put(
    key: string,
    content: Streamed,
    { replacing, contentType, tags }: PutOptions = {},
  ): Promise<boolean> {
    const request = {
      Bucket: this.name,
      Key: key,
      ContentType: contentType,
      Tagging: tags && new URLSearchParams(tags).toString(),
      ...(replacing === null ? { IfNoneMatch: '*' } : { IfMatch: replacing }),
    };
    const parts = inParts(content);
    const first = (await parts.next()).value ?? new Uint8Array();
    try {
      if (first.length < PART_BYTES) await this.putOnce({ ...request, Body: first });
      else await this.putInParts(request, first, parts);
      return true;
    } catch (error) {
      const isGone = typeof replacing === 'string' && (error as Error).name === 'NoSuchKey';
      if (statusOf(error) === 412 || isGone) return false;
      throw error;
    }
  }

  /** Deletes objects. A versioned bucket keeps them as old versions until its lifecycle rules or a purge erase them. */
  delete(keys: readonly string[]): Promise<void> {
    return deleteObjects(
      this.client,
      this.name,
      keys.map((Key) => ({ Key })),
    );
  }

  async deleteFolder(prefix: string): Promise<void> {
    await this.delete((await this.list(prefix)).map(({ path }) => prefix + path));
  }

  /**
   * Writes an object in one request. The SDK retries a 503 itself, but not the 409 with which S3 answers one of two
   * simultaneous writes.
   */
  private async putOnce(request: PutObjectCommandInput): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        await this.client.send(new PutObjectCommand(request));
        return;
      } catch (error) {
        if (statusOf(error) !== 409 || attempt === CONFLICT_ATTEMPTS) throw error;
        await sleep(BACKOFF_MS * attempt * Math.random());
      }
    }
  }

  private async putInParts(
    request: PutObjectCommandInput,
    first: Uint8Array,
    rest: AsyncIterable<Uint8Array>,
  ): Promise<void> {
    async function* all(): AsyncIterable<Uint8Array> {
      yield first;
      yield* rest;
    }
    const params = { ...request, Body: Readable.from(all(), { objectMode: false }) };
    await new Upload({ client: this.client, params, partSize: PART_BYTES }).done();
  }
}

/** Deletes objects, or single versions of them, in as few requests as S3 allows. */
export async function deleteObjects(
  client: S3Client,
  bucket: string,
  objects: readonly ObjectIdentifier[],
): Promise<void> {
  async function deleteBatch(batch: number): Promise<void> {
    const Objects = objects.slice(batch * KEYS_PER_DELETE, (batch + 1) * KEYS_PER_DELETE);
    const request = { Bucket: bucket, Delete: { Objects, Quiet: true } };
    const { Errors = [] } = await client.send(new DeleteObjectsCommand(request));
    if (Errors.length === 0) return;
    const error = new Error(`S3 did not delete ${Errors.length} objects (${Errors[0].Code}).`);
    throw Object.assign(error, { code: Errors[0].Code });
  }
  const batches = Array(Math.ceil(objects.length / KEYS_PER_DELETE)).keys();
  await pMap(batches, deleteBatch, { concurrency: DELETES_AT_ONCE });
}

export async function readWhole({ body }: OpenObject): Promise<Uint8Array> {
  return Buffer.concat((await body.toArray()) as Uint8Array[]);
}
