import { assignFolds, assignFoldsWithinGroups, type FoldOptions } from '@myosift/classifiers';
import { counted, deriveSeed, groupBy, MyosiftError, numberKeys } from '@myosift/dsp-core';
import type { Cohort } from '../cohort/cohort';
import type { Split } from '../cohort/split';
import { foldsByColumn } from './split-by-column';
import { pick } from './verdicts';

const LEAVE_ONE_OUT_UP_TO = 25;
const DEFAULT_FOLDS = 10;

/** A partition gives each record of the cohort its class, subject, group, signal and fold, each numbered from 0. */
export interface Partition {
  readonly labels: readonly number[];
  readonly subjects: readonly number[];
  /** A group is a subject, or several subjects who share an identical signal. */
  readonly groups: readonly number[];
  /** Records with identical signals have the same number here. */
  readonly signals: readonly number[];
  readonly folds: readonly number[];
  readonly foldCount: number;
}

type Members = Omit<Partition, 'folds' | 'foldCount'>;

/** Returns the group of each record, numbered in the order in which the groups first come. */
export function joinSubjects(subjects: readonly number[], signals: readonly number[]): number[] {
  const parents = Int32Array.from(subjects.keys());
  function rootOf(subject: number): number {
    let root = subject;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  }
  const firstOwners: number[] = [];
  subjects.forEach(
    (subject, record) => (parents[rootOf(subject)] = rootOf((firstOwners[signals[record]] ??= subject))),
  );
  return numberKeys(subjects.map(rootOf));
}

/** A class must be in the training set while one of its members is tested. */
function requireTwoOfEachClass({ classes, records }: Cohort, units: readonly number[], split: Split): void {
  for (const [label, members] of groupBy(records.keys(), (record) => records[record].label)) {
    if (members.some((record) => units[record] !== units[members[0]])) continue;
    const { id, subject } = records[members[0]];
    const [unit, name, pick] =
      split === 'subject' ? (['subject', subject, 'subject'] as const) : (['record', id, 'id'] as const);
    const names = new Set(members.map((record) => records[record][pick])).size;
    const copies = names > 1 ? `; its ${counted(names, unit)} share identical signals` : '';
    const alternative =
      classes.length > 2
        ? ', or leave the class out with --classes'
        : split === 'subject'
          ? ', or try --split record, whose scores do not hold for new patients'
          : '';
    throw new MyosiftError(
      'archive',
      `The class "${classes[label]}" has only one ${unit} (${name}${copies}), so it cannot be both learnt and tested. Add a second ${unit}${alternative}.`,
    );
  }
}

function firstOfEachSignal(signals: readonly number[]): number[] {
  return [...groupBy(signals.keys(), (record) => signals[record]).values()].map(([first]) => first);
}

function requireMixedSubject({ labels, subjects, signals }: Members): void {
  const bySubject = groupBy(firstOfEachSignal(signals), (record) => subjects[record]);
  if ([...bySubject.values()].some((own) => new Set(pick(labels, own)).size > 1)) return;
  throw new MyosiftError(
    'archive',
    'No subject has records of two classes, so there is nothing to tell apart within one. Use --split subject.',
  );
}

/** Returns the fold of each record. The folds are stratified by class, and identical signals never span two. */
export function dealFolds(
  { labels, subjects, groups, signals }: Members,
  split: Split,
  options: FoldOptions,
): number[] {
  if (split !== 'within-subject') {
    const units = split === 'subject' ? groups : signals;
    return [...assignFolds({ labels: Int32Array.from(labels), groups: Int32Array.from(units) }, options)];
  }
  const firsts = firstOfEachSignal(signals);
  const foldOfSignal = assignFoldsWithinGroups(
    { labels: pick(labels, firsts), groups: pick(subjects, firsts) },
    options,
  );
  return signals.map((signal) => foldOfSignal[signal]);
}

/** Numbers the class, subject, group and signal of each record. */
export function numberRecords(records: Cohort['records']): Members {
  const subjects = numberKeys(records.map(({ subject }) => subject));
  const signals = numberKeys(records.map(({ signal }) => signal.digest));
  return {
    labels: records.map(({ label }) => label),
    subjects,
    groups: joinSubjects(subjects, signals),
    signals,
  };
}

export interface SplitOptions {
  readonly split: Split;
  /** Each value of this column is a fold, and `folds` does not apply. */
  readonly splitBy?: string;
  readonly folds?: number;
  readonly seed: number;
}

/** Divides the records into folds. */
export function splitRecords(cohort: Cohort, { split, splitBy, folds, seed }: SplitOptions): Partition {
  const members = numberRecords(cohort.records);
  requireTwoOfEachClass(cohort, split === 'subject' ? members.groups : members.signals, split);
  if (split === 'within-subject') requireMixedSubject(members);

  const leavesOneOut = split === 'subject' && new Set(members.groups).size <= LEAVE_ONE_OUT_UP_TO;
  const assigned =
    splitBy === undefined
      ? dealFolds(members, split, {
          folds: folds ?? (leavesOneOut ? Infinity : DEFAULT_FOLDS),
          seed: deriveSeed(seed, 'folds'),
        })
      : foldsByColumn(cohort, members.groups, splitBy);
  return { ...members, folds: assigned, foldCount: new Set(assigned).size };
}
