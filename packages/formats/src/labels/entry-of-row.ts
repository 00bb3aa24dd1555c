import { rememberLast } from '../files/remember-last';
import { tidy } from '../files/tidy';
import type { AnnotationOptions, ReadOptions } from '../recording/read-options';
import { parseRate } from '../scale/parse-rate';
import type { ColumnNames, TableRow } from '../tables/parse-table';
import { isSpreadsheetError } from '../tables/spreadsheet-error';
import { quote } from '../wording';
import type { LabelEntry } from './archive-labels';
import { normaliseLabel } from './normalise-label';

export const LABEL_COLUMNS: ColumnNames = {
  record: ['file', 'filename', 'file_name', 'path', 'file_path', 'recording', 'record_name', 'record_id'],
  label: ['class', 'diagnosis'],
  subject: ['_id', 'id', '', '_no', '_number', '_code', '_name'].flatMap((end) =>
    ['subject', 'patient', 'participant'].map((person) => person + end),
  ),
  sample_rate: [
    'sample_rate_hz',
    'samplerate',
    'sampling_rate',
    'sampling_rate_hz',
    'sampling_frequency',
    'sampling_frequency_hz',
    'fs',
    'fs_hz',
  ],
  unit: ['units'],
  channel: ['channels'],
  decimal: [],
  trials: [],
  annotations: [],
  window_s: [],
  annotation_offset_s: [],
  annotation_labels: [],
};

const KNOWN_COLUMNS = Object.keys(LABEL_COLUMNS);
const labelOf = rememberLast(normaliseLabel);

/** Reads a cell that is present. Where `parse` gives nothing, the row is at fault. */
type CellReader = <T>(
  column: string,
  allowed: string,
  parse: (text: string) => T | undefined,
) => T | undefined;

/** Interprets a row of a label table. A cell that cannot be read rejects its own record and no other. */
export function entryOfRow(row: TableRow, tableName: string): LabelEntry {
  const { cells, line } = row;
  const where = `Line ${line} of ${tableName}`;
  const faults: string[] = [];
  if (row.overflows) {
    faults.push(
      `${where} has more cells than the heading. Put quotes round any cell that holds the separator.`,
    );
  }
  for (const column of KNOWN_COLUMNS) {
    const text = cells.get(column);
    if (text !== undefined && isSpreadsheetError(text))
      faults.push(`${where} has the error ${text} as its ${column}. Correct the formula.`);
  }
  const cell: CellReader = (column, allowed, parse) => {
    const text = cells.get(column);
    const value = text === undefined ? undefined : parse(text);
    if (text !== undefined && value === undefined) {
      faults.push(`${where} gives ${quote(text)} as ${column}. Write ${allowed}.`);
    }
    return value;
  };
  if (cells.has('annotations') && !cells.has('window_s')) {
    faults.push(`${where} names annotations but no window. Give its length in seconds in a window_s column.`);
  }
  const read = withoutUndefined<ReadOptions>({
    sampleRateHz: cell('sample_rate', 'a rate in Hz with no thousands separator, such as 23437.5', parseRate),
    unit: cells.get('unit'),
    // A table that has passed through pandas or a formatted column has 1.0 for the index 1.
    channel: cells.get('channel')?.replace(/^(\d+)\.0+$/, '$1'),
    decimal: cell('decimal', 'point or comma', oneOf('point', 'comma')),
    trials: cell('trials', 'rows or columns', oneOf('rows', 'columns')),
    annotations: annotationsOf(cells.get('annotations'), cell),
  });
  const nameIn = (column: string): string => {
    const text = cells.get(column) ?? '';
    return isSpreadsheetError(text) ? '' : text;
  };
  const metadata: LabelEntry['metadata'] = {};
  cells.forEach((text, column) => {
    if (!Object.hasOwn(LABEL_COLUMNS, column)) metadata[column] = text;
  });
  return withoutUndefined<LabelEntry>({
    label: labelOf(nameIn('label')) || undefined,
    subject: tidy(nameIn('subject')) || undefined,
    read,
    metadata,
    fault: faults.at(0),
  });
}

function annotationsOf(file: string | undefined, cell: CellReader): AnnotationOptions | undefined {
  if (file === undefined) return undefined;
  const seconds = (text: string): number | undefined => {
    const value = Number(text.replace(',', '.'));
    return Number.isFinite(value) ? value : undefined;
  };
  const windowS = cell('window_s', 'seconds above 0', (text) => Math.max(seconds(text) ?? 0, 0) || undefined);
  if (windowS === undefined) return undefined;
  return withoutUndefined<AnnotationOptions>({
    file,
    windowS,
    offsetS: cell('annotation_offset_s', 'a number of seconds', seconds),
    symbols: cell('annotation_labels', 'pairs such as A=apnea N=normal', parseSymbols),
  });
}

function parseSymbols(text: string): Record<string, string> | undefined {
  const pairs = text.split(/[\s,;]+(?=[^\s,;]+=)/).map((pair) => /^(\S+?)=(.+)$/.exec(pair));
  if (!pairs.every((pair) => pair !== null)) return undefined;
  return Object.fromEntries(pairs.map(([, symbol, label]) => [symbol, normaliseLabel(label)]));
}

function oneOf<Choice extends string>(...choices: Choice[]): (text: string) => Choice | undefined {
  return (text) => choices.find((choice) => choice === text.toLowerCase());
}

function withoutUndefined<T extends object>(value: T): T {
  const defined: Partial<T> = {};
  for (const key in value) if (value[key] !== undefined) defined[key] = value[key];
  return defined as T;
}
