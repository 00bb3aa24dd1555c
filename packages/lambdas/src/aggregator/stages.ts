import { PackIndex } from '../packs/pack-index';
import { allPartitions, countFiles } from '../partitions/catalogue-queries';
import { fingerprint } from '../partitions/fingerprint';
import { followRound, type PartitionJob, type QueuedRound, startRound } from '../partitions/round';
import type { ArchiveState } from '../stored/archive-state';
import type { Catalogue } from '../stored/catalogue';
import { PublishedTables } from '../stored/published-tables';
import { assess, isQuietAt } from './assess';
import type { Pass, Survey } from './pass';
import { planAreas } from './plan-areas';
import { planUpdates } from './plan-updates';
import { maxFilesOf } from './refuse-size';
import { isOverdue, withRunDue } from './retraining';
import { planVerdictJobs } from './scoring';
import { planTableJobs } from './tables';

// A cycle has three stages, each with one round of jobs. A stage returns a survey that is still at that stage if it
// must go on at the next tick, and else one that is at the next.

function withOutcome(survey: Survey, outcome: Catalogue | QueuedRound): Survey {
  return 'key' in outcome
    ? { ...survey, cycle: { ...survey.cycle, round: outcome } }
    : { ...survey, catalogue: outcome, cycle: { ...survey.cycle, round: undefined } };
}

/** Starts a round, or follows the one that is in the queue. The survey that it returns has a round if that goes on. */
async function runRound(
  pass: Pass,
  survey: Survey,
  jobs: () => PartitionJob[] | Promise<PartitionJob[]>,
): Promise<Survey> {
  const { round } = survey.cycle;
  return withOutcome(
    survey,
    round ? await followRound(pass, round) : await startRound(pass, survey.catalogue, await jobs()),
  );
}

/** Returns a job for each stale partition. An area that is past the limit is not listed to its end. */
function planListings(pass: Pass, catalogue: Catalogue): PartitionJob[] {
  return allPartitions(catalogue).flatMap(({ partition: { isStale, listing }, ...address }) =>
    isStale && (listing !== undefined || countFiles(catalogue[address.area]) <= maxFilesOf(pass))
      ? { kind: 'list', ...address }
      : [],
  );
}

/**
 * Restarts the quiet period if the listing has changed. The period runs from the first pass that saw the listing, so
 * it does not depend on when events arrive.
 */
function noteChange(state: ArchiveState, { archives }: Catalogue, nowMs: number): ArchiveState {
  const listingDigest = fingerprint(archives.partitions.map(({ listing }) => listing?.contentDigest));
  if (listingDigest === state.listingDigest) return state;
  return { ...state, listingDigest, changedAtMs: nowMs, pendingSinceMs: state.pendingSinceMs ?? nowMs };
}

/** Lists the partitions that may have changed, and plans what is to be done with the files. */
export async function list(pass: Pass, before: Survey): Promise<Survey> {
  const listed = await runRound(pass, before, () => planListings(pass, before.catalogue));
  if (listed.cycle.round !== undefined || planListings(pass, listed.catalogue).length > 0) return listed;

  const changed = noteChange({ ...listed.state, nextRunAtMs: undefined }, listed.catalogue, pass.nowMs);
  const state = listed.cycle.notes.some(({ kind }) => kind === 'retrain') ? withRunDue(changed) : changed;
  const cycle = { ...listed.cycle, stage: 'update', listedAtMs: pass.nowMs } as const;
  const catalogue = await planAreas(pass, listed.catalogue, { retriesFaults: cycle.isFull });
  const isTabulating =
    isQuietAt(pass, { state, catalogue, cycle }) || state.hasTables === true || isOverdue(state, pass);
  return { state, catalogue: { ...catalogue, isTabulating }, cycle };
}

/** Updates the partitions that have reports to take in or jobs to queue, and the index of their packs. */
export async function update(pass: Pass, before: Survey): Promise<Survey> {
  const { jobs = [], notes = before.cycle.notes } = before.cycle.round ? {} : await planUpdates(pass, before);
  const updated = await runRound(pass, { ...before, cycle: { ...before.cycle, notes } }, () => jobs);
  if (updated.cycle.round) return updated;

  const packsOf = ({ catalogue }: Survey): string =>
    allPartitions(catalogue)
      .flatMap(({ partition }) => partition.ledger.packs)
      .join();
  if (packsOf(updated) !== packsOf(before)) await PackIndex.refresh(pass.bucket, pass.archive);
  return { ...updated, cycle: { ...updated.cycle, stage: 'publish' } };
}

/** Writes the tables and the verdicts of the partitions that have changed, if it is time to. */
export function publish(pass: Pass, survey: Survey): Promise<Survey> {
  return runRound(pass, survey, async () => {
    const { isSettled, isScoringReady } = assess(pass, survey);
    const tableJobs = isSettled ? planTableJobs(survey.catalogue) : [];
    if (tableJobs.length > 0) await new PublishedTables(pass.bucket, pass.archive).markAsChanging();
    return [...tableJobs, ...(isScoringReady ? planVerdictJobs(survey.catalogue) : [])];
  });
}
