import {
  createMatrix,
  type PairedDifference,
  poolProbabilities,
  predictProbabilities,
  rowOf,
} from '@myosift/classifiers';
import { compareText, deriveSeed, groupBy, spreadEvenly } from '@myosift/dsp-core';
import pMap from 'p-map';
import type { RecordRows } from '../cohort/feature-table';
import type { PublishedModel } from '../model/published-model';
import { openTrainingDigests, type TrainingSetLookup } from '../model/training-digests';
import type { RunDesign } from '../protocol/run-design';
import { selectVerdicts, type Verdicts } from '../protocol/verdicts';
import { compareVerdicts } from '../scoring/score-levels';

/** With fewer new subjects than these, in all or in any class, the comparison would be mostly chance. */
const LEAST_SUBJECTS = 10;
const LEAST_SUBJECTS_PER_CLASS = 3;
/** These bound the work of a comparison, and still give its difference to about two points. */
const MAX_SUBJECTS_PER_CLASS = 300;
const MAX_RECORDS_PER_SUBJECT = 10;
const PARALLEL_READS = 32;

/** How a candidate did against the production model, on subjects that neither had been trained on. */
export interface Comparison extends PairedDifference {
  readonly subjects: number;
}

/** Chooses the subjects to compare on, from those that are surely not in a training set. The order has no effect. */
export function chooseNewSubjects(
  { hasSubject }: TrainingSetLookup,
  records: readonly { readonly subject: string; readonly label?: number | string }[],
): Set<string> {
  const chosen = [...groupBy(records, ({ label }) => label).values()].flatMap((ofClass) =>
    [...new Set(ofClass.map(({ subject }) => subject))]
      .filter((subject) => hasSubject(subject) === false)
      .map((subject) => ({ subject, lot: deriveSeed(0, subject) }))
      .sort((a, b) => a.lot - b.lot || compareText(a.subject, b.subject))
      .slice(0, MAX_SUBJECTS_PER_CLASS),
  );
  return new Set(chosen.map(({ subject }) => subject));
}

export interface ComparedRecord {
  readonly subject: string;
  readonly label: number;
  readonly signal: { readonly digest: string };
}

export interface Candidate<Compared extends ComparedRecord = ComparedRecord> {
  readonly cohort: { readonly classes: readonly string[]; readonly records: readonly Compared[] };
  readonly design: Pick<RunDesign, 'split' | 'seed'>;
  /** These are its verdicts on the records, each from a model that had not seen the record's subject. */
  readonly verdicts: Verdicts;
}

/** Returns the rows of the verdicts to compare on. A subject who shares a signal with the training set is not new. */
function rowsOfNewSubjects(
  training: TrainingSetLookup,
  { cohort: { records }, verdicts }: Candidate,
): number[] {
  const chosen = chooseNewSubjects(training, records);
  const recordAt = (row: number): ComparedRecord => records[verdicts.members[row]];
  const isNew = (row: number): boolean =>
    chosen.has(recordAt(row).subject) && training.hasSignal(recordAt(row).signal.digest) !== true;
  return [...groupBy(verdicts.members.keys(), (row) => verdicts.groups[row]).values()]
    .filter((rows) => rows.every(isNew))
    .flatMap((rows) => spreadEvenly(rows, MAX_RECORDS_PER_SUBJECT));
}

function hasEnoughSubjects({ labels, groups }: Verdicts, classes: readonly string[]): boolean {
  const ofClass = (label: number): number => new Set(groups.filter((_, row) => labels[row] === label)).size;
  return (
    new Set(groups).size >= LEAST_SUBJECTS &&
    classes.every((_, label) => ofClass(label) >= LEAST_SUBJECTS_PER_CLASS)
  );
}

/**
 * Compares a candidate's verdicts with the production model's, on subjects that production was not trained
 * on. Returns undefined if there are too few, or if either model may have seen them. `load` gives a record's features
 * under production's recipe, or undefined if they are not stored.
 */
export async function compareWithProduction<Compared extends ComparedRecord>(
  candidate: Candidate<Compared>,
  production: Pick<PublishedModel, 'classes' | 'model' | 'digests'>,
  load: (record: Compared) => Promise<RecordRows | undefined>,
): Promise<Comparison | undefined> {
  const { cohort, design, verdicts } = candidate;
  if (!production.digests || design.split !== 'subject') return undefined;
  const rows = rowsOfNewSubjects(openTrainingDigests(production.digests), candidate);
  if (!hasEnoughSubjects(selectVerdicts(verdicts, rows), cohort.classes)) return undefined;

  async function judge(row: number): Promise<{ row: number; pooled: Float64Array }[]> {
    const features = (await load(cohort.records[verdicts.members[row]]))?.features;
    if (!features?.rows) return [];
    const probabilities = predictProbabilities(production.model, features);
    return [{ row, pooled: poolProbabilities(probabilities, new Int32Array(features.rows), 1).values }];
  }
  const judged = (await pMap(rows, judge, { concurrency: PARALLEL_READS })).flat();
  const own = selectVerdicts(
    verdicts,
    judged.map(({ row }) => row),
  );
  if (!hasEnoughSubjects(own, cohort.classes)) return undefined;

  // A class that only production has gets a column after the candidate's, where a verdict is always wrong.
  const classes = [...new Set([...cohort.classes, ...production.classes])];
  const probabilities = createMatrix(judged.length, classes.length);
  judged.forEach(({ pooled }, row) =>
    production.classes.forEach(
      (name, label) => (rowOf(probabilities, row)[classes.indexOf(name)] = pooled[label]),
    ),
  );
  // Production is one fixed model, so the dependence between folds hardly touches the difference.
  const paired = compareVerdicts(
    own,
    { ...own, probabilities },
    { classes, seed: design.seed, crossValidated: false },
  );
  return paired && { ...paired, subjects: new Set(own.groups).size };
}
