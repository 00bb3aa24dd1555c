import { compareText, MyosiftError } from '@myosift/dsp-core';
import { type Census, recordedSeconds, type Results, startCensus, usedSeconds } from '@myosift/evaluation';
import { companionsOf } from '../archive/collect-records';
import type { RunOptions } from '../stored/run-options';
import type { AnalysedPart } from './analysed-parts';
import { byRecord, type FaultyRecord, lostClassesOf, sortRecords } from './sort-records';

/** What a first reading of all its parts tells of an archive. */
export interface Survey {
  readonly census: Census;
  /** These paths hold the samples or a segment of another record. */
  readonly companions: ReadonlySet<string>;
  /** These are the classes of the used records, in order. */
  readonly classes: readonly string[];
  /** Every record of these classes is faulty. */
  readonly lostClasses: readonly string[];
  readonly seconds: { readonly used: number; readonly recorded: number };
  /** This counts the used records that have no subject. */
  readonly withoutSubject: number;
  readonly simulated: boolean;
}

function requireUsedClasses(
  classes: readonly string[],
  asked: readonly string[] | undefined,
  faulty: readonly FaultyRecord[],
): void {
  const lost = asked?.find((name) => !classes.includes(name));
  if (lost === undefined && classes.length >= 2) return;
  const example = faulty.find(
    ({ label }) => label !== undefined && (lost === undefined ? !classes.includes(label) : label === lost),
  );
  throw new MyosiftError(
    'archive',
    example
      ? `Every record of the class "${example.label}" was rejected, such as ${example.record}: ${example.reason}`
      : lost === undefined
        ? `The usable records have ${classes.length === 0 ? 'no label' : `only one class, "${classes[0]}"`}. Label records of two or more classes.`
        : `No record is labelled "${lost}". Give --classes two or more of ${classes.join(', ')}.`,
  );
}

/** Counts an archive's records. Throws an 'archive' error unless it has the classes asked for, and at least two. */
export async function surveyRecords(
  parts: AsyncIterable<AnalysedPart>,
  options: RunOptions,
  companions = new Set<string>(),
): Promise<Survey> {
  const counter = startCensus(options.splitBy);
  const firstFaulty = new Map<string | undefined, FaultyRecord>();
  const seconds = { used: 0, recorded: 0 };
  let [withoutSubject, simulated, lastPath, isMiscounted] = [0, false, '', false];
  for await (const part of parts) {
    for (const path of companionsOf(part.outcomes)) {
      isMiscounted ||= path <= lastPath && !companions.has(path);
      companions.add(path);
    }
    for (const { task } of part.files) if (task.file > lastPath) lastPath = task.file;
    for (const sorted of sortRecords(part, companions, options.classes)) {
      if (sorted.kind === 'faulty') {
        const first = firstFaulty.get(sorted.record.label);
        if (!first || byRecord(sorted.record, first) < 0) firstFaulty.set(sorted.record.label, sorted.record);
      } else if (sorted.kind === 'used') {
        const { signal, hasSubject, metadata } = sorted.record;
        counter.add(sorted.record);
        seconds.used += usedSeconds(signal);
        seconds.recorded += recordedSeconds(signal);
        withoutSubject += Number(!hasSubject);
        simulated ||= metadata.simulated === 'true';
      }
    }
  }
  // A file of an earlier part may have been counted before it was known to be a companion. Now all are known.
  if (isMiscounted) return surveyRecords(parts, options, companions);

  const census = counter.end();
  const classes = [...new Set(census.stratumNames.map(({ label }) => label))].sort(compareText);
  const faulty = [...firstFaulty.values()].sort(byRecord);
  requireUsedClasses(classes, options.classes, faulty);
  const lostClasses = lostClassesOf(faulty, classes);
  return { census, companions, classes, lostClasses, seconds, withoutSubject, simulated };
}

export type ArchiveCounts = Pick<Results, 'seconds' | 'subjects' | 'classes'>;

/** Counts the used records and subjects of the whole archive, for its results. */
export function describeSurvey({ census, classes, seconds, withoutSubject }: Survey): ArchiveCounts {
  const labels = census.stratumNames.map(({ label }) => classes.indexOf(label));
  const counts = classes.map((name) => ({ name, records: 0, subjects: new Set<number>() }));
  census.strata.forEach((stratum, record) => {
    counts[labels[stratum]].records++;
    counts[labels[stratum]].subjects.add(census.subjects[record]);
  });
  return {
    seconds,
    subjects: { count: census.subjectNames.length, known: withoutSubject === 0 },
    classes: counts.map(({ name, records, subjects }) => ({ name, records, subjects: subjects.size })),
  };
}
