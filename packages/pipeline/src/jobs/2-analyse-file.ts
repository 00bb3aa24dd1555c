import { isOutOfMemory } from '@myosift/analysis';
import { MyosiftError } from '@myosift/dsp-core';
import { type FileSource, readRecordFile, type Recording } from '@myosift/formats';
import { analyseRecording } from '../archive/analyse-recording';
import type { FilePlan, FileTask } from '../archive/plan-files';
import type { ReadableStore, Store } from '../store/store';
import { type FileOutcome, OUTCOME_VERSION, type RecordOutcome } from '../stored/file-outcome';

export interface AnalysisContext extends Pick<FilePlan, 'analyses'> {
  readonly archive: Omit<ReadableStore, 'list'>;
  /** Features are read from this cache, and new ones are added to it. */
  readonly features: Pick<Store, 'get' | 'put'> & Partial<Store>;
  /** Only the task's records from the index `from` up to `to` are analysed. By default all of them are. */
  readonly slice?: { readonly from: number; readonly to: number };
}

export interface AnalysedFile {
  readonly outcome: FileOutcome;
  /** This counts the file's records whose features were not in the cache. */
  readonly analysed: number;
  /** This counts the task's records, those outside the slice included. */
  readonly recordCount: number;
}

/** Notes each path asked for, and any failure of the store, which a reader might take for a fault of the file. */
function watch(archive: AnalysisContext['archive']): {
  source: FileSource;
  inputs: Set<string>;
  failures: unknown[];
} {
  const inputs = new Set<string>();
  const failures: unknown[] = [];
  function ask<Answer>(path: string, answer: Promise<Answer>): Promise<Answer> {
    inputs.add(path);
    return answer.catch((error: unknown) => {
      if (!(error instanceof MyosiftError && error.kind === 'record')) failures.push(error);
      throw error;
    });
  }
  return {
    source: { size: (path) => ask(path, archive.size(path)), read: (path) => ask(path, archive.get(path)) },
    inputs,
    failures,
  };
}

/**
 * The job for one file: reads it, checks each record, and stores the features that the cache lacks. A bad file or
 * record is an outcome. Only a failure of a store or of memory is thrown, and is worth a retry.
 */
export async function analyseFile(
  { file, read, parts }: FileTask,
  context: AnalysisContext,
): Promise<AnalysedFile> {
  const { source, inputs, failures } = watch(context.archive);
  let recordings: Recording[] = [];
  let fault: string | undefined;
  try {
    recordings = await readRecordFile(file, source, read);
  } catch (error) {
    if (isOutOfMemory(error)) throw error;
    fault =
      error instanceof MyosiftError
        ? error.message
        : `The file cannot be read (${String(error)}). Export it again.`;
  }
  if (failures.length > 0) throw failures[0];

  const wanted = parts && new Set(parts);
  const asked = recordings.filter(({ part }) => wanted?.has(part ?? '') ?? true);
  const records: RecordOutcome[] = [];
  let analysed = 0;
  for (const recording of asked.slice(context.slice?.from, context.slice?.to)) {
    const { outcome, isNew } = await analyseRecording(recording, context);
    records.push(outcome);
    if (isNew) analysed++;
  }
  return {
    outcome: { formatVersion: OUTCOME_VERSION, file, inputs: [...inputs].sort(), fault, records },
    analysed,
    recordCount: asked.length,
  };
}
