import { basename, dirname, normalize, posix, resolve } from 'node:path';
import { groupBy, MyosiftError } from '@myosift/dsp-core';
import { describePassedOver } from '@myosift/formats';
import {
  type PlannedFile,
  planPrediction,
  type PredictionPlan,
  type PublishedModel,
} from '@myosift/pipeline';
import { createFolderStore, statOf } from '../folders/folder-store';
import { tell } from '../terminal/print';
import { withPlanningLimit } from '../workers/capacity';
import {
  type EnclosingArchive,
  findArchiveOf,
  listAround,
  pathInArchive,
  preferArchive,
} from './find-archive-of';
import { findRecordFile } from './find-record-file';
import type { SignalFlags, WorkFlags } from './flags';
import { readLabelTable } from './inputs';

/** A source is a folder of records to predict, either whole or only some of its files. */
export interface Source {
  readonly folder: string;
  readonly isWhole: boolean;
  readonly plan: PredictionPlan;
  /** Turns a record's id within the folder into the one to print, which follows the path that the user gave. */
  readonly idOf: (id: string) => string;
}

type Flags = SignalFlags & Omit<WorkFlags, 'cache'>;

const FORMATS = 'WFDB, EDF, BDF, WAV, MAT, NPY, xlsx or text';

/** Plans the prediction of folders and of single files. A file is read as a run of its archive would read it. */
export async function planSources(
  inputs: readonly string[],
  model: PublishedModel,
  flags: Flags,
): Promise<Source[]> {
  const [folders, files] = [new Set<string>(), new Set<string>()];
  for (const input of inputs) {
    const file = findRecordFile(input);
    if (file !== undefined) files.add(normalize(file));
    else if (statOf(input)?.isDirectory()) folders.add(normalize(input));
    else throw new MyosiftError('usage', `There is no record or folder ${input}. Check the path.`);
  }
  const sources: Source[] = [];
  for (const folder of folders)
    sources.push(await planFolder(folder, model, flags, folders.size + files.size === 1));

  const placed = [...groupBy([...files], dirname)].map(([folder, own]) => ({
    folder,
    own,
    archive: findArchiveOf(folder),
  }));
  for (const group of groupBy(placed, ({ folder, archive }) => archive?.root ?? folder).values()) {
    const [{ archive }] = group;
    const alone = (): Promise<Source[]> =>
      Promise.all(
        group.map(({ folder, own }) =>
          planNamedFiles(own, { root: folder, table: undefined, hasSettings: false }, model, flags),
        ),
      );
    const together = async (found: EnclosingArchive): Promise<Source[]> => [
      await planNamedFiles(
        group.flatMap(({ own }) => own),
        found,
        model,
        flags,
      ),
    ];
    sources.push(...(await (archive ? preferArchive(archive, () => together(archive), alone) : alone())));
  }
  return sources;
}

async function planFolder(
  folder: string,
  model: PublishedModel,
  flags: Flags,
  isLone: boolean,
): Promise<Source> {
  const table = readLabelTable(flags.labels, folder);
  const plan = await planPrediction(withPlanningLimit(createFolderStore(folder)), model, {
    options: flags,
    table,
  });
  if (plan.passedOver?.length) tell(`Passed over in ${folder}: ${describePassedOver(plan.passedOver)}.`);
  if (plan.files.length === 0) {
    throw new MyosiftError(
      'archive',
      `The folder ${folder} holds no recordings. Give a folder of ${FORMATS} files.`,
    );
  }
  // The records of a lone archive have the ids that a run gives them.
  return { folder, isWhole: true, plan, idOf: (id) => posix.join(isLone ? '' : folder, id) };
}

async function planNamedFiles(
  files: readonly string[],
  archive: EnclosingArchive,
  model: PublishedModel,
  flags: Flags,
): Promise<Source> {
  const folder = archive.root;
  const givenAs = new Map(
    files.map((file) => [pathInArchive(folder, resolve(file)), posix.join(dirname(file), basename(file))]),
  );
  const paths = [...givenAs.keys()];
  const table = readLabelTable(flags.labels, folder);
  const listing = await listAround(archive, paths);
  const store = { ...createFolderStore(folder), list: () => Promise.resolve(listing) };
  const plan = await planPrediction(store, model, { options: flags, table, files: paths });

  const tableName = table?.name ?? archive.table;
  const unlisted = plan.files.find(({ entries }) => entries.length === 0)?.task.file;
  if (tableName !== undefined && unlisted !== undefined) {
    tell(`Warning: ${tableName} has no row for ${unlisted}, so it gives that file no subject, rate or unit.`);
  }
  const planned = new Set(plan.files.map(({ task }) => task.file));
  const missing = paths
    .filter((path) => !planned.has(path))
    .map((record) => ({ record, reason: whyNotARecording(record) }));
  const adjust = (file: PlannedFile): PlannedFile => {
    // A few files say too little about the folders to take subjects from them.
    if (tableName === undefined && !file.task.parts)
      return { ...file, entries: file.entries.map((entry) => ({ ...entry, subject: undefined })) };
    return table ? file : withFlagsFirst(file, flags);
  };
  function idOf(id: string): string {
    for (let end = id.length; end > 0; end = id.lastIndexOf('#', end - 1)) {
      const path = givenAs.get(id.slice(0, end));
      if (path !== undefined) return path + id.slice(end);
    }
    return id;
  }
  return { folder, isWhole: false, plan: { ...plan, files: plan.files.map(adjust), missing }, idOf };
}

/** A flag that is given for a single file outranks a label row that was only found nearby. */
function withFlagsFirst(file: PlannedFile, flags: SignalFlags): PlannedFile {
  const { read } = file.task;
  const {
    sampleRate = read.sampleRateHz,
    unit = read.unit,
    channel = read.channel,
    decimal = read.decimal,
  } = flags;
  return {
    ...file,
    task: { ...file.task, read: { ...read, sampleRateHz: sampleRate, unit, channel, decimal } },
  };
}

function whyNotARecording(path: string): string {
  if (/\.zip$/i.test(path)) return 'It is a zip file. Unpack it, and give the folder.';
  return `Its name is not that of a recording. Give a ${FORMATS} file.`;
}
