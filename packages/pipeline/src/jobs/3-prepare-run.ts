import { designRun, type RunDesign, SHARD_RECORDS, type ShardTask } from '@myosift/evaluation';
import pMap from 'p-map';
import type { ArchivePlan } from '../archive/archive-plan';
import { type AnalysedParts, partsOf } from '../run/analysed-parts';
import { buildCohort, type PlanWithoutFiles } from '../run/build-cohort';
import { commandOf } from '../run/command-of';
import type { StoredCohort } from '../run/run-stores';
import { putWorkJson, workKeys, type WorkStore } from '../run/work-store';
import type { FileOutcome } from '../stored/file-outcome';

const PARALLEL_WRITES = 16;

export interface PrepareOptions {
  readonly work: WorkStore;
  /** The command that repeats the run uses this name for the archive. The default is "archive". */
  readonly archiveName?: string;
}

/**
 * The job that starts a run: settles which records it uses and their folds, and lists the jobs that follow.
 * Give the outcomes in the order of `plan.files`. Throws an 'archive' error if the records cannot be evaluated.
 */
export function prepareRun(
  plan: ArchivePlan,
  outcomes: readonly FileOutcome[],
  options: PrepareOptions,
): Promise<RunDesign> {
  return prepareRunInParts(plan, partsOf(plan, outcomes), options);
}

/** Does what `prepareRun` does, for an archive whose files and outcomes are loaded a part at a time. */
export async function prepareRunInParts(
  plan: PlanWithoutFiles,
  parts: AnalysedParts,
  { work, archiveName = 'archive' }: PrepareOptions,
): Promise<RunDesign> {
  const { cohort, whole } = await buildCohort(plan, parts, work);
  const design = designRun(cohort, plan.recipes, plan.options, whole?.heldOut.parts);
  // The number of workers changes nothing in a run, so a run does not record it.
  const options = { ...plan.options, jobs: undefined };
  const stored: StoredCohort = {
    cohort,
    whole,
    options,
    command: commandOf('run', [archiveName], { ...plan.given, jobs: undefined, seed: design.seed }),
  };

  await putWorkJson(work, workKeys.cohort, stored);
  if (whole) await putWorkJson(work, workKeys.classes, { classes: cohort.classes });
  function putKeys(task: ShardTask): Promise<void> {
    const records = cohort.records.slice(task.shard * SHARD_RECORDS, (task.shard + 1) * SHARD_RECORDS);
    return putWorkJson(work, workKeys.shardKeys(task), {
      keys: records.map(({ features }) => features[task.recipe]),
    });
  }
  await pMap(design.shards, putKeys, { concurrency: PARALLEL_WRITES });
  await putWorkJson(work, workKeys.design, design);
  return design;
}
