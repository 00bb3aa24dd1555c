import { randomUUID } from 'node:crypto';
import type { Bucket } from '../aws/bucket';
import { StoredDocument } from './document';
import { prefixOf } from './layout';

/** Returns a name that nothing else has. It begins with the stamp of the lease under which it was brought about. */
export const stampedName = (stamp: number): string => `${stamp}-${randomUUID()}`;

/** Returns the stamp of a name, or 0 if it has none. */
export const stampOf = (name: string): number => Number(/^(\d+)-/.exec(name)?.[1] ?? 0);

/**
 * The parts of an archive's state. Each is written once, under a new name, and counts only from when the state names
 * it, directly or through the catalogue. So a job that crashes or runs twice leaves nothing worse than litter.
 */
export class Snapshots {
  readonly prefix: string;

  constructor(
    private readonly bucket: Bucket,
    archive: string,
    readonly stamp: number,
  ) {
    this.prefix = prefixOf('state', archive, 'snapshots');
  }

  /** Stores a value, and returns its key. `kind` is for people who look into the bucket. */
  async write(kind: string, value: object): Promise<string> {
    const key = `${this.prefix}${stampedName(this.stamp)}.${kind}.json.gz`;
    await new StoredDocument(this.bucket, key).write(value);
    return key;
  }

  /** Returns undefined if the snapshot has gone. */
  find<Value extends object>(key: string): Promise<Value | undefined> {
    return new StoredDocument<Value>(this.bucket, key).read();
  }

  /** Throws if the snapshot has gone. The pass that follows such a failure makes it again. */
  async read<Value extends object>(key: string): Promise<Value> {
    const value = await this.find<Value>(key);
    if (!value) throw new Error(`${key} has gone.`);
    return value;
  }
}
