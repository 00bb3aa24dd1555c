import { getHeapStatistics } from 'node:v8';
import { MyosiftError } from '@myosift/dsp-core';
import { visitRows } from '../tables/parse-table';
import { countOf, listSome, quote } from '../wording';
import type { ArchiveLabels } from './archive-labels';
import { createEntryCollector } from './create-entry-collector';
import { createFileFinder, foldPath } from './create-file-finder';
import { entryOfRow, LABEL_COLUMNS } from './entry-of-row';

const AMBIGUOUS_SHOWN = 3;
/** A row takes about this many bytes once it is read, and each of its cells this many more. */
const HELD_BYTES = { row: 200, cell: 40 };
/** The rows may fill this share of the heap. The rest is for the table's text, the archive's names and the plan. */
const HEAP_SHARE = 0.5;

/**
 * Joins the rows of a label table to the record files that they name, or to any other of the archive's `paths`. The
 * files must be sorted.
 */
export function labelFromTable(
  files: readonly string[],
  paths: readonly string[],
  name: string,
  bytes: Uint8Array,
): ArchiveLabels {
  const findFiles = createPathFinder(files, paths);
  const { add, finish } = createEntryCollector(files, name);
  const missing: ArchiveLabels['missing'] = [];
  const ambiguous: string[] = [];
  const nameless: string[] = [];
  const counts = { rows: 0, labelled: 0, ambiguous: 0 };
  let freeBytes = HEAP_SHARE * getHeapStatistics().heap_size_limit;
  const columns = visitRows(bytes, name, LABEL_COLUMNS, (row) => {
    counts.rows++;
    freeBytes -= HELD_BYTES.row + HELD_BYTES.cell * row.cells.size;
    if (freeBytes < 0) throw tooLargeError(name, row.line);
    if (row.cells.has('label') || row.cells.has('annotations')) counts.labelled++;
    const record = row.cells.get('record');
    if (record === undefined) {
      nameless.push(String(row.line));
      return;
    }
    const entry = entryOfRow(row, name);
    let found = findFiles(record);
    const hash = found.length === 0 ? record.lastIndexOf('#') : -1;
    if (hash > 0) {
      found = findFiles(record.slice(0, hash));
      entry.part = record.slice(hash + 1).trim();
    }
    if (found.length === 1) add(found[0], entry, row.line);
    else missing.push(entry.label === undefined ? { record } : { record, label: entry.label });
    if (found.length > 1 && counts.ambiguous++ < AMBIGUOUS_SHOWN)
      ambiguous.push(`${quote(record)} (${listSome(found, 2)})`);
  });

  const warnings: string[] = [];
  if (counts.ambiguous > 0) {
    warnings.push(
      `${name} has ${countOf(counts.ambiguous, 'row')} that could mean several files: ${listSome(ambiguous, AMBIGUOUS_SHOWN, counts.ambiguous)}. ` +
        'Give the whole path, with its extension.',
    );
  }
  if (nameless.length > 0) warnings.push(`${name} names no record on line ${listSome(nameless)}.`);
  const labels: ArchiveLabels = { source: 'table', entries: finish(), missing, warnings };
  if (counts.labelled === 0) labels.whyUnlabelled = explainNoLabels(name, columns, counts.rows);
  return labels;
}

function tooLargeError(name: string, line: number): MyosiftError {
  return new MyosiftError(
    'archive',
    `${name} is too large for the memory here, which is full at line ${line}. ` +
      'Leave out some columns, split the archive, or raise the limit with NODE_OPTIONS=--max-old-space-size.',
  );
}

/** Finds the record files that a cell may mean or, if there are none, any other file that it names in full. */
function createPathFinder(
  files: readonly string[],
  paths: readonly string[],
): (record: string) => readonly string[] {
  const findRecords = createFileFinder(files);
  let others: Map<string, string> | undefined;
  return (record) => {
    const found = findRecords(record);
    if (found.length > 0) return found;
    if (others === undefined) {
      const records = new Set(files);
      others = new Map();
      for (const path of paths) if (!records.has(path)) others.set(foldPath(path), path);
    }
    const other = others.get(foldPath(record));
    return other === undefined ? [] : [other];
  };
}

function explainNoLabels(name: string, columns: readonly string[], rows: number): string {
  if (rows === 0) return `${name} has a heading and no rows. Add a row for each record.`;
  if (columns.includes('label'))
    return `The label column of ${name} is empty. Write the class of each record in it.`;
  const found = listSome(columns.filter((column) => column !== '').map(quote));
  return `${name} has no label column, only ${found}. Name the column of classes "label".`;
}
