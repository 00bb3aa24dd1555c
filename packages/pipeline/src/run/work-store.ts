import { deserialize, serialize } from 'node:v8';
import { MyosiftError } from '@myosift/dsp-core';
import { DESIGN_VERSION, type ScoringTask, type ShardTask } from '@myosift/evaluation';
import { parseJson, requireVersion } from '@myosift/formats';
import type { ReadableStore, Store } from '../store/store';

/** Where the jobs of one run leave their work for each other. */
export type WorkStore = Pick<Store, 'get' | 'put'>;

export const workKeys = {
  design: 'design.json',
  cohort: 'cohort.json',
  shardKeys: ({ recipe, shard }: ShardTask): string => `keys/${recipe}/${shard}.json`,
  shard: ({ recipe, shard }: ShardTask): string => `shards/${recipe}/${shard}.frame`,
  fit: (index: number): string => `fits/${index}.frame`,
  classes: 'classes.json',
  heldOutRecords: (part: number): string => `held-out/${part}.json`,
  /** This holds a file of the run until the run is composed. */
  list: (file: string): string => `lists/${file}`,
  summary: (recipe: string): string => `summaries/${recipe}.v8`,
  scoring: (task: ScoringTask): string =>
    `scorings/${task.kind}/${task.kind === 'recipe' ? task.recipe : task.part}.v8`,
};

/** Returns the path in a run of one part of a table. */
export const partFile = (table: string, part: number): string =>
  `${table}/part-${String(part).padStart(5, '0')}.parquet`;

const CURE = 'Start the run again.';

export async function getWork(work: Pick<ReadableStore, 'get'>, key: string): Promise<Uint8Array> {
  const bytes = await work.get(key);
  if (!bytes) throw new MyosiftError('stored-format', `The run's ${key} is missing. ${CURE}`);
  return bytes;
}

export function putWorkJson(work: WorkStore, key: string, value: object): Promise<void> {
  return work.put(key, JSON.stringify({ formatVersion: DESIGN_VERSION, ...value }));
}

export async function getWorkJson<Value>(work: WorkStore, key: string): Promise<Value> {
  const what = `The run's ${key}`;
  const json = parseJson(await getWork(work, key), { kind: 'stored-format', what, cure: CURE });
  requireVersion(json, DESIGN_VERSION, what);
  return json as Value;
}

/** Stores data that JSON would change, such as typed arrays and NaN, in V8's format, which later versions can read. */
export function putWorkValue(work: WorkStore, key: string, value: object): Promise<void> {
  return work.put(key, serialize({ formatVersion: DESIGN_VERSION, value }));
}

export function decodeWorkValue<Value>(bytes: Uint8Array, key: string): Value {
  const stored = deserialize(bytes) as { value: Value };
  requireVersion(stored, DESIGN_VERSION, `The run's ${key}`);
  return stored.value;
}

export async function getWorkValue<Value>(work: WorkStore, key: string): Promise<Value> {
  return decodeWorkValue(await getWork(work, key), key);
}
