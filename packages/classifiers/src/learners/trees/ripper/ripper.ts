import { createRandom } from '@myosift/dsp-core';
import { z } from 'zod';
import { createMatrix, type FeatureMatrix, rowOf, type TrainingSet } from '../../../data';
import { simd } from '../../../simd/kernels';
import type { Learner } from '../../learner';
import { describeVerdict, sharesOf, sumOf, WEIGHT_TOLERANCE } from '../weighted-rows/class-weights';
import { requireColumns } from '../../require-columns';
import { type SortedTable, sortTable, weighClasses } from '../weighted-rows/sort-table';
import { createConditionFinder } from './condition-finder';
import { countPossibleConditions, DescriptionLength } from './description-length';
import { learnRuleSet } from './learn-rule-set';
import { conditionSchema, holds, withoutLooseBounds } from './rule';

const parameters = z.strictObject({
  /** One row in this many is held out for pruning each rule. */
  folds: z.int().min(2).default(3),
  /** The least weight of its class that a growing rule must keep, in rows of mean weight. */
  minRuleWeight: z.number().positive().default(2),
  /** How many optimisation passes to make. */
  optimisations: z.int().nonnegative().default(2),
});
type RipperParameters = z.infer<typeof parameters>;

const classWeightsSchema = z.array(z.number().nonnegative()).min(1);

/**
 * The state is a list of rules, of which the first that holds decides. Each has the class weights of the training
 * rows that it decided.
 */
const state = z
  .object({
    columnCount: z.int().nonnegative(),
    rules: z.array(z.object({ conditions: z.array(conditionSchema).min(1), weights: classWeightsSchema })),
    otherwise: classWeightsSchema,
  })
  .refine(
    ({ columnCount, rules, otherwise }) =>
      rules.every(
        ({ conditions, weights }) =>
          weights.length === otherwise.length && conditions.every(({ column }) => column < columnCount),
      ),
    'A rule names a column that does not exist, or weighs the wrong number of classes',
  );
type RuleList = z.infer<typeof state>;

/**
 * Returns the classes present, lightest first. If their weights tie, as balanced ones do, the class with fewer rows
 * goes first.
 */
function orderClasses(table: SortedTable, weights: Float64Array): number[] {
  const counts = new Int32Array(table.classCount);
  for (const label of table.labels) counts[label]++;
  const isTie = (a: number, b: number): boolean => Math.abs(weights[a] - weights[b]) < WEIGHT_TOLERANCE;
  return [...counts.keys()]
    .filter((label) => counts[label] > 0)
    .sort((a, b) => (isTie(a, b) ? counts[a] - counts[b] : weights[a] - weights[b]));
}

function fit(set: TrainingSet, options: RipperParameters, seed: number): RuleList {
  const table = sortTable(set);
  const random = createRandom(seed);
  const possibleConditions = countPossibleConditions(table);
  const classWeights = weighClasses(table, set.labels.keys());
  const classes = orderClasses(table, classWeights);
  const undecided = new Set(set.labels.keys());
  const rules: RuleList['rules'] = [];

  classes.slice(0, -1).forEach((label, turn) => {
    const task = { table, label, rows: [...undecided] };
    const share = classWeights[label] / sumOf(classes.slice(turn).map((later) => classWeights[later]));
    const length = new DescriptionLength(task, possibleConditions, share);
    const learnt = simd.run((kernels) =>
      learnRuleSet({ ...task, ...options, random, length, finder: createConditionFinder(kernels, task) }),
    );
    for (const { conditions, rows } of learnt) {
      const decided = rows.filter((row) => undecided.delete(row));
      if (decided.length === 0) continue;
      rules.push({ conditions: withoutLooseBounds(conditions), weights: [...weighClasses(table, decided)] });
    }
  });
  const otherwise = undecided.size > 0 ? weighClasses(table, undecided) : classWeights;
  return { columnCount: table.columns.length, rules, otherwise: [...otherwise] };
}

function predict({ columnCount, rules, otherwise }: RuleList, features: FeatureMatrix): FeatureMatrix {
  requireColumns(features, columnCount);
  const probabilities = createMatrix(features.rows, otherwise.length);
  for (let row = 0; row < features.rows; row++) {
    const values = rowOf(features, row);
    const rule = rules.find(({ conditions }) => conditions.every((test) => holds(test, values[test.column])));
    rowOf(probabilities, row).set(sharesOf(rule?.weights ?? otherwise));
  }
  return probabilities;
}

/** Cohen's RIPPER (1995) learns rules for each class from the lightest up, and leaves the heaviest as the default. */
export const ripper: Learner<RipperParameters, RuleList> = {
  name: 'ripper',
  summary: 'A short list of if-then rules, by RIPPER.',
  parameters,
  state,
  needsScaling: false,
  // Each rule costs several passes over the table, and the rules grow in number with the rows.
  maxRows: 20_000,
  fit,
  predict,
  describe: ({ rules, otherwise }, { features, classes }) => [
    ...rules.map(({ conditions, weights }, i) => {
      const tests = conditions.map(
        ({ column, relation, threshold }) => `${features[column]} ${relation} ${threshold}`,
      );
      return `${i === 0 ? 'if' : 'else if'} ${tests.join(' and ')}: ${describeVerdict(weights, classes)}`;
    }),
    `${rules.length > 0 ? 'else' : 'always'}: ${describeVerdict(otherwise, classes)}`,
  ],
  /** Each rule shares the weight that it decides among its conditions. */
  importance({ columnCount, rules }) {
    const decided = new Float64Array(columnCount);
    for (const { conditions, weights } of rules)
      for (const { column } of conditions) decided[column] += sumOf(weights) / conditions.length;
    return sharesOf(decided);
  },
};
