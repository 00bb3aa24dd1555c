import { portableMath } from '../base';
import { framesIn, SEARCH_RATE_HZ } from './frames';
import { FRAME } from './layout';
import type { Bands } from './separate-bands';

/** The centres of discharges of one shape, in samples at the search rate. They may be a unit's or a single fibre's. */
export type Train = readonly number[];

interface OpenTrain {
  readonly positions: number[];
  /** The mean snippet of its latest discharges. */
  readonly shape: Float64Array;
}

/** A discharge stands this many times above the background. Noise alone hardly ever does. */
const LEAST_HEIGHT = 2.6;
/** No discharge is sought this near an end of the recording, so that its whole waveform can be read. */
const END_MARGIN = framesIn(0.03);
/** The centre of a spike is taken over this many samples to each side: 2.5 ms. */
const SPIKE_REACH = 15;
/** Discharges are compared at this many points, two samples apart: 8 ms in all. */
const SNIPPET_POINTS = 25;
/**
 * Two snippets are alike if they differ by less than a share of their energy plus a multiple of the background's,
 * and never by more than a wider share.
 */
const SHAPE_TOLERANCE = 0.1;
const NOISE_TOLERANCE = 2.5;
const WIDEST_TOLERANCE = 0.35;
/** A train's shape is the mean of about this many of its latest discharges. */
const SHAPE_MEMORY = 6;
/** An established train is preferred to a lone discharge that is up to this much closer. */
const ESTABLISHED_ADVANTAGE = 0.6;
/** A train ends after this long without a discharge, or when it is this long. Both keep the cost linear. */
const LONGEST_INTERVAL_S = 0.7;
const MOST_DISCHARGES = 32;

/** Returns the value at a position that may fall between two samples. */
export function valueAt(samples: Float64Array, position: number): number {
  const below = Math.floor(position);
  return samples[below] + (position - below) * (samples[below + 1] - samples[below]);
}

/**
 * Groups the spikes that stand out of the background by their shape. This is far rougher and cheaper than MUAP
 * extraction: it resolves no superpositions, and may cut one unit into several trains.
 */
export function findTrains({ middle, levels, background }: Bands): Train[] {
  const leastHeight = portableMath.log(LEAST_HEIGHT);
  const trains: Train[] = [];
  const snippet = new Float64Array(SNIPPET_POINTS);
  let open: OpenTrain[] = [];
  for (let frame = END_MARGIN; frame < levels.length - END_MARGIN; frame++) {
    if (levels[frame] < background[frame] + leastHeight || !isPeak(levels, frame)) continue;
    const position = centreOfSpike(middle, frame);
    for (let k = 0; k < SNIPPET_POINTS; k++)
      snippet[k] = valueAt(middle, position + 2 * k - (SNIPPET_POINTS - 1));
    const noise = portableMath.exp(background[frame]);

    const earliest = position - LONGEST_INTERVAL_S * SEARCH_RATE_HZ;
    open = open.filter(
      ({ positions }) => positions.length < MOST_DISCHARGES && positions[positions.length - 1] > earliest,
    );
    const train = closestTrain(open, snippet, noise);
    if (train) {
      const weight = 1 / Math.min(SHAPE_MEMORY, train.positions.push(position));
      for (let k = 0; k < SNIPPET_POINTS; k++) train.shape[k] += weight * (snippet[k] - train.shape[k]);
    } else {
      const started = { positions: [position], shape: snippet.slice() };
      open.push(started);
      trains.push(started.positions);
    }
  }
  return trains;
}

function isPeak(levels: Float64Array, frame: number): boolean {
  return (
    levels[frame] > Math.max(levels[frame - 2], levels[frame - 1]) &&
    levels[frame] >= Math.max(levels[frame + 1], levels[frame + 2])
  );
}

/** Returns a weighted mean position. Unlike the largest sample, it does not jump between two equal phases. */
function centreOfSpike(samples: Float64Array, frame: number): number {
  let centre = frame * FRAME;
  for (let i = centre + 1; i < (frame + 1) * FRAME; i++)
    if (Math.abs(samples[i]) > Math.abs(samples[centre])) centre = i;
  for (let pass = 0; pass < 2; pass++) {
    const nearest = Math.round(centre);
    let moment = 0;
    let total = 0;
    for (let offset = -SPIKE_REACH; offset <= SPIKE_REACH; offset++) {
      const power = samples[nearest + offset] * samples[nearest + offset];
      moment += offset * power * power;
      total += power * power;
    }
    if (total > 0) centre = nearest + moment / total;
  }
  return centre;
}

function closestTrain(
  open: readonly OpenTrain[],
  snippet: Float64Array,
  noise: number,
): OpenTrain | undefined {
  let energy = 0;
  for (let k = 0; k < SNIPPET_POINTS; k++) energy += snippet[k] * snippet[k];
  let least = Math.min(
    WIDEST_TOLERANCE * energy,
    SHAPE_TOLERANCE * energy + NOISE_TOLERANCE * SNIPPET_POINTS * noise * noise,
  );
  let closest: OpenTrain | undefined;
  for (const train of open) {
    let distance = 0;
    for (let k = 0; k < SNIPPET_POINTS; k++)
      distance += (snippet[k] - train.shape[k]) * (snippet[k] - train.shape[k]);
    if (train.positions.length > 2) distance *= ESTABLISHED_ADVANTAGE;
    if (distance >= least) continue;
    least = distance;
    closest = train;
  }
  return closest;
}
