import { MyosiftError } from '@myosift/dsp-core';
import { describePassedOver } from '@myosift/formats';
import type { ArchivePlan } from './archive-plan';
import { labelsOf, type planFiles, type PlannedFile, withEntries } from './plan-files';

type FoundFiles = Awaited<ReturnType<typeof planFiles>>;

const HOW_TO_LABEL =
  'Add a labels.csv with the columns record, label and subject, or sort the files into <label>/<subject>/ folders.';

export const NO_SUCH_FILE =
  'The label table names this record, but the archive has no such file. Add the file, or remove the row.';

const isLabelled = ({ task, entries }: PlannedFile): boolean =>
  task.read.annotations !== undefined ||
  entries.some(({ label, fault }) => label !== undefined || fault !== undefined);

export function requireRecordings({ files, passedOver = [] }: FoundFiles): void {
  if (files.length > 0) return;
  const others = passedOver.length > 0 ? `, only ${describePassedOver(passedOver)}` : '';
  const cure = passedOver.some(({ extension }) => extension === 'zip')
    ? 'Unpack each zip file in it.'
    : 'Give a folder of WFDB, EDF, BDF, WAV, MAT, NPY, xlsx or text files.';
  throw new MyosiftError('archive', `The archive holds no recordings${others}. ${cure}`);
}

/**
 * Returns the labels of an archive in order, or undefined if some come from annotations and so are not known yet. It
 * throws if there is no recording or no label.
 */
export function listLabels(found: FoundFiles): string[] | undefined {
  requireRecordings(found);
  const { files, missing, whyUnlabelled } = found;
  if (!files.some(isLabelled)) {
    if (whyUnlabelled !== undefined) throw new MyosiftError('archive', whyUnlabelled);
    const hint =
      missing.length > 0
        ? ` (the label table names files such as "${missing[0].record}", and the archive has files such as "${files[0].task.file}")`
        : '';
    throw new MyosiftError('archive', `No record has a label${hint}. ${HOW_TO_LABEL}`);
  }
  if (files.some(({ task }) => task.read.annotations)) return undefined;
  return labelsOf(files).sort();
}

/** Keeps the files that have a label of the given classes, or any label if no classes are given. */
export function selectLabelled(
  { files, missing, passedOver, warnings }: FoundFiles,
  classes: readonly string[] | undefined,
): Pick<ArchivePlan, 'files' | 'unlabelled' | 'missing' | 'passedOver' | 'warnings'> {
  const isAsked = ({ label }: { label?: string }): boolean =>
    label === undefined || (classes?.includes(label) ?? true);
  return {
    files: files.filter(isLabelled).flatMap((planned) => {
      const asked = planned.entries.filter(isAsked);
      if (asked.length === 0) return [];
      // An entry for the whole file must not claim the parts that another class's entries name.
      return asked.some(({ part }) => part === undefined) ? planned : withEntries(planned.task, asked);
    }),
    unlabelled: [...new Set(files.filter((file) => !isLabelled(file)).map(({ task }) => task.file))],
    missing: missing.filter(isAsked).map(({ record }) => ({
      record,
      reason: NO_SUCH_FILE,
    })),
    passedOver,
    warnings: warnings.map((message) => ({ kind: 'labels', message })),
  };
}
