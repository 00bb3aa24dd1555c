import { evaluateModel, type PublishedModel } from '@myosift/evaluation';
import { commandOf } from '../run/command-of';
import { provenanceOf, recordEvidence } from '../run/describe-inputs';
import { writePredictions } from '../run/write-tables';
import type { ReadableStore, Store } from '../store/store';
import { loadFeatureObject } from '../stored/feature-object';
import type { FileOutcome } from '../stored/file-outcome';
import { type ExternalResults, RESULTS_VERSION } from '../stored/results';
import type { EvaluationPlan } from './plan-evaluation';
import { gatherLabelled } from './gather-labelled';

export interface EvaluationContext {
  readonly features: Pick<ReadableStore, 'get'>;
  /** This store receives the evaluation's files. results.json is written last. */
  readonly out: Pick<Store, 'put'>;
  /** The command that repeats the evaluation uses these paths of the model and the archive. */
  readonly paths?: readonly [model: string, archive: string];
}

/**
 * The job that scores a saved model on analysed records, and writes results.json, predictions.csv and report.html. Give
 * the outcomes in the order of `plan.files`. Throws an 'archive' error, before it writes, if no record can be scored.
 */
export async function composeEvaluation(
  model: PublishedModel,
  plan: EvaluationPlan,
  outcomes: readonly FileOutcome[],
  { features, out, paths = ['model.json', 'archive'] }: EvaluationContext,
): Promise<ExternalResults> {
  const { recipe, classes } = model;
  const { cohort, lostClasses } = gatherLabelled(plan, outcomes);
  const { records, verdicts, seed, ...evaluated } = await evaluateModel(model, cohort, {
    ...plan.options,
    countAs: plan.countAs,
    lostClasses,
    load: (record) => loadFeatureObject(features, record.features[recipe.name]),
  });
  const aliases = Object.entries(plan.countAs).map((pair) => pair.join('='));
  // The number of workers changes nothing in an evaluation, so it is not recorded.
  const flags = { ...plan.given, jobs: undefined, countAs: aliases.length > 0 ? aliases : undefined };
  const results: ExternalResults = {
    formatVersion: RESULTS_VERSION,
    ...evaluated.results,
    warnings: [...evaluated.results.warnings, ...plan.warnings],
    provenance: provenanceOf(
      { classes, records },
      { options: { ...plan.options, jobs: undefined }, seed, command: commandOf('evaluate', paths, flags) },
    ),
  };

  const { renderRunReport } = await import('@myosift/report');
  const evidence = {
    results,
    recipes: [recipe],
    verdicts,
    features: [],
    explanations: [],
    ...recordEvidence(records, features),
  };
  await writePredictions(out, [{ evaluation: results.evaluations[0], verdicts }], { classes, records });
  await out.put('report.html', await renderRunReport(evidence));
  await out.put('results.json', `${JSON.stringify(results, null, 2)}\n`);
  return results;
}
