import { type Pointer, SimdModule } from '@myosift/dsp-core';
import { binary } from './binary.generated';

/** These are the exports of this package's assembly/ folder, which describes each. */
interface Kernels {
  surveyPiece: (samples: Pointer, count: number, origin: number, flatRun: number, tally: Pointer) => void;
}

export const simd = new SimdModule<Kernels>(binary);
