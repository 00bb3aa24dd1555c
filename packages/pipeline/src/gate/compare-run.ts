import { withStretches } from '@myosift/analysis';
import { createMatrix, rowOf } from '@myosift/classifiers';
import {
  chooseNewSubjects,
  type ComparedRecord,
  compareWithProduction,
  type Comparison,
  gatherVerdicts,
  openTrainingDigests,
  type PublishedModel,
  type Verdicts,
  verdictsOf,
} from '@myosift/evaluation';
import type { ArchivePlan } from '../archive/archive-plan';
import { recordId } from '../archive/collect-records';
import type { PlannedFile } from '../archive/plan-files';
import type { PredictionPlan } from '../predict/plan-prediction';
import { type OpenRun, withFits } from '../run/open-run';
import type { StoredCohort } from '../run/run-stores';
import { getWorkJson, workKeys } from '../run/work-store';
import type { ReadableStore } from '../store/store';
import { digestOf, featureKey } from '../stored/digests';
import { decodeFeatureObject, type FeatureObject } from '../stored/feature-object';
import { heldOutToCompare, type JudgedRecord } from './held-out-to-compare';

/**
 * Lists the files that must also be analysed under the production model's recipe, so that `compareRun` can judge them.
 * Returns undefined if there are none, as when the run itself has that recipe.
 */
export function planComparison(
  plan: ArchivePlan,
  { recipe, digests }: PublishedModel,
): PredictionPlan | undefined {
  // With its stretches written out, an older model's plan differs from the one under which it measured whole records.
  const analysis = withStretches(recipe.analysis);
  const isMeasured = Object.values(plan.analyses).some((other) => digestOf(other) === digestOf(analysis));
  if (isMeasured || !digests) return undefined;
  const recordsOf = ({ task, entries }: PlannedFile): { subject: string; label?: string }[] =>
    entries.map(({ subject, part, label }) => ({ subject: subject ?? recordId(task.file, part), label }));
  const chosen = chooseNewSubjects(openTrainingDigests(digests), plan.files.flatMap(recordsOf));
  const files = plan.files.filter((file) => recordsOf(file).some(({ subject }) => chosen.has(subject)));
  return files.length > 0 ? { files, analyses: { [recipe.name]: analysis }, missing: [] } : undefined;
}

/** Adds the verdicts on held-out records, which are numbered after the cohort's own, as their groups are. */
function withHeldOut(
  own: Verdicts,
  heldOut: readonly JudgedRecord[],
  { partition: { labels, groups }, classCount }: OpenRun['design'],
): Verdicts {
  const all = createMatrix(labels.length + heldOut.length, classCount);
  all.values.fill(NaN);
  own.members.forEach((record, row) => rowOf(all, record).set(rowOf(own.probabilities, row)));
  heldOut.forEach(({ probabilities }, index) => rowOf(all, labels.length + index).set(probabilities));
  return verdictsOf(all, {
    labels: [...labels, ...heldOut.map(({ label }) => label)],
    groups: [...groups, ...heldOut.map(({ group }) => groups.length + group)],
  });
}

/**
 * Compares the published model of a composed run with the production model, on subjects that production was not trained
 * on. They are chosen from the whole archive, as `planComparison` chooses them, so some may be held out of the run's
 * sample. Returns undefined if there are too few.
 */
export async function compareRun(
  run: OpenRun,
  production: PublishedModel,
  features: Pick<ReadableStore, 'get'>,
): Promise<Comparison | undefined> {
  const { design } = run;
  const { cohort, whole } = await getWorkJson<StoredCohort>(run.work, workKeys.cohort);
  const { record: own } = await gatherVerdicts(withFits(run), design.candidates[0]);
  const heldOut =
    whole && production.digests
      ? await heldOutToCompare(run.work, whole.heldOut.parts, production.digests)
      : [];
  const candidate = {
    cohort: { classes: cohort.classes, records: [...cohort.records, ...heldOut] },
    design,
    verdicts: withHeldOut(own, heldOut, design),
  };
  async function load({ signal }: ComparedRecord): Promise<FeatureObject | undefined> {
    const bytes = await features.get(featureKey(signal.digest, production.recipe.analysis));
    return bytes && decodeFeatureObject(bytes);
  }
  return compareWithProduction(candidate, production, load);
}
