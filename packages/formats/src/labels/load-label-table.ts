import { MyosiftError } from '@myosift/dsp-core';
import type { FileSource } from '../files/file-source';
import { loadFile } from '../files/load-file';
import { limits } from '../limits';
import { countKnownColumns, requireTableSize } from '../tables/parse-table';
import { isWorkbookOrZip, workbookAsText } from '../tables/workbook-as-text';
import { listSome, quote } from '../wording';
import { LABEL_COLUMNS } from './entry-of-row';

export interface TableFile {
  name: string;
  bytes: Uint8Array;
}

/** These are in order of preference. Windows hides extensions, which is how labels.csv.txt comes about. */
const TABLE_NAMES = [
  'labels.csv',
  'labels.tsv',
  'labels.csv.gz',
  'labels.csv.csv',
  'labels.csv.txt',
  'labels.xlsx',
  'labels.xlsx.xlsx',
];

/** Finds an archive's own label table among its paths, in any letter case. */
export function findLabelTable(paths: readonly string[]): string | undefined {
  const candidates = paths.filter((path) => /^labels\./i.test(path));
  return TABLE_NAMES.flatMap((name) => candidates.filter((path) => path.toLowerCase() === name)).at(0);
}

export async function loadTable(
  name: string | undefined,
  source: FileSource,
): Promise<TableFile | undefined> {
  if (name === undefined) return undefined;
  requireTableSize(name, (await source.size(name)) ?? 0);
  const bytes = await asArchiveFault(loadFile(name, source, { maxBytes: limits.tableBytes }));
  return bytes && { name, bytes };
}

/** Returns a label table as text. Of a workbook, the first sheet with the most known columns is the table. */
export async function tableAsText({
  name,
  bytes,
}: TableFile): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  if (!isWorkbookOrZip(bytes)) return { bytes, warnings: [] };
  const all = await asArchiveFault(
    workbookAsText(bytes, name, { maxBytes: limits.labelWorkbookBytes, fillsMerged: true }),
  );
  const [best, ...others] = all
    .filter((sheet) => sheet.bytes.length > 0)
    .map((sheet) => ({ ...sheet, known: countKnownColumns(sheet.bytes, LABEL_COLUMNS) }))
    .sort((a, b) => b.known - a.known);
  const unread = others.filter(({ known }) => known > 0).map((sheet) => quote(sheet.name));
  const warnings =
    unread.length === 0
      ? []
      : [
          `Only the sheet ${quote(best.name)} of ${name} is read, not ${listSome(unread)}. Put all the rows on one sheet.`,
        ];
  return { bytes: best?.bytes ?? new Uint8Array(), warnings };
}

/** A table that cannot be opened stops the whole run, not one record. */
async function asArchiveFault<Value>(promise: Promise<Value>): Promise<Value> {
  try {
    return await promise;
  } catch (error) {
    throw error instanceof MyosiftError ? new MyosiftError('archive', error.message) : error;
  }
}
