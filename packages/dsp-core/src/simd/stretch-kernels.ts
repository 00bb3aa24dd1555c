import type { Pointer } from './simd-module';

/** These are the exports of this package's assembly/stretches folder, which describes each. */
export interface StretchKernels {
  framePowers: (samples: Pointer, count: number, powers: Pointer) => void;
  subtractBaseline: (samples: Pointer, count: number, baseline: Pointer) => void;
  cancelHum: (output: Pointer, samples: Pointer, count: number, floor: number, distances: Pointer) => void;

  runningMean: (values: Pointer, length: number, reach: number, means: Pointer) => void;
  runningQuantile: (
    values: Pointer,
    length: number,
    reach: number,
    fraction: number,
    sorted: Pointer,
    quantiles: Pointer,
  ) => void;
  runningExtreme: (
    values: Pointer,
    length: number,
    reach: number,
    sign: number,
    work: Pointer,
    extremes: Pointer,
  ) => void;
}
