import { portableMath, quantile } from '../base';
import { findRuns, framesIn, type Run } from './frames';
import { FRAME } from './layout';
import { runningGreatest, runningQuantile, withoutPeaks } from './running';
import type { Bands } from './separate-bands';

/** Insertion activity is over within this time, even in a denervated muscle. */
export const LONGEST_BURST = framesIn(1.5);
const SHORTEST_BURST = framesIn(0.05);
/** A burst's level is a running median of this reach, which no single discharge can raise. */
const BURST_REACH = framesIn(0.04);
/** A burst lasts while that level is this many times the background that lasts longer than any burst. */
const LEAST_RISE = 2;
/** Its own upper quartile must be this many times a high quantile of each side, which surges of effort seldom are. */
const [LEAST_EXCESS, SIDE_QUANTILE] = [2.5, 0.85];
const SIDE = framesIn(1);
/** A burst is still dying away while its background falls by this factor within this many frames. */
const [LEAST_DECAY, DECAY_FRAMES] = [1.2, framesIn(0.1)];

/** Finds the brief, loud bursts of injured fibres that a moving needle sets off. */
export function findBursts({ levels, background, highLevels, highBackground }: Bands): Run[] {
  // Beside a strong contraction a burst may be no louder, but it is sharper, since its fibres touch the needle.
  const runs = [...findBurstsInBand(levels, background), ...findBurstsInBand(highLevels, highBackground)];
  const marks = new Uint8Array(levels.length);
  for (const { from, to } of runs) marks.fill(1, from, to);
  return findRuns(marks.length, (frame) => marks[frame] === 1);
}

function findBurstsInBand(levels: Float64Array, background: Float64Array): Run[] {
  const brief = runningQuantile(levels, BURST_REACH, 0.5);
  const lasting = withoutPeaks(background, LONGEST_BURST >> 1);
  const [rise, excess, decay] = [LEAST_RISE, LEAST_EXCESS, LEAST_DECAY].map((factor) =>
    portableMath.log(factor),
  );

  // At an end of the recording the running median is cut short, and one large MUAP can raise it.
  const isLongEnough = ({ from, to }: Run): boolean =>
    to - from >= SHORTEST_BURST + (from === 0 || to === levels.length ? BURST_REACH : 0);
  function standsOut({ from, to }: Run): boolean {
    const own = quantile(brief.subarray(from, to), 0.75);
    const sides = [levels.subarray(Math.max(0, from - SIDE), from), levels.subarray(to, to + SIDE)].filter(
      (side) => side.length > SHORTEST_BURST,
    );
    return sides.length > 0 && sides.every((side) => own > quantile(side, SIDE_QUANTILE) + excess);
  }
  function withTail({ from, to }: Run): Run {
    const last = Math.min(from + LONGEST_BURST, levels.length - DECAY_FRAMES);
    while (to < last && background[to + DECAY_FRAMES] < background[to] - decay) to++;
    return { from, to };
  }
  return findRuns(levels.length, (frame) => brief[frame] > lasting[frame] + rise)
    .filter((run) => isLongEnough(run) && standsOut(run))
    .map(withTail);
}

/** The baseline is slow, so swings are sought in blocks of this many frames: 25 to a second. */
const BLOCK = framesIn(0.04);
/** In blocks: the reaches over which the drift, the usual swing, the usual peak and the present peak are taken. */
const REACH = { drift: 37, usualSwing: 75, usualPeak: 50, presentPeak: 7 };
const USUAL_PEAK_QUANTILE = 0.7;
/** A swing exceeds the present peak plus these multiples. Smaller ones are common in a contraction, and harmless. */
const [USUAL_PEAKS, USUAL_SWINGS] = [2.5, 6];
/** A large MUAP moves the baseline too, so the limit also has this share of the largest peak within this reach. */
const [NEAR_PEAK_SHARE, NEAR_REACH] = [0.25, 2];
/** A swing lasts while it is above this share of the limit. */
const SWING_END = 0.3;

/** Finds where the baseline leaves its slow drift by far more than the size of the signal that rides on it. */
export function findSwings({ baseline, wide }: Bands): Run[] {
  const count = Math.floor(baseline.length / BLOCK);
  const slow = new Float64Array(count).map((_, block) => baseline[block * BLOCK + (BLOCK >> 1)]);
  const peaks = new Float64Array(count);
  for (let block = 0; block < count; block++) {
    let peak = 0;
    for (let i = block * BLOCK * FRAME; i < (block + 1) * BLOCK * FRAME; i++)
      if (Math.abs(wide[i]) > peak) peak = Math.abs(wide[i]);
    peaks[block] = peak;
  }
  const drift = runningQuantile(slow, REACH.drift, 0.5);
  const swings = slow.map((value, block) => Math.abs(value - drift[block]));
  const usualSwing = runningQuantile(swings, REACH.usualSwing, 0.5);
  const usualPeak = runningQuantile(peaks, REACH.usualPeak, USUAL_PEAK_QUANTILE);
  const presentPeak = runningQuantile(peaks, REACH.presentPeak, 0.5);
  const nearPeak = runningGreatest(peaks, NEAR_REACH);
  const shares = swings.map((swing, block) => {
    const limit =
      presentPeak[block] +
      NEAR_PEAK_SHARE * nearPeak[block] +
      USUAL_PEAKS * usualPeak[block] +
      USUAL_SWINGS * usualSwing[block];
    return limit > 0 ? swing / limit : 0;
  });
  // A swing passes through the drift on its way from one side to the other.
  const bridged = runningGreatest(shares, 1);
  return findRuns(count, (block) => bridged[block] > SWING_END)
    .filter(({ from, to }) => shares.subarray(from, to).some((share) => share > 1))
    .map(({ from, to }) => ({ from: from * BLOCK, to: to === count ? baseline.length : to * BLOCK }));
}
