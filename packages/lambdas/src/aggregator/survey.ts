import { fingerprint } from '../partitions/fingerprint';
import type { ArchiveState } from '../stored/archive-state';
import type { StoredCatalogue } from '../stored/catalogue';
import { assess, type Progress } from './assess';
import { removeEndedWork, removeExpiredRuns, removeUnusedFeatures, removeUnusedSnapshots } from './clean-up';
import { conclude } from './conclude';
import { describeCatalogue } from './describe-catalogue';
import { type News, openCycle } from './open-cycle';
import type { Pass, Step, Survey } from './pass';
import { list, publish, update } from './stages';

function waitingFor(
  { state, catalogue }: Survey,
  { refusal, isCurrent, isQuiet }: Progress,
): ArchiveState['waitingFor'] {
  if (refusal !== undefined) return undefined;
  if (state.records.waiting > 0) return 'records';
  if (!isCurrent || catalogue.needsFullListing) return 'survey';
  if (!isQuiet) return 'quiet';
  return state.nextRunAtMs === undefined ? undefined : 'interval';
}

/**
 * Compares what is uploaded with what is analysed, and queues the difference. Scores unlabelled records as soon as
 * they are analysed, and starts a run once the archive is complete and quiet, or overdue. An archive without labels
 * gets tables instead.
 *
 * The notes only say where to look. What is done follows from the present state of the bucket, which is why the order
 * and number of events cannot matter. A small change takes one pass, and a large one a pass for each queued round.
 */
export async function survey(pass: Pass, before: ArchiveState, news: News): Promise<Step> {
  const { snapshots } = pass;
  const stored =
    before.catalogue === undefined ? undefined : await snapshots.find<StoredCatalogue>(before.catalogue);
  async function save(next: StoredCatalogue): Promise<string> {
    const isSame =
      stored && fingerprint([stored.catalogue, stored.cycle]) === fingerprint([next.catalogue, next.cycle]);
    return (isSame && before.catalogue) || snapshots.write('catalogue', next);
  }

  let now = await openCycle(pass, before, stored, news);
  if (now.cycle.stage === 'list') now = await list(pass, now);
  if (now.cycle.stage === 'update') now = await update(pass, now);
  if (now.cycle.stage === 'publish') now = await publish(pass, now);
  const { cycle } = now;
  if (cycle.stage !== 'publish' || cycle.round) {
    const catalogue = await save({ catalogue: now.catalogue, cycle });
    const busyWith =
      cycle.stage === 'publish' ? 'tables' : now.state.records.waiting > 0 ? 'records' : 'survey';
    // The reminders are replaced by a new one, so that a long round leaves no heap of them.
    const actedOn = news.notes.filter(({ kind }) => kind === 'reminder');
    return { state: { ...now.state, catalogue, waitingFor: busyWith }, actedOn, isUnfinished: true };
  }

  const progress = assess(pass, now);
  now = await conclude(
    pass,
    { ...now, state: { ...now.state, ...describeCatalogue(pass, now.catalogue) } },
    progress,
  );
  await removeEndedWork(pass, before.sequence, now.state.training?.run);
  await removeExpiredRuns(pass);

  const { catalogue } = now;
  const key = await save({ catalogue });
  const state = { ...now.state, catalogue: key, waitingFor: waitingFor(now, progress) };
  return {
    state,
    actedOn: [...new Set([...cycle.notes, ...news.notes.filter(({ kind }) => kind === 'reminder')])],
    isUnfinished: state.waitingFor !== undefined || state.training !== undefined,
    async tidy() {
      if (key !== before.catalogue || cycle.isAudited) await removeUnusedSnapshots(pass, catalogue, key);
      if (progress.mayRemoveFeatures) await removeUnusedFeatures(pass, catalogue);
    },
  };
}
