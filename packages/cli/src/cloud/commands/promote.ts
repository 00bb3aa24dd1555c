import { Inbox, PublishedRuns } from '@myosift/lambdas';
import { print } from '../../terminal/print';
import type { Deployment } from '../deployment';
import { findRun } from '../find-archive';

export async function promote({ bucket }: Deployment, archive: string, run: string): Promise<void> {
  const summary = await findRun(bucket, archive, run);
  await new PublishedRuns(bucket, archive).promoteByHand(summary);
  // This note makes the aggregator score the unlabelled records with the new model.
  await new Inbox(bucket, archive).leave('changed', {});
  print(`Run ${summary.run} of "${archive}" is now in production.`);
}
