import type { Delivery } from '../invocation/handle-batch';
import { count, logger } from '../invocation/telemetry';
import { type ArchiveState, stateDocument } from '../stored/archive-state';
import { Inbox } from '../stored/inbox';
import { Snapshots } from '../stored/snapshots';
import { advanceTraining } from './advance-training';
import type { Pass, Step, Visit } from './pass';
import { nextRunAtMs } from './retraining';
import { survey } from './survey';
import { noteCrash, trackFailures } from './track-failures';
import { withLease } from './with-lease';

async function takeStep(pass: Pass, inbox: Inbox, before: ArchiveState, failures: number): Promise<Step> {
  // The notes are listed before the files are, so every change that a note reports is in the listing.
  const notes = await inbox.list();
  if (notes.length === 0) return { state: before, actedOn: [], isUnfinished: false };
  const isRetrainAsked = notes.some(({ kind }) => kind === 'retrain');
  const isRedriven = notes.some(({ kind }) => kind === 'redrive');

  // An archive that only waits for its next run is not listed again until that is due, or until it changes.
  const isEarly = before.waitingFor === 'interval' && pass.nowMs < nextRunAtMs(before, pass);
  if (isEarly && notes.every(({ kind }) => kind === 'reminder'))
    return {
      state: { ...before, nextRunAtMs: nextRunAtMs(before, pass) },
      actedOn: notes,
      isUnfinished: true,
    };

  let state = before;
  if (state.training && !isRetrainAsked) {
    state = await advanceTraining(pass, state, state.training, { isRedriven });
    const actedOn = notes.filter(({ kind }) => kind === 'reminder' || kind === 'redrive');
    // Changes wait for a healthy run to end, since an archive that often changes would otherwise never get one. A
    // stalled run gives way to them.
    const hasNews = state.waitingFor !== undefined || actedOn.length < notes.length;
    if (!(state.training?.isStalled && hasNews)) return { state, actedOn, isUnfinished: true };
  }
  return survey(pass, state, { notes, failures });
}

/** Takes an archive one step towards a published run of its current contents. */
export function reconcile(visit: Visit, delivery: Delivery): Promise<void> {
  return trackFailures(visit, (failures) => stepUnderLease(visit, delivery, failures));
}

/** Returns false if another aggregator has the archive. */
async function stepUnderLease(visit: Visit, delivery: Delivery, failures: number): Promise<boolean> {
  const { bucket, archive } = visit;
  const inbox = new Inbox(bucket, archive);
  let taken: Step | undefined;
  const isSaved = await withLease(stateDocument(bucket, archive), delivery, async (before, followsCrash) => {
    const pass = { ...visit, snapshots: new Snapshots(bucket, archive, before.stamp ?? 0) };
    if (followsCrash) await noteCrash(pass);
    const step = (taken = await takeStep(pass, inbox, before, failures + Number(followsCrash)));
    if (step.isUnfinished) await inbox.leave('reminder');

    const { records, waitingFor, training, fault, scoringFault } = step.state;
    if ((fault && fault !== before.fault) || (scoringFault && scoringFault !== before.scoringFault))
      count('ArchivesRefused');
    logger.info('Looked at an archive', {
      archive,
      records,
      waitingFor,
      training,
      isRefused: fault !== undefined,
    });
    return { ...step.state, checkedAtMs: pass.nowMs };
  });
  if (!isSaved || !taken) return false;
  // A request to retrain must not be met twice. The other notes stay until the tidying is done, so that it is retried.
  await inbox.discard(taken.actedOn.filter(({ kind }) => kind === 'retrain'));
  await taken.tidy?.();
  await inbox.discard(taken.actedOn.filter(({ kind }) => kind !== 'retrain'));
  return true;
}
