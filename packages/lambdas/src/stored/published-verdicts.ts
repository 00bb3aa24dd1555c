import type { Prediction } from '@myosift/pipeline';
import type { Bucket } from '../aws/bucket';
import { StoredDocument } from './document';
import { prefixOf } from './layout';

export const VERDICTS_FOLDER = 'verdicts';

/** Only up to this many records are also published as one predictions.json. */
export const MOST_RECORDS_AS_JSON = 100_000;

/** An account of the verdicts, whose rows are in the Parquet files beside it. */
export interface VerdictsSummary extends Pick<Prediction, 'recipe' | 'classifier' | 'classes' | 'warnings'> {
  /** This names the run whose model gave the verdicts. */
  readonly run: string;
  readonly counts: { readonly judged: number; readonly rejected: number };
  readonly files: readonly string[];
}

/** The production model's verdicts on the unlabelled records of one archive. */
export class PublishedVerdicts {
  /** The folder of the Parquet files and their summary. */
  readonly prefix: string;
  readonly summary: StoredDocument<VerdictsSummary>;
  /** This holds what `myosift predict --json` prints, and the run whose model gave it. */
  readonly predictions: StoredDocument<Prediction & { readonly run: string }>;

  constructor(
    private readonly bucket: Bucket,
    private readonly archive: string,
  ) {
    this.prefix = prefixOf('tables', archive, VERDICTS_FOLDER);
    this.summary = new StoredDocument(bucket, `${this.prefix}summary.json`);
    this.predictions = new StoredDocument(bucket, `${prefixOf('predictions', archive)}predictions.json`);
  }

  async deleteAll(): Promise<void> {
    await this.bucket.deleteFolder(prefixOf('predictions', this.archive));
    await this.bucket.deleteFolder(this.prefix);
  }
}
