import { type FileOutcome, faultOutcome } from '@myosift/pipeline';
import type { Finding, Reading } from '../stored/finding';
import { type FileJob, LOST_AFTER_MS } from '../stored/message';
import { type Listing, stemOf } from './listing';

export type LedgerEntry = {
  readonly file: string;
  readonly queuedAtMs: number;
  /** This is set if every attempt failed. `cause` says why, unless the last one crashed. */
  readonly isDeadLetter?: true;
  readonly cause?: string;
  /** This is the archived file that the job could not read. */
  readonly archivedPath?: string;
} & ({ readonly outcome?: undefined } | Reading);

/** A job that waits for the file at `path` to be restored. */
export interface BlockedJob {
  readonly id: string;
  readonly path: string;
}

type Job = Pick<FileJob, 'id' | 'task'>;

export const DEAD_LETTER_REASON =
  'Every attempt to analyse the file failed. Mend the cause that the logs give, then run myosift cloud redrive.';
export const ARCHIVED_REASON =
  'A file of the record is archived in S3. Restore it with aws s3api restore-object, and it is taken up again.';

const featureKeysOf = ({ outcome }: LedgerEntry): string[] =>
  outcome?.records.flatMap(({ features }) => Object.values(features)) ?? [];

/** Tells whether a worker has read the entry's file to the end, or to a fault of the file's own. */
const isRead = (entry: LedgerEntry | undefined): boolean =>
  entry?.outcome !== undefined && !entry.isDeadLetter && entry.archivedPath === undefined;

/** A header and its samples are one record, whichever of them a job names. */
const recordOf = (file: string): string => stemOf(file).toLowerCase();

/**
 * Records what became of each file job of a partition, by the job's id. It is only a cache: without it each file is
 * read again, but its stored features are reused.
 */
export class Ledger {
  readonly entries: Map<string, LedgerEntry>;
  isChanged = false;
  /** A worker saw these paths otherwise than they are listed. */
  readonly doubts = new Set<string>();
  /** These jobs have just reported, whether or not their findings held. */
  private readonly reported = new Map<string, string>();

  constructor(entries: Iterable<readonly [string, LedgerEntry]> = []) {
    this.entries = new Map(entries);
  }

  /**
   * Applies the workers' findings, which may come in any order and any number of times, and forgets the entries that
   * no longer hold. A reading counts even if its job is unknown, as after a crash or an upgrade.
   */
  update(findings: readonly Finding[], listing: Listing, nowMs: number): void {
    this.forget((entry) => entry.outcome !== undefined && listing.changedAmong(entry.inputs).length > 0);
    const outdated = new Set<string>();
    for (const finding of findings) {
      const { job: id, file } = finding;
      const entry = this.entries.get(id);
      if (isRead(entry)) continue;
      this.reported.set(id, file);
      const queuedAtMs = entry?.queuedAtMs ?? nowMs;
      if (finding.outcome) {
        const { outcome, inputs, recordCount } = finding;
        const changed = listing.changedAmong(inputs);
        for (const path of changed) this.doubts.add(path);
        if (changed.length > 0) outdated.add(id);
        else this.set(id, { file, queuedAtMs, outcome, inputs, recordCount });
      } else if (entry) {
        const unread = { file, queuedAtMs, inputs: listing.likelyInputsOf(file) };
        const { archivedPath = entry.archivedPath, cause = entry.cause } = finding;
        this.set(
          id,
          archivedPath === undefined
            ? { ...unread, outcome: faultOutcome(file, DEAD_LETTER_REASON), isDeadLetter: true, cause }
            : { ...unread, outcome: faultOutcome(file, ARCHIVED_REASON), archivedPath },
        );
      }
    }
    this.forget((entry, id) => outdated.has(id) && !isRead(entry));
    this.forget((entry) =>
      entry.outcome ? !listing.has(entry.file) : nowMs - entry.queuedAtMs > LOST_AFTER_MS,
    );
  }

  outcomeOf({ id }: Job): FileOutcome | undefined {
    return this.entries.get(id)?.outcome;
  }

  /** Returns the number of records in a job's task, if it has been read and has more than the job analysed. */
  recordCountOf({ id }: Job): number | undefined {
    const entry = this.entries.get(id);
    return entry?.outcome && entry.recordCount;
  }

  /** Returns the reason why a dead letter's last attempt failed, if it is known. */
  causeOf({ id }: Job): string | undefined {
    return this.entries.get(id)?.cause;
  }

  /**
   * Marks the jobs that are neither done nor queued as queued, and returns them. Give it all of the partition's jobs.
   *
   * A job waits while an earlier one for the same record is still out, or two workers would analyse the record at
   * once. That happens when samples were listed before their header came, or when the settings have changed since. It
   * waits for one more update after that, by when the earlier job's features are in the index, or a file that has
   * changed has been listed again.
   */
  claim<Claimed extends Job>(jobs: readonly Claimed[], nowMs: number): Claimed[] {
    const current = new Set(jobs.map(({ id }) => id));
    const busy = new Set<string>();
    for (const [id, { file, outcome }] of this.entries)
      if (!outcome && !current.has(id)) busy.add(recordOf(file));
    for (const [id, file] of this.reported)
      if (!current.has(id) || !this.entries.has(id)) busy.add(recordOf(file));

    const fresh = jobs.filter(({ id, task }) => !this.entries.has(id) && !busy.has(recordOf(task.file)));
    for (const { id, task } of fresh) this.set(id, { file: task.file, queuedAtMs: nowMs });
    return fresh;
  }

  blockedJobs(): BlockedJob[] {
    return [...this.entries].flatMap(([id, { archivedPath: path }]) =>
      path === undefined ? [] : { id, path },
    );
  }

  /** Forgets these jobs, so that they are queued again. */
  forgetJobs(jobs: readonly { readonly id: string }[]): void {
    for (const { id } of jobs) if (this.entries.delete(id)) this.isChanged = true;
  }

  forgetDeadLetters(): void {
    this.forget((entry) => entry.isDeadLetter === true);
  }

  /**
   * Returns every other job that has ended, except the earlier readings of a record that is archived or may yet prove
   * to be. Those keep its stored features in use, which could not be made again without a restore.
   */
  jobsOutdatedBy(jobs: readonly Job[]): { id: string }[] {
    const kept = new Set(jobs.map(({ id }) => id));
    const unread = new Set(
      jobs.flatMap(({ id, task }) => (isRead(this.entries.get(id)) ? [] : recordOf(task.file))),
    );
    return [...this.entries].flatMap(([id, entry]) =>
      !entry.outcome || kept.has(id) || (isRead(entry) && unread.has(recordOf(entry.file))) ? [] : { id },
    );
  }

  forgetWhereFeaturesAreGone(isStored: (key: string) => boolean): void {
    this.forget((entry) => !featureKeysOf(entry).every(isStored));
  }

  featuresInUse(): Set<string> {
    return new Set([...this.entries.values()].flatMap(featureKeysOf));
  }

  /** Returns the time at which each unfinished job was queued. */
  queueTimesMs(): number[] {
    return [...this.entries.values()].flatMap(({ outcome, queuedAtMs }) => (outcome ? [] : queuedAtMs));
  }

  /** Returns the paths that the outcomes rest on. */
  inputPaths(): string[] {
    return [...this.entries.values()].flatMap((entry) =>
      entry.outcome ? entry.inputs.map(([path]) => path) : [],
    );
  }

  forget(isStale: (entry: LedgerEntry, id: string) => boolean): void {
    for (const [id, entry] of this.entries) if (isStale(entry, id)) this.isChanged = this.entries.delete(id);
  }

  private set(id: string, entry: LedgerEntry): void {
    this.entries.set(id, entry);
    this.isChanged = true;
  }
}
