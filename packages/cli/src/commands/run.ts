import { join, resolve } from 'node:path';
import {
  type ArchivePlan,
  planArchive,
  prepareRun,
  type RunRequest,
  type RunResults,
} from '@myosift/pipeline';
import { findCache } from '../arguments/find-cache';
import type { WorkFlags } from '../arguments/flags';
import { createFolderStore } from '../folders/folder-store';
import { readLabelTable, readRecipes, requireArchive } from '../arguments/inputs';
import { withOutputFolder } from '../folders/output-folder';
import { print, warn } from '../terminal/print';
import { summariseRun } from '../terminal/summarise-run';
import { analyseFiles } from '../workers/analyse-files';
import {
  type RecordCounter,
  requireCapacity,
  requireStorableCohort,
  withPlanningLimit,
} from '../workers/capacity';
import type { RunFolders } from '../workers/jobs';
import { type Pool, withPool } from '../workers/pool';

export interface RunFlags extends Omit<RunRequest, 'recipe'>, Pick<WorkFlags, 'cache'> {
  readonly out: string;
  readonly recipe?: string;
}

async function runJobs(
  pool: Pool,
  plan: ArchivePlan,
  archive: string,
  folders: RunFolders,
  count: RecordCounter,
): Promise<RunResults> {
  const outcomes = await analyseFiles(pool, plan, { archive, features: folders.features }, count);
  const { shards, fits, scorings } = await prepareRun(plan, outcomes, {
    work: createFolderStore(folders.work),
    archiveName: archive,
  });
  await Promise.all(shards.map((shard) => pool.call('pack', shard, folders)));
  await pool.map('Training', fits, (_, index) => pool.call('fit', index, folders));
  if (scorings) await pool.map('Scoring', scorings, (task) => pool.call('score', task, folders));
  return pool.call('compose', folders);
}

export async function run(archive: string, { out, cache, recipe, ...options }: RunFlags): Promise<void> {
  requireArchive(archive);
  const plan = await planArchive(
    withPlanningLimit(createFolderStore(archive)),
    { ...options, recipe: readRecipes(recipe) },
    { table: readLabelTable(options.labels, archive) },
  );
  const count = requireCapacity('run', [plan]);
  requireStorableCohort(plan);
  const cached = findCache(cache, [archive]);
  const results = await withOutputFolder(out, ({ scratch, draft }) => {
    const folders = {
      features: cached ?? join(scratch, 'features'),
      work: join(scratch, 'work'),
      out: draft,
    };
    return withPool(plan.options.jobs, (pool) => runJobs(pool, plan, archive, folders, count));
  });

  warn(results.warnings);
  print(...summariseRun(results), '', `Report: ${resolve(out, 'report.html')}`);
}
