import { join, resolve } from 'node:path';
import { MyosiftError } from '@myosift/dsp-core';
import { composeEvaluation, planEvaluation } from '@myosift/pipeline';
import { findCache } from '../arguments/find-cache';
import type { SignalFlags, WorkFlags } from '../arguments/flags';
import { readLabelTable, readModel, requireArchive } from '../arguments/inputs';
import { createFolderStore, statOf } from '../folders/folder-store';
import { withOutputFolder } from '../folders/output-folder';
import { print, warn } from '../terminal/print';
import { summariseRun } from '../terminal/summarise-run';
import { analyseFiles } from '../workers/analyse-files';
import { requireCapacity, withPlanningLimit } from '../workers/capacity';
import { withPool } from '../workers/pool';

export interface EvaluateFlags extends SignalFlags, WorkFlags {
  readonly out: string;
  readonly by?: string;
  readonly classes?: string;
  readonly countAs?: string;
}

function parseAliases(list: string | undefined): Record<string, string> {
  const pairs = (list?.split(',') ?? []).map((item) => {
    const [label, name, ...rest] = item.split('=').map((part) => part.trim());
    if (label && name && rest.length === 0) return [label, name] as const;
    throw new MyosiftError(
      'usage',
      `--count-as has "${item}". Give a label and a class, as in neuropathy=als.`,
    );
  });
  return Object.fromEntries(pairs);
}

export async function evaluate(
  modelPath: string,
  archive: string,
  { out, cache, countAs, ...options }: EvaluateFlags,
): Promise<void> {
  const model = readModel(modelPath);
  requireArchive(archive);
  if (statOf(out)?.isDirectory() && statOf(join(out, 'model.json'))) {
    throw new MyosiftError(
      'usage',
      `The output folder ${out} holds a training run, whose results would be lost. Give --out another folder.`,
    );
  }
  const plan = await planEvaluation(withPlanningLimit(createFolderStore(archive)), model, {
    options,
    countAs: parseAliases(countAs),
    table: readLabelTable(options.labels, archive),
  });
  const count = requireCapacity('evaluate', [plan]);
  const cached = findCache(cache, [archive]);

  const results = await withOutputFolder(out, ({ scratch, draft }) =>
    withPool(plan.options.jobs, async (pool) => {
      const features = cached ?? join(scratch, 'features');
      const outcomes = await analyseFiles(pool, plan, { archive, features }, count);
      return composeEvaluation(model, plan, outcomes, {
        features: createFolderStore(features),
        out: createFolderStore(draft),
        paths: [modelPath, archive],
      });
    }),
  );
  warn(results.warnings);
  print(...summariseRun(results), '', `Report: ${resolve(out, 'report.html')}`);
}
