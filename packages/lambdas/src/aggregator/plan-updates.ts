import { groupBy } from '@myosift/dsp-core';
import { pMapIterable } from 'p-map';
import { allPartitions, indexOfPath, type PartitionAddress } from '../partitions/catalogue-queries';
import { basisOfLedger } from '../partitions/summarise-ledger';
import type { UpdateJob } from '../partitions/update-partition';
import { type ItemPlace, readDirectory } from '../stored/bundle';
import type { Catalogue, LedgerSummary } from '../stored/catalogue';
import type { FileAddress, ReportPlaces } from '../stored/finding';
import type { Note } from '../stored/inbox';
import { LOST_AFTER_MS } from '../stored/message';
import { isQuietAt } from './assess';
import type { Pass, Survey } from './pass';
import { refusalOf } from './refuse-size';
import { isOverdue } from './retraining';

/** A cycle takes in at most this many packs of the workers, and gives one partition at most this many bytes of them. */
const PACKS_PER_CYCLE = 4000;
const BYTES_PER_UPDATE = 400_000_000;
/**
 * No partition queues more while this many jobs are out. The default workers need ten minutes for them, and the fewest
 * need less than the time after which a job counts as lost.
 */
const MOST_JOBS_QUEUED = 200_000;
const READS_AT_ONCE = 32;

const nameOf = ({ area, index }: PartitionAddress): string => `${area} ${index}`;
const bytesOf = (places: readonly ItemPlace[]): number => places.reduce((sum, { bytes }) => sum + bytes, 0);

/** Finds each partition's reports in the workers' packs. Returns those, and the packs that must wait for the next cycle. */
async function routeReports(
  { bucket }: Pass,
  catalogue: Catalogue,
  packs: readonly Note[],
): Promise<{ routed: Map<string, ReportPlaces[]>; leftOver: Set<Note> }> {
  const routed = new Map<string, ReportPlaces[]>();
  const bytesRouted = new Map<string, number>();
  const leftOver = new Set(packs.slice(PACKS_PER_CYCLE));
  const directories = pMapIterable(
    packs.slice(0, PACKS_PER_CYCLE),
    async (note) => ({ note, items: (await readDirectory<FileAddress>(bucket, note.key)) ?? [] }),
    { concurrency: READS_AT_ONCE },
  );
  for await (const { note, items } of directories) {
    const shares = groupBy(items, ({ label: { area, file } }) =>
      nameOf({ area, index: indexOfPath(catalogue[area], file) }),
    );
    if ([...shares.keys()].some((name) => (bytesRouted.get(name) ?? 0) > BYTES_PER_UPDATE)) {
      leftOver.add(note);
      continue;
    }
    for (const [name, own] of shares) {
      const places = own.map(({ offset, bytes }) => ({ offset, bytes }));
      routed.set(name, [...(routed.get(name) ?? []), { key: note.key, places }]);
      bytesRouted.set(name, (bytesRouted.get(name) ?? 0) + bytesOf(places));
    }
  }
  return { routed, leftOver };
}

/** The counts leave out the gate's files, and a file is waiting until all its jobs have ended. */
const mayHaveSetbacks = ({ records, workloads }: LedgerSummary): boolean =>
  records.deadLettered + records.archived + records.waiting + (workloads.gate?.files ?? 0) > 0;

/** Returns a job for each partition that has something to take in or to queue, and the notes that those act on. */
export async function planUpdates(pass: Pass, survey: Survey): Promise<{ jobs: UpdateJob[]; notes: Note[] }> {
  const { state, catalogue, cycle } = survey;
  const mayForget = isQuietAt(pass, survey) || isOverdue(state, pass);
  const hasNote = (wanted: Note['kind']): boolean => cycle.notes.some(({ kind }) => kind === wanted);
  const retries = hasNote('retrain') ? 'all' : hasNote('redrive') ? 'dead-letters' : undefined;
  const packs = cycle.notes.filter(({ kind }) => kind === 'analysed').sort((a, b) => a.leftAtMs - b.leftAtMs);
  const { routed, leftOver } = await routeReports(pass, catalogue, packs);

  const partitions = allPartitions(catalogue);
  const reported = [...routed.values()].flat().reduce((sum, { places }) => sum + places.length, 0);
  let queued = partitions.reduce((sum, { partition }) => sum + partition.ledger.queued, -reported);
  const isRefused = refusalOf(catalogue, pass) !== undefined;
  const jobs = partitions.flatMap(({ partition: { plan, ledger }, ...address }): UpdateJob[] => {
    const reports = routed.get(nameOf(address)) ?? [];
    const isOutdated = ledger.basis !== basisOfLedger(catalogue, address);
    const mayQueue = !isRefused && queued < MOST_JOBS_QUEUED;
    const isDue =
      isOutdated ||
      reports.length > 0 ||
      (mayQueue && ledger.unqueued > 0) ||
      (mayForget && ledger.hasOutdatedJobs === true) ||
      (retries !== undefined && mayHaveSetbacks(ledger)) ||
      pass.nowMs - (ledger.oldestQueuedAtMs ?? Infinity) > LOST_AFTER_MS;
    if (mayQueue) queued += isOutdated ? (plan?.files ?? 0) : ledger.unqueued;
    return isDue ? [{ kind: 'update', ...address, reports, mayQueue, mayForget, retries }] : [];
  });
  return { jobs, notes: cycle.notes.filter((note) => !leftOver.has(note)) };
}
