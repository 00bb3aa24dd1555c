import {
  listSubjectPages,
  PAGES_INDEX,
  parseResults,
  parseTablesSummary,
  TABLES_FILE,
} from '@myosift/pipeline';

/** What a command writes into its output folder, and how to know an earlier output that it may replace. */
export interface OutputKind {
  /** This completes "files that are not …". */
  readonly name: string;
  /** This option names the folder. */
  readonly flag: string;
  /** This file is moved into place last, and marks the folder as such an output. */
  readonly marker: string;
  /**
   * Reads an earlier marker, and returns a test for that output's files that a new one may not overwrite. It throws if
   * the marker is not of this kind.
   */
  staleKeys(marker: Uint8Array): (key: string) => boolean;
}

export const RUN: OutputKind = {
  name: 'a run',
  flag: '--out',
  marker: 'results.json',
  staleKeys(marker) {
    const { featureTests, provenance, records, heldOut } = parseResults(marker);
    const tables = featureTests.flatMap(({ recipe }) =>
      ['csv', 'arff', 'parquet'].map((extension) => `features/${recipe}.${extension}`),
    );
    const hadFirings = provenance.options.export?.includes('eaf') === true;
    const files = new Set([...tables, ...(records.files ?? []), ...(heldOut?.files ?? [])]);
    return (key) => files.has(key) || (hadFirings && /^firings\/.*\.eaf$/s.test(key));
  },
};

export const TABLES: OutputKind = {
  name: 'tables of myosift',
  flag: '--out',
  marker: TABLES_FILE,
  staleKeys(marker) {
    const files = new Set(parseTablesSummary(marker).files);
    return (key) => files.has(key);
  },
};

export const PAGES: OutputKind = {
  name: 'pages of subjects',
  flag: '--html',
  marker: PAGES_INDEX,
  staleKeys(marker) {
    const files = new Set(listSubjectPages(marker));
    return (key) => files.has(key);
  },
};
