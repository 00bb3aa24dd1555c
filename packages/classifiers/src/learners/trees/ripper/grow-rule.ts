import { WEIGHT_TOLERANCE } from '../weighted-rows/class-weights';
import type { ConditionFinder } from './condition-finder';
import { covers, holds, type Rule, type RuleTask, weighRows } from './rule';

/**
 * Adds conditions to a rule until it covers no row of another class, or until the best condition would leave too
 * little weight of its own class.
 */
export function growRule(
  task: RuleTask,
  rows: readonly number[],
  { from, minRuleWeight, finder }: { from: Rule; minRuleWeight: number; finder: ConditionFinder },
): Rule {
  const { table } = task;
  const rule = [...from];
  let covered = rows.filter((row) => covers(from, table, row));
  finder.restart();
  for (;;) {
    const weights = weighRows(task, covered);
    if (weights.negative === 0 || weights.positive === 0) return rule;

    const best = finder.find(covered, weights);
    if (!best || best.positive < minRuleWeight - WEIGHT_TOLERANCE) return rule;
    const { condition } = best;
    rule.push(condition);
    covered = covered.filter((row) => holds(condition, table.columns[condition.column][row]));
  }
}
