import { binary } from './binary.generated';
import type { MuapKernels } from './muap-kernels';
import { type Pointer, SimdModule } from './simd-module';
import type { StretchKernels } from './stretch-kernels';

/** These are the exports of this package's assembly/ folder, which describes each. */
interface Kernels extends MuapKernels, StretchKernels {
  addScaled: (target: Pointer, source: Pointer, count: number, scale: number) => void;
  addUp: (values: Pointer, count: number, sum: number) => number;
  filterSection: (
    samples: Pointer,
    count: number,
    state: Pointer,
    b0: number,
    b1: number,
    b2: number,
    a1: number,
    a2: number,
  ) => void;
  sweepSpan: (
    samples: Pointer,
    count: number,
    known: Pointer,
    knownKnots: Pointer,
    next: Pointer,
    nextKnots: Pointer,
  ) => void;
  sortOrder: (values: Pointer, length: number, order: Pointer, work: Pointer) => void;
  magnitudes: (values: Pointer, count: number) => void;
  reorder: (to: Pointer, samples: Pointer, length: number) => void;
  restoreOrder: (samples: Pointer, from: Pointer, length: number) => void;
  spectrumToCosines: (cosines: Pointer, spectrum: Pointer, shifts: Pointer, length: number) => void;
  cosinesToSpectrum: (spectrum: Pointer, cosines: Pointer, shifts: Pointer, length: number) => void;
  untangle: (spectrum: Pointer, roots: Pointer, length: number) => void;
  tangle: (spectrum: Pointer, roots: Pointer, length: number) => void;
  countExtrema: (samples: Pointer, length: number, floor: number) => number;
  subtractFrom: (values: Pointer, amounts: Pointer, length: number) => void;
  transform: (from: Pointer, to: Pointer, roots: Pointer, length: number, part: number) => Pointer;
  chirpPass: (
    radix: number,
    from: Pointer,
    to: Pointer,
    roots: Pointer,
    length: number,
    stride: number,
    tables: Pointer,
    padded: number,
    work: Pointer,
  ) => void;
  sift: (
    spectrum: Pointer,
    mode: Pointer,
    squaredSines: Pointer,
    work: Pointer,
    length: number,
    halfLength: number,
    tolerance: number,
    maxSteps: number,
  ) => void;
}

export const simd = new SimdModule<Kernels>(binary);
