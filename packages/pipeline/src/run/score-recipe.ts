import { evaluateRecipe, numberOwners, type RecipeFindings } from '@myosift/evaluation';
import { type OpenRun, withFits } from './open-run';
import type { RunStores, StoredCohort } from './run-stores';
import { writeFeatures } from './write-tables';

/** In a sampled run, each evaluation after the first lists at most this many of the records that it left out. */
const LISTED_LEFT_OUT = 1000;

/** Scores the classifiers of one recipe, tests its features, and writes its feature table. */
export async function scoreRecipe(
  run: OpenRun,
  recipe: string,
  { cohort, whole, options }: StoredCohort,
  out: RunStores['out'],
): Promise<RecipeFindings> {
  const { design } = run;
  const scoring = { design, cohort, owners: numberOwners(cohort.records) };
  const findings = await evaluateRecipe(withFits(run), recipe, scoring);
  await writeFeatures(out, await run.table(recipe), cohort, options.export);
  if (!whole) return findings;
  const scored = findings.scored.map(({ evaluation, verdicts }, index) => {
    const { count, records } = evaluation.leftOut;
    const isPublished = index === 0 && recipe === design.candidates[0].recipe;
    const leftOut = { count, records: isPublished ? records : records.slice(0, LISTED_LEFT_OUT) };
    return { evaluation: { ...evaluation, leftOut }, verdicts };
  });
  return { ...findings, scored };
}
