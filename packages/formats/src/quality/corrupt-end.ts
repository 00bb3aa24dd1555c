import { median } from '@myosift/dsp-core';
import type { RecordSignal } from '../recording/recording';

/** The steps between samples are averaged over blocks of this many, and a channel needs this many blocks. */
const BLOCK = 64;
const LEAST_BLOCKS = 64;
/** The usual step is the median of this many blocks from the first half. */
const USUAL_BLOCKS = 32;
/** The search goes on only if one of this many last blocks has large steps. */
const LAST_BLOCKS = 16;
const LEAST_RANDOM_BLOCKS = 8;
/** Below this rate a strong contraction changes as much from sample to sample as random bytes do. */
const LEAST_RATE_HZ = 10_000;
/**
 * A block is random if its mean step exceeds both this share of the range and this multiple of the usual step. The
 * mean step of uniform random numbers is a third of their range.
 */
const STEP_OF_RANGE = 0.08;
const STEP_OF_USUAL = 30;

/** Missing samples do not count. */
function rangeOf(samples: Float64Array): number {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] < least) least = samples[i];
    if (samples[i] > greatest) greatest = samples[i];
  }
  return greatest - least;
}

/**
 * Returns the sample from which a channel is no longer a signal but random numbers over the converter's whole range, as
 * when a recorder stops early and saves whatever its memory held. Returns undefined if it ends normally.
 */
export function findCorruptEnd(samples: Float64Array, sampleRateHz: number): number | undefined {
  const blockCount = Math.floor((samples.length - 1) / BLOCK);
  if (sampleRateHz < LEAST_RATE_HZ || blockCount < LEAST_BLOCKS) return undefined;
  const meanStep = (block: number): number => {
    let sum = 0;
    for (let i = block * BLOCK; i < (block + 1) * BLOCK; i++)
      sum += Math.abs(samples[i + 1] - samples[i]) || 0;
    return sum / BLOCK;
  };
  const half = blockCount >> 1;
  const usual = median(
    Float64Array.from({ length: USUAL_BLOCKS }, (_, i) => meanStep(Math.floor((i * half) / USUAL_BLOCKS))),
  );
  const last = Array.from({ length: LAST_BLOCKS }, (_, i) => meanStep(blockCount - 1 - i));
  if (usual === 0 || !last.some((step) => step > STEP_OF_USUAL * usual)) return undefined;

  const threshold = Math.max(STEP_OF_USUAL * usual, STEP_OF_RANGE * rangeOf(samples));
  // Memory also holds runs of zeros, so the end starts at the earliest random block after which most are random.
  let first: number | undefined;
  for (let block = blockCount - 1, random = 0; block >= half; block--) {
    if (meanStep(block) > threshold && ++random >= LEAST_RANDOM_BLOCKS && random > (blockCount - block) / 2)
      first = block;
  }
  return first === undefined ? undefined : (first - 1) * BLOCK;
}

/** Returns the signal without the end that `checkQuality` reports as `corrupt-end`. It shares the input's memory. */
export function trimCorruptEnd(signal: RecordSignal): RecordSignal {
  const { channels, sampleRateHz } = signal;
  const end = Math.min(...channels.map((samples) => findCorruptEnd(samples, sampleRateHz) ?? samples.length));
  return { ...signal, channels: channels.map((samples) => samples.subarray(0, end)) };
}
