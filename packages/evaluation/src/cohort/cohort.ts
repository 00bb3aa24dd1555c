import { numberKeys } from '@myosift/dsp-core';
import type { PassedOver } from '@myosift/formats';
import type { Warning } from './warning';

/** What is known of a record's signal without its samples. */
export interface SignalSummary {
  /** Identical signals have the same digest, whichever files hold them. */
  readonly digest: string;
  readonly sampleRateHz: number;
  readonly samples: number;
  readonly unit?: string;
  /** This is the time of the record's contractions. It is absent if the record was analysed whole. */
  readonly contractionS?: number;
}

export const recordedSeconds = ({ samples, sampleRateHz }: SignalSummary): number => samples / sampleRateHz;

/** Returns the time that a verdict rests on: that of the contractions, or of a record that was analysed whole. */
export const usedSeconds = (signal: SignalSummary): number => signal.contractionS ?? recordedSeconds(signal);

export interface Rejection {
  readonly record: string;
  readonly reason: string;
}

export interface RecordAccount {
  /** This counts the used and the rejected records of the classes asked for. */
  readonly found: number;
  readonly used: number;
  readonly rejected: readonly Rejection[];
  /** These records were used, although a quality check warned of them. */
  readonly flagged: readonly (Warning & { readonly record: string })[];
  /** These files have no label. They count as rejected unless classes were asked for. */
  readonly unlabelled: readonly string[];
  /** This counts the archive's files that are not read, by extension. It is absent if there are none. */
  readonly passedOver?: readonly PassedOver[];
  /** This is present if any of the three lists above was too long to keep, and so holds only its first entries. */
  readonly totals?: ListTotals;
  /** These Parquet files of the run hold the whole of each such list. */
  readonly files?: readonly string[];
}

/** The numbers of records in the lists of an account. */
export interface ListTotals {
  readonly rejected: number;
  /** These are the rejected records for which the lack of a label is not the reason. */
  readonly faulty: number;
  readonly flagged: number;
  readonly unlabelled: number;
}

/** Counts the records in the lists of an account, whether or not it holds them all. */
export function totalsOf({ totals, rejected, flagged, unlabelled }: RecordAccount): ListTotals {
  if (totals) return totals;
  const withoutLabel = new Set(unlabelled);
  return {
    rejected: rejected.length,
    faulty: rejected.filter(({ record }) => !withoutLabel.has(record)).length,
    flagged: new Set(flagged.map(({ record }) => record)).size,
    unlabelled: unlabelled.length,
  };
}

export interface CohortRecord {
  readonly id: string;
  /** Where the subject is not known, this is the record's own id. */
  readonly subject: string;
  /** This is an index into the cohort's classes. */
  readonly label: number;
  /** This is absent unless the labels or the record's name give it. */
  readonly muscle?: string;
  readonly metadata: Readonly<Record<string, string>>;
  readonly signal: SignalSummary;
  /** The key of the record's stored features under each recipe. */
  readonly features: Readonly<Record<string, string>>;
}

/** The records that a run trains on, which are all the used ones or a sample, and an account of the others. */
export interface Cohort {
  /** The classes are in sorted order. */
  readonly classes: readonly string[];
  /** The records are sorted by id. */
  readonly records: readonly CohortRecord[];
  readonly account: RecordAccount;
  readonly subjectsKnown: boolean;
  readonly simulated: boolean;
  readonly warnings: readonly Warning[];
}

/** Numbers each record's pair of subject and class. A score per subject pools the records that share a number. */
export function numberOwners(records: readonly CohortRecord[]): number[] {
  return numberKeys(records.map(({ subject, label }) => `${label} ${subject}`));
}
