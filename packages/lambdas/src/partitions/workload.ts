import type { FileOutcome, FileTask, PlannedFile } from '@myosift/pipeline';
import type { UploadArea } from '../stored/layout';
import { type FileJob, RECORDS_PER_JOB } from '../stored/message';
import { fingerprint } from './fingerprint';
import type { Ledger } from './ledger';

/** A planned file, with its jobs and what has come of them. */
export interface FileWork {
  readonly planned: PlannedFile;
  readonly jobs: readonly FileJob[];
  /** This is absent until every job has an outcome. */
  readonly outcome?: FileOutcome;
}

export type AnalysedWork = Required<FileWork>;

interface JobSetting {
  readonly archive: string;
  readonly area: UploadArea;
  readonly analysesId: string;
}

/** Returns the index of the first record of each job that some records are cut into. */
const startsOf = (records: number): number[] =>
  Array.from(
    { length: Math.max(1, Math.ceil(records / RECORDS_PER_JOB)) },
    (_, job) => job * RECORDS_PER_JOB,
  );

/** Cuts a task into jobs. Unless it lists its parts, only its first job can tell how many more it needs. */
function jobsOf(whole: FileTask, { archive, area, analysesId }: JobSetting, ledger: Ledger): FileJob[] {
  const jobOf = (task: FileTask, firstRecord = 0): FileJob => ({
    kind: 'analyse',
    archive,
    id: fingerprint([area, analysesId, task, firstRecord]),
    area,
    task,
    analysesId,
    ...(firstRecord > 0 && { firstRecord }),
  });
  const { parts } = whole;
  const tasks = parts
    ? startsOf(parts.length).map((from) => ({ ...whole, parts: parts.slice(from, from + RECORDS_PER_JOB) }))
    : [whole];
  return tasks.flatMap((task) => {
    const first = jobOf(task);
    const laterStarts = startsOf(ledger.recordCountOf(first) ?? 0).slice(1);
    return [first, ...laterStarts.map((from) => jobOf(task, from))];
  });
}

/** Joins the outcomes of a file's jobs. If one could not read the file, that is the outcome. */
function joinOutcomes(outcomes: readonly (FileOutcome | undefined)[]): FileOutcome | undefined {
  if (!outcomes.every((outcome) => outcome !== undefined)) return undefined;
  const failed = outcomes.find(({ fault }) => fault !== undefined);
  return failed ?? { ...outcomes[0], records: outcomes.flatMap(({ records }) => records) };
}

export function workOf(files: readonly PlannedFile[], setting: JobSetting, ledger: Ledger): FileWork[] {
  return files.map((planned) => {
    const jobs = jobsOf(planned.task, setting, ledger);
    return { planned, jobs, outcome: joinOutcomes(jobs.map((job) => ledger.outcomeOf(job))) };
  });
}

export const isAnalysed = (work: FileWork): work is AnalysedWork => work.outcome !== undefined;
