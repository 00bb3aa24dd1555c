import { isDiagnosis } from '@myosift/formats';
import {
  type ArchivePlan,
  planArchive,
  planComparison,
  planPrediction,
  planTables,
  type PredictionPlan,
  type ReadableStore,
  readLabels,
  type TablePlan,
} from '@myosift/pipeline';
import type { AreaPlan } from '../stored/catalogue';
import type { UploadArea } from '../stored/layout';
import { catchRefusal } from './catch-refusal';
import type { Pass } from './pass';

/** The plans of one area, by purpose. */
export interface Plans {
  /** This measures the subjects who are new to production by production's own recipe, if the run has another. */
  readonly gate?: PredictionPlan;
  readonly training?: ArchivePlan;
  readonly tables?: TablePlan;
  readonly scoring?: PredictionPlan;
}

export interface Circumstances {
  /** This names the run that is in production. */
  readonly production?: string;
  readonly hasModel: boolean;
  /** Whether `archives/` holds nothing of the archive. */
  readonly isArchiveEmpty: boolean;
}

export type MadePlans = Pick<AreaPlan, 'fault' | 'scoringFault'> & { readonly plans: Plans };

/** Plans a run and the scoring of the files that have no label, or the tables of an archive in which none has. */
async function planArchives(
  { runs }: Pass,
  store: ReadableStore,
  { production }: Circumstances,
): Promise<MadePlans> {
  const { value: labels, fault: labelFault } = await catchRefusal(readLabels(store));
  if (!labels) return { plans: {}, fault: labelFault };
  const { value: training, fault } = await catchRefusal(planArchive(store, {}, { labels }));
  // Labels that are no diagnoses may be only the names of patients' folders.
  if (!training?.files.some(({ entries }) => entries.some(({ label = '' }) => isDiagnosis(label)))) {
    const { value: tables } = await catchRefusal(planTables(store, { labels }));
    if (tables && !tables.hasLabels) return { plans: { tables }, fault };
  }
  if (!training || production === undefined) return { plans: { training }, fault };

  const { value: model, fault: modelFault } = await catchRefusal(runs.model(production));
  const gate = model && planComparison(training, model);
  if (training.unlabelled.length === 0) return { plans: { gate, training } };
  if (!model) return { plans: { training }, scoringFault: modelFault };
  const scoring = await catchRefusal(planPrediction(store, model, { labels, files: training.unlabelled }));
  return { plans: { gate, training, scoring: scoring.value }, scoringFault: scoring.fault };
}

/** Plans the scoring of every file. They count as the archive while it has no others, and no model to score them. */
async function planUnlabelled(
  { runs }: Pass,
  store: ReadableStore,
  { production, isArchiveEmpty }: Circumstances,
): Promise<MadePlans> {
  if (production === undefined)
    return { plans: { tables: isArchiveEmpty ? (await catchRefusal(planTables(store))).value : undefined } };
  const { value: scoring, fault } = await catchRefusal(
    runs.model(production).then((model) => planPrediction(store, model)),
  );
  return { plans: { scoring }, scoringFault: fault };
}

/** Decides what is to be done with the files of an area, as the command would on the same files. */
export function makePlans(
  pass: Pass,
  area: UploadArea,
  store: ReadableStore,
  circumstances: Circumstances,
): Promise<MadePlans> {
  return (area === 'archives' ? planArchives : planUnlabelled)(pass, store, circumstances);
}
