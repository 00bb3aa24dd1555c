import { extname } from 'node:path/posix';
import { compareText, MyosiftError } from '@myosift/dsp-core';
import type { Anchor, Comparison, RunFigures } from '@myosift/evaluation';
import { parsePublishedModel, type PublishedModel, type Store } from '@myosift/pipeline';
import type { Bucket } from '../aws/bucket';
import { StoredDocument } from './document';
import { prefixOf } from './layout';

/** With a content type, a browser shows the report rather than downloading it. */
const CONTENT_TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.json': 'application/json',
  '.csv': 'text/csv; charset=utf-8',
};

/** What the gate saw of a run. It is a few numbers, however large the run is. */
export interface GateRecord {
  readonly figures: RunFigures;
  /** The run that was in production at the time. */
  readonly against?: string;
  /** This is present if enough subjects were new to that run. */
  readonly comparison?: Comparison;
  /** Later runs are measured against this. It is present if the gate promoted the run. */
  readonly anchor?: Anchor;
  /** This is true if the run was held back by a difference that may well be chance. */
  readonly isWithinChance?: boolean;
}

/** The contents of a run's manifest, and of a pointer to it. */
export interface RunSummary {
  /** The run's id. It begins with the run's number, so later runs sort later. */
  readonly run: string;
  readonly publishedAt: string;
  readonly recipe: string;
  readonly classifier: string;
  /** The published model's out-of-fold balanced accuracy per record. */
  readonly balancedAccuracy: number;
  readonly used: number;
  readonly rejected: number;
  /** The reason why the model failed the gate. It is absent if the model passed. */
  readonly heldBack?: string;
  /** The reason why the model went into production. A run of release 0.1 has neither this nor `gate`. */
  readonly promoted?: string;
  readonly gate?: GateRecord;
}

export type PointerName = 'latest' | 'production';

export const runId = (sequence: number, digest: string): string =>
  `${String(sequence).padStart(8, '0')}-${digest.slice(0, 8)}`;

export const sequenceOf = (run: string): number => Number.parseInt(run, 10);

/** The runs of one archive. A folder is a run once it has its manifest, which is written last and deleted first. */
export class PublishedRuns {
  private readonly models = new Map<string, PublishedModel>();

  constructor(
    private readonly bucket: Bucket,
    private readonly archive: string,
  ) {}

  prefix(run: string): string {
    return prefixOf('runs', this.archive, run);
  }

  /** Returns the store for a run's files. A file that is already there stays as it is. */
  files(run: string): Pick<Store, 'put'> {
    return {
      put: async (path, content) => {
        await this.bucket.put(this.prefix(run) + path, content, {
          replacing: null,
          contentType: CONTENT_TYPES[extname(path)],
        });
      },
    };
  }

  manifest(run: string): StoredDocument<RunSummary> {
    return new StoredDocument(this.bucket, `${this.prefix(run)}manifest.json`);
  }

  async hasModel(run: string): Promise<boolean> {
    return (await this.bucket.size(this.modelKey(run))) !== undefined;
  }

  /** Opens a run's model, and keeps it for the next call. Throws a 'cloud' error if it has gone. */
  async model(run: string): Promise<PublishedModel> {
    const model = this.models.get(run) ?? (await this.readModel(run));
    this.models.set(run, model);
    return model;
  }

  /** Puts any run into production. Its own figures become the anchor, against which the gate measures later runs. */
  async promoteByHand(summary: RunSummary): Promise<void> {
    const gate = summary.gate && { ...summary.gate, anchor: undefined };
    await this.pointer('production').write({ ...summary, gate, promoted: 'It was promoted by hand.' });
  }

  pointer(name: PointerName): StoredDocument<RunSummary> {
    return new StoredDocument(this.bucket, `${prefixOf('runs', this.archive)}${name}.json`);
  }

  /** Moves a pointer to a run, unless it is at that one or a later one already. */
  async advance(name: PointerName, summary: RunSummary): Promise<void> {
    await this.pointer(name).update((current) =>
      current && sequenceOf(current.run) >= sequenceOf(summary.run) ? undefined : summary,
    );
  }

  /** Returns the runs before the latest, apart from the one in production, oldest first. */
  async superseded(): Promise<string[]> {
    const [latest, production] = await Promise.all([
      this.pointer('latest').read(),
      this.pointer('production').read(),
    ]);
    if (!latest) return [];
    const runs = await this.bucket.folders(prefixOf('runs', this.archive));
    return runs
      .filter((run) => sequenceOf(run) < sequenceOf(latest.run) && run !== production?.run)
      .sort(compareText);
  }

  async delete(run: string): Promise<void> {
    await this.bucket.delete([this.manifest(run).key]);
    await this.bucket.deleteFolder(this.prefix(run));
  }

  private modelKey(run: string): string {
    return `${this.prefix(run)}model.json`;
  }

  private async readModel(run: string): Promise<PublishedModel> {
    const key = this.modelKey(run);
    const stored = await this.bucket.get(key);
    if (stored) return parsePublishedModel(stored.content, key);
    throw new MyosiftError(
      'cloud',
      `The production model ${key} has gone. Choose another with myosift cloud promote.`,
    );
  }
}
