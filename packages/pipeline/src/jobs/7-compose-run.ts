import {
  buildModel,
  compareWithPublished,
  describeCohort,
  type FeatureSummary,
  findConfounds,
  gatherLearningCurve,
  gatherModels,
  gatherPermutations,
  type HeldOutVerdicts,
  type PublishedModel,
  type RecipeFindings,
  type RunEvidence,
  scoreHeldOut,
  scoreSubgroups,
  type ScoringTask,
  warnOfConfound,
  warnOfSample,
  warnOfSplitBy,
} from '@myosift/evaluation';
import pMap from 'p-map';
import { provenanceOf, recordEvidence } from '../run/describe-inputs';
import { heldOutFile } from '../run/judge-held-out';
import { fitNormalLimits } from '../run/normal-limits';
import { type OpenRun, withFits } from '../run/open-run';
import type { RunStores, StoredCohort } from '../run/run-stores';
import { scoreRecipe } from '../run/score-recipe';
import { decodeWorkValue, getWork, getWorkJson, getWorkValue, workKeys } from '../run/work-store';
import { writeFirings, writePredictions } from '../run/write-tables';
import { digestOf } from '../stored/digests';
import { RESULTS_VERSION, type RunResults } from '../stored/results';
import { runScoring } from './6-run-scoring';

export type ComposeStores = RunStores;

const PARALLEL_READS = 8;

type Findings = Omit<RecipeFindings, 'summary'> & { readonly loadSummary: () => Promise<FeatureSummary> };

/** Returns what a scoring job stored. If no job has done the task, it is done now. */
async function resultOf<Result>(run: OpenRun, task: ScoringTask, stores: RunStores): Promise<Result> {
  const key = workKeys.scoring(task);
  const bytes = await run.work.get(key);
  if (bytes) return decodeWorkValue(bytes, key);
  await runScoring(run, task, stores);
  return getWorkValue(run.work, key);
}

async function findingsOf(
  run: OpenRun,
  recipe: string,
  stored: StoredCohort,
  stores: RunStores,
): Promise<Findings> {
  if (!run.design.scorings) {
    const { summary, ...findings } = await scoreRecipe(run, recipe, stored, stores.out);
    return { ...findings, loadSummary: () => Promise.resolve(summary) };
  }
  return {
    ...(await resultOf<Omit<RecipeFindings, 'summary'>>(run, { kind: 'recipe', recipe }, stores)),
    loadSummary: () => getWorkValue(run.work, workKeys.summary(recipe)),
  };
}

/** Accounts for the whole archive, and scores the held-out records if the cohort is a sample. */
async function describeArchive(
  run: OpenRun,
  { cohort, whole }: StoredCohort,
  stores: RunStores,
): Promise<ReturnType<typeof describeCohort> & Pick<RunResults, 'sample' | 'heldOut' | 'warnings'>> {
  const own = describeCohort(cohort);
  if (!whole) return { ...own, warnings: cohort.warnings };
  const parts = Array.from({ length: whole.heldOut.parts }, (_, part) => part);
  const verdicts = await pMap(
    parts,
    (part) => resultOf<HeldOutVerdicts>(run, { kind: 'held-out', part }, stores),
    { concurrency: PARALLEL_READS },
  );
  const described = {
    ...own,
    ...whole.counts,
    records: { ...cohort.account, flagged: whole.flagged },
    sample: { records: cohort.records.length, subjects: own.subjects.count, classes: own.classes },
    heldOut: {
      ...scoreHeldOut(verdicts, { classes: cohort.classes, seed: run.design.seed }),
      files: parts.map(heldOutFile),
    },
  };
  return { ...described, warnings: [...cohort.warnings, ...warnOfSample(described)] };
}

/**
 * The job that ends a run, once all its shards are packed and its fits done: does any scoring that is left, and writes
 * the run's files. Throws an 'archive' error, before it writes anything, if the published recipe has no verdict on any
 * record.
 */
export async function composeRun(run: OpenRun, stores: ComposeStores): Promise<RunResults> {
  const { features, out } = stores;
  const { design } = run;
  const fitted = withFits(run);
  const stored = await getWorkJson<StoredCohort>(run.work, workKeys.cohort);
  const { cohort, whole, options, command } = stored;
  const { classes, records } = cohort;
  const { seed, splitBy, partition } = design;

  const findings: Findings[] = [];
  for (const { name } of design.recipes) findings.push(await findingsOf(run, name, stored, stores));
  const scored = findings.flatMap((recipe) => recipe.scored);
  const [{ evaluation, verdicts }] = scored;
  const confounds = findConfounds(cohort, partition, seed);
  const described = await describeArchive(run, stored, stores);
  const provenance = provenanceOf(cohort, { options, seed, command });
  const results: RunResults = {
    formatVersion: RESULTS_VERSION,
    ...described,
    warnings: [
      ...described.warnings,
      ...warnOfSplitBy(cohort, design),
      ...confounds.map(warnOfConfound),
      ...findings.flatMap(({ warnings }) => warnings),
    ],
    evaluations: compareWithPublished(scored, seed),
    subgroups: scoreSubgroups(records, verdicts.record, {
      classes,
      seed,
      crossValidated: true,
      by: options.by,
      splitBy,
    }),
    learningCurve: await gatherLearningCurve(fitted, evaluation.record),
    permutationTest: await gatherPermutations(fitted, evaluation.record.balancedAccuracy),
    confounds,
    featureTests: findings.map(({ tests }) => tests),
    provenance: whole
      ? { ...provenance, inputDigest: digestOf([provenance.inputDigest, whole.heldOut.digest]) }
      : provenance,
  };

  const { model, explanations } = await gatherModels(fitted, classes);
  const evidence: RunEvidence = {
    results,
    recipes: design.recipes,
    ...recordEvidence(records, features),
    verdicts,
    features: [await findings[0].loadSummary()],
    furtherFeatures: findings.slice(1).map(({ loadSummary }) => loadSummary),
    boxPlots: options.boxPlots,
    explanations,
  };
  const { renderRunReport } = await import('@myosift/report');
  await writePredictions(out, scored, cohort, partition.folds);
  for (const file of cohort.account.files ?? [])
    await out.put(file, await getWork(run.work, workKeys.list(file)));
  if (options.export?.includes('eaf')) await writeFirings(out, cohort, features);
  const published: PublishedModel = {
    ...buildModel(model, design, evidence),
    normalLimits: await fitNormalLimits(cohort, design.recipes, features),
  };
  await out.put('model.json', `${JSON.stringify(published)}\n`);
  await out.put('report.html', await renderRunReport(evidence));
  await out.put('results.json', `${JSON.stringify(results, null, 2)}\n`);
  return results;
}
