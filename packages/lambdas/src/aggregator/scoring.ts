import { posix } from 'node:path';
import {
  composePrediction,
  type JudgedPart,
  judgeRecords,
  poolSubjects,
  type PredictionPlan,
  type PublishedModel,
  warnOfBatch,
  writeVerdictPart,
} from '@myosift/pipeline';
import pMap from 'p-map';
import { createBucketStore } from '../aws/bucket-store';
import { count, logger } from '../invocation/telemetry';
import { allPartitions, mapPartitions } from '../partitions/catalogue-queries';
import { fingerprint } from '../partitions/fingerprint';
import { basisOfOutput, type PublishJob, type StoredVerdicts } from '../partitions/publish-partition';
import type { Catalogue, VerdictsOutput } from '../stored/catalogue';
import { prefixOf, type UploadArea } from '../stored/layout';
import { MOST_RECORDS_AS_JSON, PublishedVerdicts } from '../stored/published-verdicts';
import type { Progress } from './assess';
import { removeOtherFiles } from './clean-up';
import type { Pass, Survey } from './pass';

/** The verdicts of the areas are given in this order. */
const SCORED_AREAS: readonly UploadArea[] = ['unlabelled', 'archives'];
const READS_AT_ONCE = 8;

const scoringFaultOf = (catalogue: Catalogue): string | undefined =>
  SCORED_AREAS.flatMap((area) => catalogue[area].plan.scoringFault ?? []).at(0);

/** Returns the run that is to score the archive's records without a label, if there are any and nothing prevents it. */
function scoringRunOf(catalogue: Catalogue): string | undefined {
  const hasRecords = SCORED_AREAS.some((area) => catalogue[area].plan.briefs.scoring);
  return hasRecords && scoringFaultOf(catalogue) === undefined ? catalogue.production : undefined;
}

/** Returns a job for each partition whose verdicts are out of date. */
export function planVerdictJobs(catalogue: Catalogue): PublishJob[] {
  if (scoringRunOf(catalogue) === undefined) return [];
  return allPartitions(catalogue).flatMap(({ partition: { ledger, verdicts }, ...address }) => {
    const job: PublishJob = { kind: 'verdicts', ...address };
    return ledger.workloads.scoring?.files && verdicts?.basis !== basisOfOutput(catalogue, job) ? job : [];
  });
}

const outputsOf = (catalogue: Catalogue, area: UploadArea): VerdictsOutput[] =>
  catalogue[area].partitions.flatMap(({ verdicts }) => verdicts ?? []);

/** Returns the label rows of an area that name no file, as one more part of the batch. */
async function missingPartOf(
  { archive, snapshots }: Pass,
  catalogue: Catalogue,
  area: UploadArea,
  model: PublishedModel,
): Promise<JudgedPart> {
  const brief = catalogue[area].plan.briefs.scoring;
  const missing = brief?.missing ? (await snapshots.read<PredictionPlan>(brief.key)).missing : [];
  const records = missing.map(({ record, reason }) => ({ id: prefixOf(area, archive) + record, reason }));
  return judgeRecords(model, records, { get: () => Promise.resolve(undefined) });
}

/** Returns what the verdicts on a partition's shared subjects need of its records. */
function sharedRecordsOf({ judged, sharedSubjects }: StoredVerdicts): Parameters<typeof poolSubjects>[1] {
  const shared = new Set(sharedSubjects);
  return judged.flatMap(({ prediction: { subject }, pooled }) =>
    shared.has(subject) ? { prediction: { subject }, pooled } : [],
  );
}

/** Ends the verdicts, once every partition has written its own. Returns the warning that the records are shifted, if they are. */
async function publishVerdicts(pass: Pass, catalogue: Catalogue, run: string): Promise<string | undefined> {
  const { bucket, archive, snapshots } = pass;
  const published = new PublishedVerdicts(bucket, archive);
  const model = await pass.runs.model(run);
  const outputs = SCORED_AREAS.flatMap((area) => outputsOf(catalogue, area));
  const missingParts = await Promise.all(
    SCORED_AREAS.map((area) => missingPartOf(pass, catalogue, area, model)),
  );
  const missing = missingParts.flatMap(({ rejected }) => rejected);
  const counts = {
    judged: outputs.reduce((sum, { judged }) => sum + judged, 0),
    rejected: outputs.reduce((sum, { rejected }) => sum + rejected, missing.length),
  };

  const fitsInJson = counts.judged + counts.rejected <= MOST_RECORDS_AS_JSON;
  const wholeParts = new Map<VerdictsOutput, JudgedPart>();
  async function readShared(output: VerdictsOutput): Promise<ReturnType<typeof sharedRecordsOf>> {
    if (!fitsInJson && !output.hasSharedSubjects) return [];
    const part = await snapshots.read<StoredVerdicts>(output.key);
    if (fitsInJson) wholeParts.set(output, part);
    return sharedRecordsOf(part);
  }
  const subjects = poolSubjects(
    model,
    (await pMap(outputs, readShared, { concurrency: READS_AT_ONCE })).flat(),
  );
  const out = createBucketStore(bucket, published.prefix);
  const rest = await writeVerdictPart(
    { run, records: missing, subjects },
    { out, format: 'parquet', part: 0 },
  );
  const files = [
    ...rest.flatMap((table) => table.files),
    ...outputs.flatMap((output) => Object.keys(output.files)),
  ].sort();
  await removeOtherFiles(pass, published.prefix, [...files, posix.basename(published.summary.key)]);

  const warnings = warnOfBatch(
    model,
    outputs.map(({ summary }) => summary),
    catalogue.namesakes,
  );
  const { recipe, classifier, classes } = model;
  await published.summary.write({ run, recipe: recipe.name, classifier, classes, counts, warnings, files });
  if (fitsInJson) {
    const parts = SCORED_AREAS.flatMap((area, at) => [
      ...outputsOf(catalogue, area).flatMap((output) => wholeParts.get(output) ?? []),
      missingParts[at],
    ]);
    await published.predictions.write({ run, ...composePrediction(model, parts, catalogue.namesakes) });
  } else await bucket.delete([published.predictions.key]);

  const shifted = warnings.find(({ kind }) => kind === 'shifted')?.message;
  if (shifted) count('BatchesShifted');
  const records = counts.judged + counts.rejected;
  logger.info('Scored unlabelled records', { archive, run, records, isShifted: shifted !== undefined });
  return shifted;
}

/** Tells whether the folder of the verdicts has just the files that their summary lists. A failed pass may leave more. */
async function holdsOnlyItsFiles({ bucket }: Pass, published: PublishedVerdicts): Promise<boolean> {
  const [summary, listed] = await Promise.all([published.summary.read(), bucket.list(published.prefix)]);
  return summary?.files.length === listed.length - 1;
}

/** Brings the published verdicts in line with the partitions'. Verdicts must not outlive their records. */
export async function concludeScoring(
  pass: Pass,
  survey: Survey,
  { isScoringReady }: Progress,
): Promise<Survey> {
  const { state, catalogue, cycle } = survey;
  const published = new PublishedVerdicts(pass.bucket, pass.archive);
  const run = scoringRunOf(catalogue);
  if (run === undefined) {
    if (state.scoredDigest !== undefined || cycle.isAudited) await published.deleteAll();
    return {
      cycle,
      catalogue: mapPartitions(catalogue, (partition) => ({ ...partition, verdicts: undefined })),
      state: {
        ...state,
        scoredDigest: undefined,
        scoringFault: scoringFaultOf(catalogue),
        shifted: undefined,
      },
    };
  }
  if (!isScoringReady) return survey;
  const scoredDigest = fingerprint(
    [run],
    SCORED_AREAS.map((area) => catalogue[area].plan.briefs.scoring?.digest),
    SCORED_AREAS.flatMap((area) => outputsOf(catalogue, area).map(({ key }) => key)),
  );
  if (scoredDigest === state.scoredDigest && (!cycle.isAudited || (await holdsOnlyItsFiles(pass, published))))
    return survey;
  const shifted = await publishVerdicts(pass, catalogue, run);
  return { ...survey, state: { ...state, scoredDigest, scoringFault: undefined, shifted } };
}
