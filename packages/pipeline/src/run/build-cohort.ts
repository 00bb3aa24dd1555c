import { compareText } from '@myosift/dsp-core';
import {
  type Cohort,
  DEFAULT_MAX_COHORT_RECORDS,
  DEFAULT_SEED,
  drawSample,
  type Rejection,
  type Sample,
  warnOfCohort,
} from '@myosift/evaluation';
import type { ArchivePlan } from '../archive/archive-plan';
import { type AnalysedPart, type AnalysedParts, inOrder } from './analysed-parts';
import { startHeldOutParts } from './held-out-parts';
import { startRecordList } from './record-list';
import { byRecord, cohortRecordOf, flagsOf, NO_LABEL, sortRecords, type UsedRecord } from './sort-records';
import { type ArchiveCounts, describeSurvey, type Survey, surveyRecords } from './survey-records';
import type { WorkStore } from './work-store';

export type PlanWithoutFiles = Omit<ArchivePlan, 'files' | 'unlabelled'>;

type Account = Cohort['account'];

/** What the results say of an archive whose cohort is only a sample. */
export interface WholeArchive {
  readonly counts: ArchiveCounts;
  /** The cohort's own account lists only the flagged records of the sample. */
  readonly flagged: Account['flagged'];
  readonly heldOut: { readonly parts: number; readonly digest: string };
}

interface Division {
  readonly plan: PlanWithoutFiles;
  readonly survey: Survey;
  readonly sample: Sample | undefined;
  readonly work: WorkStore;
  readonly maxRecords: number;
}

/** Reads the parts again. It keeps the cohort's records, stores the held-out ones, and lists the rest. */
async function divideRecords(
  parts: AsyncIterable<AnalysedPart>,
  { plan, survey: { census, classes, companions }, sample, work, maxRecords }: Division,
): Promise<{ kept: UsedRecord[]; account: Account; heldOut: WholeArchive['heldOut'] }> {
  const asked = plan.options.classes;
  const limits = { work, maxRecords };
  const lists = {
    rejected: startRecordList<keyof Rejection, Rejection>('rejected', ['record', 'reason'], limits),
    flagged: startRecordList('flagged', ['record', 'kind', 'message'], limits),
    unlabelled: startRecordList('unlabelled', ['record'], limits),
  };
  const heldOut = startHeldOutParts(work, maxRecords);
  const kept: UsedRecord[] = [];
  let used = 0;

  async function place(record: UsedRecord, index: number): Promise<void> {
    const { id, subject, label, signal, features, findings } = record;
    const subjectNumber = census.subjects[index];
    if (census.subjectNames[subjectNumber] !== subject) throw changed();
    if (findings.length > 0) await lists.flagged.add(...flagsOf(record));
    if (!sample || sample.isSampled[sample.groups[index]]) return void kept.push(record);
    await heldOut.add({
      id,
      subject,
      label: classes.indexOf(label),
      subjectNumber,
      group: sample.groups[index],
      signal: { digest: signal.digest },
      features: features[plan.recipes[0].name],
    });
  }
  for await (const part of parts) {
    for (const sorted of sortRecords(part, companions, asked)) {
      if (sorted.kind === 'used') await place(sorted.record, used++);
      else if (sorted.kind === 'faulty')
        await lists.rejected.add({ record: sorted.record.record, reason: sorted.record.reason });
      else {
        await lists.unlabelled.add({ record: sorted.id });
        if (!asked) await lists.rejected.add({ record: sorted.id, reason: NO_LABEL });
      }
    }
  }
  if (used !== census.subjects.length) throw changed();
  for (const { record, reason } of plan.missing) await lists.rejected.add({ record, reason });

  const rejected = await lists.rejected.end();
  const flagged = await lists.flagged.end();
  const unlabelled = await lists.unlabelled.end();
  const files = [...rejected.files, ...flagged.files, ...unlabelled.files];
  const totals = {
    rejected: rejected.count,
    faulty: rejected.count - (asked ? 0 : unlabelled.count),
    flagged: flagged.count,
    unlabelled: unlabelled.count,
  };
  const account = {
    found: used + rejected.count,
    used,
    rejected: rejected.entries.sort(byRecord),
    flagged: flagged.entries.sort(byRecord),
    unlabelled: unlabelled.entries.map(({ record }) => record).sort(compareText),
    ...(plan.passedOver?.length && { passedOver: plan.passedOver }),
    ...(files.length > 0 && { totals, files }),
  };
  return { kept, account, heldOut: await heldOut.end() };
}

const changed = (): Error => new Error('The parts of the archive changed between two readings.');

/**
 * Returns the cohort of a run: every used record or, if there are more than `maxCohortRecords`, a sample of whole
 * subjects. The held-out records, and any list that is too long for the results, go to `work`. Throws an 'archive'
 * error unless the cohort has the classes asked for, and at least two.
 */
export async function buildCohort(
  plan: PlanWithoutFiles,
  analysed: AnalysedParts,
  work: WorkStore,
): Promise<{ cohort: Cohort; whole?: WholeArchive }> {
  const { split = 'subject', splitBy, seed = DEFAULT_SEED } = plan.options;
  const maxRecords = plan.options.maxCohortRecords ?? DEFAULT_MAX_COHORT_RECORDS;
  const parts = inOrder(analysed);
  const survey = await surveyRecords(parts, plan.options);
  const { census, classes, lostClasses, withoutSubject, simulated } = survey;
  const sample =
    census.subjects.length > maxRecords
      ? drawSample(census, { maxRecords, seed, split, splitBy })
      : undefined;
  const { kept, account, heldOut } = await divideRecords(parts, { plan, survey, sample, work, maxRecords });

  kept.sort((a, b) => compareText(a.id, b.id));
  const cohort = {
    classes,
    records: kept.map((record) => cohortRecordOf(record, classes)),
    account: { ...account, flagged: kept.flatMap(flagsOf) },
    subjectsKnown: withoutSubject === 0,
    simulated,
  };
  const warnings = [...warnOfCohort(cohort, { split, lostClasses, withoutSubject }), ...plan.warnings];
  return {
    cohort: { ...cohort, warnings },
    whole: sample && { counts: describeSurvey(survey), flagged: account.flagged, heldOut },
  };
}
