import { type Cohort, designRun, type RunDesign, SHARD_RECORDS } from '@myosift/evaluation';
import type { ArchivePlan } from '../archive/archive-plan';
import type { AnalysedParts } from '../run/analysed-parts';
import { buildCohort } from '../run/build-cohort';
import { commandOf } from '../run/command-of';
import { putWorkJson, workKeys, type WorkStore } from '../run/work-store';
import type { FileOutcome } from '../stored/file-outcome';
import type { RunOptions } from '../stored/run-options';

/** This is the part of a prepared run that publishing needs and fitting does not. */
export interface StoredCohort {
  readonly cohort: Cohort;
  readonly options: RunOptions;
  readonly command: string;
}

export interface PrepareOptions {
  readonly work: WorkStore;
  /** The command that repeats the run uses this name for the archive. The default is "archive". */
  readonly archiveName?: string;
}

/**
 * The job that starts a run: settles which records it uses and their folds, and lists its shards and fits.
 * Give the outcomes in the order of `plan.files`. Throws an 'archive' error if the records cannot be evaluated.
 */
export async function prepareRun(
  plan: ArchivePlan,
  outcomes: readonly FileOutcome[],
  { work, archiveName = 'archive' }: PrepareOptions,
): Promise<RunDesign> {
  const cohort = buildCohort(plan, outcomes);
  const design = designRun(cohort, plan.recipes, plan.options);
  // The number of workers changes nothing in a run, so a run does not record it.
  const options = { ...plan.options, jobs: undefined };
  const stored: StoredCohort = {
    cohort,
    options,
    command: commandOf('run', [archiveName], { ...plan.given, jobs: undefined, seed: design.seed }),
  };

  await putWorkJson(work, workKeys.cohort, stored);
  for (const task of design.shards) {
    const records = cohort.records.slice(task.shard * SHARD_RECORDS, (task.shard + 1) * SHARD_RECORDS);
    await putWorkJson(work, workKeys.shardKeys(task), {
      keys: records.map(({ features }) => features[task.recipe]),
    });
  }
  await putWorkJson(work, workKeys.design, design);
  return design;
}

/** Does what `prepareRun` does, for an archive whose files and outcomes are loaded a part at a time. */
export async function prepareRunInParts(
  plan: Omit<ArchivePlan, 'files' | 'unlabelled'>,
  parts: AnalysedParts,
  options: PrepareOptions,
): Promise<RunDesign> {
  const loaded = [];
  for (let part = 0; part < parts.count; part++) loaded.push(await parts.load(part));
  return prepareRun(
    {
      ...plan,
      files: loaded.flatMap(({ files }) => files),
      unlabelled: loaded.flatMap(({ unlabelled }) => unlabelled),
    },
    loaded.flatMap(({ outcomes }) => outcomes),
    options,
  );
}
