import { TABLES_FILE } from '@myosift/pipeline';
import type { Bucket } from '../aws/bucket';
import { StoredDocument } from './document';
import { prefixOf } from './layout';
import { VERDICTS_FOLDER } from './published-verdicts';

/** The tables lie in a folder of this name, so that a database can name their place once and for all. */
export const CURRENT_TABLES = 'current';

/** The tables that `latest.json` points to. */
export interface TablesPointer {
  /** This names their folder. Release 0.2 gave each set a folder of its own. */
  readonly id: string;
  /** This is a digest of all that they were made from. */
  readonly digest?: string;
  readonly publishedAt: string;
  readonly records: number;
  readonly units: number;
  /** This is set while some of their files are being replaced. */
  readonly isChanging?: true;
}

/** The tables of one archive. Only the latest are kept, so that no withdrawn record stays behind. */
export class PublishedTables {
  readonly pointer: StoredDocument<TablesPointer>;

  constructor(
    private readonly bucket: Bucket,
    private readonly archive: string,
  ) {
    this.pointer = new StoredDocument(bucket, `${prefixOf('tables', archive)}latest.json`);
  }

  prefix(id = CURRENT_TABLES): string {
    return prefixOf('tables', this.archive, id);
  }

  /** Warns readers that files are about to be replaced. The summary goes too, for those that know nothing of the mark. */
  async markAsChanging(): Promise<void> {
    const marked = await this.pointer.update((pointer) =>
      pointer?.id === CURRENT_TABLES && !pointer.isChanging ? { ...pointer, isChanging: true } : undefined,
    );
    if (marked) await this.bucket.delete([this.prefix() + TABLES_FILE]);
  }

  /** Deletes the sets that release 0.2 wrote. */
  async deleteEarlierSets(): Promise<void> {
    for (const id of await this.sets())
      if (id !== CURRENT_TABLES) await this.bucket.deleteFolder(this.prefix(id));
  }

  /** Deletes the pointer first, so that it never names tables that are partly gone. */
  async deleteAll(): Promise<void> {
    const sets = await this.sets();
    if (sets.length > 0) await this.bucket.delete([this.pointer.key]);
    for (const id of sets) await this.bucket.deleteFolder(this.prefix(id));
  }

  private async sets(): Promise<string[]> {
    return (await this.bucket.folders(prefixOf('tables', this.archive))).filter(
      (name) => name !== VERDICTS_FOLDER,
    );
  }
}
