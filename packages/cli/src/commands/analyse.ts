import { join, resolve } from 'node:path';
import { MyosiftError } from '@myosift/dsp-core';
import { composeTables, createOutcomeSpool, planTables, type TableFormat } from '@myosift/pipeline';
import { findCache } from '../arguments/find-cache';
import type { SignalFlags, WorkFlags } from '../arguments/flags';
import { readLabelTable, readRecipes, requireArchive } from '../arguments/inputs';
import { createFolderStore, isInside } from '../folders/folder-store';
import { TABLES } from '../folders/output-kinds';
import { withOutputFolder } from '../folders/output-folder';
import { print, warn } from '../terminal/print';
import { summariseTables } from '../terminal/summarise-tables';
import { analyseEach } from '../workers/analyse-files';
import { withPlanningLimit } from '../workers/capacity';
import { withPool } from '../workers/pool';

export interface AnalyseFlags extends SignalFlags, WorkFlags {
  readonly out: string;
  readonly recipe?: string;
  readonly format: TableFormat;
}

export async function analyse(
  archive: string,
  { out, cache, recipe, format, ...options }: AnalyseFlags,
): Promise<void> {
  requireArchive(archive);
  if (format === 'csv' && isInside(archive, out)) {
    throw new MyosiftError(
      'usage',
      `The output folder ${out} is inside the archive, where CSV tables would be taken for recordings. Give --out a folder outside it.`,
    );
  }
  const plan = await planTables(withPlanningLimit(createFolderStore(archive)), {
    options: { ...options, recipe: readRecipes(recipe) },
    table: readLabelTable(options.labels, archive),
    format,
  });
  const cached = findCache(cache, [archive]);

  const summary = await withOutputFolder(
    out,
    ({ scratch, draft }) =>
      withPool(plan.options.jobs, async (pool) => {
        const features = cached ?? join(scratch, 'features');
        const spool = createOutcomeSpool(plan.files, createFolderStore(join(scratch, 'work')));
        await analyseEach(pool, plan, { archive, features }, (index, outcome) => spool.add(index, outcome));
        const parts = await pool.map('Writing', spool.parts, async (part) =>
          pool.call('tabulate', await spool.load(part), plan.layout, features, draft),
        );
        return composeTables(plan, parts, createFolderStore(draft));
      }),
    TABLES,
  );
  warn(summary.warnings);
  print(...summariseTables(summary), '', `Tables: ${resolve(out)}`);
}
