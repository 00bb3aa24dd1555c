import { mean, portableMath, type Signal } from '../base';
import { simd } from '../simd/kernels';
import { StackArray } from '../simd/stack-array';
import { framesIn } from './frames';
import { FRAME, HUM_PERIODS } from './layout';
import { runningMean, runningQuantile } from './running';
import { toSearchRate } from './to-search-rate';

/** A recording, split into what the search for stretches looks at. A level is the natural logarithm of an RMS. */
export interface Bands {
  /** This is the rate of the recording itself. */
  readonly sampleRateHz: number;
  /** For each frame, the signal below about 10 Hz. */
  readonly baseline: Float64Array;
  /** The samples at the search rate, less the baseline and mains hum. */
  readonly wide: Float64Array;
  /** The samples from about 120 to 900 Hz, less mains hum. There, motor units stand highest above an amplifier's noise. */
  readonly middle: Float64Array;
  /** For each frame, the level of `middle`. */
  readonly levels: Float64Array;
  /** The running median of `levels`: what lies between the discharges. */
  readonly background: Float64Array;
  /** For each frame, the level above about 1 kHz, which only fibres close to the needle reach. */
  readonly highLevels: Float64Array;
  /** The running median of `highLevels`. */
  readonly highBackground: Float64Array;
}

const BASELINE_REACH = framesIn(0.02);
/** The middle band is what a narrow running mean keeps and a broad one removes. Their reaches are in samples. */
const [NARROW_REACH, BROAD_REACH] = [1, 18];
export const BACKGROUND_REACH = framesIn(0.125);
/** Levels are held above this share of the converter's step, since noise smaller than a step looks like spikes. */
const FLOOR_IN_STEPS = 0.3;
/** A signal with no noise at all has its levels held above this share of its mean power. */
const FLOOR_OF_POWER = 1e-9;
const LEAST_POWER = 1e-200;

/** `step` is the smallest change between two samples of the signal: one count of its converter. */
export function separateBands(signal: Signal, step: number): Bands {
  return simd.run((kernels) => {
    const wide = toSearchRate(signal);
    const { length } = wide;
    const baseline = removeBaseline(wide);
    const leastRms = FLOOR_IN_STEPS * step;
    const floor = Math.max(leastRms * leastRms, FLOOR_OF_POWER * mean(framePowers(wide)), LEAST_POWER);

    const [middle, spare] = [StackArray.reserve(length), StackArray.reserve(length)];
    kernels.runningMean(wide.pointer, length, NARROW_REACH, middle.pointer);
    spare.view.set(wide.view);
    kernels.subtractFrom(spare.pointer, middle.pointer, length);
    const highLevels = levelsOf(spare, floor);
    // One pass would let through the slow phase of a positive sharp wave.
    for (let pass = 0; pass < 2; pass++) {
      kernels.runningMean(middle.pointer, length, BROAD_REACH, spare.pointer);
      kernels.subtractFrom(middle.pointer, spare.pointer, length);
    }
    // The hum is taken out of each band apart, or the slow phases of other discharges would leak into the middle one.
    for (const band of [middle, wide]) cancelHum(band, spare, floor);

    const levels = levelsOf(middle, floor);
    return {
      sampleRateHz: signal.sampleRateHz,
      baseline,
      wide: wide.view.slice(),
      middle: middle.view.slice(),
      levels,
      background: runningQuantile(levels, BACKGROUND_REACH, 0.5),
      highLevels,
      highBackground: runningQuantile(highLevels, BACKGROUND_REACH, 0.5),
    };
  });
}

/** Subtracts the baseline in place, and returns its value in each frame. */
function removeBaseline(samples: StackArray): Float64Array {
  return simd.run(({ blockMeans, subtractBaseline }) => {
    const means = StackArray.reserve(samples.length / FRAME);
    blockMeans(samples.pointer, FRAME, means.pointer, means.length);
    const baseline = runningMean(runningMean(means.view.slice(), BASELINE_REACH), BASELINE_REACH);
    subtractBaseline(samples.pointer, baseline.length, simd.put(baseline));
    return baseline;
  });
}

/** Returns the mean square of each frame. */
function framePowers(band: StackArray): Float64Array {
  return simd.run((kernels) => {
    const powers = StackArray.reserve(band.length / FRAME);
    kernels.framePowers(band.pointer, powers.length, powers.pointer);
    return powers.view.slice();
  });
}

function levelsOf(band: StackArray, floor: number): Float64Array {
  const levels = framePowers(band);
  for (let frame = 0; frame < levels.length; frame++)
    levels[frame] = portableMath.log(levels[frame] + floor) / 2;
  return levels;
}

/**
 * Subtracts from each frame a weighted mean of the frames that lie whole mains periods away. Those most like it weigh
 * most. So a spike leaves no echo, a contraction does not ring into the rest beside it as under a notch filter, and the
 * hum may change at once when the needle moves. `spare` is overwritten.
 */
function cancelHum(band: StackArray, spare: StackArray, floor: number): void {
  const count = band.length / FRAME;
  spare.view.set(band.view);
  simd.run((kernels) =>
    kernels.cancelHum(band.pointer, spare.pointer, count, floor, simd.reserve(HUM_PERIODS * count)),
  );
}
