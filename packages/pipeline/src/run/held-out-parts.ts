import { createHash } from 'node:crypto';
import { getWorkJson, putWorkJson, workKeys, type WorkStore } from './work-store';

const PART_RECORDS = 4000;

/** A used record that lies outside its run's sample. */
export interface HeldOutRecord {
  readonly id: string;
  readonly subject: string;
  readonly label: number;
  /** These number its subject, and its group of subjects who share a signal, over the whole archive. */
  readonly subjectNumber: number;
  readonly group: number;
  readonly signal: { readonly digest: string };
  /** This is the key of its features under the published recipe. */
  readonly features: string;
}

export interface HeldOutWriter {
  add(record: HeldOutRecord): Promise<void>;
  /** Returns the number of parts, and a digest of the records' ids, labels, subjects and signals. */
  end(): Promise<{ parts: number; digest: string }>;
}

/** Stores held-out records in parts, each of which is the work of one job and no larger than the sample. */
export function startHeldOutParts(work: WorkStore, maxCohortRecords: number): HeldOutWriter {
  const hash = createHash('sha256');
  let records: HeldOutRecord[] = [];
  let parts = 0;
  async function write(): Promise<void> {
    hash.update(
      JSON.stringify(records.map(({ id, label, subject, signal }) => [id, label, subject, signal.digest])),
    );
    await putWorkJson(work, workKeys.heldOutRecords(parts++), { records });
    records = [];
  }
  return {
    async add(record) {
      if (records.push(record) >= Math.min(PART_RECORDS, maxCohortRecords)) await write();
    },
    async end() {
      if (records.length > 0) await write();
      return { parts, digest: hash.digest('hex') };
    },
  };
}

export async function loadHeldOutRecords(work: WorkStore, part: number): Promise<HeldOutRecord[]> {
  return (await getWorkJson<{ records: HeldOutRecord[] }>(work, workKeys.heldOutRecords(part))).records;
}
