import { type Pointer, SimdModule } from '@myosift/dsp-core';
import { binary } from './binary.generated';

/** These are the exports of this package's assembly/ folder, which describes each. */
interface Kernels {
  countMatches: (
    samples: Pointer,
    length: number,
    dimension: number,
    radius: number,
    short: Pointer,
    long: Pointer,
    work: Pointer,
  ) => void;
  jointPotential: (
    length: number,
    xSeries: Pointer,
    xFirstNodes: Pointer,
    columns: number,
    ySeries: Pointer,
    yFirstNodes: Pointer,
    yOrder: Pointer,
    rows: number,
    grid: Pointer,
  ) => number;
  layOutNodes: (
    samples: Pointer,
    length: number,
    kernelSize: number,
    series: Pointer,
    order: Pointer,
    firstNodes: Pointer,
    work: Pointer,
  ) => number;
  selectRanks: (values: Pointer, from: number, to: number, ranks: Pointer, count: number) => void;
  spreadSamples: (
    cells: Pointer,
    length: number,
    series: Pointer,
    firstNodes: Pointer,
    nodeCount: number,
    nodes: Pointer,
    meanWeights: Pointer,
    potentials: Pointer,
  ) => void;
  sumKernel: (x: Pointer, y: Pointer, count: number, scale: number) => number;
  sumSimilarities: (samples: Pointer, dimension: number, count: number, work: Pointer) => number;
}

export const simd = new SimdModule<Kernels>(binary);
