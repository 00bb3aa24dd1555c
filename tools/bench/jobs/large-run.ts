import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { createFolderStore } from '@myosift/cli';
import type { HeldOutVerdicts } from '@myosift/evaluation';
import {
  chunksOf,
  compareRun,
  composeRun,
  createMemoryStore,
  openRun,
  packShard,
  parsePublishedModel,
  prepareRunInParts,
  type RunDesign,
  runFit,
  runScoring,
  type ScoringTask,
  type ShardTask,
  type Store,
  workKeys,
} from '@myosift/pipeline';
import { noisyCopies, openLargeArchive } from './large-archive';

// The jobs that follow analysis, on a generated archive. Only some jobs of each kind are measured. The functions whose
// names begin with "fill" leave cheap results of the right size in place of the others, for the later jobs to read.

/** This learner, on this many rows, stands in for the fits that are not measured. */
const STAND_IN = { model: { learner: 'logistic' }, maxTrainingRows: 200 };

const workIn = (folder: string): Store => createFolderStore(join(folder, 'work'));

/** Returns a store that counts the bytes of a run's files, and keeps only its model. */
function countingStore(): Store & { bytes: number } {
  const kept = createMemoryStore();
  const store = {
    ...kept,
    bytes: 0,
    async put(...[key, content]: Parameters<Store['put']>): Promise<void> {
      for (const chunk of chunksOf(content)) store.bytes += chunk.length;
      if (key === 'model.json') await kept.put(key, content);
    },
  };
  return store;
}

async function readWork(work: Store, key: string): Promise<Uint8Array> {
  const bytes = await work.get(key);
  if (!bytes) throw new Error(`No job has written ${key}.`);
  return bytes;
}

export async function prepareLargeRun(folder: string): Promise<Pick<RunDesign, 'fits' | 'recipes'>> {
  const { plan, parts } = openLargeArchive(folder);
  const { fits, recipes } = await prepareRunInParts(plan, parts, { work: workIn(folder) });
  return { fits, recipes };
}

export async function packLargeRun(folder: string, shard: ShardTask): Promise<null> {
  await packShard(shard, { work: workIn(folder), features: await noisyCopies(folder) });
  return null;
}

export async function fillShards(folder: string): Promise<null> {
  const stores = { work: workIn(folder), features: await noisyCopies(folder, { withUnits: false }) };
  for (const shard of (await openRun(stores.work)).design.shards) await packShard(shard, stores);
  return null;
}

/** Returns the shape of the table. */
export async function fitLargeRun(folder: string, index: number): Promise<{ rows: number; columns: number }> {
  const run = await openRun(workIn(folder));
  await runFit(run, index);
  const { rows, columns } = (await run.table(run.design.fits[index].recipe)).features;
  return { rows, columns };
}

/** Fills in the folds of the given recipes, and every fit on all the records. */
export async function fillFits(folder: string, recipes: readonly string[]): Promise<null> {
  const work = workIn(folder);
  const run = await openRun(work);
  const { model, maxTrainingRows } = STAND_IN;
  const fits = run.design.fits.map((task) => ({ ...task, model }));
  const cheap = { ...run, design: { ...run.design, maxTrainingRows, fits } };
  const filled = new Map<string, Uint8Array>();
  for (const [index, task] of fits.entries()) {
    const key = workKeys.fit(index);
    if (!recipes.includes(task.recipe) && task.kind !== 'final') continue;
    const like = JSON.stringify({ ...task, classifier: undefined });
    const known = filled.get(like);
    if ((await work.size(key)) === undefined) await (known ? work.put(key, known) : runFit(cheap, index));
    filled.set(like, await readWork(work, key));
  }
  return null;
}

/** Returns the bytes of the job's files, which are made but not kept. */
export async function scoreLargeRun(folder: string, task: ScoringTask): Promise<number> {
  const out = countingStore();
  await runScoring(await openRun(workIn(folder)), task, { features: await noisyCopies(folder), out });
  return out.bytes;
}

/** Gives each recipe that is not scored the findings of `recipe`, and each held-out part the first one's probabilities. */
export async function fillScorings(folder: string, recipe: string): Promise<null> {
  const work = workIn(folder);
  const first = deserialize(await readWork(work, workKeys.scoring({ kind: 'held-out', part: 0 }))) as {
    value: HeldOutVerdicts;
  };
  for (const task of (await openRun(work)).design.scorings ?? []) {
    const key = workKeys.scoring(task);
    if ((await work.size(key)) !== undefined) continue;
    if (task.kind === 'recipe') {
      await work.put(key, await readWork(work, workKeys.scoring({ kind: 'recipe', recipe })));
      await work.put(workKeys.summary(task.recipe), await readWork(work, workKeys.summary(recipe)));
      continue;
    }
    const text = Buffer.from(await readWork(work, workKeys.heldOutRecords(task.part))).toString();
    const { records } = JSON.parse(text) as { records: Record<string, number>[] };
    const [labels, subjects, groups] = ['label', 'subjectNumber', 'group'].map((field) =>
      Int32Array.from(records, (record) => record[field]),
    );
    const { columns, values } = first.value.probabilities;
    const probabilities = {
      rows: records.length,
      columns,
      values: values.slice(0, records.length * columns),
    };
    await work.put(key, serialize({ ...first, value: { labels, subjects, groups, probabilities } }));
  }
  return null;
}

/** Composes the run as if it had only these recipes, and compares it with its own model, as the gate would. */
export async function composeLargeRun(
  folder: string,
  names: readonly string[],
): Promise<{ used: number; evaluations: number; bytes: number }> {
  const whole = await openRun(workIn(folder));
  const recipes = whole.design.recipes.filter(({ name }) => names.includes(name));
  const run = { ...whole, design: { ...whole.design, recipes } };
  const stores = { features: await noisyCopies(folder), out: countingStore() };
  const { records, evaluations } = await composeRun(run, stores);
  await compareRun(run, parsePublishedModel(await readWork(stores.out, 'model.json')), stores.features);
  return { used: records.used, evaluations: evaluations.length, bytes: stores.out.bytes };
}
