import { folderOf, isNamedByFolder, nameOf } from '../files/archive-path';
import { rememberLast } from '../files/remember-last';
import { countOf, listSome } from '../wording';
import type { ArchiveLabels, LabelEntry } from './archive-labels';
import { isDiagnosis, normaliseLabel } from './normalise-label';

/** An EMGLAB name spells the database, the class, the subject's number, the muscle and the site. */
const EMGLAB_NAME = /^N2001(([ACM])\d\d)([A-Z]{2})\d+/i;
const EMGLAB_CLASSES: Readonly<Record<string, string>> = { A: 'als', C: 'normal', M: 'myopathy' };
const EMGLAB_MUSCLES: Readonly<Partial<Record<string, string>>> = {
  AP: 'abductor pollicis brevis',
  BB: 'biceps brachii',
  TA: 'tibialis anterior',
  VM: 'vastus medialis',
};

function fieldsOf(file: string): RegExpExecArray | null {
  return EMGLAB_NAME.exec(nameOf(isNamedByFolder(file) ? folderOf(file).slice(0, -1) : file));
}

/** Returns the muscle that an EMGLAB name spells, or its two letters if they are not known here. */
export function muscleOfEmglabName(file: string): string | undefined {
  const code = fieldsOf(file)?.[3].toUpperCase();
  return code && (EMGLAB_MUSCLES[code] ?? code);
}

/** Labels files by names such as N2001A01BB05. Returns undefined unless at least half of them have one. */
export function labelFromEmglabNames(files: readonly string[]): ArchiveLabels | undefined {
  const named = files.filter((file) => fieldsOf(file) !== null).length;
  if (named === 0 || named < files.length / 2) return undefined;
  const entries = new Map<string, LabelEntry[]>();
  const misfiled: string[] = [];
  const diagnosesOf = rememberLast((folder) => folder.split('/').filter(isDiagnosis).map(normaliseLabel));
  const subjectOf = rememberLast((code) => code.toUpperCase());
  for (const file of files) {
    const fields = fieldsOf(file);
    if (fields === null) {
      entries.set(file, []);
      continue;
    }
    const label = EMGLAB_CLASSES[fields[2].toUpperCase()];
    entries.set(file, [{ label, subject: subjectOf(fields[1]), read: {}, metadata: {} }]);
    const filedAs = diagnosesOf(folderOf(file));
    if (filedAs.length > 0 && !filedAs.includes(label)) misfiled.push(file);
  }
  const warning = `The EMGLAB name, which is used, and the folder give different classes for ${countOf(misfiled.length, 'file')}: ${listSome(misfiled, 3)}.`;
  return { source: 'emglab', entries, missing: [], warnings: misfiled.length > 0 ? [warning] : [] };
}
