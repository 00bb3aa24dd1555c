import { createMatrix, type Model, poolProbabilities, predictProbabilities } from '@myosift/classifiers';
import {
  gatherModels,
  gatherVerdicts,
  type HeldOutVerdicts,
  noRowReason,
  temperatureOf,
  verdictOf,
} from '@myosift/evaluation';
import { writeParquet } from '@myosift/formats';
import pMap from 'p-map';
import { loadFeatureObject } from '../stored/feature-object';
import { type HeldOutRecord, loadHeldOutRecords } from './held-out-parts';
import { type OpenRun, withFits } from './open-run';
import type { RunStores } from './run-stores';
import { getWorkJson, partFile, workKeys } from './work-store';

const PARALLEL_READS = 32;

/** This is as much of the published model as a verdict on a record needs. */
interface Judge {
  readonly model: Model;
  readonly classes: readonly string[];
  readonly calibration: { readonly record: number };
}

/** A worker judges many parts of a run, and calibrates its model once. */
const judges = new WeakMap<OpenRun, Judge>();

async function judgeOf(run: OpenRun): Promise<Judge> {
  const known = judges.get(run);
  if (known) return known;
  const fitted = withFits(run);
  const { classes } = await getWorkJson<Pick<Judge, 'classes'>>(run.work, workKeys.classes);
  const { model } = await gatherModels(fitted, classes);
  const { record } = await gatherVerdicts(fitted, run.design.candidates[0]);
  const judge = { model, classes, calibration: { record: temperatureOf(record) } };
  judges.set(run, judge);
  return judge;
}

export const heldOutFile = (part: number): string => partFile('held-out', part);

/** Writes the verdicts that `predict` would give on one part of the held-out records, and returns them for scoring. */
export async function judgeHeldOut(
  run: OpenRun,
  part: number,
  { features, out }: RunStores,
): Promise<HeldOutVerdicts> {
  const judge = await judgeOf(run);
  const { model, classes } = judge;
  const records = await loadHeldOutRecords(run.work, part);
  const probabilities = createMatrix(records.length, classes.length);
  probabilities.values.fill(NaN);

  async function rowOf(record: HeldOutRecord, index: number): Promise<(string | number)[]> {
    const known = [record.id, record.subject, classes[record.label]];
    const { features: rows, fault } = await loadFeatureObject(features, record.features);
    if (rows.rows === 0)
      return [...known, '', ...classes.map(() => NaN), noRowReason(run.design.recipes[0], fault)];
    const pooled = poolProbabilities(predictProbabilities(model, rows), new Int32Array(rows.rows), 1);
    probabilities.values.set(pooled.values, index * classes.length);
    const verdict = verdictOf(judge, pooled, 'record');
    return [...known, verdict.predicted, ...classes.map((name) => verdict.probabilities[name]), ''];
  }
  const rows = await pMap(records, rowOf, { concurrency: PARALLEL_READS });
  const columns = [
    ...['record', 'subject', 'label', 'predicted'].map((name) => ({ name, type: 'text' as const })),
    ...classes.map((name) => ({ name: `p_${name}`, type: 'number' as const })),
    { name: 'reason', type: 'text' as const },
  ];
  await out.put(heldOutFile(part), writeParquet({ columns, rows }));
  return {
    labels: Int32Array.from(records, ({ label }) => label),
    subjects: Int32Array.from(records, ({ subjectNumber }) => subjectNumber),
    groups: Int32Array.from(records, ({ group }) => group),
    probabilities,
  };
}
