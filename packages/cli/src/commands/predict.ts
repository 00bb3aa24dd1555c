import { randomUUID } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import {
  collectPlanned,
  PAGES_INDEX,
  predictCollected,
  type Prediction,
  type SourcedRecord,
  withSubjectPages,
  writeSubjectPages,
} from '@myosift/pipeline';
import { findCache } from '../arguments/find-cache';
import type { SignalFlags, WorkFlags } from '../arguments/flags';
import { createFolderStore } from '../folders/folder-store';
import { readModel } from '../arguments/inputs';
import { planSources } from '../arguments/plan-sources';
import { withOutputFolder } from '../folders/output-folder';
import { PAGES } from '../folders/output-kinds';
import { withScratchFolder } from '../folders/scratch-folder';
import { printJson, tell, warn } from '../terminal/print';
import { printPrediction } from '../terminal/print-prediction';
import { analyseFiles } from '../workers/analyse-files';
import { requireCapacity } from '../workers/capacity';
import { withPool } from '../workers/pool';

export interface PredictFlags extends SignalFlags, WorkFlags {
  readonly json?: boolean;
  readonly subject?: string;
  readonly html?: string;
}

export async function predict(
  modelPath: string,
  inputs: readonly string[],
  { json, html, cache, subject, ...options }: PredictFlags,
): Promise<void> {
  const model = readModel(modelPath);
  const sources = await planSources(inputs, model, options);
  const count = requireCapacity(
    'predict',
    sources.map(({ plan }) => (html === undefined ? plan : withSubjectPages(plan, model))),
  );
  const scratch = join(tmpdir(), `myosift-${randomUUID()}`);
  const features =
    findCache(
      cache,
      sources.flatMap(({ folder, isWhole }) => (isWhole ? [folder] : [])),
    ) ?? scratch;

  const judge = (pages?: string): Promise<Prediction> =>
    withPool(options.jobs, async (pool) => {
      const collected: SourcedRecord[][] = [];
      for (const { folder, plan, idOf } of sources) {
        const work = pages === undefined ? plan : withSubjectPages(plan, model);
        const outcomes = await analyseFiles(pool, work, { archive: folder, features }, count);
        const records = collectPlanned(plan, outcomes);
        collected.push(
          records.map((record) => ({
            ...record,
            id: idOf(record.id),
            ...(subject === undefined ? { source: folder } : { subject, label: undefined }),
          })),
        );
      }
      const [records, store] = [collected.flat(), createFolderStore(features)];
      const verdicts = await predictCollected(model, records, store);
      if (pages !== undefined)
        await writeSubjectPages(model, records, verdicts, { features: store, out: createFolderStore(pages) });
      return verdicts;
    });
  const prediction = await withScratchFolder(scratch, () =>
    html === undefined ? judge() : withOutputFolder(html, ({ draft }) => judge(draft), PAGES),
  );
  warn(prediction.warnings);
  if (json) printJson(prediction);
  else printPrediction(prediction);
  if (html !== undefined) tell(`Pages: ${resolve(html, PAGES_INDEX)}`);
}
