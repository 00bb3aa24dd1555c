import { quantile } from '../base';
import { simd } from '../simd/kernels';
import { StackArray } from '../simd/stack-array';
import { OVERLAP } from './layout';
import { samplesIn } from './time-base';

/** A unit seldom fires twice within this time. */
const REFRACTORY = samplesIn(30);
/** A unit is never reported to fire twice within this time. */
export const MIN_INTERVAL = samplesIn(15);
/** This is just longer than a cycle of either mains supply. */
const MAINS_CYCLE = samplesIn(21);
/** The density of firings is judged locally, over this time, so that pauses and late recruitment do not bias it. */
const NEIGHBOURHOOD = samplesIn(400);
/** Fewer firings than this at one lag are put down to chance. */
const MIN_TIME_LOCKED = 4;
/** A train needs this many firings to be called regular. */
const MIN_REGULAR_FIRINGS = 10;
/** The usual interval is this quantile of the intervals. It is below the median, since missed firings lengthen some. */
const USUAL_INTERVAL_QUANTILE = 0.4;
/** Two intervals agree if they differ by less than this share. */
const INTERVAL_TOLERANCE = 0.3;
/** In a regular train, at least this share of the intervals agree with the usual one. */
const MIN_REGULAR_SHARE = 0.5;
/** A rhythmic train of n firings has at least share · n + margin · √n pairs of similar successive intervals. */
const RHYTHM_NEEDED = { share: 0.25, margin: 1.5 };
/** Trains that chance would give more refractory violations than this overlap too long for a handover. */
const MAX_HANDOVER_OVERLAP = 4;
/**
 * A fibrillating fibre fires less often than once in `minInterval`, which is slower than a motor unit sustains, and its
 * successive intervals usually differ by less than the share `maxChange`.
 */
const FIBRILLATION = { minInterval: samplesIn(190), maxChange: 0.03 };

export interface RefractoryViolations {
  /** The number of pairs of firings that are too close together to be one unit's. */
  readonly observed: number;
  /** The number of such pairs that independent firings would give. */
  readonly expected: number;
}

/** Counts the pairs of firings, one from each ascending train, that are at most `lag` samples apart. */
function pairsWithin(first: readonly number[], second: readonly number[], lag: number): number {
  let pairs = 0;
  let from = 0;
  let to = 0;
  for (const position of first) {
    while (from < second.length && second[from] < position - lag) from++;
    while (to < second.length && second[to] <= position + lag) to++;
    pairs += to - from;
  }
  return pairs;
}

/**
 * Counts how often two trains fire within a refractory period of each other. Two different units do so as often as
 * chance predicts, while two halves of one unit's train do not.
 */
export function refractoryViolationsBetween(
  first: readonly number[],
  second: readonly number[],
): RefractoryViolations {
  const overlapping = pairsWithin(first, second, OVERLAP);
  const near = pairsWithin(first, second, NEIGHBOURHOOD) - overlapping;
  return {
    observed: pairsWithin(first, second, REFRACTORY) - overlapping,
    expected: (near * (REFRACTORY - OVERLAP)) / (NEIGHBOURHOOD - OVERLAP),
  };
}

/**
 * Counts a train's violations of its own refractory period. The ratio of observed to expected is near 0 for one unit,
 * 0.5 for a mixture of two, and 1 for noise.
 */
export function refractoryViolationsWithin(train: readonly number[]): RefractoryViolations {
  const { observed, expected } = refractoryViolationsBetween(train, train);
  return { observed: observed / 2, expected: expected / 2 };
}

/**
 * Returns the largest share of the follower's firings that come at one fixed lag from the leader's, as a satellite
 * potential does.
 */
export function timeLockedShare(follower: readonly number[], leader: readonly number[]): number {
  const lags: number[] = [];
  let from = 0;
  for (const position of follower) {
    while (from < leader.length && leader[from] < position - REFRACTORY) from++;
    for (let k = from; k < leader.length && leader[k] < position + REFRACTORY; k++)
      lags.push(position - leader[k]);
  }
  const sorted = new Float64Array(lags).sort();
  let most = 0;
  for (let first = 0, last = 0; last < sorted.length; last++) {
    while (sorted[last] - sorted[first] > OVERLAP) first++;
    most = Math.max(most, last - first + 1);
  }
  return most < MIN_TIME_LOCKED ? 0 : most / follower.length;
}

/**
 * Returns a train's usual interval between firings, in samples. Returns 0 if the train is too short, irregular or
 * incomplete to predict a firing from.
 */
export function regularInterval(train: readonly number[]): number {
  if (train.length < MIN_REGULAR_FIRINGS) return 0;
  const intervals = train.slice(1).map((position, k) => position - train[k]);
  const usual = quantile(intervals, USUAL_INTERVAL_QUANTILE);
  const regular = intervals.filter(
    (interval) => Math.abs(interval - usual) < INTERVAL_TOLERANCE * usual,
  ).length;
  return regular >= MIN_REGULAR_SHARE * intervals.length ? usual : 0;
}

/** Returns true if a train is the spikes of a dimmer or a power supply. No motor unit fires that fast and steadily. */
export function isMainsLocked(train: readonly number[]): boolean {
  const interval = regularInterval(train);
  return interval > 0 && interval < MAINS_CYCLE;
}

/** Returns true if a train is too slow and too steady to be voluntary, as that of a denervated fibre is. */
export function isFibrillation(train: readonly number[]): boolean {
  const intervals = train.slice(1).map((position, k) => position - train[k]);
  if (!(quantile(intervals, USUAL_INTERVAL_QUANTILE) > FIBRILLATION.minInterval)) return false;
  // A missed firing spoils two changes, so the lower ones are the ones to judge by.
  const changes = intervals.slice(1).map((interval, k) => Math.abs(interval / intervals[k] - 1));
  return quantile(changes, USUAL_INTERVAL_QUANTILE) < FIBRILLATION.maxChange;
}

/** Returns true if successive intervals are alike far more often than in a random train, where one pair in eight is. */
export function isRhythmic(train: readonly number[]): boolean {
  let steady = 0;
  for (let k = 2; k < train.length; k++) {
    const [earlier, later] = [train[k - 1] - train[k - 2], train[k] - train[k - 1]];
    if (later > MAINS_CYCLE && Math.abs(later - earlier) < (later + earlier) / 8) steady++;
  }
  return steady >= RHYTHM_NEEDED.share * train.length + RHYTHM_NEEDED.margin * Math.sqrt(train.length);
}

/**
 * Returns the position where the second train takes over from the first without breaking its rhythm, or undefined if
 * it does not. A handover is the sign of one unit whose shape changes quickly as the needle moves, since two units
 * would fire side by side.
 */
export function findHandover(first: readonly number[], second: readonly number[]): number | undefined {
  const { observed, expected } = refractoryViolationsBetween(first, second);
  if (observed > 0 || expected === 0 || expected > MAX_HANDOVER_OVERLAP) return undefined;
  const [interval, other] = [regularInterval(first), regularInterval(second)];
  if (Math.abs(interval - other) >= INTERVAL_TOLERANCE * interval) return undefined;
  return second[areOnBeat(second, { train: first, interval }).indexOf(true)];
}

/**
 * Returns, for each position, whether a firing there would lie about the usual `interval` from its nearest neighbour
 * in a regular train. None does if the interval is 0.
 */
export function areOnBeat(
  positions: readonly number[],
  { train, interval }: { train: readonly number[]; interval: number },
): boolean[] {
  return simd.run(({ rhythmConflict }) => {
    const { pointer, length } = StackArray.from(train);
    return positions.map((position) => rhythmConflict(pointer, length, interval, position) < 0);
  });
}
