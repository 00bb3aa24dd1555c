import type { CohortRecord } from '../cohort/cohort';
import { createColumnReader } from '../cohort/columns';

/** A census gives each used record of an archive a few numbers, so that a million of them take little memory. */
export interface Census {
  /** Each of these has an entry for each record, and numbers its values from 0 in the order in which they came. */
  readonly subjects: readonly number[];
  readonly signals: readonly number[];
  readonly strata: readonly number[];
  readonly subjectNames: readonly string[];
  readonly stratumNames: readonly Stratum[];
}

/** A stratum holds the records of one class that have one value in the column of `splitBy`. */
export interface Stratum {
  readonly label: string;
  /** This is in lower case. It is absent if the records have none, or if the folds do not follow a column. */
  readonly value?: string;
}

type CountedRecord = Pick<CohortRecord, 'subject' | 'signal' | 'metadata'> & { readonly label: string };

function numberOf(numbers: Map<string, number>, key: string): number {
  const known = numbers.get(key);
  if (known === undefined) numbers.set(key, numbers.size);
  return known ?? numbers.size - 1;
}

/** Starts an empty census, to which the records are added one by one. */
export function startCensus(splitBy: string | undefined): {
  add(record: CountedRecord): void;
  end(): Census;
} {
  const valueOf = splitBy === undefined ? undefined : createColumnReader(splitBy).valueOf;
  const [subjects, signals, strata]: number[][] = [[], [], []];
  const [ofSubject, ofSignal, ofStratum] = [0, 1, 2].map(() => new Map<string, number>());
  return {
    add(record) {
      const stratum: Stratum = { label: record.label, value: valueOf?.(record)?.toLowerCase() };
      subjects.push(numberOf(ofSubject, record.subject));
      signals.push(numberOf(ofSignal, record.signal.digest));
      strata.push(numberOf(ofStratum, JSON.stringify(stratum)));
    },
    end: () => ({
      subjects,
      signals,
      strata,
      subjectNames: [...ofSubject.keys()],
      stratumNames: Array.from(ofStratum.keys(), (text) => JSON.parse(text) as Stratum),
    }),
  };
}
