import { MyosiftError } from '@myosift/dsp-core';
import { folderOf, resolveInArchive } from '../files/archive-path';
import { countPassedOver } from '../files/count-passed-over';
import type { FileSource } from '../files/file-source';
import { findRecordFiles, isBidsTree } from '../files/find-record-files';
import { countOf, listSome, quote } from '../wording';
import type { ArchiveLabels, LabelEntry } from './archive-labels';
import { labelFromEmglabNames } from './label-from-emglab-names';
import { labelFromFolders } from './label-from-folders';
import { labelFromParticipants } from './label-from-participants';
import { labelFromTable } from './label-from-table';
import { findLabelTable, loadTable, tableAsText, type TableFile } from './load-label-table';
import { isDiagnosis } from './normalise-label';
import { subjectsWithManyLabels } from './subjects-with-many-labels';

export interface LabelOptions {
  /** This table is used in place of the archive's own. If it lies in the archive, `name` is its path there. */
  table?: { name: string; bytes: Uint8Array };
}

/** Matches a table in a folder below the root, or one at the root with a name such as `labels (1).xlsx`. */
const TABLE_LIKE = /(\/labels|^label|^labels[^/]*)\.(csv|tsv|txt|xls[xmb]?|ods|numbers)$/i;
const WORKBOOK_AT_ROOT = /^labels\.(xls|ods|numbers)/i;

/**
 * Finds the record files among all the `paths` of an archive, and labels them from the first that applies: a
 * table, participants.tsv of a BIDS tree, EMGLAB names, folders. No record is opened.
 * @example const { entries, passedOver } = await labelArchive(await store.list(), source);
 */
export async function labelArchive(
  paths: readonly string[],
  source: FileSource,
  options: LabelOptions = {},
): Promise<ArchiveLabels> {
  const tableName = options.table?.name ?? findLabelTable(paths);
  const files = findRecordFiles(paths).filter((path) => path !== tableName);
  const participants = paths.find((path) => path.toLowerCase() === 'participants.tsv');
  const withoutTable = async (): Promise<ArchiveLabels> =>
    isBidsTree(paths)
      ? labelFromParticipants(files, (await loadTable(participants, source))?.bytes)
      : (labelFromEmglabNames(files) ?? labelFromFolders(files));

  let labels: ArchiveLabels | undefined;
  const unread = options.table
    ? undefined
    : paths.find((path) => path !== tableName && TABLE_LIKE.test(path));
  let fault =
    unread &&
    `${unread} is not read. To use it, save it as labels.csv or labels.xlsx at the root of the archive.`;
  try {
    const table = options.table ?? (await loadTable(tableName, source));
    labels = table && (await fromTable(files, paths, table));
  } catch (error) {
    if (!(error instanceof MyosiftError) || options.table || !WORKBOOK_AT_ROOT.test(tableName ?? ''))
      throw error;
    fault = error.message;
  }
  if (labels === undefined) {
    labels = await withoutTable();
    // The user meant a workbook to give the labels, so folders stand in for it only if they name diagnoses.
    const isMeant = paths.some((path) => WORKBOOK_AT_ROOT.test(path));
    if (fault && isMeant && labels.source !== 'bids' && !hasDiagnoses(labels)) {
      for (const entry of allEntries(labels)) delete entry.label;
      labels.whyUnlabelled = fault;
    }
    if (fault) labels.warnings.push(fault);
  } else if (unread && folderOf(unread) === '') {
    labels.warnings.push(`The labels come from ${tableName}, and ${unread} is not read. Remove one of them.`);
  }
  const entries = allEntries(labels);
  unifySubjects(entries);
  const tableUsed = { table: tableName, bids: participants }[labels.source as string];
  const { passedOver, warnings } = countPassedOver(paths, filesInUse(labels).add(tableUsed ?? ''));
  return {
    ...labels,
    passedOver,
    warnings: [...labels.warnings, ...warnOfMixedSubjects(entries), ...warnings],
  };
}

async function fromTable(
  files: readonly string[],
  paths: readonly string[],
  table: TableFile,
): Promise<ArchiveLabels> {
  const { bytes, warnings } = await tableAsText(table);
  const labels = labelFromTable(files, paths, table.name, bytes);
  return { ...labels, warnings: [...warnings, ...labels.warnings] };
}

function allEntries({ entries }: ArchiveLabels): LabelEntry[] {
  const all: LabelEntry[] = [];
  for (const own of entries.values()) for (const entry of own) all.push(entry);
  return all;
}

function hasDiagnoses(labels: ArchiveLabels): boolean {
  return [...new Set(allEntries(labels).map(({ label = '' }) => label))].some(isDiagnosis);
}

/** Returns the record files, and the annotation files that cut them. */
function filesInUse({ entries }: ArchiveLabels): Set<string> {
  const used = new Set(entries.keys());
  entries.forEach((own, file) => {
    for (const { read } of own) {
      if (read.annotations) used.add(resolveInArchive(folderOf(file), read.annotations.file) ?? file);
    }
  });
  return used;
}

/** s01 and S01 are one person, who must not be on both sides of a split. The spelling that sorts first is kept. */
function unifySubjects(entries: readonly LabelEntry[]): void {
  const spellings = new Set(entries.map(({ subject = '' }) => subject));
  const first = new Map<string, string>();
  for (const subject of spellings) {
    const key = subject.toLowerCase();
    if (subject <= (first.get(key) ?? subject)) first.set(key, subject);
  }
  if (first.size === spellings.size) return;
  for (const entry of entries) if (entry.subject) entry.subject = first.get(entry.subject.toLowerCase());
}

/** Trials are passed over, as one subject performs every class of them. */
export function warnOfMixedSubjects(entries: readonly LabelEntry[]): string[] {
  const mixed = [...subjectsWithManyLabels(entries.filter(({ read }) => !read.trials))].map(
    ([subject, labels]) => `${quote(subject)} (${listSome(labels, 4)})`,
  );
  if (mixed.length === 0) return [];
  return [
    `${countOf(mixed.length, 'subject')} with more than one label: ${listSome(mixed, 5)}. ` +
      'Each is kept together as one person; if they are different people, give them different names.',
  ];
}
