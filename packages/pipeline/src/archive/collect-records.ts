import { compareText } from '@myosift/dsp-core';
import type { LabelEntry } from '@myosift/formats';
import type { FileOutcome, RecordOutcome } from '../stored/file-outcome';
import type { PlannedFile } from './plan-files';
import { muscleOf } from './quantitative-emg';

/** A record with its label row. It was either analysed or rejected. */
export type CollectedRecord = {
  readonly id: string;
  readonly label?: string;
  readonly subject?: string;
  readonly muscle?: string;
} & (
  | { readonly reason: string; readonly outcome?: undefined }
  | { readonly reason?: undefined; readonly outcome: RecordOutcome }
);

export const recordId = (file: string, part: string | undefined): string =>
  part === undefined ? file : `${file}#${part}`;

/** Joins one planned file with its outcome. */
export function recordsOf(
  { entries, otherParts }: PlannedFile,
  { file, fault, records }: FileOutcome,
): CollectedRecord[] {
  const reject = (entry: LabelEntry | undefined, reason: string): CollectedRecord => ({
    id: recordId(file, entry?.part),
    label: entry?.label,
    subject: entry?.subject,
    reason: entry?.fault ?? reason,
  });
  if (fault !== undefined)
    return entries.length === 0 ? [reject(undefined, fault)] : entries.map((entry) => reject(entry, fault));

  const entryOf = new Map(entries.map((entry) => [entry.part, entry]));
  const elsewhere = new Set<string | undefined>(otherParts);
  const claimed = records.filter(({ part }) => !elsewhere.has(part));
  const found = claimed.map((outcome): CollectedRecord => {
    const entry = entryOf.get(outcome.part) ?? entryOf.get(undefined);
    const known = {
      id: recordId(file, outcome.part),
      label: outcome.label ?? entry?.label,
      subject: entry?.subject,
      muscle: muscleOf(file, entry),
    };
    const reason = entry?.fault ?? outcome.rejected;
    if (reason !== undefined) return { ...known, reason };
    return { ...known, outcome: { ...outcome, metadata: { ...outcome.metadata, ...entry?.metadata } } };
  });
  const parts = new Set(records.map(({ part }) => part));
  const absent = entries.filter(({ part }) => (part === undefined ? records.length === 0 : !parts.has(part)));
  return [
    ...found,
    ...absent.map((entry) =>
      reject(entry, 'The file holds no such record. Check the part after # in its label row.'),
    ),
  ];
}

/** Returns the paths that look like records, but hold the samples or a segment of another record. */
export function companionsOf(outcomes: readonly FileOutcome[]): Set<string> {
  return new Set(
    outcomes.flatMap(({ file, inputs, fault }) =>
      fault === undefined ? inputs.filter((path) => path !== file) : [],
    ),
  );
}

/**
 * Joins each planned file with its outcome, which must come in the same order. The records are sorted by id, so the
 * result does not depend on the order of the work.
 */
export function collectRecords(
  files: readonly PlannedFile[],
  outcomes: readonly FileOutcome[],
): CollectedRecord[] {
  const companions = companionsOf(outcomes);
  return files
    .flatMap((planned, index) =>
      companions.has(planned.task.file) ? [] : recordsOf(planned, outcomes[index]),
    )
    .sort((a, b) => compareText(a.id, b.id));
}
