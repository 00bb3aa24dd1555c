import { counted, groupBy, listed } from '@myosift/dsp-core';
import type { Cohort } from '../cohort/cohort';
import type { EvaluationSplit } from '../cohort/split';
import { type Warning, warningsFrom } from '../cohort/warning';

/** With fewer subjects than this in a class, one subject moves its sensitivity by more than ten points. */
const FEW_SUBJECTS = 10;

const SPLIT_WARNINGS: Partial<Record<EvaluationSplit, string>> = {
  record:
    'The split is by record, so a subject is on both sides of it. These scores flatter: they do not hold for new patients.',
  'within-subject':
    'Each subject has its own models, trained on its other records. These scores do not hold for new subjects.',
};

/** Describes each set of records that hold the same signal, in the form "a = b". */
function describeCopies(records: Cohort['records']): string[] {
  return [...groupBy(records, ({ signal }) => signal.digest).values()]
    .filter((alike) => alike.length > 1)
    .map((alike) => alike.map(({ id, subject }) => (id === subject ? id : `${id} of ${subject}`)))
    .map((names) => listed(names, ' = '));
}

/** Returns what a reader must know of the records before trusting a score on them, with the gravest warning first. */
export function warnOfCohort(
  { classes, records, account, subjectsKnown, simulated }: Omit<Cohort, 'warnings'>,
  {
    split,
    lostClasses,
    withoutSubject = records.filter(({ id, subject }) => id === subject).length,
  }: { split: EvaluationSplit; lostClasses: readonly string[]; withoutSubject?: number },
): Warning[] {
  const bySubject = [...groupBy(records, ({ subject }) => subject)];
  const subjectsWith = (holds: (classCount: number) => boolean): string[] =>
    bySubject.filter(([, own]) => holds(new Set(own.map(({ label }) => label)).size)).map(([name]) => name);
  const [pure, mixed] = [subjectsWith((count) => count === 1), subjectsWith((count) => count > 1)];
  const few = classes.flatMap((name, index) => {
    const count = new Set(records.filter(({ label }) => label === index).map(({ subject }) => subject)).size;
    return count > 0 && count < FEW_SUBJECTS ? [`${count} ${name}`] : [];
  });
  const copies = describeCopies(records);
  const unlabelled = account.totals?.unlabelled ?? account.unlabelled.length;
  const isWithin = split === 'within-subject';
  const isExternal = split === 'external';

  return warningsFrom({
    simulated: simulated && 'The records are simulated. These scores say nothing about real patients.',
    split: SPLIT_WARNINGS[split],
    'no-subjects':
      !subjectsKnown &&
      `No subject is given for ${counted(withoutSubject, 'record')}, so each counts as its own subject. If a person gave several, ${isExternal ? 'the intervals are too narrow' : 'the scores flatter'}: add a subject column to the labels.`,
    'one-class-subjects':
      isWithin &&
      pure.length > 0 &&
      `A subject with records of only one class cannot be misjudged by its own models, so the scores flatter. Remove ${listed(pure)}, or use --split subject.`,
    'mixed-subjects':
      mixed.length > 0 &&
      `Some subjects have records of several classes (${listed(mixed)}). A score per subject pools their records by the true class, and so flatters: read the scores per record.`,
    'few-subjects':
      !isWithin &&
      few.length > 0 &&
      `There are few subjects (${few.join(', ')}), so the scores are uncertain. Read the intervals, not the point values.`,
    'identical-signals':
      copies.length > 0 &&
      `Some records hold identical signals, and ${isExternal ? 'each copy is scored' : 'are kept in one fold'}: ${listed(copies, '; ')}. Remove the copies.`,
    'class-rejected':
      lostClasses.length > 0 &&
      `Every record of ${listed(lostClasses)} was rejected, so ${isExternal ? 'the scores say nothing of' : 'the model does not know'} that class.`,
    unlabelled:
      unlabelled > 0 &&
      `The ${isExternal ? 'evaluation' : 'run'} left out ${counted(unlabelled, 'record')} with no label: ${listed(account.unlabelled, ', ', unlabelled)}.`,
    'mixed-units':
      new Set(records.map(({ signal }) => signal.unit)).size > 1 &&
      'The records are not all in one unit, so their amplitudes cannot be compared. Give each its unit in the label table.',
  });
}
