import { sortOrder } from '../../dsp-core/assembly/sort-order';
import { TAP_BYTES, TAPS, TAPS_BELOW, writeSeries, writeWeights } from './taps';
import { doubleAt, indexAt, multiplyAdd, sumOfLanes } from './vectors';

const WEIGHTS = memory.data(i32(TAP_BYTES), 16);

/**
 * Turns samples into the cells of the grid that hold them, in place, and writes each one's series of weights, rank and
 * first node. Returns how many nodes are within reach of a sample. `work` has room for 2 × `length` doubles.
 */
export function layOutNodes(
  samples: usize,
  length: usize,
  kernelSize: f64,
  series: usize,
  order: usize,
  firstNodes: usize,
  work: usize,
): usize {
  const stepsPerUnit = 2 / kernelSize;
  for (let i: usize = 0; i < length; i++) {
    const steps = doubleAt(samples, i) * stepsPerUnit;
    store<f64>(samples + 8 * i, floor(steps));
    writeSeries(series + 16 * i, steps - floor(steps));
  }
  sortOrder(samples, length, order, work);
  let first: usize = 0;
  let previous = doubleAt(samples, indexAt(order, 0));
  for (let rank: usize = 0; rank < length; rank++) {
    const sample = indexAt(order, rank);
    first += usize(min(i64(TAPS), i64(doubleAt(samples, sample) - previous)));
    previous = doubleAt(samples, sample);
    store<u32>(firstNodes + 4 * sample, first);
  }
  return first + TAPS;
}

/** Takes what `layOutNodes` wrote, and writes each node's position and mean weight, and each sample's potential. */
export function spreadSamples(
  cells: usize,
  length: usize,
  series: usize,
  firstNodes: usize,
  nodeCount: usize,
  nodes: usize,
  meanWeights: usize,
  potentials: usize,
): void {
  memory.fill(meanWeights, 0, 8 * nodeCount);
  const share = f64x2.splat(1 / f64(length));
  for (let i: usize = 0; i < length; i++) {
    const start: usize = 8 * indexAt(firstNodes, i);
    let positions = f64x2.add(f64x2.splat(doubleAt(cells, i)), f64x2(-TAPS_BELOW, 1 - TAPS_BELOW));
    writeWeights(WEIGHTS, series + 16 * i);
    for (let at: usize = 0; at < TAP_BYTES; at += 16) {
      const mean = meanWeights + start + at;
      v128.store(mean, multiplyAdd(v128.load(WEIGHTS + at), share, v128.load(mean)));
      v128.store(nodes + start + at, positions);
      positions = f64x2.add(positions, f64x2.splat(2));
    }
  }
  for (let i: usize = 0; i < length; i++) {
    const means = meanWeights + 8 * indexAt(firstNodes, i);
    writeWeights(WEIGHTS, series + 16 * i);
    let sum = f64x2.splat(0);
    for (let at: usize = 0; at < TAP_BYTES; at += 16)
      sum = multiplyAdd(v128.load(WEIGHTS + at), v128.load(means + at), sum);
    store<f64>(potentials + 8 * i, sumOfLanes(sum));
  }
}
