import type { Signal } from '../base';
import { sincKernel } from '../filters/sinc-kernel';
import { longMean } from '../simd';
import { simd } from '../simd/kernels';
import { StackArray } from '../simd/stack-array';
import { MARGIN, WORKING_RATE_HZ } from './time-base';

/**
 * A record at less than this share of the working rate has power near its Nyquist frequency, and needs a longer
 * kernel.
 */
const UPSAMPLING_STEP = 0.7;
/** The sinc kernel has this many lobes on each side. */
const LOBES = { upsampling: 8, otherwise: 3 };
/** The kernel is tabulated at this many positions between two samples. */
const PHASES = 128;
/** The input passes through the kernels' memory in pieces that give this many samples. It must be even. */
const PIECE_LENGTH = 2048;

/**
 * Returns the working signal, on the stack: the input resampled to the working rate, less its mean, with MARGIN zeros at each end.
 * The kernel costs a fifth as much as that of `resample`, which is enough because needle EMG has little power near
 * either Nyquist frequency.
 */
export function toWorkingRate({ samples: input, sampleRateHz }: Signal): StackArray {
  const step = sampleRateHz / WORKING_RATE_HZ;
  const { reach, weights, phases } = sincKernel({
    cutoff: Math.min(1, 1 / step),
    lobes: step < UPSAMPLING_STEP ? LOBES.upsampling : LOBES.otherwise,
    phases: PHASES,
  });
  const taps = 2 * reach;
  const last = input.length - 1;
  const length = Math.ceil(input.length / step);
  const offset = longMean(input);
  const output = StackArray.reserve(length + 2 * MARGIN);
  const firstInput = (i: number): number => Math.floor(i * step) - reach + 1;

  // The kernel lies wholly inside the input for the outputs [from, to).
  let from = 0;
  while (from < length && firstInput(from) < 0) from++;
  let to = length;
  while (to > from && firstInput(to - 1) + taps > last) to--;
  simd.run(({ interpolate }) => {
    const table = simd.put(weights);
    const record = output.subarray(MARGIN).pointer;
    // The kernel may compute one output more than it is asked for, which is overwritten below.
    const piece = StackArray.reserve(Math.min(input.length, Math.ceil(PIECE_LENGTH * step)) + 2 * taps);
    for (let start = from; start < to; start += PIECE_LENGTH) {
      const first = firstInput(start);
      const end = Math.min(to, start + PIECE_LENGTH);
      piece.view.set(input.subarray(first, firstInput(end - 1) + taps));
      interpolate(piece.pointer - 8 * first, record, start, end, step, table, reach, phases, offset);
    }
  });

  // Beyond its ends, the input is taken to hold its end values.
  const samples = output.view.fill(0, 0, MARGIN).fill(0, -MARGIN);
  const interpolateNearEnd = (i: number): void => {
    const row = Math.floor((i * step - Math.floor(i * step)) * phases + 0.5) * taps;
    let sum = 0;
    for (let k = 0; k < taps; k++)
      sum += input[Math.max(0, Math.min(last, firstInput(i) + k))] * weights[row + k];
    samples[MARGIN + i] = sum - offset;
  };
  for (let i = 0; i < from; i++) interpolateNearEnd(i);
  for (let i = to; i < length; i++) interpolateNearEnd(i);
  return output;
}
