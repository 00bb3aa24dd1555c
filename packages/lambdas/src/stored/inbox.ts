import { randomUUID } from 'node:crypto';
import type { Bucket, BucketTraits } from '../aws/bucket';
import { encodeDocument, StoredDocument } from './document';
import { encodeReports, type Report } from './finding';
import { prefixOf, type UploadArea } from './layout';

export type NoteKind =
  /** Something may have changed in the archive. */
  | 'changed'
  /** The note is a worker's pack: the findings of one batch, with their features. */
  | 'analysed'
  /** The note holds the findings of a worker of a release before 0.3. */
  | 'findings'
  /** A user asks to train again now, whether or not anything changed. */
  | 'retrain'
  /** A user has sent the dead letters back to their queues, so the jobs that were given up get a fresh start. */
  | 'redrive'
  /** The aggregator reminds itself that there is work left. */
  | 'reminder';

export interface Note {
  readonly key: string;
  readonly kind: NoteKind;
  readonly leftAtMs: number;
}

/** The paths that may have changed, by area. */
export type ChangedPaths = Partial<Record<UploadArea, readonly string[]>>;

/**
 * Holds the notes for the aggregator about one archive. Each has a key of its own and is deleted only once it has
 * been acted on, so no writer waits for another and no note is lost. The aggregator skips an archive with no notes.
 */
export class Inbox {
  private readonly prefix: string;

  constructor(
    private readonly bucket: Bucket,
    archive: string,
  ) {
    this.prefix = prefixOf('inbox', archive);
  }

  /** Leaves a note. One of a change that gives no paths has the whole archive listed. */
  async leave(kind: Exclude<NoteKind, 'analysed' | 'findings'>, paths?: ChangedPaths): Promise<void> {
    await new StoredDocument(this.bucket, this.newKey(kind)).write({ paths });
  }

  async leaveReports(reports: readonly Report[]): Promise<void> {
    await this.bucket.put(this.newKey('analysed', 'pack'), encodeReports(reports));
  }

  /** Leaves a note that asks for a look at the archive, and returns what that write showed of the bucket. */
  probe(): Promise<BucketTraits> {
    return this.bucket.probe(this.newKey('changed'), encodeDocument({ paths: {} }));
  }

  async list(): Promise<Note[]> {
    const objects = await this.bucket.list(this.prefix);
    return objects.map(({ path, modifiedAtMs }) => ({
      key: this.prefix + path,
      kind: path.split('/')[0] as NoteKind,
      leftAtMs: modifiedAtMs,
    }));
  }

  async isEmpty(): Promise<boolean> {
    return !(await this.bucket.hasAny(this.prefix));
  }

  /** Tells whether any note is waiting, other than the aggregator's own reminders. */
  async hasNews(): Promise<boolean> {
    for (const kind of await this.bucket.folders(this.prefix)) {
      // Some servers that stand in for S3 go on listing a folder that holds only delete markers.
      if (kind !== 'reminder' && (await this.bucket.hasAny(`${this.prefix}${kind}/`))) return true;
    }
    return false;
  }

  /** Returns the paths that a note of a change gives, or undefined if anything may have changed. */
  async pathsOf({ key }: Note): Promise<ChangedPaths | undefined> {
    return (await new StoredDocument<{ paths?: ChangedPaths }>(this.bucket, key).read())?.paths;
  }

  discard(notes: readonly Pick<Note, 'key'>[]): Promise<void> {
    return this.bucket.delete(notes.map(({ key }) => key));
  }

  private newKey(kind: NoteKind, extension = 'json'): string {
    return `${this.prefix}${kind}/${randomUUID()}.${extension}`;
  }
}
