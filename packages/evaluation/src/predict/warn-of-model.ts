import { ANALYSIS_VERSION } from '@myosift/analysis';
import { counted, groupBy } from '@myosift/dsp-core';
import { type Warning, warningsFrom } from '../cohort/warning';
import type { PublishedModel } from '../model/published-model';
import type { RecordPrediction } from './prediction';

/** A kind of warning: the first record that has it, with that record's message, and the number of records that do. */
export interface WarningTally extends Warning {
  readonly record: string;
  readonly count: number;
}

/** Joins the tallies of the parts of a batch, which must come in order. */
export function mergeTallies(tallies: readonly WarningTally[]): WarningTally[] {
  return [...groupBy(tallies, ({ kind }) => kind).values()].map((alike) => ({
    ...alike[0],
    count: alike.reduce((sum, { count }) => sum + count, 0),
  }));
}

export function tallyWarnings(
  records: readonly Pick<RecordPrediction, 'record' | 'warnings'>[],
): WarningTally[] {
  return mergeTallies(
    records.flatMap(({ record, warnings }) => warnings.map((warning) => ({ ...warning, record, count: 1 }))),
  );
}

/** Returns the warnings of the model itself, and one for each kind of warning on the records. */
export function warnOfModel(
  { training, analysisVersion }: PublishedModel,
  tallies: readonly WarningTally[],
): Warning[] {
  const messages = {
    simulated:
      training.simulated &&
      'The model was trained on simulated records. Its verdicts say nothing about real patients.',
    split:
      training.split !== 'subject' &&
      `The model was scored and calibrated with --split ${training.split}, on subjects that it had seen. Its probabilities are too sure for new ones: train it with --split subject.`,
    'analysis-version':
      analysisVersion !== ANALYSIS_VERSION &&
      'The model was trained by a release that computes some features differently. Train it again.',
  };
  return [
    ...warningsFrom(messages),
    ...tallies.map(({ kind, record, count, message }) => ({
      kind,
      message: `${record}${count > 1 ? ` and ${counted(count - 1, 'other record')}` : ''}: ${message}`,
    })),
  ];
}
