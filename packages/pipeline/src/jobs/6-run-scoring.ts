import { judgeHeldOut } from '../run/judge-held-out';
import type { OpenRun } from '../run/open-run';
import type { RunStores, StoredCohort } from '../run/run-stores';
import { scoreRecipe } from '../run/score-recipe';
import { getWorkJson, putWorkValue, workKeys } from '../run/work-store';
import type { ScoringTask } from '@myosift/evaluation';

/**
 * The job that does one of `design.scorings`, once all the fits are done. It writes its files of the run first, and
 * then stores what composing the run needs. Doing it twice writes the same files.
 */
export async function runScoring(run: OpenRun, task: ScoringTask, stores: RunStores): Promise<void> {
  const { work } = run;
  if (task.kind === 'held-out')
    return putWorkValue(work, workKeys.scoring(task), await judgeHeldOut(run, task.part, stores));
  const stored = await getWorkJson<StoredCohort>(work, workKeys.cohort);
  const { summary, ...findings } = await scoreRecipe(run, task.recipe, stored, stores.out);
  await putWorkValue(work, workKeys.summary(task.recipe), summary);
  await putWorkValue(work, workKeys.scoring(task), findings);
}
