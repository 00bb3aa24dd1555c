import { compileAnalysis } from '@myosift/analysis';
import type { FeatureTable, RunDesign } from '@myosift/evaluation';
import { decodeFrame } from '../stored/frame';
import { getWork, workKeys, type WorkStore } from './work-store';

/** Memory that is never written takes no room, so a table reserves this many times what it is expected to need. */
const RESERVE_FACTOR = 2;

/** A shard is a frame with one array of features for each of its records. */
export interface ShardHeader {
  readonly rowCounts: readonly number[];
  readonly faults: readonly (readonly [record: number, fault: string])[];
}

export async function loadFeatureTable(
  work: WorkStore,
  design: RunDesign,
  name: string,
): Promise<FeatureTable> {
  const recipe = design.recipes.find((candidate) => candidate.name === name);
  if (!recipe) throw new Error(`The run has no recipe ${name}.`);
  const { names } = compileAnalysis(recipe.analysis);
  const starts = [0];
  const faults = new Map<number, string>();
  const shards = design.shards.filter((shard) => shard.recipe === name);
  let values = new Float64Array();
  for (const [index, task] of shards.entries()) {
    const key = workKeys.shard(task);
    const { header, arrays } = decodeFrame<ShardHeader>(await getWork(work, key), `The run's ${key}`);
    const first = starts.length - 1;
    for (const [record, fault] of header.faults) faults.set(first + record, fault);
    for (const count of header.rowCounts) starts.push(starts[starts.length - 1] + count);
    const needed = starts[starts.length - 1] * names.length;
    if (needed > values.length) {
      const toCome = (needed / (index + 1)) * (shards.length - index - 1);
      const filled = values.subarray(0, starts[first] * names.length);
      values = new Float64Array(needed + Math.ceil(RESERVE_FACTOR * toCome));
      values.set(filled);
    }
    arrays.forEach((block, record) => values.set(block, starts[first + record] * names.length));
  }
  const rows = starts[starts.length - 1];
  const features = { rows, columns: names.length, values: values.subarray(0, rows * names.length) };
  return { recipe, names, features, starts: Int32Array.from(starts), faults };
}
