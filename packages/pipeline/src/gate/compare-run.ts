import { withStretches } from '@myosift/analysis';
import {
  chooseNewSubjects,
  type CohortRecord,
  compareWithProduction,
  type Comparison,
  gatherVerdicts,
  openTrainingDigests,
  type PublishedModel,
} from '@myosift/evaluation';
import type { ArchivePlan } from '../archive/archive-plan';
import { recordId } from '../archive/collect-records';
import type { PlannedFile } from '../archive/plan-files';
import type { StoredCohort } from '../jobs/3-prepare-run';
import type { PredictionPlan } from '../predict/plan-prediction';
import { type OpenRun, withFits } from '../run/open-run';
import { getWorkJson, workKeys } from '../run/work-store';
import type { ReadableStore } from '../store/store';
import { digestOf, featureKey } from '../stored/digests';
import { decodeFeatureObject, type FeatureObject } from '../stored/feature-object';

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

/**
 * Compares the published model of a fitted run with the production model, on subjects that production was not trained
 * on. Returns undefined if there are too few.
 */
export async function compareRun(
  run: OpenRun,
  production: PublishedModel,
  features: Pick<ReadableStore, 'get'>,
): Promise<Comparison | undefined> {
  const { design } = run;
  const { cohort } = await getWorkJson<StoredCohort>(run.work, workKeys.cohort);
  const { record: verdicts } = await gatherVerdicts(withFits(run), design.candidates[0]);
  async function load({ signal }: CohortRecord): Promise<FeatureObject | undefined> {
    const bytes = await features.get(featureKey(signal.digest, production.recipe.analysis));
    return bytes && decodeFeatureObject(bytes);
  }
  return compareWithProduction({ cohort, design, verdicts }, production, load);
}
