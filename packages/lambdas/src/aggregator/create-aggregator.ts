import { posix } from 'node:path';
import pMap from 'p-map';
import { type BatchHandler, type Delivery, handleBatch, unexpected } from '../invocation/handle-batch';
import type { Services } from '../invocation/services';
import { handleRoundJob } from '../partitions/round';
import { Inbox } from '../stored/inbox';
import { UPLOAD_AREAS } from '../stored/layout';
import type { Message } from '../stored/message';
import { PublishedRuns } from '../stored/published-runs';
import { Snapshots, stampOf } from '../stored/snapshots';
import { listSourceArchives } from '../uploads/source';
import type { AggregatorOptions } from './pass';
import { reconcile } from './reconcile';

const NOTES_AT_ONCE = 16;

/**
 * Returns the aggregator's handler. It gives each archive that has notes an invocation of its own, so that no
 * archive's size or faults hold up another. It also does the jobs on the partitions of large archives.
 */
export function createAggregator(services: Services, options: AggregatorOptions): BatchHandler {
  const { bucket, source, queue } = services;

  /** Queues a reconciliation of each archive that has notes. If there are none, this costs one request. */
  async function tick(): Promise<void> {
    const archives = await bucket.folders('inbox/');
    await queue('AGGREGATOR').send(archives.map((archive) => ({ kind: 'reconcile', archive })));
  }

  async function markChanged(archives: Iterable<string>): Promise<void> {
    await pMap(archives, (archive) => new Inbox(bucket, archive).leave('changed'), {
      concurrency: NOTES_AT_ONCE,
    });
  }

  /** Marks every archive as changed, to catch lost events and whatever a new release or the passing of time changed. */
  async function sweep(): Promise<void> {
    const folders = await Promise.all([...UPLOAD_AREAS, 'state'].map((area) => bucket.folders(`${area}/`)));
    const known = new Set(folders.flat());
    await markChanged(known);
    // The source comes last: if it cannot be listed, the passes over the known archives put that in their status.
    if (source) await markChanged((await listSourceArchives(source)).filter((name) => !known.has(name)));
    await tick();
  }

  async function handle(message: Message, delivery: Delivery): Promise<void> {
    if (message.kind === 'tick') return tick();
    if (message.kind === 'sweep') return sweep();
    if (message.kind !== 'reconcile' && message.kind !== 'partition') throw unexpected(message);
    const { archive } = message;
    const visit = {
      ...services,
      ...options,
      archive,
      runs: new PublishedRuns(bucket, archive),
      nowMs: Date.now(),
    };
    if (message.kind === 'reconcile') return reconcile(visit, delivery);
    const snapshots = new Snapshots(bucket, archive, stampOf(posix.basename(message.round)));
    return handleRoundJob({ ...visit, snapshots }, message, delivery);
  }

  return (event, context) => handleBatch(event, context, { source: queue('AGGREGATOR'), handle });
}
