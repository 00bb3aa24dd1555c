import { compileAnalysis, withStretches } from '@myosift/analysis';
import { MyosiftError } from '@myosift/dsp-core';
import type { PublishedModel, Rejection } from '@myosift/evaluation';
import type { ArchiveLabels, PassedOver } from '@myosift/formats';
import { withPatientsOfFolders } from '../archive/patient-folders';
import { type FilePlan, type LabelTable, planFiles } from '../archive/plan-files';
import type { ReadableStore } from '../store/store';
import { parseRunOptions, readSettings, type RunRequest } from '../stored/run-options';

export interface PredictionPlan extends FilePlan {
  /** These label rows name no file. */
  readonly missing: readonly Rejection[];
  /** This counts the files that are not recordings, by extension. */
  readonly passedOver?: readonly PassedOver[];
}

export interface PredictionOptions {
  /** Only `stretches` and the options for reading signals and labels apply, since the model fixes the rest. */
  readonly options?: RunRequest;
  readonly table?: LabelTable;
  /** These are the archive's labels if it has been labelled already. They are used in place of any table. */
  readonly labels?: ArchiveLabels;
  /** This limits the plan to some files, such as a run's `unlabelled`. By default it has every record file. */
  readonly files?: readonly string[];
}

export function requireIntactRecipe({ recipe, features }: Pick<PublishedModel, 'recipe' | 'features'>): void {
  if (compileAnalysis(recipe.analysis).names.join() !== features.join()) {
    throw new MyosiftError(
      'stored-format',
      "The model's recipe does not give the features that it was trained on. Restore the model.json of the run.",
    );
  }
}

/** Lists the files of an archive for `analyseFile`, under the model's recipe. Labels, if any, only give subjects. */
export async function planPrediction(
  archive: ReadableStore,
  { recipe, features, classes }: PublishedModel,
  { options = {}, table, labels, files: only }: PredictionOptions = {},
): Promise<PredictionPlan> {
  requireIntactRecipe({ recipe, features });
  const settings = {
    given: parseRunOptions(options),
    settings: await readSettings(archive),
    channelCount: recipe.analysis.input.channels,
    table,
    labels,
    only,
  };
  const { files: found, source, missing, passedOver } = await planFiles(archive, settings);
  const files = source === 'folders' ? withPatientsOfFolders(found, classes) : found;
  return {
    analyses: {
      [recipe.name]: withStretches(recipe.analysis, settings.given.stretches ?? settings.settings.stretches),
    },
    files,
    passedOver: only ? [] : passedOver,
    missing: only
      ? []
      : missing.map(({ record }) => ({
          record,
          reason: 'The label table names this record, but there is no such file.',
        })),
  };
}
