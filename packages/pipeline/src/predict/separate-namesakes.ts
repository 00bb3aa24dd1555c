import { posix } from 'node:path';
import { type Warning, warningsFrom } from '@myosift/evaluation';
import type { CollectedRecord } from '../archive/collect-records';

/** `source` names the archive, where records of several are judged together. */
export type SourcedRecord = CollectedRecord & { readonly source?: string };

/** All that tells where a record's subject comes from. */
type Placed = Pick<SourcedRecord, 'id' | 'label' | 'subject' | 'source'>;

const placeOf = (record: Placed, classes: readonly string[]): string =>
  folderAboveSubject(record, classes) ?? record.source ?? '';

/**
 * Returns each subject name that is found in several places. One verdict on them all would mix people: two archives
 * may each have an 01, and two patients' folders a visit1.
 */
export function findNamesakes(records: Iterable<Placed>, classes: readonly string[]): string[] {
  const firstPlace = new Map<string, string>();
  const namesakes = new Set<string>();
  for (const record of records) {
    if (record.subject === undefined) continue;
    const place = placeOf(record, classes);
    if (!firstPlace.has(record.subject)) firstPlace.set(record.subject, place);
    else if (firstPlace.get(record.subject) !== place) namesakes.add(record.subject);
  }
  return [...namesakes];
}

/** Puts its place before each subject name that is one of the namesakes. */
export function separateNamesakes(
  records: readonly SourcedRecord[],
  classes: readonly string[],
  namesakes: readonly string[] = findNamesakes(records, classes),
): CollectedRecord[] {
  const names = new Set(namesakes);
  return records.map((record) =>
    record.subject !== undefined && names.has(record.subject)
      ? { ...record, subject: posix.join(placeOf(record, classes), record.subject) }
      : record,
  );
}

export function warnOfNamesakes(namesakes: readonly string[]): Warning[] {
  return warningsFrom({
    namesakes:
      namesakes.length > 0 &&
      `Several folders have a subject ${namesakes[0]}, and each is taken as another person. To pool one person's records, put them in one folder, or name them with --subject.`,
  });
}

/**
 * Returns the folder that holds a record's subject folder, where that tells two people apart. Under folders that name
 * classes, as in grip/01 and pinch/01, the same name is the same person, so it returns undefined.
 */
function folderAboveSubject({ id, label, subject }: Placed, classes: readonly string[]): string | undefined {
  if (label === undefined || classes.includes(label)) return undefined;
  const steps = posix.dirname(id).toLowerCase().split('/');
  const at = steps.findLastIndex((step, i) => step === subject?.toLowerCase() && steps[i - 1] === label);
  return at < 0 ? undefined : id.split('/').slice(0, at).join('/');
}
