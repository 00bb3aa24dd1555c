import { folderOf, isNamedByFolder } from '../files/archive-path';
import { rememberLast } from '../files/remember-last';
import { tidy } from '../files/tidy';
import { countOf, listSome, quote } from '../wording';
import type { ArchiveLabels, LabelEntry } from './archive-labels';
import { isDiagnosis, mentionsDiagnosis, normaliseLabel } from './normalise-label';
import { subjectsWithManyLabels } from './subjects-with-many-labels';

const SET_FOLDER = /^(train(ing)?|test(ing)?|val(idation)?)$/i;
const SIDE_FOLDER = /^(left|right)$/i;
/** Matches the muscles that needle EMG usually samples, by a word of their name or their usual abbreviation. */
const MUSCLE =
  /(^|[^a-z])(biceps|triceps|deltoid(eus)?|brachioradialis|pronator|(ab|ad)ductor|flexor|extensor|inteross\w+|trapezius|(infra|supra)spinatus|paraspinals?|genioglossus|tongue|masseter|iliopsoas|gluteus|vastus|rectus|quadriceps|tibialis|tib ant\w*|gastroc\w*|soleus|peroneus|fibularis|fdi|apb|adm|edc)([^a-z]|$)/i;

/** A run of files that lie in the same folder, and so are labelled alike. */
interface Folder {
  readonly steps: string[];
  entry?: LabelEntry;
}

/** Returns the folder of each file. The files must be sorted, or a folder is worked out more often than it need be. */
function foldersOf(files: readonly string[]): Folder[] {
  const tidyAt: ((name: string) => string)[] = [];
  const folderAt = rememberLast((path): Folder => {
    const names = path.split('/').slice(0, -1);
    return {
      steps: names.map((name, level) => (tidyAt[level] ??= rememberLast(tidy))(name)),
      entry: undefined,
    };
  });
  return files.map((file) => folderAt(folderOf(isNamedByFolder(file) ? folderOf(file).slice(0, -1) : file)));
}

/**
 * Labels files by the folders `<label>/<subject>/…` or `<label>/<file>`. These may lie under `train` and `test`, or
 * under other folders if the classes are diagnoses. A folder that is named after a muscle is never the subject.
 */
export function labelFromFolders(files: readonly string[]): ArchiveLabels {
  const folderOfFile = foldersOf(files);
  const folders = folderOfFile.filter((folder, index) => folder !== folderOfFile[index - 1]);
  const filed = folders.map(({ steps }) => steps).filter((steps) => steps.length > 0);
  const top = depthBelowWrappers(filed);
  const depth = depthOfDiagnoses(filed, top) ?? top;
  const labelOf = rememberLast(normaliseLabel);
  const above = new Map<LabelEntry, string>();
  for (const folder of folders) {
    const { steps } = folder;
    // Some branches may be deeper than others, as when only one muscle is split by side.
    const own = depth > top && !mentionsDiagnosis(steps.at(depth) ?? '') ? steps.findIndex(isDiagnosis) : -1;
    const at = own < 0 ? depth : own;
    if (!steps.at(at)) continue;
    const muscle = steps.find((step, level) => level >= top && level !== at && isMuscle(step));
    const below = steps.slice(at + 1).filter((step) => !isMuscle(step));
    const subject = below.find((step) => !SET_FOLDER.test(step) && !SIDE_FOLDER.test(step)) ?? below.at(0);
    const label = labelOf(steps[at]);
    const metadata: LabelEntry['metadata'] = muscle ? { muscle } : {};
    folder.entry = subject ? { label, subject, read: {}, metadata } : { label, read: {}, metadata };
    const group = steps
      .slice(top, at)
      .filter((step) => !isMuscle(step))
      .join('/');
    if (group !== '') above.set(folder.entry, group);
  }
  const all = folders.flatMap(({ entry }) => entry ?? []);
  useFoldersAbove(all, above);
  const warnings = separateNamesakes(all);
  const namesAt = (level: number): string => listSome(namesOfLevel(filed, level).map(quote), 3);
  if (depth > top) {
    warnings.push(
      `The classes are taken from the folders ${namesAt(depth)}, not from ${namesAt(top)} above them. If that is wrong, add a labels.csv.`,
    );
  } else if (all.length > 0 && areMostlyMuscles(namesOfLevel(filed, depth))) {
    warnings.push(
      `The classes are taken from the folders ${namesAt(depth)}, which name muscles. If that is wrong, add a labels.csv.`,
    );
  }
  const entries = new Map<string, LabelEntry[]>();
  folderOfFile.forEach((folder, index) => {
    const { entry } = folder;
    const isFirst = folder !== folderOfFile[index - 1];
    entries.set(files[index], entry ? [isFirst ? entry : copyOf(entry)] : []);
  });
  return { source: all.length > 0 ? 'folders' : 'none', entries, missing: [], warnings };
}

/** Each file has an entry of its own, which a caller may change. */
function copyOf({ label, subject, metadata: shared }: LabelEntry): LabelEntry {
  const metadata = { ...shared };
  return subject ? { label, subject, read: {}, metadata } : { label, read: {}, metadata };
}

/** A subject's folder may carry the muscle too, as in `p01_biceps`. A number in front only orders the folders. */
function isMuscle(name: string): boolean {
  return MUSCLE.test(name.replaceAll('_', ' ')) && !/\d/.test(name.replace(/^\d{1,2}[ _.-]+/, ''));
}

function areMostlyMuscles(names: readonly string[]): boolean {
  return 2 * names.filter(isMuscle).length >= names.length;
}

function namesOfLevel(folders: readonly string[][], depth: number): string[] {
  return [...new Set(folders.flatMap((steps) => steps.at(depth) ?? []))];
}

/** Counts the folders that only wrap the classes: sets, or the one folder that unpacking an archive leaves. */
function depthBelowWrappers(folders: readonly string[][]): number {
  let belowSets = 0;
  for (let depth = 0; ; depth++) {
    const names = namesOfLevel(folders, depth);
    if (names.some(isDiagnosis)) return depth;
    const areSets = names.length > 0 && names.every((name) => SET_FOLDER.test(name));
    if (areSets) belowSets = depth + 1;
    else if (names.length !== 1)
      return names.length > 1 && depth > belowSets && hasDiagnosesBelow(folders, depth) ? depth : belowSets;
  }
}

function hasDiagnosesBelow(folders: readonly string[][], depth: number): boolean {
  return depthOfDiagnoses(folders, depth) !== undefined;
}

/**
 * Finds the level from `top` down whose folders name diagnoses. Below `top`, one such folder is not enough, since a
 * subject may be called `control`: there must be two diagnoses, or one that several branches share.
 */
function depthOfDiagnoses(folders: readonly string[][], top: number): number | undefined {
  for (let depth = top; ; depth++) {
    const names = namesOfLevel(folders, depth);
    if (names.length === 0) return undefined;
    if (depth === top && names.length > 1 && names.some(mentionsDiagnosis)) return top;
    const diagnoses = names.filter(mentionsDiagnosis);
    if (depth === top && diagnoses.some(isDiagnosis)) return top;
    if (diagnoses.length === 0) continue;
    const named = new Set(diagnoses);
    const branches = new Set(
      folders.filter((steps) => named.has(steps[depth])).map((steps) => steps.slice(0, depth + 1).join('/')),
    );
    const isShared = branches.size > diagnoses.length && names.length > 1;
    if (isShared || new Set(diagnoses.map(normaliseLabel)).size > 1) return depth;
  }
}

/** Folders above the classes are subjects if each holds one class and none lie below. Otherwise they are metadata. */
function useFoldersAbove(all: readonly LabelEntry[], above: ReadonlyMap<LabelEntry, string>): void {
  const asSubjects = [...above].map(([entry, subject]) => ({ ...entry, subject }));
  const areSubjects =
    subjectsWithManyLabels(asSubjects).size === 0 &&
    all.every((entry) => above.has(entry) && entry.subject === undefined);
  for (const [entry, folder] of above) {
    if (areSubjects) entry.subject = folder;
    else entry.metadata.folder = folder;
  }
}

/** als/01 and normal/01 are two people, numbered within their classes. grip/01 and pinch/01 are one. */
function separateNamesakes(entries: readonly LabelEntry[]): string[] {
  const namesDiagnosis = rememberLast(isDiagnosis);
  const diagnosed = entries.filter(({ label = '' }) => namesDiagnosis(label));
  const namesakes = subjectsWithManyLabels(diagnosed);
  for (const entry of diagnosed) {
    if (namesakes.has(entry.subject ?? '')) entry.subject = `${entry.label}/${entry.subject}`;
  }
  if (namesakes.size === 0) return [];
  return [
    `${countOf(namesakes.size, 'subject folder')} under more than one label: ${listSome([...namesakes.keys()], 5)}. ` +
      'They are taken as different people; if they are not, say so in the subject column of a labels.csv.',
  ];
}
