import { causeOf, failureDocument } from '../stored/failure';
import type { Visit } from './pass';

const CRASH = 'The aggregator ran out of memory or time, or crashed. Raise memoryMb.';

async function addFailure({ bucket, archive, nowMs }: Visit, cause: string): Promise<void> {
  await failureDocument(bucket, archive).update((earlier) => ({
    attempts: (earlier?.attempts ?? 0) + 1,
    since: earlier?.since ?? new Date(nowMs).toISOString(),
    cause,
  }));
}

/** Records that the pass before this one died, which it could not do itself. */
export function noteCrash(pass: Visit): Promise<void> {
  return addFailure(pass, CRASH);
}

/**
 * Does a pass, and keeps count of the failures in a row for `myosift cloud status`. The work is told that count. It
 * returns false if it gave way to another aggregator, which is neither a success nor a failure.
 */
export async function trackFailures(
  pass: Visit,
  work: (failures: number) => Promise<boolean>,
): Promise<void> {
  const document = failureDocument(pass.bucket, pass.archive);
  try {
    const isDone = await work((await document.read())?.attempts ?? 0);
    if (isDone && (await pass.bucket.size(document.key)) !== undefined)
      await pass.bucket.delete([document.key]);
  } catch (error) {
    await addFailure(pass, causeOf(error)).catch(() => undefined);
    throw error;
  }
}
