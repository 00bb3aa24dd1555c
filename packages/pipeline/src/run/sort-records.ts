import { compareText } from '@myosift/dsp-core';
import type { CohortRecord, Rejection, Warning } from '@myosift/evaluation';
import { recordsOf } from '../archive/collect-records';
import type { AnalysedPart } from './analysed-parts';

export const NO_LABEL = 'The record has no label. Give it one in the label table.';

export interface UsedRecord extends Omit<CohortRecord, 'label'> {
  readonly label: string;
  readonly hasSubject: boolean;
  readonly findings: readonly Warning[];
}

/** A faulty record was rejected by its reading or its quality checks. */
export type FaultyRecord = Rejection & { readonly label?: string };

export type SortedRecord =
  | { readonly kind: 'used'; readonly record: UsedRecord }
  | { readonly kind: 'faulty'; readonly record: FaultyRecord }
  | { readonly kind: 'unlabelled'; readonly id: string };

/**
 * Yields each record of a part that is not of another class than those asked for. They come in the order of their
 * paths, which does not depend on where the archive was cut into parts.
 */
export function* sortRecords(
  { files, outcomes, unlabelled }: AnalysedPart,
  companions: ReadonlySet<string>,
  asked: readonly string[] | undefined,
): Iterable<SortedRecord> {
  const paths = [
    ...files.map(({ task }, index) => ({ path: task.file, index })),
    ...unlabelled.map((path) => ({ path, index: undefined })),
  ].sort((a, b) => compareText(a.path, b.path));
  for (const { path, index } of paths) {
    if (companions.has(path)) continue;
    if (index === undefined) {
      yield { kind: 'unlabelled', id: path };
      continue;
    }
    for (const { id, label, subject, muscle, reason, outcome } of recordsOf(files[index], outcomes[index])) {
      if (label !== undefined && asked?.includes(label) === false) continue;
      if (!outcome) yield { kind: 'faulty', record: { record: id, reason, label } };
      else if (label === undefined) yield { kind: 'unlabelled', id };
      else {
        const { metadata, signal, features, findings } = outcome;
        const known = { id, subject: subject ?? id, label, muscle, hasSubject: subject !== undefined };
        yield { kind: 'used', record: { ...known, metadata, signal, features, findings } };
      }
    }
  }
}

export const flagsOf = ({ id, findings }: UsedRecord): (Warning & { record: string })[] =>
  findings.map(({ kind, message }) => ({ record: id, kind, message }));

export function cohortRecordOf(
  { id, subject, label, muscle, metadata, signal, features }: UsedRecord,
  classes: readonly string[],
): CohortRecord {
  return { id, subject, label: classes.indexOf(label), muscle, metadata, signal, features };
}

export const byRecord = (a: { record: string }, b: { record: string }): number =>
  compareText(a.record, b.record);

/** Returns the classes of which every record is faulty. */
export function lostClassesOf(faulty: readonly FaultyRecord[], classes: readonly string[]): string[] {
  const labels = faulty.flatMap(({ label }) => (label === undefined || classes.includes(label) ? [] : label));
  return [...new Set(labels)];
}
