import { resolveRecipes, withStretches } from '@myosift/analysis';
import { MyosiftError } from '@myosift/dsp-core';
import type { ArchiveLabels } from '@myosift/formats';
import { type ArchivePlan, FIRINGS, FIRINGS_ANALYSIS } from '../archive/archive-plan';
import { type LabelTable, planFiles } from '../archive/plan-files';
import { listLabels, selectLabelled } from '../archive/select-labelled';
import { analysesForLimits } from '../run/normal-limits';
import type { ReadableStore } from '../store/store';
import { parseRunOptions, readSettings, type RunRequest } from '../stored/run-options';

export interface PlanOptions {
  /** This label table lies outside the archive, and is used in place of the archive's own. */
  readonly table?: LabelTable;
  /** These are the archive's labels if it has been labelled already. They are used in place of any table. */
  readonly labels?: ArchiveLabels;
}

/** Fails before any analysis where the labels alone show that it would be wasted. */
function requireClasses(present: readonly string[], asked: readonly string[] | undefined): void {
  const absent = asked?.find((name) => !present.includes(name));
  if (absent !== undefined) {
    throw new MyosiftError(
      'archive',
      `No record is labelled "${absent}". Give --classes two or more of ${present.join(', ')}.`,
    );
  }
  if (present.length === 1) {
    throw new MyosiftError(
      'archive',
      `The archive has only one class, "${present[0]}". Add records of a second class to tell it from.`,
    );
  }
}

/** Reads an archive's listing, settings and labels, and decides which files to analyse and how. */
export async function planArchive(
  archive: ReadableStore,
  request: RunRequest = {},
  { table, labels }: PlanOptions = {},
): Promise<ArchivePlan> {
  const given = parseRunOptions(request);
  const settings = await readSettings(archive);
  const options = { ...settings, ...given };
  const { classes } = options;
  if (classes?.length === 1) {
    throw new MyosiftError(
      'usage',
      `--classes names only one class, "${classes[0]}". Name two or more, as in als,normal.`,
    );
  }
  if (options.splitBy !== undefined && (options.split ?? 'subject') !== 'subject') {
    throw new MyosiftError(
      'usage',
      `--split-by always keeps subjects apart, so it cannot be used with --split ${options.split}. Leave out one of the two.`,
    );
  }
  const recipes = resolveRecipes(options);
  const analyses = Object.fromEntries(recipes.map(({ name, analysis }) => [name, analysis]));
  if (options.export?.includes('eaf'))
    analyses[FIRINGS] = withStretches(
      FIRINGS_ANALYSIS,
      recipes[0].analysis.input.stretches ?? options.stretches,
    );

  const channelCount = Math.max(...recipes.map(({ analysis }) => analysis.input.channels));
  const found = await planFiles(archive, { given, settings, channelCount, table, labels });
  const present = listLabels(found);
  if (present) requireClasses(present, classes);
  const selected = selectLabelled(found, classes);
  Object.assign(analyses, analysesForLimits(recipes, selected.files));
  return { options, given, recipes, analyses, ...selected };
}
