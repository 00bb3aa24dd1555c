import { z } from 'zod';
import { createMatrix, rowOf, type TrainingSet } from '../../data';
import { type Kernels, simd } from '../../simd/kernels';
import type { Learner } from '../learner';
import { requireColumns } from '../require-columns';
import { cholesky, solveCholesky } from '../../algebra/cholesky';
import { minimise, type MinimiseOptions, type Objective } from '../../algebra/minimise';
import { softmax } from '../../algebra/softmax';
import { weightedGram } from '../../algebra/weighted-gram';
import { crossEntropy } from './cross-entropy';
import { addRidge, applyLayer, type DenseLayer, endOf } from './dense-layer';
import { type Shape, shapeOf, shapeSchema, tabulateProbabilities, targetsOf } from '../shape';

const parameters = z.strictObject({
  /** The weight of the loss against the penalty ½‖coefficients‖². It is scikit-learn's C. */
  c: z.number().min(1e-9).max(1e9).default(1),
  /** The most steps of the optimiser. */
  iterations: z.int().min(1).default(500),
});

const state = z
  .object({ shape: shapeSchema, coefficients: z.array(z.number()) })
  .refine(
    ({ shape, coefficients }) => coefficients.length === endOf(layerOf(shape)),
    'coefficients must hold a weight for each column and an intercept, for each class',
  );

/** The preconditioner estimates the Hessian from at most this many rows. */
const CURVATURE_ROWS = 3000;
/** This typical value of p(1 − p) scales XᵀX to about the Hessian of the loss. */
const TYPICAL_CURVATURE = 0.15;
/** A description names this many terms for each class. */
const DESCRIBED_COLUMNS = 8;
/** The fit stops once no entry of the gradient is larger than this. */
const GRADIENT_TOLERANCE = 1e-6;

function layerOf({ columns, classes }: Shape): DenseLayer {
  return { start: 0, inputs: columns, outputs: classes.length };
}

export const logistic: Learner<z.infer<typeof parameters>, z.infer<typeof state>> = {
  name: 'logistic',
  summary: 'Multinomial logistic regression with a ridge penalty',
  parameters,
  state,
  needsScaling: true,

  fit(set, { c, iterations }) {
    const shape = shapeOf(set);
    const total = set.weights.reduce((sum, weight) => sum + weight, 0);
    const ridge = 1 / (c * total);
    const options = {
      iterations,
      tolerance: GRADIENT_TOLERANCE,
      precondition: createPreconditioner(set, ridge),
    };
    const start = new Float64Array(endOf(layerOf(shape)));
    const coefficients = simd.run((kernels) =>
      minimise(createObjective(kernels, set, { shape, ridge, total }), start, options),
    );
    return { shape, coefficients: [...coefficients] };
  },

  predict({ shape, coefficients }, features) {
    requireColumns(features, shape.columns);
    const [layer, packed] = [layerOf(shape), Float64Array.from(coefficients)];
    const scores = new Float64Array(layer.outputs);
    return tabulateProbabilities(shape, features.rows, (row) =>
      softmax(applyLayer(layer, packed, rowOf(features, row), scores)),
    );
  },

  describe({ shape: { columns, classes }, coefficients }, names) {
    return classes.map((label, unit) => {
      const start = unit * (columns + 1);
      const terms = coefficients
        .slice(start, start + columns)
        .map((weight, column) => ({ sign: weight < 0 ? '−' : '+', size: Math.abs(weight), column }))
        .filter(({ size }) => size > 0)
        .sort((a, b) => b.size - a.size)
        .map(({ sign, size, column }) => ` ${sign} ${size.toPrecision(3)} × z(${names.features[column]})`);
      const hidden = terms.splice(DESCRIBED_COLUMNS).length;
      const rest = hidden > 0 ? ` + smaller terms (${hidden})` : '';
      const intercept = coefficients[start + columns].toPrecision(3);
      return `score(${names.classes[label]}) = ${intercept}${terms.join('')}${rest}`;
    });
  },

  importance({ shape: { columns, classes }, coefficients }) {
    const sizes = Array.from({ length: columns }, (_, column) =>
      classes.reduce((sum, _label, unit) => sum + Math.abs(coefficients[unit * (columns + 1) + column]), 0),
    );
    const total = sizes.reduce((sum, size) => sum + size, 0);
    return sizes.map((size) => (total > 0 ? size / total : 1 / columns));
  },
};

/**
 * Returns the penalised loss, in which the rows' weights count as shares of their `total`. Use it only inside the `run`
 * that gave the kernels, and reserve nothing more meanwhile.
 */
function createObjective(
  kernels: Kernels,
  { features, labels, weights }: TrainingSet,
  { shape, ridge, total }: { shape: Shape; ridge: number; total: number },
): Objective {
  const layer = layerOf(shape);
  const { inputs, outputs } = layer;
  const { rows } = features;
  const targets = targetsOf(labels, shape);
  const table = simd.put(features.values);
  const [vectorAt, scoresAt] = [simd.reserve(endOf(layer)), simd.reserve(rows * outputs)];
  // This holds the coefficients, and then the gradient.
  const vector = simd.doublesAt(vectorAt, endOf(layer));
  const scores = Array.from({ length: rows }, (_, row) =>
    simd.doublesAt(scoresAt + 8 * row * outputs, outputs),
  );
  return (coefficients, gradient) => {
    vector.set(coefficients);
    kernels.applyLayer(table, rows, inputs, outputs, vectorAt, scoresAt);
    let loss = addRidge(layer, coefficients, ridge, vector.fill(0));
    for (let row = 0; row < rows; row++)
      loss += crossEntropy(scores[row], targets[row], weights[row] / total);
    kernels.addLayerGradient(table, rows, inputs, outputs, scoresAt, vectorAt);
    gradient.set(vector);
    return loss;
  };
}

/**
 * Returns a preconditioner that undoes the correlation of the columns, which otherwise costs the optimiser hundreds
 * of passes over the rows. It changes the path and not the optimum, so a sample of rows is enough. Returns undefined
 * for a wide table, where it costs more than it saves.
 */
function createPreconditioner({ features }: TrainingSet, ridge: number): MinimiseOptions['precondition'] {
  const rows = Math.min(features.rows, CURVATURE_ROWS);
  const size = features.columns + 1;
  if (rows < 2 * size) return undefined;
  const sample = createMatrix(rows, size);
  sample.values.fill(1);
  for (let i = 0; i < rows; i++)
    sample.values.set(rowOf(features, Math.floor((i * features.rows) / rows)), i * size);
  const hessian = weightedGram(sample, new Float64Array(rows).fill(TYPICAL_CURVATURE / rows));
  // A column that is seldom nonzero may be missed by the sample: 1 / rows stands in for what was not seen.
  const unseen = rows < features.rows ? TYPICAL_CURVATURE / rows : 0;
  for (let i = 0; i < size - 1; i++) hessian[i * size + i] += ridge + unseen;
  cholesky(hessian, size);
  return (vector) => {
    for (let at = 0; at < vector.length; at += size) solveCholesky(hessian, vector.subarray(at, at + size));
  };
}
