import { describeTrain, type TrainTraits } from './describe-train';
import { findTrains, type Train } from './find-trains';
import { framesIn, SEARCH_RATE_HZ } from './frames';
import { FRAME } from './layout';
import type { Bands } from './separate-bands';

/** What the spikes of a recording say. Each typed array has one value for each frame. */
export interface Discharges {
  /** The trains that are long enough to describe, each with the frames of its discharges. */
  readonly trains: readonly { readonly frames: readonly number[]; readonly traits: TrainTraits }[];
  /** 1 from the first to the last discharge of a motor unit that fires steadily. */
  readonly driven: Uint8Array;
  /** 1 where there is a discharge that may be a single fibre's. */
  readonly spontaneous: Uint8Array;
  /** What each doubtful discharge adds to the evidence for a contraction, or takes from it. */
  readonly votes: Float64Array;
}

/** Fewer discharges than this show neither a shape nor a rhythm. */
const LEAST_DISCHARGES = 4;

/**
 * A denervated fibre fires like clockwork, while the intervals of a unit under voluntary drive vary by 10 to 25%.
 * These are values of `TrainTraits.irregularity`.
 */
const RHYTHM = { clockwork: 0.04, undecided: 0.06, likelyVoluntary: 0.11, voluntary: 0.14 };
/** A fibrillation potential lasts 1 to 5 ms. How much longer a MUAP must last depends on its rhythm. */
const LEAST_MUAP_MS = { clockwork: 8.5, voluntary: 5.2, other: 6.3 };

/** A unit is driven while it gives five discharges within this time, with no longer pause than the second. */
const [STEADY_DISCHARGES, STEADY_SPAN_S, LONGEST_PAUSE_S] = [5, 1.15, 0.5];
/** Frames that a unit's train is taken to reach beyond the centres of its outer discharges. */
const MUAP_REACH = framesIn(0.016);
/** How far a fibre's discharge reaches from its centre. */
const FIBRE_REACH_MS = { before: 4, after: 4, afterSharpWave: 10 };

/**
 * The vote of one discharge, in the unit of the evidence. A fibre repeats its waveform, so a spike that is like no
 * other is most often a superposition of MUAPs. Many spikes without a rhythm are, too.
 */
const VOTE = { lone: 1, arrhythmic: 0.4, clockwork: -4, voluntary: 3, sharpWave: -1 };
/** A voluntary rhythm counts in full from this many discharges and this duration, and not at all below the last. */
const [CONVINCING_DISCHARGES, CONVINCING_MS, UNCONVINCING_MS] = [16, 4, 2];

/** Sorts the spikes of a recording into those of motor units and those that may be spontaneous. */
export function sortDischarges(bands: Bands): Discharges {
  const { length } = bands.levels;
  const [driven, spontaneous, votes] = [
    new Uint8Array(length),
    new Uint8Array(length),
    new Float64Array(length),
  ];
  const trains: Discharges['trains'][number][] = [];
  for (const train of findTrains(bands)) {
    const frames = train.map((position) => Math.floor(position / FRAME));
    const traits = train.length < LEAST_DISCHARGES ? undefined : describeTrain(bands.wide, train);
    if (traits) trains.push({ frames, traits });
    if (traits && isMotorUnit(traits)) {
      markSteadyFiring(driven, frames);
      continue;
    }
    const vote = traits ? voteOf(traits, train.length) : VOTE.lone;
    for (const frame of frames) votes[frame] += vote;
    if (traits) markDischarges(spontaneous, train, traits);
  }
  return { trains, driven, spontaneous, votes };
}

function isMotorUnit({ durationMs, isSharpWave, irregularity = NaN }: TrainTraits): boolean {
  if (isSharpWave) return false;
  if (irregularity < RHYTHM.clockwork) return durationMs > LEAST_MUAP_MS.clockwork;
  return (
    durationMs > (irregularity >= RHYTHM.likelyVoluntary ? LEAST_MUAP_MS.voluntary : LEAST_MUAP_MS.other)
  );
}

/** Returns how far `value` lies from `zero` towards `one`, from 0 to 1. */
const ramp = (value: number, zero: number, one: number): number =>
  Math.max(0, Math.min(1, (value - zero) / (one - zero)));

/** A myopathic MUAP can be as brief as a fibrillation potential, so the rhythm of a brief train has a say. */
function voteOf({ durationMs, isSharpWave, irregularity }: TrainTraits, count: number): number {
  const ofShape = isSharpWave && durationMs > LEAST_MUAP_MS.voluntary ? VOTE.sharpWave : 0;
  if (irregularity === undefined) return ofShape + VOTE.arrhythmic;
  const conviction = ramp(count, 0, CONVINCING_DISCHARGES) * ramp(durationMs, UNCONVINCING_MS, CONVINCING_MS);
  return (
    ofShape +
    VOTE.clockwork * ramp(irregularity, RHYTHM.undecided, 0) +
    VOTE.voluntary * ramp(irregularity, RHYTHM.undecided, RHYTHM.voluntary) * conviction
  );
}

/** Fasciculations have the shape of MUAPs, but come too seldom to be marked. */
function markSteadyFiring(driven: Uint8Array, frames: readonly number[]): void {
  for (let first = 0; first + STEADY_DISCHARGES <= frames.length; first++) {
    const some = frames.slice(first, first + STEADY_DISCHARGES);
    const [from, to] = [some[0], some[STEADY_DISCHARGES - 1]];
    const hasPause = some.some((frame, i) => i > 0 && frame - some[i - 1] > framesIn(LONGEST_PAUSE_S));
    if (to - from <= framesIn(STEADY_SPAN_S) && !hasPause)
      driven.fill(1, from - MUAP_REACH, to + MUAP_REACH + 1);
  }
}

function markDischarges(spontaneous: Uint8Array, train: Train, { isSharpWave }: TrainTraits): void {
  const afterMs = isSharpWave ? FIBRE_REACH_MS.afterSharpWave : FIBRE_REACH_MS.after;
  const frameAt = (position: number, ms: number): number => (position + (ms * SEARCH_RATE_HZ) / 1000) / FRAME;
  for (const position of train)
    spontaneous.fill(
      1,
      Math.floor(frameAt(position, -FIBRE_REACH_MS.before)),
      Math.ceil(frameAt(position, afterMs)),
    );
}
