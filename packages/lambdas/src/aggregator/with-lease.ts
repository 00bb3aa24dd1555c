import { randomUUID } from 'node:crypto';
import type { Delivery } from '../invocation/handle-batch';
import { type ArchiveState, UNSEEN_ARCHIVE } from '../stored/archive-state';
import type { StoredDocument } from '../stored/document';

/**
 * Lets one aggregator at a time change an archive's state. Returns false if another holds the lease, or took it
 * meanwhile. A lease ends when Lambda would stop its holder, or when the holder's message is delivered again, as it
 * is after a crash. `change` is told whether the last holder ended in that way.
 */
export async function withLease(
  document: StoredDocument<ArchiveState>,
  { messageId, deadlineMs }: Pick<Delivery, 'messageId' | 'deadlineMs'>,
  change: (state: ArchiveState, followsCrash: boolean) => Promise<ArchiveState>,
): Promise<boolean> {
  const holder = randomUUID();
  let followsCrash = false;
  const before = await document.update((state = UNSEEN_ARCHIVE) => {
    // The lease is this holder's own if its first write landed but the reply was lost.
    if (state.lease?.holder !== holder) followsCrash = state.lease !== undefined;
    const isHeld = state.lease && state.lease.untilMs > Date.now() && state.lease.messageId !== messageId;
    // A stamp follows the clock, so that it goes on rising even if the state has been deleted.
    const stamp = Math.max(Date.now(), (state.stamp ?? 0) + 1);
    return isHeld ? undefined : { ...state, stamp, lease: { holder, messageId, untilMs: deadlineMs } };
  });
  if (!before) return false;

  const release = async (state: ArchiveState): Promise<boolean> =>
    (await document.update((current) =>
      current?.lease?.holder === holder ? { ...state, lease: undefined } : undefined,
    )) !== undefined;
  let after: ArchiveState;
  try {
    after = await change(before, followsCrash);
  } catch (error) {
    await release(before).catch(() => false);
    throw error;
  }
  return release(after);
}
