import { companionsOf, type PlannedFile } from '@myosift/pipeline';
import { isInRange, type KeyRange } from '../aws/key-range';
import type { Pack } from '../packs/pack';
import type { ByPurpose, Catalogue, Purpose } from '../stored/catalogue';
import { activeBriefs, claimedIn, type PartitionAddress, partitionAt, rangeOf } from './catalogue-queries';
import type { JobContext } from './job-context';
import { Ledger, type LedgerEntry } from './ledger';
import { type AnalysedWork, type FileWork, isAnalysed, workOf } from './workload';

/** A partition's share of its area's plans. */
export interface PartitionPlan {
  readonly files: ByPurpose<readonly PlannedFile[]>;
  /** These are its record files that a run leaves out for want of a label. */
  readonly unlabelled: readonly string[];
  /** These subjects of its tables or verdicts have records in other partitions too. */
  readonly sharedSubjects: readonly string[];
}

export interface StoredLedger {
  readonly entries: readonly (readonly [id: string, entry: LedgerEntry])[];
  readonly packs: readonly Pack[];
}

const NO_PLAN: PartitionPlan = { files: {}, unlabelled: [], sharedSubjects: [] };
const NO_LEDGER: StoredLedger = { entries: [], packs: [] };

/** A partition's plan and ledger, in memory. */
export interface OpenPartition {
  readonly range: KeyRange;
  readonly plan: PartitionPlan;
  readonly ledger: Ledger;
  readonly packs: readonly Pack[];
  /** Returns the files of a purpose as the ledger has them now. There are none unless the purpose is active. */
  work(purpose: Purpose): FileWork[];
  /** Returns the files of some work that are analysed, without those that are parts of other records. */
  recordFiles(purpose: Purpose, work?: readonly FileWork[]): AnalysedWork[];
}

export async function openPartition(
  { archive, snapshots }: Pick<JobContext, 'archive' | 'snapshots'>,
  catalogue: Catalogue,
  address: PartitionAddress,
): Promise<OpenPartition> {
  const { area, index } = address;
  const summaries = partitionAt(catalogue, address);
  const [plan, stored] = await Promise.all([
    summaries.plan ? snapshots.read<PartitionPlan>(summaries.plan.key) : NO_PLAN,
    summaries.ledger.key === undefined ? NO_LEDGER : snapshots.read<StoredLedger>(summaries.ledger.key),
  ]);
  const range = rangeOf(catalogue[area], index);
  const ledger = new Ledger(stored.entries);
  // The pieces of a partition that was cut up start with all of its entries.
  ledger.forget(({ file }) => !isInRange(file, range));

  function work(purpose: Purpose): FileWork[] {
    const brief = activeBriefs(catalogue, area)[purpose];
    return brief
      ? workOf(plan.files[purpose] ?? [], { archive, area, analysesId: brief.analysesId }, ledger)
      : [];
  }
  return {
    range,
    plan,
    ledger,
    packs: stored.packs.filter(({ key }) => summaries.ledger.packs.includes(key)),
    work,
    recordFiles(purpose, files = work(purpose)) {
      const analysed = files.filter(isAnalysed);
      const companions = companionsOf(analysed.map(({ outcome }) => outcome));
      for (const path of claimedIn(catalogue[area], index)[purpose] ?? []) companions.add(path);
      return analysed.filter(({ planned }) => !companions.has(planned.task.file));
    },
  };
}
