import { withStretches } from '@myosift/analysis';
import { MyosiftError } from '@myosift/dsp-core';
import { type ClassAliases, type PublishedModel, requireSharedClass } from '@myosift/evaluation';
import { normaliseLabel } from '@myosift/formats';
import type { ArchivePlan } from '../archive/archive-plan';
import { type LabelTable, planFiles } from '../archive/plan-files';
import { listLabels, selectLabelled } from '../archive/select-labelled';
import { requireIntactRecipe } from '../predict/plan-prediction';
import type { ReadableStore } from '../store/store';
import { parseRunOptions, readSettings, type RunOptions, type RunRequest } from '../stored/run-options';

/** The model fixes a run's other options, so an evaluation passes over them, in myosift.json too. */
const APPLICABLE_OPTIONS = [
  'by',
  'classes',
  'seed',
  'labels',
  'sampleRate',
  'unit',
  'channel',
  'decimal',
  'stretches',
  'jobs',
];

export interface EvaluationOptions {
  /** The options for reading signals and labels apply, and so do `by`, `classes`, `seed` and `stretches`. */
  readonly options?: RunRequest;
  /** This maps a label of the archive to the model's class that it is to count as, as in `{ neuropathy: 'als' }`. */
  readonly countAs?: ClassAliases;
}

export interface EvaluationPlan extends ArchivePlan {
  readonly countAs: ClassAliases;
}

const applicable = (options: RunOptions): RunOptions =>
  Object.fromEntries(Object.entries(options).filter(([key]) => APPLICABLE_OPTIONS.includes(key)));

/** Lists the labelled files of an archive for `analyseFile`, under a saved model's recipe. */
export async function planEvaluation(
  archive: ReadableStore,
  model: PublishedModel,
  { options: request = {}, countAs: aliases = {}, table }: EvaluationOptions & { table?: LabelTable } = {},
): Promise<EvaluationPlan> {
  requireIntactRecipe(model);
  const given = applicable(parseRunOptions(request));
  const settings = applicable(await readSettings(archive));
  const options = { ...settings, ...given };
  const recipe = { ...model.recipe, analysis: withStretches(model.recipe.analysis, options.stretches) };
  const countAs = Object.fromEntries(
    Object.entries(aliases).map(([label, name]) => [normaliseLabel(label), normaliseLabel(name)]),
  );

  const found = await planFiles(archive, {
    given,
    settings,
    channelCount: recipe.analysis.input.channels,
    table,
  });
  const labels = listLabels(found);
  const absent = labels && options.classes?.find((name) => !labels.includes(name));
  if (absent !== undefined)
    throw new MyosiftError(
      'archive',
      `No record is labelled "${absent}". Give --classes some of ${labels?.join(', ')}.`,
    );
  requireSharedClass(
    options.classes ?? labels ?? [...model.classes, ...Object.keys(countAs)],
    model.classes,
    countAs,
  );
  return {
    options,
    given,
    countAs,
    recipes: [recipe],
    analyses: { [recipe.name]: recipe.analysis },
    ...selectLabelled(found, options.classes),
  };
}
