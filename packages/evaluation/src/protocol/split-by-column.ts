import { MyosiftError } from '@myosift/dsp-core';
import type { Cohort } from '../cohort/cohort';
import { readColumn, recordsByValue } from '../cohort/columns';

/** Every fold is one more fit of every classifier, so a column of names or dates is refused. */
const MAX_VALUES = 100;

/**
 * Returns the records that may train the model of a fold: those of the subjects who have no record in it. A subject
 * with records in two folds therefore trains the model of neither.
 */
export function recordsOfOtherSubjects(
  folds: readonly number[],
  groups: readonly number[],
  fold: number,
): number[] {
  const tested = new Set(groups.filter((_, record) => folds[record] === fold));
  return [...groups.keys()].filter((record) => !tested.has(groups[record]));
}

const refuseColumn = (column: string, found: string): MyosiftError =>
  new MyosiftError(
    'archive',
    `The column "${column}" has ${found}. Give --split-by a column with 2 to ${MAX_VALUES} values, such as a site or a year.`,
  );

export function requireFewValues(column: string, count: number): void {
  if (count > MAX_VALUES) throw refuseColumn(column, `${count} values`);
}

/** Makes a fold of each value of a column. The records that have no value form the last fold. */
export function foldsByColumn(
  { classes, records }: Cohort,
  groups: readonly number[],
  column: string,
): number[] {
  const byValue = recordsByValue(readColumn(records, column, '--split-by'));
  const named = byValue.flatMap(([value]) => value ?? []);
  if (named.length < 2) throw refuseColumn(column, `only one value, "${named[0]}"`);
  requireFewValues(column, named.length);

  const folds = new Array<number>(records.length);
  byValue.forEach(([, own], fold) => own.forEach((record) => (folds[record] = fold)));
  byValue.forEach(([value], fold) => {
    const learnt = new Set(
      recordsOfOtherSubjects(folds, groups, fold).map((record) => records[record].label),
    );
    const lost = classes.find((_, label) => !learnt.has(label));
    if (lost === undefined) return;
    const where = value === undefined ? `with no ${column}` : `whose ${column} is "${value}"`;
    throw new MyosiftError(
      'archive',
      `Every subject of the class "${lost}" has a record ${where}, so leaving those subjects out leaves none to learn the class from. Use --by in place of --split-by, or add subjects.`,
    );
  });
  return folds;
}
