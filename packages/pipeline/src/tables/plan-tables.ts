import { type Analysis, resolveRecipes } from '@myosift/analysis';
import { compareText } from '@myosift/dsp-core';
import { muscleKey, type Rejection, type Warning } from '@myosift/evaluation';
import { type ArchiveLabels, isDiagnosis, type PassedOver } from '@myosift/formats';
import { withoutFalseClasses } from '../archive/patient-folders';
import { type FilePlan, labelsOf, type LabelTable, planFiles, type PlannedFile } from '../archive/plan-files';
import { muscleOf, quantitativeAnalyses } from '../archive/quantitative-emg';
import { NO_SUCH_FILE, requireRecordings } from '../archive/select-labelled';
import type { ReadableStore } from '../store/store';
import { parseRunOptions, readSettings, type RunOptions, type RunRequest } from '../stored/run-options';
import type { TableFormat } from '../stored/tables-summary';

/** What every part of the tables must agree on. It is plain data. */
export interface TableLayout {
  readonly format: TableFormat;
  readonly analyses: Readonly<Record<string, Analysis>>;
  /** These analyses each get a table of features. */
  readonly recipes: readonly string[];
  /** These are the other columns of the label table. */
  readonly labelColumns: readonly string[];
  /** Each muscle has one spelling here, so that the tables can be joined on it. */
  readonly muscles: readonly string[];
}

/** What `analyse` will do, before any record is read. It is plain data. */
export interface TablePlan extends FilePlan {
  readonly options: RunOptions;
  readonly layout: TableLayout;
  /** These label rows name no file. */
  readonly missing: readonly (Rejection & { readonly label?: string })[];
  /** This says whether the archive is meant to have classes, whether or not a run could use them. */
  readonly hasLabels: boolean;
  readonly passedOver: readonly PassedOver[];
  readonly warnings: readonly Warning[];
}

export interface TableOptions {
  /** Only `recipe`, `stretches` and the options for reading signals and labels apply. */
  readonly options?: RunRequest;
  /** This label table lies outside the archive, and is used in place of the archive's own. */
  readonly table?: LabelTable;
  /** These are the archive's labels if it has been labelled already. They are used in place of any table. */
  readonly labels?: ArchiveLabels;
  /** The default is 'parquet'. */
  readonly format?: TableFormat;
}

function surveyLabels(files: readonly PlannedFile[]): Pick<TableLayout, 'labelColumns' | 'muscles'> {
  const columns = new Set<string>();
  const spellings = new Map<string, string>();
  for (const { task, entries } of files) {
    for (const entry of entries) {
      for (const column of Object.keys(entry.metadata)) columns.add(column);
      const muscle = muscleOf(task.file, entry);
      if (muscle !== undefined && !spellings.has(muscleKey(muscle))) spellings.set(muscleKey(muscle), muscle);
    }
  }
  columns.delete('muscle');
  return { labelColumns: [...columns].sort(compareText), muscles: [...spellings.values()] };
}

/** One folder round all the recordings is no class, unless it is named after a diagnosis. */
function hasLabels({
  files,
  missing,
  source,
}: Pick<ArchiveLabels, 'missing' | 'source'> & Pick<FilePlan, 'files'>): boolean {
  if (files.some(({ task }) => task.read.annotations)) return true;
  const labels = [...new Set([...labelsOf(files), ...new Set(missing.map(({ label }) => label))])].filter(
    (label) => label !== undefined,
  );
  return labels.length === 1 ? source !== 'folders' || isDiagnosis(labels[0]) : labels.length > 1;
}

/** Reads an archive's listing and settings, and its labels if it has any, and plans the tables of all its records. */
export async function planTables(
  archive: ReadableStore,
  { options: request = {}, table, labels, format = 'parquet' }: TableOptions = {},
): Promise<TablePlan> {
  const given = parseRunOptions(request);
  const settings = await readSettings(archive);
  const options = { ...settings, ...given };
  const recipes = resolveRecipes({ recipe: options.recipe, stretches: options.stretches });
  const analyses = {
    ...Object.fromEntries(recipes.map(({ name, analysis }) => [name, analysis])),
    ...quantitativeAnalyses(recipes.map(({ analysis }) => analysis)),
  };
  const channelCount = Math.max(...recipes.map(({ analysis }) => analysis.input.channels));
  const found = await planFiles(archive, { given, settings, channelCount, table, labels });
  requireRecordings(found);
  const { missing, passedOver = [] } = found;
  const { files, warnings } = found.source === 'folders' ? withoutFalseClasses(found) : found;
  return {
    options,
    files,
    analyses,
    layout: { format, analyses, recipes: recipes.map(({ name }) => name), ...surveyLabels(files) },
    missing: missing.map(({ record, label }) =>
      label === undefined ? { record, reason: NO_SUCH_FILE } : { record, label, reason: NO_SUCH_FILE },
    ),
    hasLabels: hasLabels({ ...found, files }),
    passedOver,
    warnings: warnings.map((message) => ({ kind: 'labels', message })),
  };
}
