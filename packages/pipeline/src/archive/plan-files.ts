import type { Analysis } from '@myosift/analysis';
import { compareText, groupBy, MyosiftError } from '@myosift/dsp-core';
import {
  type ArchiveLabels,
  type FileSource,
  labelArchive,
  type LabelEntry,
  type ReadOptions,
} from '@myosift/formats';
import type { ReadableStore } from '../store/store';
import { readSettings, type RunOptions } from '../stored/run-options';

/** All that the analysis of a file is told. It holds no label or subject. */
export interface FileTask {
  readonly file: string;
  readonly read: ReadOptions;
  /** This lists the records of the file that are wanted. By default all of them are. */
  readonly parts?: readonly string[];
}

/** A task, and what the labels say of its records. Without entries, the file has no label. */
export interface PlannedFile {
  readonly task: FileTask;
  readonly entries: readonly LabelEntry[];
  /** These parts have label rows of their own under another task, so a row for the whole file does not cover them. */
  readonly otherParts?: readonly string[];
}

/** Files to analyse, and the analyses by name. */
export interface FilePlan {
  readonly files: readonly PlannedFile[];
  readonly analyses: Readonly<Record<string, Analysis>>;
}

export interface LabelTable {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface FileSettings {
  /** The rate, unit and channel of the caller's options override a file's header, but not its label row. */
  readonly given: RunOptions;
  /** The rate, unit and channel of myosift.json apply only where nothing else gives them. */
  readonly settings: RunOptions;
  readonly channelCount: number;
  /** This label table lies outside the archive, and is used in place of the archive's own. */
  readonly table?: LabelTable;
  /** These are the archive's labels if it has been labelled already. They are used in place of any table. */
  readonly labels?: ArchiveLabels;
  /** This limits the plan to some files. By default it has every record file. */
  readonly only?: readonly string[];
}

export function fileSourceOf(archive: Omit<ReadableStore, 'list'>): FileSource {
  return { size: (path) => archive.size(path), read: (path) => archive.get(path) };
}

export function signalOptionsOf({ sampleRate, unit, channel, decimal }: RunOptions): ReadOptions {
  return withoutUndefined({ sampleRateHz: sampleRate, unit, channel, decimal });
}

function withoutUndefined<Value extends object>(value: Value): Value {
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as Value;
}

async function findTable(archive: ReadableStore, name: string | undefined): Promise<LabelTable | undefined> {
  if (name === undefined) return undefined;
  const bytes = await archive.get(name);
  if (bytes) return { name, bytes };
  throw new MyosiftError('archive', `The archive has no label table ${name}. Correct the "labels" option.`);
}

async function labelWith(archive: ReadableStore, table: LabelTable | undefined): Promise<ArchiveLabels> {
  return labelArchive(await archive.list(), fileSourceOf(archive), { table });
}

/** Labels an archive as its myosift.json asks. Several plans can share the result, since none of them changes it. */
export async function readLabels(archive: ReadableStore): Promise<ArchiveLabels> {
  const { labels: tableName } = await readSettings(archive);
  return labelWith(archive, await findTable(archive, tableName));
}

/** Finds the archive's record files and their labels. A file whose parts are read in several ways gets a task for each. */
export async function planFiles(
  archive: ReadableStore,
  { given, settings, channelCount, table, labels, only }: FileSettings,
): Promise<{ files: PlannedFile[] } & Omit<ArchiveLabels, 'entries'>> {
  const { entries, ...rest } =
    labels ??
    (await labelWith(archive, table ?? (await findTable(archive, given.labels ?? settings.labels))));
  // The files of an archive are mostly read alike, so their tasks share one copy of the options.
  let last: { key: string; read: ReadOptions } | undefined;
  const readOf = (row: ReadOptions): ReadOptions => {
    const key = JSON.stringify(row);
    if (last?.key === key) return last.read;
    const defaults = { ...signalOptionsOf(settings), ...row.defaults };
    last = { key, read: { ...signalOptionsOf(given), ...withoutUndefined(row), defaults, channelCount } };
    return last.read;
  };

  const files: PlannedFile[] = [];
  function plan(all: readonly LabelEntry[], file: string): void {
    if (all.length <= 1) {
      files.push(withEntries({ file, read: readOf(all.at(0)?.read ?? {}) }, all));
      return;
    }
    for (const alike of groupBy(all, ({ read }) => JSON.stringify(read)).values()) {
      const planned = withEntries({ file, read: readOf(alike[0].read) }, alike);
      if (planned.task.parts || alike.length === all.length) files.push(planned);
      else {
        const own = new Set(alike);
        const otherParts = all.flatMap((entry) => (own.has(entry) ? [] : (entry.part ?? [])));
        files.push({ ...planned, otherParts });
      }
    }
  }
  if (only === undefined) entries.forEach(plan);
  for (const file of [...new Set(only)].sort(compareText)) {
    const all = entries.get(file);
    if (all) plan(all, file);
  }
  return { files, ...rest };
}

/** Returns a planned file whose task asks for only the parts that the entries name. */
export function withEntries({ file, read }: FileTask, entries: readonly LabelEntry[]): PlannedFile {
  if (entries.length === 0 || entries.some(({ part }) => part === undefined))
    return { task: { file, read }, entries };
  return { task: { file, read, parts: entries.flatMap(({ part }) => part ?? []) }, entries };
}

/** Returns the labels that the files have, in the order in which they first come. */
export function labelsOf(files: readonly PlannedFile[]): string[] {
  const labels = new Set<string>();
  for (const { entries } of files)
    for (const { label } of entries) if (label !== undefined) labels.add(label);
  return [...labels];
}
