import { MyosiftError } from '@myosift/dsp-core';
import { CsvError, parse } from 'csv-parse/sync';
import { decodeText } from '../files/decode-text';
import { rememberLast } from '../files/remember-last';
import { tidy } from '../files/tidy';
import { limits } from '../limits';
import { listSome, quote } from '../wording';
import { unescapeFormula } from './escape-formula';

export interface TableRow {
  line: number;
  /** Holds the cells that are not empty, by the name of their column in lower_snake_case. */
  cells: Map<string, string>;
  /** The row has more cells than the table has columns, so some may be in the wrong one. */
  overflows: boolean;
}

/** Lists the other names of each known column. A table must have the first column. */
export type ColumnNames = Readonly<Record<string, readonly string[]>>;

const DELIMITERS = [',', ';', '\t', '|', ' '];
const TITLE_LINES = 100;
/** Matches the ways in which spreadsheets, R and BIDS write an empty cell. */
const EMPTY = /^(|n\/a|#n\/a|na|nan|null|[-–—?])$/i;

export interface ParsedTable {
  /** Lists the columns in lower_snake_case, and a known one by its main name. */
  columns: string[];
  rows: TableRow[];
}

/** Counts the known columns in the heading of a table, which is 0 if it lacks the key column. */
export function countKnownColumns(bytes: Uint8Array, names: ColumnNames): number {
  const { columns = [] } = findHeading(decodeText(bytes).split(/\r\n?|\n/, TITLE_LINES), names) ?? {};
  return Object.keys(names).filter((column) => columns.includes(column)).length;
}

export function requireTableSize(name: string, bytes: number): void {
  if (bytes <= limits.tableBytes) return;
  throw new MyosiftError(
    'archive',
    `${name} has ${bytes} bytes, over the limit of ${limits.tableBytes}. Leave out some columns.`,
  );
}

/** Parses a table as a spreadsheet saves it. Its heading is the first line that names the key column. */
export function parseTable(bytes: Uint8Array, name: string, names: ColumnNames): ParsedTable {
  const rows: TableRow[] = [];
  return { columns: visitRows(bytes, name, names, (row) => rows.push(row)), rows };
}

/** Does what `parseTable` does, but hands over each row in turn and keeps none. Returns the columns. */
export function visitRows(
  bytes: Uint8Array,
  name: string,
  names: ColumnNames,
  visit: (row: TableRow) => void,
): string[] {
  const fail = (fault: string, cure: string): Error =>
    new MyosiftError('archive', `${name} ${fault}. ${cure}`);
  requireTableSize(name, bytes.length);
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  const lines = text.split('\n', TITLE_LINES);
  const heading = findHeading(lines, names);
  if (heading === undefined) {
    const first = lines.find((line) => line.trim() !== '');
    throw fail(
      `has no column ${quote(Object.keys(names)[0])}: ${first ? `it starts with ${quote(first)}` : 'it is empty'}`,
      `Begin it with a line such as ${Object.keys(names).slice(0, 3).join(',')}.`,
    );
  }
  const { index, delimiter, columns, spelled } = heading;
  const repeated = columns.filter((column, i) => Object.hasOwn(names, column) && columns.indexOf(column) < i);
  if (repeated.length > 0) throw fail(`has two columns named ${listSome(repeated.map(quote))}`, 'Keep one.');

  const body = text.slice(lines.slice(0, index + 1).join('\n').length + 1);
  const cleaners = columns.map(() => rememberLast(cleanCell));
  let line = index + 2;
  try {
    splitRows(body, delimiter, (values, lastLine) => {
      const texts = values.map((value, i) => (cleaners.at(i) ?? cleanCell)(value));
      const cells = new Map<string, string>();
      columns.forEach((column, i) => {
        if (column !== '' && !EMPTY.test(texts.at(i) ?? '')) cells.set(column, texts[i]);
      });
      const isHeadingAgain =
        texts.length === spelled.length && texts.every((text, i) => isSpelled(text, spelled[i]));
      const isComment = values[0].startsWith('# ');
      const overflows = texts.slice(columns.length).some((value) => value !== '');
      if (cells.size > 0 && !isHeadingAgain && !isComment) visit({ line, cells, overflows });
      line = index + 2 + lastLine;
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw fail(
      `has a quote that is never closed, or a row of over ${limits.lineCharacters} characters, at line ${line}`,
      'Correct that line.',
    );
  }
  return columns;
}

function cleanCell(value: string): string {
  return unescapeFormula(value.trim()).trim();
}

/** Tells whether a cell spells the name of a column. Nearly every cell shows by its first character that it does not. */
function isSpelled(text: string, column: string): boolean {
  if (/^[a-z\d][ -~]/i.test(text) && text[0].toLowerCase() !== column[0]) return false;
  return columnName(text) === column;
}

interface Heading {
  index: number;
  delimiter: string;
  columns: string[];
  spelled: string[];
}

/** Finds the line and delimiter that give the key column and the most other known columns. */
function findHeading(lines: readonly string[], names: ColumnNames): Heading | undefined {
  const [key] = Object.keys(names);
  let [best, bestCount]: [Heading | undefined, number] = [undefined, 0];
  for (const [index, line] of lines.entries()) {
    for (const delimiter of line.length > limits.lineCharacters ? [] : DELIMITERS) {
      const spelled = splitLine(line, delimiter).map(columnName);
      const columns = [...spelled];
      for (const [column, others] of Object.entries(names)) {
        const found = [column, ...others].find((other) => spelled.includes(other));
        if (found !== undefined) columns[spelled.indexOf(found)] = column;
      }
      const count = Object.keys(names).filter((column) => columns.includes(column)).length;
      // Any sentence splits at its spaces, so that takes more evidence.
      const needed = Math.max(bestCount + 1, delimiter === ' ' ? 2 : 1);
      if (columns.includes(key) && count >= needed) {
        [best, bestCount] = [{ index, delimiter, columns, spelled }, count];
      }
    }
    if (bestCount > 1) break;
  }
  return best;
}

function columnName(text: string): string {
  return tidy(text.normalize('NFKC'))
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '');
}

function splitLine(line: string, delimiter: string): string[] {
  let cells: string[] = [];
  try {
    splitRows(line, delimiter, (values) => (cells = values));
  } catch (error) {
    // A title may hold a lone quote. It is then no heading.
    if (!(error instanceof CsvError)) throw error;
  }
  return cells;
}

function splitRows(
  text: string,
  delimiter: string,
  visit: (values: string[], lastLine: number) => void,
): void {
  parse(text, {
    delimiter,
    record_delimiter: '\n',
    ltrim: delimiter !== ' ' && delimiter !== '\t',
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: limits.lineCharacters,
    on_record(values: string[], { lines }) {
      const cells = delimiter === ' ' ? values.filter((value) => value !== '') : values;
      // The parser leaves the quotes on a cell that has spaces after them.
      const unquoted = cells.map((cell) => /^\s*"(.*)"\s+$/s.exec(cell)?.[1] ?? cell);
      visit(unquoted.length > 0 ? unquoted : [''], lines);
      return null;
    },
  });
}
