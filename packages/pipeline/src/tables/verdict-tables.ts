import type { RecordPrediction, Rejection, SubjectPrediction } from '@myosift/evaluation';
import { column } from './columns';
import { type Column, createTableWriter, type TableOutput, type WrittenTable } from './table-writer';

// These names are a promise to users' queries: add columns freely, but rename none.

/** A table's columns cannot follow a model's classes, so only these have their own. `probabilities` has them all. */
const DIAGNOSES = ['als', 'myopathy', 'normal'];

type VerdictRow = { readonly run: string } & Partial<Pick<RecordPrediction, 'predicted' | 'probabilities'>>;
type RecordVerdictRow = VerdictRow & Partial<RecordPrediction & Rejection>;

const VERDICT: Column<VerdictRow>[] = [
  column('run', 'text', ({ run }) => run),
  column('predicted', 'text', ({ predicted }) => predicted),
  column('probability', 'number', ({ predicted = '', probabilities }) => probabilities?.[predicted]),
  ...DIAGNOSES.map((name) =>
    column<VerdictRow>(`p_${name}`, 'number', ({ probabilities }) => probabilities?.[name]),
  ),
  column('probabilities', 'text', ({ probabilities }) => probabilities && JSON.stringify(probabilities)),
];

export const RECORD_VERDICT_COLUMNS: Column<RecordVerdictRow>[] = [
  column('record', 'text', ({ record }) => record),
  column('subject', 'text', ({ subject }) => subject),
  column('status', 'text', ({ reason }) => (reason === undefined ? 'used' : 'rejected')),
  column('reason', 'text', ({ reason }) => reason),
  ...VERDICT,
  column('warning_kinds', 'text', ({ warnings = [] }) => warnings.map(({ kind }) => kind).join(',')),
  column('warnings', 'text', ({ warnings = [] }) => warnings.map(({ message }) => message).join(' ')),
];

export const SUBJECT_VERDICT_COLUMNS: Column<VerdictRow & SubjectPrediction>[] = [
  column('subject', 'text', ({ subject }) => subject),
  column('records', 'integer', ({ records }) => records),
  ...VERDICT,
];

export interface VerdictPart {
  /** This names the run whose model gave the verdicts. */
  readonly run: string;
  readonly records: readonly (RecordPrediction | Rejection)[];
  readonly subjects: readonly SubjectPrediction[];
}

/** Writes one part of the tables of verdicts, which are `records` and `subjects`. */
export async function writeVerdictPart(
  { run, records, subjects }: VerdictPart,
  output: TableOutput,
): Promise<WrittenTable[]> {
  const recordTable = createTableWriter('records', RECORD_VERDICT_COLUMNS, output);
  await recordTable.add(records.map((record) => ({ ...record, run })));
  const subjectTable = createTableWriter('subjects', SUBJECT_VERDICT_COLUMNS, output);
  await subjectTable.add(subjects.map((subject) => ({ ...subject, run })));
  return [await recordTable.close(), await subjectTable.close()];
}
