import { dirname } from 'node:path/posix';
import { stemOf } from './listing';

/** A partition holds at most this many files, or twice as many records, so that any job on it takes seconds. */
export const PARTITION_FILES = 4000;
const RECORDS_PER_FILE = 2;
/** Long recordings have large features and tables, so it holds at most this many bytes of recordings too. */
const PARTITION_BYTES = 2e9;

/**
 * A piece ends once it is half full and a folder ends, which keeps a subject's records together. Failing that it ends
 * at three quarters with a record, or else when it is full.
 */
const CUT_AT_FOLDER = 0.5;
const CUT_AT_RECORD = 0.75;

interface File {
  readonly path: string;
  readonly bytes: number;
}

export const hasTooManyRecords = (records: number, partitionFiles: number): boolean =>
  records > RECORDS_PER_FILE * partitionFiles;

/**
 * Cuts a partition's files into pieces that have room to grow, or returns them as one piece if they fit. `records`
 * counts the records that they were last found to hold.
 */
export function cutListing<Listed extends File>(
  files: readonly Listed[],
  { partitionFiles, records }: { partitionFiles: number; records: number },
): (readonly Listed[])[] {
  const leastShare = Math.max(1, records / files.length / RECORDS_PER_FILE) / partitionFiles;
  const shareOf = ({ bytes }: File): number => Math.max(leastShare, bytes / PARTITION_BYTES);
  if (files.reduce((sum, file) => sum + shareOf(file), 0) <= 1) return [files];

  const pieces: Listed[][] = [[]];
  let filled = 0;
  files.forEach((file, at) => {
    const isNew = (nameOf: (path: string) => string): boolean =>
      nameOf(files[at - 1].path) !== nameOf(file.path);
    const isCut =
      (filled >= CUT_AT_FOLDER && isNew(dirname)) ||
      (filled >= CUT_AT_RECORD && isNew(stemOf)) ||
      (filled > 0 && filled + shareOf(file) > 1);
    if (isCut) {
      pieces.push([]);
      filled = 0;
    }
    pieces[pieces.length - 1].push(file);
    filled += shareOf(file);
  });
  return pieces;
}

/**
 * Returns a boundary before the path `first`, and not before `earlier`. It is a beginning of `first` wherever one will
 * do, so that no boundary keeps the name of a file that has been deleted.
 */
export function boundaryBefore(first: string, earlier: string): string {
  const [characters, earlierOnes] = [Array.from(first), Array.from(earlier)];
  const differsAt = earlierOnes.findIndex((character, at) => character !== characters[at]);
  return differsAt < 0 || differsAt === characters.length - 1
    ? earlier
    : characters.slice(0, differsAt + 1).join('');
}
