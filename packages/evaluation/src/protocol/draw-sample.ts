import { compareText, deriveSeed, MyosiftError } from '@myosift/dsp-core';
import type { Split } from '../cohort/split';
import type { Census, Stratum } from './census';
import { requireFewValues } from './split-by-column';
import { joinSubjects } from './split-records';

export const DEFAULT_MAX_COHORT_RECORDS = 100_000;

/** This share of a sample is divided evenly among the strata. The rest follows the archive's own mix. */
const EVEN_SHARE = 0.5;
/** A class is both learnt and tested only if it has this many subjects. */
const LEAST_GROUPS = 2;

export interface SampleOptions {
  readonly maxRecords: number;
  readonly seed: number;
  readonly split: Split;
  readonly splitBy?: string;
}

export interface Sample {
  /** This gives each record its group: a subject, or several subjects who share an identical signal. */
  readonly groups: readonly number[];
  /** This has an entry for each group, which is 1 if the group is in the sample. */
  readonly isSampled: Uint8Array;
}

interface Groups {
  readonly ofRecord: readonly number[];
  readonly sizes: Int32Array;
  /** This names each group after the subject that drew its lowest lot. */
  readonly nameOf: (group: number) => string;
  /** These are the groups in the order of their lots. */
  readonly ranked: readonly number[];
}

/** A subject's lot depends only on its name and the seed, so other subjects may come and go without changing it. */
function rankGroups({ subjects, signals, subjectNames }: Census, seed: number): Groups {
  const ofRecord = joinSubjects(subjects, signals);
  const lots = Uint32Array.from(subjectNames, (name) => deriveSeed(seed, 'sample', name));
  const byLot = (a: number, b: number): number =>
    lots[a] - lots[b] || compareText(subjectNames[a], subjectNames[b]);
  const leaders: number[] = [];
  ofRecord.forEach((group, record) => {
    if (group === leaders.length || byLot(subjects[record], leaders[group]) < 0)
      leaders[group] = subjects[record];
  });
  const sizes = new Int32Array(leaders.length);
  for (const group of ofRecord) sizes[group]++;
  return {
    ofRecord,
    sizes,
    nameOf: (group) => subjectNames[leaders[group]],
    ranked: [...leaders.keys()].sort((a, b) => byLot(leaders[a], leaders[b])),
  };
}

/** The groups of a stratum, with the number of records that each has in it. */
interface Members extends Stratum {
  readonly counts: Map<number, number>;
}

function listMembers({ strata, stratumNames }: Census, { ofRecord }: Groups): Members[] {
  const members = stratumNames.map((stratum) => ({ ...stratum, counts: new Map<number, number>() }));
  ofRecord.forEach((group, record) => {
    const { counts } = members[strata[record]];
    counts.set(group, (counts.get(group) ?? 0) + 1);
  });
  return members.sort((a, b) => compareText(a.label, b.label) || compareText(a.value ?? '', b.value ?? ''));
}

function chooseGroups({ sizes, ranked }: Groups, strata: readonly Members[], maxRecords: number): Uint8Array {
  const isSampled = new Uint8Array(sizes.length);
  let room = maxRecords;
  function take(group: number): boolean {
    if (!isSampled[group] && sizes[group] <= room) {
      isSampled[group] = 1;
      room -= sizes[group];
    }
    return isSampled[group] === 1;
  }

  const share = (EVEN_SHARE * maxRecords) / strata.length;
  const ranks = new Int32Array(sizes.length);
  ranked.forEach((group, rank) => (ranks[group] = rank));
  // A group that is larger than a stratum's share could crowd out another stratum, so those come last, smallest first.
  const inTurn = (a: number, b: number): number =>
    Math.max(sizes[a], share) - Math.max(sizes[b], share) || ranks[a] - ranks[b];
  let wanting = strata.map(({ counts }) => ({
    counts,
    queue: [...counts.keys()].sort(inTurn).reverse(),
    groups: 0,
    records: 0,
  }));
  while (wanting.length > 0) {
    wanting = wanting.filter((stratum) => {
      let group = stratum.queue.pop();
      while (group !== undefined && !take(group)) group = stratum.queue.pop();
      if (group === undefined) return false;
      stratum.records += stratum.counts.get(group) ?? 0;
      return ++stratum.groups < LEAST_GROUPS || stratum.records < share;
    });
  }
  for (const group of ranked) take(group);
  return isSampled;
}

/** A subject is never cut in two, since the model would then have seen the subject of some held-out records. */
function requireEveryStratum(
  { sizes, nameOf }: Groups,
  strata: readonly Members[],
  isSampled: Uint8Array,
  { maxRecords, split, splitBy }: SampleOptions,
): void {
  function requireOf(what: string, least: number, belongs: (stratum: Stratum) => boolean): void {
    const groups = [...new Set(strata.filter(belongs).flatMap(({ counts }) => [...counts.keys()]))];
    const left = groups.filter((group) => !isSampled[group]);
    if (left.length === 0 || groups.length - left.length >= least) return;
    const largest = left.reduce((most, group) => (sizes[group] > sizes[most] ? group : most));
    throw new MyosiftError(
      'archive',
      `A run trains on whole subjects with at most ${maxRecords} records in all, and too few subjects of ${what} fit: ${nameOf(largest)} has ${sizes[largest]}, counting those of any subject who shares an identical signal. Check the subject column and remove copies, or raise --max-cohort-records.`,
    );
  }
  for (const name of new Set(strata.map(({ label }) => label)))
    requireOf(`the class "${name}"`, split === 'subject' ? LEAST_GROUPS : 1, ({ label }) => label === name);
  const values = new Set(strata.flatMap(({ value }) => value ?? []));
  for (const name of values) requireOf(`the ${splitBy} "${name}"`, 1, ({ value }) => value === name);
}

/**
 * Draws a seeded sample of whole subjects with at most `maxRecords` records, whatever the order of the census. Each
 * stratum first gets an even part of half the sample, so a rare one is taken whole. Throws an 'archive' error if the
 * subjects are too large for every class, and every value of `splitBy`, to be in it.
 */
export function drawSample(census: Census, options: SampleOptions): Sample {
  if (options.splitBy !== undefined)
    requireFewValues(options.splitBy, new Set(census.stratumNames.flatMap(({ value }) => value ?? [])).size);
  const groups = rankGroups(census, options.seed);
  const strata = listMembers(census, groups);
  const isSampled = chooseGroups(groups, strata, options.maxRecords);
  requireEveryStratum(groups, strata, isSampled, options);
  return { groups: groups.ofRecord, isSampled };
}
