import { type FileOutcome, type FilePlan, withRoomyHeap } from '@myosift/pipeline';
import { tell } from '../terminal/print';
import type { RecordCounter } from './capacity';
import type { Pool } from './pool';

interface Folders {
  readonly archive: string;
  readonly features: string;
}

/** Analyses a plan's files on the pool, and hands over each outcome as it comes, with its file's index in the plan. */
export async function analyseEach(
  pool: Pool,
  { files, analyses }: FilePlan,
  { archive, features }: Folders,
  take: (index: number, outcome: FileOutcome) => unknown,
): Promise<void> {
  let [fresh, usable] = [0, 0];
  await withRoomyHeap(() =>
    pool.map('Analysing', files, async ({ task }, index) => {
      const { outcome, analysed } = await pool.call('analyse', task, analyses, archive, features);
      fresh += analysed;
      usable += outcome.records.filter(({ rejected }) => rejected === undefined).length;
      await take(index, outcome);
    }),
  );
  tell(`Analysed ${fresh} record${fresh === 1 ? '' : 's'}; ${usable - fresh} came from the cache.`);
}

/** Analyses a plan's files on the pool. The outcomes are in the plan's order. */
export async function analyseFiles(
  pool: Pool,
  plan: FilePlan,
  folders: Folders,
  count: RecordCounter,
): Promise<FileOutcome[]> {
  const outcomes = new Array<FileOutcome>(plan.files.length);
  await analyseEach(pool, plan, folders, (index, outcome) => {
    count(plan.files[index], outcome.records.length);
    outcomes[index] = outcome;
  });
  return outcomes;
}
