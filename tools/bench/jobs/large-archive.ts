import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { columnOf, type FeatureMatrix, matrixFromRows, rowOf } from '@myosift/classifiers';
import { createFolderStore } from '@myosift/cli';
import { createRandom, deriveSeed, standardDeviation } from '@myosift/dsp-core';
import {
  type AnalysedParts,
  analyseFile,
  type ArchivePlan,
  digestOf,
  decodeFeatureObject,
  encodeFeatureObject,
  type FeatureObject,
  type FileOutcome,
  planArchive,
  type ReadableStore,
} from '@myosift/pipeline';

// An analysed archive with more records than there is time to analyse. Each record is a noisy copy of one of a few that
// were analysed. A folder holds those few, their features and the archive's parts.

const RECORDS_PER_SUBJECT = 10;
const PART_FILES = 4000;
/** A record of N2001 has about this many MUAPs. */
const MUAPS_PER_RECORD = 8;
/** This share of the subjects has a label drawn at random, so that trees and rules grow as on classes that overlap. */
const MISLABELLED = 0.3;

interface Originals {
  readonly plan: ArchivePlan;
  readonly outcomes: readonly FileOutcome[];
  readonly partCount: number;
}

type Part = Awaited<ReturnType<AnalysedParts['load']>>;

const readJson = <Value>(folder: string, name: string): Value =>
  JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8')) as Value;

function partOf({ plan, outcomes }: Originals, first: number): Part {
  const copies = Array.from({ length: PART_FILES }, (_, index) => {
    const record = first + index;
    const number = Math.floor(record / RECORDS_PER_SUBJECT);
    const subject = `s${String(number).padStart(6, '0')}`;
    const file = `${subject}/${record}.hea`;
    const random = createRandom(number);
    const labelled = random.uniform() < MISLABELLED ? random.integer(outcomes.length) : number;
    const { task, entries } = plan.files[labelled % outcomes.length];
    const original = outcomes[number % outcomes.length];
    const records = original.records.map((own) => ({
      ...own,
      signal: { ...own.signal, digest: digestOf(file) },
      features: Object.fromEntries(
        Object.entries(own.features).map(([name, key]) => [name, `${key}#${record}`]),
      ),
    }));
    return {
      planned: { task: { ...task, file }, entries: [{ ...entries[0], file, subject }] },
      outcome: { ...original, file, inputs: [file, `${subject}/${record}.dat`], records },
    };
  });
  return {
    files: copies.map(({ planned }) => planned),
    outcomes: copies.map(({ outcome }) => outcome),
    unlabelled: [],
  };
}

/** Analyses the originals, which are the records of `archive`, under every recipe, and writes the parts. */
export async function generateLargeArchive(
  folder: string,
  { archive: path, records }: { archive: string; records: number },
): Promise<null> {
  const archive = createFolderStore(path);
  const plan = await planArchive(archive, { recipe: 'all', permutations: 1 });
  const features = createFolderStore(join(folder, 'features'));
  const outcomes: FileOutcome[] = [];
  for (const { task } of plan.files)
    outcomes.push((await analyseFile(task, { archive, analyses: plan.analyses, features })).outcome);
  const originals = { plan, outcomes, partCount: Math.ceil(records / PART_FILES) };
  writeFileSync(join(folder, 'originals.json'), JSON.stringify(originals));
  for (let part = 0; part < originals.partCount; part++)
    writeFileSync(join(folder, `${part}.json`), JSON.stringify(partOf(originals, part * PART_FILES)));
  return null;
}

export function openLargeArchive(folder: string): { plan: ArchivePlan; parts: AnalysedParts } {
  const { plan, partCount } = readJson<Originals>(folder, 'originals');
  return {
    plan,
    parts: { count: partCount, load: (part) => Promise.resolve(readJson(folder, String(part))) },
  };
}

const rowsIn = (matrix: FeatureMatrix): Float64Array[] =>
  Array.from({ length: matrix.rows }, (_, row) => rowOf(matrix, row));

function withUsualMuaps(object: FeatureObject): FeatureObject {
  const rows = rowsIn(object.features);
  if (rows.length === 0) return object;
  const repeated = Array.from({ length: MUAPS_PER_RECORD }, (_, row) => rows[row % rows.length]);
  return { ...object, features: matrixFromRows(repeated) };
}

/** A key is `<original's key>#<copy>`. The noise has the spread of each column over the originals. */
export async function noisyCopies(
  folder: string,
  { withUnits = true } = {},
): Promise<Pick<ReadableStore, 'get'>> {
  const { plan, outcomes } = readJson<Originals>(folder, 'originals');
  const store = createFolderStore(join(folder, 'features'));
  const originals = new Map<string, { object: FeatureObject; spreads: number[] }>();
  for (const [name, analysis] of Object.entries(plan.analyses)) {
    const objects = new Map<string, FeatureObject>();
    for (const key of outcomes.map(({ records }) => records[0].features[name])) {
      const object = decodeFeatureObject((await store.get(key)) ?? new Uint8Array());
      objects.set(key, analysis.rows.kind === 'muap' ? withUsualMuaps(object) : object);
    }
    const all = matrixFromRows([...objects.values()].flatMap(({ features }) => rowsIn(features)));
    const spreads = Array.from({ length: all.columns }, (_, column) =>
      standardDeviation(columnOf(all, column).filter(Number.isFinite)),
    );
    for (const [key, object] of objects)
      originals.set(key, { object: withUnits ? object : { ...object, motorUnits: undefined }, spreads });
  }
  return {
    get(key) {
      const original = originals.get(key.split('#')[0]);
      if (!original) return Promise.resolve(undefined);
      const { object, spreads } = original;
      const random = createRandom(deriveSeed(0, key));
      const values = object.features.values.slice();
      for (let i = 0; i < values.length; i++)
        values[i] += spreads[i % spreads.length] * (random.uniform() - 0.5);
      return Promise.resolve(encodeFeatureObject({ ...object, features: { ...object.features, values } }));
    },
  };
}
