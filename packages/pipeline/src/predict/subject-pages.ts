import type { FeatureMatrix } from '@myosift/classifiers';
import { compareText, groupBy } from '@myosift/dsp-core';
import { type Prediction, type PublishedModel, weighFeatures } from '@myosift/evaluation';
import type { ExaminedRecord, IndexEntry } from '@myosift/report';
import pMap from 'p-map';
import type { CollectedRecord } from '../archive/collect-records';
import type { FilePlan } from '../archive/plan-files';
import { loadQuantified, quantitativeAnalyses } from '../archive/quantitative-emg';
import type { ReadableStore, Store } from '../store/store';
import { loadFeatureObject } from '../stored/feature-object';
import { separateNamesakes, type SourcedRecord } from './separate-namesakes';

export const PAGES_INDEX = 'index.html';
const READS_AT_ONCE = 16;
const LONGEST_SLUG = 40;

/** Adds to a prediction's plan what the pages of its subjects need. The verdicts stay the same. */
export function withSubjectPages<Plan extends FilePlan>(plan: Plan, { normalLimits }: PublishedModel): Plan {
  const more = quantitativeAnalyses(Object.values(plan.analyses), normalLimits?.muapVersion);
  return { ...plan, analyses: { ...plan.analyses, ...more } };
}

/** The number keeps the names apart on any file system, and only plain letters of a user's text reach a path. */
function fileNameOf(subject: string, index: number): string {
  const words = subject.toLowerCase().match(/[a-z0-9]+/g) ?? ['subject'];
  return `${String(index + 1).padStart(3, '0')}-${words.join('-').slice(0, LONGEST_SLUG)}.html`;
}

/** Returns the files that an index links to. It throws if the bytes are not an index that myosift wrote. */
export function listSubjectPages(index: Uint8Array): string[] {
  const page = Buffer.from(index).toString();
  if (!page.includes('· myosift predictions</title>'))
    throw new Error('The page is not an index of subjects.');
  return Array.from(page.matchAll(/<a href="(\d+-[a-z0-9-]+\.html)"/g), ([, file]) => file);
}

/**
 * Writes a page for each subject of a prediction, and an index of them. Give the records that the prediction was made
 * of, analysed under `withSubjectPages`.
 */
export async function writeSubjectPages(
  model: PublishedModel,
  collected: readonly SourcedRecord[],
  prediction: Prediction,
  { features, out }: { features: Pick<ReadableStore, 'get'>; out: Pick<Store, 'put'> },
): Promise<void> {
  const { renderSubjectIndex, renderSubjectPage } = await import('@myosift/report');
  const verdicts = new Map(prediction.subjects.map((verdict) => [verdict.subject, verdict]));
  const judged = new Map(prediction.records.map((record) => [record.record, record]));
  const reasons = new Map(prediction.rejected.map(({ record, reason }) => [record, reason]));
  // The warnings that only sum up the records' own would name other subjects' records.
  const ofRecords = new Set(prediction.records.flatMap(({ warnings }) => warnings.map(({ kind }) => kind)));
  const warnings = prediction.warnings.filter(({ kind }) => !ofRecords.has(kind) && kind !== 'namesakes');

  const examine = async ({ id, muscle, outcome }: CollectedRecord): Promise<ExaminedRecord> => ({
    id,
    muscle,
    prediction: judged.get(id),
    reason: reasons.get(id),
    quantified: outcome && (await loadQuantified(outcome, features)),
  });
  const rowsOf = async ({ id, outcome }: CollectedRecord): Promise<FeatureMatrix[]> =>
    outcome && judged.has(id)
      ? [(await loadFeatureObject(features, outcome.features[model.recipe.name])).features]
      : [];

  // A rejected record that belongs to no known subject is listed in the index alone.
  const placed = separateNamesakes(collected, model.classes).filter(
    ({ subject, outcome }) => subject !== undefined || outcome !== undefined,
  );
  const subjects = [...groupBy(placed, ({ id, subject }) => subject ?? id)];
  const entries: IndexEntry[] = [];
  for (const [subject, own] of subjects.sort(([a], [b]) => compareText(a, b))) {
    const verdict = verdicts.get(subject);
    const records = await pMap(own, examine, { concurrency: READS_AT_ONCE });
    const rows = (await pMap(own, rowsOf, { concurrency: READS_AT_ONCE })).flat();
    const weights = verdict ? weighFeatures(model, rows, verdict.predicted) : [];
    const { page, summary } = renderSubjectPage({ subject, model, verdict, warnings, records, weights });
    const file = fileNameOf(subject, entries.length);
    await out.put(file, page);
    entries.push({ ...summary, file });
  }
  await out.put(PAGES_INDEX, renderSubjectIndex(entries, prediction));
}
