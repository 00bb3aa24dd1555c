import { groupBy } from '@myosift/dsp-core';
import { collectPlanned, companionsOf } from '@myosift/pipeline';
import { compareKeys, isInRange } from '../aws/key-range';
import {
  type AreaCatalogue,
  type Catalogue,
  type LedgerSummary,
  type Purpose,
  type WorkloadSummary,
} from '../stored/catalogue';
import {
  activeBriefs,
  claimedIn,
  indexOfPath,
  type PartitionAddress,
  partitionAt,
} from './catalogue-queries';
import { fingerprint } from './fingerprint';
import { ARCHIVED_REASON, DEAD_LETTER_REASON } from './ledger';
import type { OpenPartition } from './open-partition';
import { type FileWork, isAnalysed } from './workload';

/** `myosift cloud status` shows this many rejections. */
export const REJECTIONS_SHOWN = 10;

type Workloads = ReadonlyMap<Purpose, readonly FileWork[]>;

/**
 * Tells whether an area's plan names every job that is still wanted. If it does not, old jobs are not forgotten, so
 * that a typing error in the settings does not cost the archive its features.
 */
export function isPlanWhole(catalogue: Catalogue, area: PartitionAddress['area']): boolean {
  const { training, tables, scoring } = activeBriefs(catalogue, area);
  return (training ?? tables ?? scoring) !== undefined && catalogue[area].plan.scoringFault === undefined;
}

/** Returns a digest of all that a partition's ledger depends on, apart from the workers' findings. */
export function basisOfLedger(
  catalogue: Catalogue,
  address: PartitionAddress,
  reach = partitionAt(catalogue, address).ledger.reach,
): string {
  const area = catalogue[address.area];
  const { listing, plan } = partitionAt(catalogue, address);
  const briefs = activeBriefs(catalogue, address.area);
  const reached = reach.flatMap(([first, last]) =>
    area.partitions.slice(indexOfPath(area, first), indexOfPath(area, last) + 1),
  );
  return fingerprint(
    [listing?.digest, plan?.digest, isPlanWhole(catalogue, address.area), claimedIn(area, address.index)],
    plan?.purposes.map((purpose) => briefs[purpose]?.analysesId) ?? [],
    reached.map((other) => other.listing?.digest),
  );
}

function summariseWorkload(
  work: readonly FileWork[],
  { range }: OpenPartition,
  more: readonly string[],
): WorkloadSummary {
  const analysed = work.filter(isAnalysed);
  const outcomes = analysed.map(({ outcome }) => outcome);
  const isEmpty = analysed.length + more.length === 0;
  return {
    files: work.length,
    waiting: work.length - analysed.length,
    digest: isEmpty
      ? undefined
      : fingerprint(
          analysed.map(({ planned }) => planned),
          outcomes,
          more,
        ),
    companions: [...companionsOf(outcomes)].filter((path) => !isInRange(path, range)),
  };
}

/** Returns the counts and the first rejections that `myosift cloud status` shows. */
function countRecords(
  workloads: Workloads,
  opened: OpenPartition,
): Pick<LedgerSummary, 'records' | 'rejections'> {
  const collected = [...workloads].flatMap(([purpose, work]) => {
    const files = purpose === 'gate' ? [] : opened.recordFiles(purpose, work);
    const outcomes = files.map(({ jobs, outcome }) => {
      const cause = jobs.flatMap((job) => opened.ledger.causeOf(job) ?? []).at(0);
      // A run must not depend on the wording of a passing error, so only the status gives it.
      return cause ? { ...outcome, fault: `${outcome.fault} The cause was ${cause}` } : outcome;
    });
    return collectPlanned({ files: files.map(({ planned }) => planned), missing: [] }, outcomes);
  });
  const rejections = collected.flatMap(({ id, reason }) =>
    reason === undefined ? [] : [{ record: id, reason }],
  );
  const [deadLettered, archived] = [DEAD_LETTER_REASON, ARCHIVED_REASON].map(
    (known) => rejections.filter(({ reason }) => reason.startsWith(known)).length,
  );
  return {
    records: {
      waiting: [...workloads.values()].flat().filter((work) => !isAnalysed(work)).length,
      analysed: collected.length - rejections.length,
      rejected: rejections.length - deadLettered - archived,
      deadLettered,
      archived,
    },
    rejections: rejections.slice(0, REJECTIONS_SHOWN),
  };
}

function reachOf(area: AreaCatalogue, { ledger, range }: OpenPartition): LedgerSummary['reach'] {
  const foreign = ledger.inputPaths().filter((path) => !isInRange(path, range));
  const byPartition = groupBy(foreign.sort(compareKeys), (path) => indexOfPath(area, path));
  return Array.from(byPartition.values(), (paths) => [paths[0], paths[paths.length - 1]]);
}

/** Sums up a partition that has just been updated. */
export function summariseLedger(
  catalogue: Catalogue,
  address: PartitionAddress,
  opened: OpenPartition,
  workloads: Workloads,
): Omit<LedgerSummary, 'key' | 'packs'> {
  const { ledger, plan } = opened;
  const reach = reachOf(catalogue[address.area], opened);
  const queueTimesMs = ledger.queueTimesMs();
  const jobs = [...workloads.values()].flat().flatMap((work) => work.jobs);
  return {
    basis: basisOfLedger(catalogue, address, reach),
    workloads: Object.fromEntries(
      Array.from(workloads, ([purpose, work]) => [
        purpose,
        summariseWorkload(work, opened, purpose === 'training' ? plan.unlabelled : []),
      ]),
    ),
    ...countRecords(workloads, opened),
    queued: queueTimesMs.length,
    unqueued: jobs.filter(({ id }) => !ledger.entries.has(id)).length,
    oldestQueuedAtMs: queueTimesMs.sort((a, b) => a - b).at(0),
    hasOutdatedJobs: isPlanWhole(catalogue, address.area) && ledger.jobsOutdatedBy(jobs).length > 0,
    reach,
    doubts: [...ledger.doubts],
  };
}
