/**
 * These are the top-level folders of the bucket. Each holds one folder for each archive, and the roles' rights are
 * granted by them.
 */
export const AREAS = [
  /** Users upload labelled recordings here. */
  'archives',
  /** Users upload recordings here to have the production model score them. */
  'unlabelled',
  /** This holds the published runs, and the pointers `latest` and `production`. */
  'runs',
  /** This holds the production model's verdicts on unlabelled recordings. */
  'predictions',
  /** This holds Parquet: the verdicts, and the tables of an archive that has no labels. */
  'tables',
  /** This holds packs of features, under the keys that a local cache uses, and an index of the packs. */
  'features',
  /** This holds the notes for the aggregator, and is empty when there is nothing to do. */
  'inbox',
  /** This holds what the aggregator knows of each archive. */
  'state',
  /** This holds the shards and fits of the run in training. */
  'work',
] as const;

export type Area = (typeof AREAS)[number];

/** Only these raise events, so nothing that myosift writes can set it off again. */
export const UPLOAD_AREAS = ['archives', 'unlabelled'] as const satisfies Area[];

export type UploadArea = (typeof UPLOAD_AREAS)[number];

/** Returns the prefix of an archive's folder in an area, or of a folder within that. */
export function prefixOf(area: Area, archive: string, ...folders: string[]): string {
  return `${[area, archive, ...folders].join('/')}/`;
}
