import { quantile } from '../base';
import { ascendingOrder } from '../simd';
import { simd } from '../simd/kernels';
import { StackArray } from '../simd/stack-array';
import { MARGIN, samplesIn } from './time-base';

/** A segment is an interval of activity, in samples, that holds one MUAP or several superimposed ones. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  /** The sample of the largest excursion. */
  readonly peak: number;
}

/** The moving variance is taken over three steps of this many samples (1.9 ms), and moves one step at a time. */
const STEP = 8;
/** A longer run of activity than this is cut into several segments. */
const MAX_SEGMENT_STEPS = samplesIn(9) / STEP;
/** A segment that is cut from a long run has at least this many steps. */
const MIN_CUT_STEPS = 3;
/** The baseline is estimated from at most this many evenly spaced steps. */
const MAX_BASELINE_STEPS = 3000;
/** This quantile of the moving variance stands for the record's largest MUAPs. */
const LOUD_QUANTILE = 0.998;
/** A step whose variance is below this share of the loud one is flat. */
const FLAT_SHARE = 1e-9;
/** The lower quartile of the moving variance of noise is about this share of its mean. */
const NOISE_QUARTILE_RATIO = 0.7;
/**
 * The baseline is at least this share of the loud variance, because in a very clean record the errors of subtracting
 * the largest unit outweigh the noise.
 */
const MIN_BASELINE_SHARE = 2e-5;
/** A segment is detected where the variance passes this multiple of the baseline. */
const DETECTION_RATIO = 5;
/** The delimiting threshold lies this share of the way from the baseline to detection (Singh's equation 3.2). */
const DELIMITING_SHARE = 0.4;

/** Returns the variance around each step. The whitened signal has zero mean, so its variance is its mean square. */
function movingVariance(samples: StackArray): Float64Array {
  return simd.run((kernels) => {
    const variance = StackArray.reserve(Math.floor(samples.length / STEP));
    kernels.movingVariance(samples.pointer, STEP, variance.pointer, variance.length);
    return variance.view.slice();
  });
}

/**
 * Returns the variance of the baseline between MUAPs, or 0 for a flat record. Flat parts of a record do not count as
 * baseline. Throughout this folder, `baseline` is this variance.
 */
export function baselineVariance(samples: StackArray): number {
  const variance = movingVariance(samples).subarray(MARGIN / STEP, -MARGIN / STEP);
  const stride = Math.ceil(variance.length / MAX_BASELINE_STEPS);
  const sampled: number[] = [];
  for (let step = 0; step < variance.length; step += stride) sampled.push(variance[step]);
  const loud = quantile(sampled, LOUD_QUANTILE);
  const live = sampled.filter((value) => value > FLAT_SHARE * loud);
  if (live.length === 0) return 0;
  return Math.max(quantile(live, 0.25) / NOISE_QUARTILE_RATIO, MIN_BASELINE_SHARE * loud);
}

/**
 * Returns the segments of a whitened signal, largest peak first, by the variance segmentation of Singh (2019),
 * section 3.2.1. A segment is detected where the variance passes a multiple of the baseline, and extends as far as
 * the variance stays above the delimiting threshold.
 */
export function findSegments(whitened: StackArray, baseline: number): Segment[] {
  const variance = movingVariance(whitened);
  const samples = whitened.view;
  const detection = DETECTION_RATIO * baseline;
  const delimiting = DELIMITING_SHARE * (detection - baseline) + baseline;
  const segments: Segment[] = [];

  function add(from: number, to: number): void {
    let loudest = 0;
    for (let step = from; step < to; step++) loudest = Math.max(loudest, variance[step]);
    if (loudest <= detection) return;
    let peak = from * STEP;
    for (let i = peak; i < to * STEP; i++) if (Math.abs(samples[i]) > Math.abs(samples[peak])) peak = i;
    segments.push({ start: from * STEP, end: to * STEP, peak });
  }

  const lastStep = variance.length - MARGIN / STEP;
  for (let from = MARGIN / STEP; from < lastStep;) {
    let to = from;
    while (to < lastStep && to - from <= MAX_SEGMENT_STEPS && variance[to] > delimiting) to++;
    if (to - from > MAX_SEGMENT_STEPS) {
      // A dense record seldom returns to its baseline. Cutting at a lull bounds the search in a segment.
      const end = to;
      to = from + MIN_CUT_STEPS;
      for (let step = to; step < end; step++) if (variance[step] < variance[to]) to = step;
    }
    add(from, to);
    from = Math.max(to, from + 1);
  }
  const order = ascendingOrder(new Float64Array(segments.map(({ peak }) => -Math.abs(samples[peak]))));
  return segments.map((_, rank) => segments[order[rank]]);
}
