import { writeParquet } from '@myosift/formats';
import { partFile, workKeys, type WorkStore } from './work-store';

const PART_RECORDS = 50_000;
/** The results keep the entries of this many records of a list that is too long for them. */
const FIRST_RECORDS = 1000;

/** A list of an account, such as that of the rejected records. */
export interface RecordList<Entry> {
  /** Adds the entries of one record. */
  add(...entries: Entry[]): Promise<void>;
  /** Returns the entries, or only the first if the list had to go into Parquet files. `count` is of records. */
  end(): Promise<{ entries: Entry[]; count: number; files: string[] }>;
}

/** Starts a list that moves into Parquet files, in the folder `name`, once it has more than `maxRecords` records. */
export function startRecordList<Column extends string, Entry extends Record<Column, string>>(
  name: string,
  columns: readonly Column[],
  { work, maxRecords }: { work: WorkStore; maxRecords: number },
): RecordList<Entry> {
  const [first, held]: Entry[][][] = [[], []];
  const files: string[] = [];
  let count = 0;
  async function writeParts(least: number): Promise<void> {
    while (count > maxRecords && held.length >= least) {
      const entries = held.splice(0, PART_RECORDS).flat();
      const file = partFile(name, files.length);
      files.push(file);
      await work.put(
        workKeys.list(file),
        writeParquet({
          columns: columns.map((column) => ({ name: column, type: 'text' })),
          rows: entries.map((entry) => columns.map((column) => entry[column])),
        }),
      );
    }
  }
  return {
    add(...entries) {
      if (count++ < Math.min(FIRST_RECORDS, maxRecords)) first.push(entries);
      held.push(entries);
      return writeParts(PART_RECORDS);
    },
    async end() {
      await writeParts(1);
      return { entries: (files.length > 0 ? first : held).flat(), count, files };
    },
  };
}
