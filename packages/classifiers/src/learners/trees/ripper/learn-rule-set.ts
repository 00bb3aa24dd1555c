import type { Random } from '@myosift/dsp-core';
import { WEIGHT_TOLERANCE } from '../weighted-rows/class-weights';
import { holdOut } from '../weighted-rows/hold-out';
import type { ConditionFinder } from './condition-finder';
import { type CoveringRule, type DescriptionLength, withCoverage } from './description-length';
import { growRule } from './grow-rule';
import { pruneRule, type PruningGoal } from './prune-rule';
import { type Rule, type RuleTask, weighRows } from './rule';

/** No more rules are added once the description is this much longer than the shortest so far. */
const MAX_SURPLUS_BITS = 64;

export interface RuleSearch extends RuleTask {
  readonly folds: number;
  readonly minRuleWeight: number;
  readonly optimisations: number;
  readonly random: Random;
  readonly finder: ConditionFinder;
  /** The description length of the rules that the search holds at the moment. It starts with no rules. */
  readonly length: DescriptionLength;
}

function splitRows(search: RuleSearch, rows: readonly number[]): ReturnType<typeof holdOut> {
  return holdOut(rows, { labels: search.table.labels, folds: search.folds, random: search.random });
}

function growAndPrune(
  search: RuleSearch,
  { growing, pruning }: ReturnType<typeof holdOut>,
  { from, goal }: { from: Rule; goal: PruningGoal },
): CoveringRule {
  const grown = growRule(search, growing, {
    from,
    minRuleWeight: search.minRuleWeight,
    finder: search.finder,
  });
  return withCoverage(search, pruneRule(search, grown, { rows: pruning, goal }));
}

/** Adds rules for the rows of the class that are not yet covered, by Cohen's IREP*. */
function coverRemainder(search: RuleSearch, rules: CoveringRule[]): void {
  const { length } = search;
  const isOpen = (row: number): boolean => length.coverCounts[row] === 0;
  let leastBits = length.bits;
  for (
    let open = search.rows.filter(isOpen);
    weighRows(search, open).positive > 0;
    open = open.filter(isOpen)
  ) {
    const rule = growAndPrune(search, splitRows(search, open), { from: [], goal: 'precision' });
    const { positive, negative } = weighRows(search, rule.rows.filter(isOpen));
    if (rule.conditions.length === 0 || positive < negative + WEIGHT_TOLERANCE) return;
    length.add(rule);
    if (length.bits > leastBits + MAX_SURPLUS_BITS) return length.remove(rule);
    rules.push(rule);
    leastBits = Math.min(leastBits, length.bits);
  }
}

/** Removes from the description each rule that does not shorten it, starting with the last, and returns those rules. */
function removeCostlyRules(length: DescriptionLength, rules: readonly CoveringRule[]): CoveringRule[] {
  return rules.toReversed().filter((rule) => {
    const bitsWith = length.bits;
    length.remove(rule);
    if (length.bits <= bitsWith) return true;
    length.add(rule);
    return false;
  });
}

/**
 * Returns the length that the description would have with one more rule, and without the later rules that it makes
 * redundant.
 */
function bitsWithVariant(
  length: DescriptionLength,
  variant: CoveringRule,
  later: readonly CoveringRule[],
): number {
  length.add(variant);
  const idle = removeCostlyRules(length, later);
  const { bits } = length;
  for (const rule of idle) length.add(rule);
  length.remove(variant);
  return bits;
}

/**
 * Compares each rule in turn with a replacement grown afresh and a revision grown from it, and keeps the one with the
 * shortest description.
 */
function optimise(search: RuleSearch, rules: CoveringRule[]): void {
  const { length } = search;
  let open = search.rows;
  rules.forEach((original, position) => {
    length.remove(original);
    const { growing, pruning } = splitRows(search, open);
    // Whatever another rule covers has its verdict already, and cannot tell the variants apart.
    const rows = { growing, pruning: pruning.filter((row) => length.coverCounts[row] === 0) };
    const later = rules.slice(position + 1);

    let best = original;
    let leastBits = bitsWithVariant(length, original, later);
    for (const from of [original.conditions, []]) {
      const variant = growAndPrune(search, rows, { from, goal: 'accuracy' });
      if (variant.conditions.length === 0) continue;
      const bits = bitsWithVariant(length, variant, later);
      if (bits < leastBits - WEIGHT_TOLERANCE) [best, leastBits] = [variant, bits];
    }

    rules[position] = best;
    length.add(best);
    const covered = new Set(best.rows);
    open = open.filter((row) => !covered.has(row));
  });
}

/**
 * Learns the rules of one class by RIPPERk (Cohen, 1995). It covers the class's rows, and then k times it optimises
 * the rules, covers what is left, and drops redundant rules.
 */
export function learnRuleSet(search: RuleSearch): CoveringRule[] {
  let rules: CoveringRule[] = [];
  coverRemainder(search, rules);
  for (let pass = 0; pass < Math.max(1, search.optimisations); pass++) {
    if (search.optimisations > 0) {
      optimise(search, rules);
      coverRemainder(search, rules);
    }
    const costly = new Set(removeCostlyRules(search.length, rules));
    rules = rules.filter((rule) => !costly.has(rule));
  }
  return rules;
}
