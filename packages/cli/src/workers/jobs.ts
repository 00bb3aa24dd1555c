import {
  type AnalysedFile,
  analyseFile,
  composeRun,
  type ComposeStores,
  type FilePlan,
  type FileTask,
  openRun,
  type OpenRun,
  packShard,
  type PartSummary,
  runFit,
  type RunResults,
  runScoring,
  type ScoringTask,
  type ShardTask,
  type TableLayout,
  type TablePart,
  writeTablePart,
} from '@myosift/pipeline';
import { createFolderStore } from '../folders/folder-store';

/** The folders of one run's stores. */
export interface RunFolders {
  readonly features: string;
  readonly work: string;
  readonly out: string;
}

let opened: Promise<OpenRun> | undefined;

/** A pool serves one run, so each thread opens it once. */
const runIn = ({ work }: RunFolders): Promise<OpenRun> => (opened ??= openRun(createFolderStore(work)));

const storesIn = ({ features, out }: RunFolders): ComposeStores => ({
  features: createFolderStore(features),
  out: createFolderStore(out),
});

/** These wrap the pipeline's jobs to work on folders, with arguments and results that can cross threads. */
export const jobs = {
  analyse: (
    task: FileTask,
    analyses: FilePlan['analyses'],
    archive: string,
    features: string,
  ): Promise<AnalysedFile> =>
    analyseFile(task, {
      analyses,
      archive: createFolderStore(archive),
      features: createFolderStore(features),
    }),

  tabulate: (part: TablePart, layout: TableLayout, features: string, out: string): Promise<PartSummary> =>
    writeTablePart(part, layout, { features: createFolderStore(features), out: createFolderStore(out) }),

  pack: (task: ShardTask, { work, features }: RunFolders): Promise<void> =>
    packShard(task, { work: createFolderStore(work), features: createFolderStore(features) }),

  fit: async (index: number, folders: RunFolders): Promise<void> => runFit(await runIn(folders), index),

  score: async (task: ScoringTask, folders: RunFolders): Promise<void> =>
    runScoring(await runIn(folders), task, storesIn(folders)),

  compose: async (folders: RunFolders): Promise<RunResults> =>
    composeRun(await runIn(folders), storesIn(folders)),
};

export type Jobs = typeof jobs;
