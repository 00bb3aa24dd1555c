import type { Prediction, PublishedModel } from '@myosift/evaluation';
import type { FilePlan } from './archive/plan-files';
import { composeEvaluation } from './evaluate/compose-evaluation';
import { type EvaluationOptions, planEvaluation } from './evaluate/plan-evaluation';
import { planArchive } from './jobs/1-plan-archive';
import { analyseFile } from './jobs/2-analyse-file';
import { prepareRun } from './jobs/3-prepare-run';
import { packShard } from './jobs/4-pack-shard';
import { runFit } from './jobs/5-run-fit';
import { composeRun } from './jobs/7-compose-run';
import { planPrediction } from './predict/plan-prediction';
import { collectPlanned, predictCollected } from './predict/predict-files';
import { withSubjectPages, writeSubjectPages } from './predict/subject-pages';
import { openRun } from './run/open-run';
import { createMemoryStore } from './store/memory-store';
import type { ReadableStore, Store } from './store/store';
import type { FileOutcome } from './stored/file-outcome';
import type { ExternalResults, RunResults } from './stored/results';
import type { RunRequest } from './stored/run-options';
import type { TablesSummary } from './stored/tables-summary';
import { composeTables } from './tables/compose-tables';
import { planTables, type TableOptions } from './tables/plan-tables';
import { cutIntoParts } from './tables/table-parts';
import { type PartSummary, writeTablePart } from './tables/write-table-part';

export interface ArchiveOptions {
  readonly options?: RunRequest;
  /** This store caches the features between calls. By default none are kept. */
  readonly features?: Store;
}

async function analyseAll(
  archive: ReadableStore,
  { files, analyses }: FilePlan,
  features: Store,
): Promise<FileOutcome[]> {
  const outcomes: FileOutcome[] = [];
  for (const { task } of files)
    outcomes.push((await analyseFile(task, { archive, features, analyses })).outcome);
  return outcomes;
}

/**
 * Evaluates and trains on a labelled archive, as `myosift run` does, but on this thread. It writes the run's files to
 * `out`, and returns the contents of results.json.
 *
 * @example
 * ```ts
 * import { createFolderStore } from 'myosift/folder-store';
 * import { runArchive } from 'myosift/pipeline';
 *
 * const results = await runArchive(createFolderStore('archive'), createFolderStore('my-run'), {
 *   options: { recipe: 'combined', folds: 3 },
 * });
 * console.log(results.evaluations[0].record.balancedAccuracy);
 * ```
 */
export async function runArchive(
  archive: ReadableStore,
  out: Pick<Store, 'put'>,
  { options, features = createMemoryStore() }: ArchiveOptions = {},
): Promise<RunResults> {
  const work = createMemoryStore();
  const plan = await planArchive(archive, options);
  const design = await prepareRun(plan, await analyseAll(archive, plan, features), { work });
  for (const shard of design.shards) await packShard(shard, { work, features });
  const run = await openRun(work);
  for (const index of design.fits.keys()) await runFit(run, index);
  return composeRun(run, { features, out });
}

/**
 * Returns a model's verdict on every record and subject of an archive, as `myosift predict` does, but on this thread.
 * If a store is given as `pages`, it gets an index.html and a page for each subject.
 *
 * @example
 * ```ts
 * import { readFileSync } from 'node:fs';
 * import { createFolderStore } from 'myosift/folder-store';
 * import { parsePublishedModel, predictArchive } from 'myosift/pipeline';
 *
 * const model = parsePublishedModel(readFileSync('run/model.json'));
 * const { records } = await predictArchive(createFolderStore('archive/als/als-01'), model);
 * console.log(records.map(({ record, predicted }) => `${record}: ${predicted}`));
 * ```
 */
export async function predictArchive(
  archive: ReadableStore,
  model: PublishedModel,
  {
    options,
    features = createMemoryStore(),
    pages,
  }: ArchiveOptions & { readonly pages?: Pick<Store, 'put'> } = {},
): Promise<Prediction> {
  const plan = await planPrediction(archive, model, { options });
  const outcomes = await analyseAll(archive, pages ? withSubjectPages(plan, model) : plan, features);
  const records = collectPlanned(plan, outcomes);
  const prediction = await predictCollected(model, records, features);
  if (pages) await writeSubjectPages(model, records, prediction, { features, out: pages });
  return prediction;
}

/**
 * Scores a saved model on a labelled archive, as `myosift evaluate` does, but on this thread. It writes results.json,
 * predictions.csv and report.html to `out`, and returns the contents of the first.
 *
 * @example
 * ```ts
 * import { readFileSync } from 'node:fs';
 * import { createFolderStore } from 'myosift/folder-store';
 * import { evaluateArchive, parsePublishedModel } from 'myosift/pipeline';
 *
 * const model = parsePublishedModel(readFileSync('run/model.json'));
 * const results = await evaluateArchive(createFolderStore('archive'), model, createFolderStore('evaluation'));
 * console.log(results.evaluations[0].record.balancedAccuracy, results.external.overlap?.subjects);
 * ```
 */
export async function evaluateArchive(
  archive: ReadableStore,
  model: PublishedModel,
  out: Pick<Store, 'put'>,
  { features = createMemoryStore(), ...options }: ArchiveOptions & EvaluationOptions = {},
): Promise<ExternalResults> {
  const plan = await planEvaluation(archive, model, options);
  return composeEvaluation(model, plan, await analyseAll(archive, plan, features), { features, out });
}

/**
 * Measures every record of an archive, which needs no labels, as `myosift analyse` does, but on this thread. It writes
 * the tables of records, units, firings, muscles and features to `out`, and returns the contents of tables.json.
 *
 * @example
 * ```ts
 * import { createFolderStore } from 'myosift/folder-store';
 * import { analyseArchive } from 'myosift/pipeline';
 *
 * const { records, rows } = await analyseArchive(createFolderStore('archive'), createFolderStore('my-tables'));
 * console.log(`${rows.units} motor units in ${records.used} records`);
 * ```
 */
export async function analyseArchive(
  archive: ReadableStore,
  out: Pick<Store, 'put'>,
  { features = createMemoryStore(), ...options }: ArchiveOptions & TableOptions = {},
): Promise<TablesSummary> {
  const plan = await planTables(archive, options);
  const parts: PartSummary[] = [];
  for (const part of cutIntoParts(plan.files, await analyseAll(archive, plan, features)))
    parts.push(await writeTablePart(part, plan.layout, { features, out }));
  return composeTables(plan, parts, out);
}
