import { compareText } from '@myosift/dsp-core';
import type { Cohort } from '@myosift/evaluation';
import type { ArchivePlan } from '../archive/archive-plan';
import { companionsOf } from '../archive/collect-records';
import { byRecord, cohortRecordOf, flagsOf, lostClassesOf, NO_LABEL, sortRecords } from '../run/sort-records';
import type { FileOutcome } from '../stored/file-outcome';

export interface LabelledRecords {
  readonly cohort: Omit<Cohort, 'warnings'>;
  /** Every record of these classes is faulty. */
  readonly lostClasses: readonly string[];
}

/** Accounts for every record of a plan, as used or rejected. Give the outcomes in the order of its files. */
export function gatherLabelled(plan: ArchivePlan, outcomes: readonly FileOutcome[]): LabelledRecords {
  const asked = plan.options.classes;
  const all = [...sortRecords({ ...plan, outcomes }, companionsOf(outcomes), asked)];
  const unlabelled = all.flatMap((each) => (each.kind === 'unlabelled' ? each.id : [])).sort(compareText);
  const faulty = all.flatMap((each) => (each.kind === 'faulty' ? each.record : [])).sort(byRecord);
  const used = all
    .flatMap((each) => (each.kind === 'used' ? each.record : []))
    .sort((a, b) => compareText(a.id, b.id));
  const classes = [...new Set(used.map(({ label }) => label))].sort(compareText);
  const rejected = [
    ...faulty,
    ...plan.missing,
    ...(asked ? [] : unlabelled.map((record) => ({ record, reason: NO_LABEL }))),
  ]
    .map(({ record, reason }) => ({ record, reason }))
    .sort(byRecord);
  const cohort = {
    classes,
    records: used.map((record) => cohortRecordOf(record, classes)),
    account: {
      found: used.length + rejected.length,
      used: used.length,
      rejected,
      flagged: used.flatMap(flagsOf),
      unlabelled,
      ...(plan.passedOver?.length && { passedOver: plan.passedOver }),
    },
    subjectsKnown: used.every(({ hasSubject }) => hasSubject),
    simulated: used.some(({ metadata }) => metadata.simulated === 'true'),
  };
  return { cohort, lostClasses: lostClassesOf(faulty, classes) };
}
