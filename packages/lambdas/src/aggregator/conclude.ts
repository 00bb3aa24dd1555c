import type { AnalysedParts } from '@myosift/pipeline';
import { countFiles } from '../partitions/catalogue-queries';
import { fingerprint } from '../partitions/fingerprint';
import { openPartition } from '../partitions/open-partition';
import { isAnalysed } from '../partitions/workload';
import type { ArchiveState } from '../stored/archive-state';
import type { Brief, Catalogue } from '../stored/catalogue';
import { UPLOAD_AREAS } from '../stored/layout';
import { PublishedTables } from '../stored/published-tables';
import type { Progress } from './assess';
import type { Pass, Survey } from './pass';
import { nextRunAtMs } from './retraining';
import { concludeScoring } from './scoring';
import { type RunInputs, startTraining } from './start-training';
import { publishTables } from './tables';

function analysedPartsOf(pass: Pass, catalogue: Catalogue): AnalysedParts {
  return {
    count: catalogue.archives.partitions.length,
    async load(index) {
      const opened = await openPartition(pass, catalogue, { area: 'archives', index });
      const analysed = opened.work('training').filter(isAnalysed);
      return {
        files: analysed.map(({ planned }) => planned),
        outcomes: analysed.map(({ outcome }) => outcome),
        unlabelled: opened.plan.unlabelled,
      };
    },
  };
}

/** A run or tables that go ahead without some files leave a change pending. */
const withChangesTakenUp = (
  { nowMs }: Pass,
  state: ArchiveState,
  { analysed, planned }: Progress,
): ArchiveState => ({
  ...state,
  pendingSinceMs: analysed < planned ? nowMs : undefined,
});

/** Starts a run on the files that are analysed, unless the last run had the same inputs or began too recently. */
async function train(pass: Pass, survey: Survey, brief: Brief, progress: Progress): Promise<Survey> {
  const { state, catalogue, cycle } = survey;
  const digests = catalogue.archives.partitions.flatMap(
    ({ ledger }) => ledger.workloads.training?.digest ?? [],
  );
  const digest = fingerprint([brief.digest], digests);
  const takenUp = withChangesTakenUp(pass, state, progress);
  if (digest === state.trainedDigest) return { ...survey, state: takenUp };
  const dueAtMs = nextRunAtMs(state, pass);
  if (pass.nowMs < dueAtMs) return { ...survey, state: { ...state, nextRunAtMs: dueAtMs } };
  if (!cycle.isFull) return { ...survey, catalogue: { ...catalogue, needsFullListing: true } };

  const plan = await pass.snapshots.read<RunInputs['plan']>(brief.key);
  const inputs = { plan, parts: analysedPartsOf(pass, catalogue), files: progress.analysed, digest };
  return { ...survey, state: await startTraining(pass, takenUp, inputs) };
}

const untrained = (state: ArchiveState, fault: string | undefined): ArchiveState => ({
  ...state,
  fault,
  training: undefined,
  trainedDigest: undefined,
});

/** Gives a settled archive a run, or tables if it has no labels, or the reason why it can have neither. */
async function settle(pass: Pass, survey: Survey, progress: Progress): Promise<Survey> {
  const { state, catalogue } = survey;
  const { briefs, fault } = catalogue.archives.plan;
  for (const area of UPLOAD_AREAS) {
    const brief = catalogue[area].plan.briefs.tables;
    if (!brief) continue;
    await publishTables(pass, catalogue[area], brief);
    // An archive that has lost the labels of its production model is refused, although it gets tables.
    const tabulated = untrained(state, catalogue.production === undefined ? undefined : fault);
    return { ...survey, state: { ...withChangesTakenUp(pass, tabulated, progress), hasTables: true } };
  }
  // Tables that are no longer kept up would go on holding a withdrawn record.
  await new PublishedTables(pass.bucket, pass.archive).deleteAll();
  const withoutTables = { ...state, hasTables: undefined };
  if (briefs.training) return train(pass, { ...survey, state: withoutTables }, briefs.training, progress);
  const refused = untrained(withoutTables, countFiles(catalogue.archives) > 0 ? fault : undefined);
  return { ...survey, state: { ...refused, pendingSinceMs: undefined } };
}

/** Ends a cycle: joins what the partitions have published, and starts a run if it is time for one. */
export async function conclude(pass: Pass, survey: Survey, progress: Progress): Promise<Survey> {
  if (progress.refusal !== undefined) return { ...survey, state: untrained(survey.state, progress.refusal) };
  const scored = await concludeScoring(pass, survey, progress);
  return progress.isSettled ? settle(pass, scored, progress) : scored;
}
