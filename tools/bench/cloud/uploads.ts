import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ListedObject } from '@myosift/lambdas';
import type { ListOptions } from '@myosift/lambdas-bench';

// The uploaded WFDB records of an archive are never stored. Their names are generated when they are listed, and each
// has the content of one of the originals when it is read.

export const ARCHIVE = 'bench';
/** The first partition has this many records, which nearly fill it beside labels.csv. Its jobs are measured. */
export const FULLEST_RECORDS = 1880;

const RECORDS_PER_SUBJECT = 20;
const CLASSES = ['als', 'myopathy', 'normal'];
export const MUSCLES = ['biceps', 'deltoid', 'vastus', 'tibialis'];
/** These are the endings and the sizes of the files of an N2001 record. */
const FILES = [
  ['.bin', 524_288],
  ['.hea', 548],
] as const;
/** Neighbouring records are this far apart among the originals, so that one batch has every diagnosis. */
const ORIGINALS_STEP = 7;

export interface Uploads {
  /** An archive for a run has a table of labels, and one for verdicts has a table of scattered subjects. */
  readonly purpose: 'run' | 'tables' | 'verdicts';
  /** The records are numbered from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  /** This folder holds N2001. */
  readonly originals: string;
}

const digits = (value: number): string => String(value).padStart(7, '0');
const nameOf = (record: number): string => `needle-emg-${digits(record)}`;
const patientOf = (record: number): number => Math.floor(record / RECORDS_PER_SUBJECT);
const stemOf = (record: number): string =>
  `p${digits(patientOf(record))}/first-examination/${nameOf(record)}`;

export const headerOf = (record: number): string => `${stemOf(record)}.hea`;
export const areaOf = ({ purpose }: Uploads): 'archives' | 'unlabelled' =>
  purpose === 'verdicts' ? 'unlabelled' : 'archives';
export const etagOfUpload = (path: string): string => `"${path.slice(-11).padStart(32, '0')}"`;
export const filesOf = (header: string): string[] => FILES.map(([ending]) => header.replace('.hea', ending));

/** Returns the archive's labels.csv, which names each record by its bare stem, or undefined if it has none. */
export function labelTableOf({ purpose, end }: Uploads): string | undefined {
  if (purpose === 'tables') return undefined;
  const rows = Array.from({ length: end }, (_, record) => {
    const subject = purpose === 'run' ? patientOf(record) : record % Math.ceil(end / RECORDS_PER_SUBJECT);
    const label = purpose === 'run' ? CLASSES[subject % CLASSES.length] : '';
    const [muscle, age] = [MUSCLES[record % MUSCLES.length], 20 + (subject % 61)];
    return [nameOf(record), label, `p${digits(subject)}`, muscle, age].join();
  });
  return `record,label,subject,muscle,age\n${rows.join('\n')}\n`;
}

export function listUploads(
  { first, end }: Uploads,
  { after = '', upTo, most = Infinity }: ListOptions,
): ListedObject[] {
  let [low, high] = [first, end];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (headerOf(middle) <= after) low = middle + 1;
    else high = middle;
  }
  const listed: ListedObject[] = [];
  for (let record = low; record < end; record++) {
    for (const [ending, bytes] of FILES) {
      const path = stemOf(record) + ending;
      if (listed.length >= most || (upTo !== undefined && path > upTo)) return listed;
      if (path > after)
        listed.push({ path, etag: etagOfUpload(path), bytes, modifiedAtMs: 1.79e12 + record });
    }
  }
  return listed;
}

/** Returns undefined if no record has a file at this path. */
export function readUpload({ originals }: Uploads, path: string): Uint8Array | undefined {
  const [, number, ending] = /(\d+)(\.bin|\.hea)$/.exec(path) ?? [];
  if (!ending) return undefined;
  const record = Number(number);
  const headers = readdirSync(originals)
    .filter((name) => name.endsWith('.hea'))
    .sort();
  const original = headers[(record * ORIGINALS_STEP) % headers.length].replace('.hea', '');
  const content = readFileSync(join(originals, original + ending));
  return ending === '.bin' ? content : Buffer.from(content.toString().replaceAll(original, nameOf(record)));
}
