import { compareText, groupBy, MyosiftError } from '@myosift/dsp-core';
import type { CohortRecord } from './cohort';

const COLUMNS_LISTED = 30;

/** A label table's "Age band" and a header's "age-band" are both the column age_band. */
function columnKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '');
}

type Described = Pick<CohortRecord, 'subject' | 'signal' | 'metadata'>;

function cellsOf({ subject, signal, metadata }: Described): Record<string, string> {
  return { ...metadata, subject, sample_rate: String(signal.sampleRateHz), unit: signal.unit ?? '' };
}

/** Returns a reader of one record's value in a column, and the names of the columns that it has met so far. */
export function createColumnReader(column: string): {
  readonly valueOf: (record: Described) => string | undefined;
  readonly keys: ReadonlyMap<string, string>;
} {
  const wanted = columnKey(column);
  const keys = new Map<string, string>();
  const keyOf = (name: string): string => {
    if (!keys.has(name)) keys.set(name, columnKey(name));
    return keys.get(name) as string;
  };
  function valueOf(record: Described): string | undefined {
    const cells = Object.entries(cellsOf(record)).filter(([, text]) => text.trim() !== '');
    return cells.findLast(([name]) => keyOf(name) === wanted)?.[1].trim();
  }
  return { valueOf, keys };
}

/**
 * Returns each record's value in a column of the label table or a field of its header, or undefined where it has none.
 * Values that differ only in case get one spelling. It throws if no record has a value; `flag` names the option at fault.
 */
export function readColumn(
  records: readonly CohortRecord[],
  column: string,
  flag: string,
): (string | undefined)[] {
  const { valueOf, keys } = createColumnReader(column);
  const spellings = new Map<string, string>();
  const values = records.map((record) => {
    const value = valueOf(record);
    if (value === undefined) return undefined;
    if (!spellings.has(value.toLowerCase())) spellings.set(value.toLowerCase(), value);
    return spellings.get(value.toLowerCase());
  });
  if (spellings.size > 0) return values;

  const known = [...new Set(keys.values())].sort(compareText).slice(0, COLUMNS_LISTED);
  throw new MyosiftError(
    'usage',
    `No record has a value for "${column}", which ${flag} names: the column is missing or empty. Fill it in the label table, or choose from ${known.join(', ')}.`,
  );
}

/** Returns the records that have each value. The values are in order, with numbers by size and a missing value last. */
export function recordsByValue(values: readonly (string | undefined)[]): [string | undefined, number[]][] {
  const numberOf = (text: string): number =>
    Number.isFinite(parseFloat(text)) ? parseFloat(text) : Infinity;
  return [...groupBy(values.keys(), (record) => values[record])].sort(([a], [b]) =>
    a === undefined || b === undefined
      ? Number(a === undefined) - Number(b === undefined)
      : numberOf(a) - numberOf(b) || compareText(a, b),
  );
}
