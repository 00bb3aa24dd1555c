import { type Pointer, SimdModule } from '@myosift/dsp-core';
import { binary } from './binary.generated';

type LayerKernel = (
  table: Pointer,
  rows: number,
  inputs: number,
  outputs: number,
  from: Pointer,
  to: Pointer,
) => void;

/** These are the exports of this package's assembly/ folder, which describes each. */
export interface Kernels {
  countClasses: (
    start: Pointer,
    end: Pointer,
    classCount: number,
    totals: Pointer,
    xLogXs: Pointer,
  ) => number;
  searchBins: (
    start: Pointer,
    end: Pointer,
    classCount: number,
    totals: Pointer,
    xLogXs: Pointer,
    bins: Pointer,
    histogram: Pointer,
    minLeafRows: number,
    cut: Pointer,
  ) => number;
  partition: (start: Pointer, end: Pointer, bins: Pointer, lowerBin: number) => number;
  keepMarked: (source: Pointer, count: number, marks: Pointer, target: Pointer) => void;
  searchConditions: (
    values: Pointer,
    order: Pointer,
    count: number,
    weights: Pointer,
    search: Pointer,
  ) => number;
  applyLayer: LayerKernel;
  addLayerGradient: LayerKernel;
}

export const simd = new SimdModule<Kernels>(binary);
