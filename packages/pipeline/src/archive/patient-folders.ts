import { type LabelEntry, mentionsDiagnosis, warnOfMixedSubjects } from '@myosift/formats';
import { labelsOf, type PlannedFile } from './plan-files';

/** Matches names such as P01, sub-7 and "patient 12". A bare number is not enough, since it may be a class or a year. */
const PATIENT = /^(p|pt|pat|patient|participant|sub|subj|subject|case|id)[ _.-]*\d+$/i;

const entriesOf = (files: readonly PlannedFile[]): LabelEntry[] => files.flatMap(({ entries }) => entries);

/** Changes the entries, and copies only the files whose entries change. */
function mapEntries(
  files: readonly PlannedFile[],
  change: (entry: LabelEntry, file: string) => LabelEntry,
): PlannedFile[] {
  return files.map((file) => {
    const entries = file.entries.map((entry) => change(entry, file.task.file));
    return entries.every((entry, index) => entry === file.entries[index]) ? file : { ...file, entries };
  });
}

/** Returns a function that gives the patient whose folder a label was taken from, as the path spells it, if any. */
function createPatientFinder(): (entry: LabelEntry, file: string) => string | undefined {
  let last: { label: string; folder: string; patient: string | undefined } | undefined;
  return ({ label = '' }, file) => {
    const folder = file.slice(0, file.lastIndexOf('/'));
    if (last?.label !== label || last.folder !== folder) {
      const spelled = folder.split('/').find((step) => step.toLowerCase() === label) ?? label;
      last = { label, folder, patient: PATIENT.test(label) ? spelled : undefined };
    }
    return last.patient;
  };
}

/**
 * Makes a patient's folder the subject of its records, as in P01/visit1/a.edf. The labels must be of folders. A folder
 * that names one of a model's `classes` is a class, so it is the subject only of records that have none.
 */
export function withPatientsOfFolders(
  files: readonly PlannedFile[],
  classes: readonly string[],
): PlannedFile[] {
  const patientOf = createPatientFinder();
  return mapEntries(files, (entry, file) => {
    const { label = '', read, metadata } = entry;
    const subject =
      entry.subject !== undefined && classes.includes(label) ? undefined : patientOf(entry, file);
    return subject === undefined ? entry : { label, subject, read, metadata };
  });
}

interface LabelledFiles {
  readonly files: readonly PlannedFile[];
  readonly warnings: readonly string[];
}

/**
 * A run takes an archive's top folders as classes, since it must have some. An archive that is only measured need not:
 * there a patient's folder is the subject, and one folder round all the recordings is nothing. The labels must be of
 * folders. A warning names the folders that may or may not be classes.
 */
export function withoutFalseClasses({ files, warnings }: LabelledFiles): LabelledFiles {
  const labels = labelsOf(files);
  const hasDiagnoses = labels.some(mentionsDiagnosis);
  const isWrapper = labels.length === 1 && !hasDiagnoses;
  const patientOf = createPatientFinder();
  const mended = mapEntries(files, (entry, file) => {
    const patient = patientOf(entry, file);
    if (patient === undefined && !isWrapper) return entry;
    const { read, metadata } = entry;
    const subject = patient ?? entry.subject;
    return subject === undefined ? { read, metadata } : { subject, read, metadata };
  });
  const outdated = warnOfMixedSubjects(entriesOf(files));
  const kept = [
    ...warnings.filter((each) => !outdated.includes(each)),
    ...warnOfMixedSubjects(entriesOf(mended)),
  ];
  const doubtful = hasDiagnoses ? undefined : labelsOf(mended).at(0);
  if (doubtful !== undefined) {
    kept.push(
      `Folders such as "${doubtful}" are taken as labels, and any folders inside them as subjects. If that is wrong, add a labels.csv with the columns record, subject and muscle.`,
    );
  }
  return { files: mended, warnings: kept };
}
