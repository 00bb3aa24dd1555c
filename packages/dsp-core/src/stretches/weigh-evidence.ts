import { median, portableMath } from '../base';
import { framesIn } from './frames';
import {
  runningGreatest,
  runningLeast,
  runningMean,
  runningQuantile,
  withoutDips,
  withoutPeaks,
} from './running';
import { BACKGROUND_REACH, type Bands } from './separate-bands';
import type { Discharges } from './sort-discharges';

/**
 * The spread is the mean distance of the frames' levels from their running median. Gaussian noise has 0.18 if it is
 * white and 0.28 if it ends at 500 Hz, at any size. Even a full interference pattern has 0.4 or more.
 */
const LEAST_SPREAD = 0.32;
/**
 * The evidence is a weighted sum of five cues, less a bar. The weights are rounded from a logistic regression of real
 * contractions against simulated rest, which docs/studies/examinations.md describes.
 */
const WEIGHT = {
  /** This is the spread of the middle band. */
  spread: 1.3,
  /** Units near the needle make the high band flicker too, even in a pattern so full that the middle one is steady. */
  highSpread: 0.5,
  /** A dull background has a narrow band, and narrow noise spreads more by chance. */
  dullness: -0.065,
  /** Where many spikes may be spontaneous, some were missed, and those add to the spread. */
  spontaneous: -0.28,
  votes: 0.6,
};
const BAR = 0.46;
/** Below this rate a frame has so few samples that noise spreads more. The bar rises by this at half of it. */
const [SLOW_RATE_HZ, SLOW_ALLOWANCE] = [2000, 0.1];
/** One frame adds no more than this to the spread, so that a few large spikes cannot make a contraction. */
const LARGEST_DISTANCE = 0.8;
const SPREAD_REACH = framesIn(0.1);
const VOTE_REACH = framesIn(0.25);
/** No frame weighs more than this, so that a brief, loud event cannot either. */
const STRONGEST_EVIDENCE = 0.15;

/** A frame is compared with the backgrounds that last twice the first reach, within the second. */
const [LASTING_REACH, CONTEXT_REACH] = [framesIn(1), framesIn(10)];
/** A background is far from another if their RMS differ by this factor. The bar then moves by the shift. */
const FAR_FACTOR = 10;
const FAR_SHIFT = { quiet: 0.2, loud: -0.1 };
/** Evidence against a contraction counts this many times in a far quieter part, so that even a brief one is cut out. */
const QUIET_WEIGHT = 2;
/** The middle band of an interference pattern is at least this many times the high band. That of noise is not. */
const LEAST_DULLNESS = 6;

/**
 * Returns, for each frame, the evidence that it is part of a contraction: positive for, negative against.
 *
 * Take the spontaneous discharges out of a resting muscle's signal, and steady noise is left. Take the same out of
 * a contraction, and what is left still flickers with the MUAPs of distant units. That holds at any gain, and needs
 * no rest to compare with. Where there is something to compare with, it settles the doubtful cases.
 */
export function weighEvidence(bands: Bands, discharges: Discharges, excluded: Uint8Array): Float64Array {
  const skipped = excluded.map((label, frame) => label | discharges.spontaneous[frame]);
  const [spreads, highSpreads] = [bands.levels, bands.highLevels].map((levels) =>
    measureSpread(levels, skipped),
  );
  const spontaneous = runningMean(new Float64Array(discharges.spontaneous), VOTE_REACH);
  const votes = runningMean(discharges.votes, VOTE_REACH);
  const contrastAt = compareWithContext(bands, excluded);
  const bar = BAR + SLOW_ALLOWANCE * Math.max(0, SLOW_RATE_HZ / bands.sampleRateHz - 1);
  return spreads.map((spread, frame) => {
    if (excluded[frame]) return -Infinity;
    if (discharges.driven[frame]) return STRONGEST_EVIDENCE;
    const contrast = contrastAt(frame);
    const cues =
      WEIGHT.spread * spread +
      WEIGHT.highSpread * highSpreads[frame] +
      WEIGHT.dullness * (bands.background[frame] - bands.highBackground[frame]) +
      WEIGHT.spontaneous * spontaneous[frame] +
      WEIGHT.votes * votes[frame];
    const evidence = cues - bar - (contrast ? FAR_SHIFT[contrast] : 0);
    return Math.min(
      STRONGEST_EVIDENCE,
      contrast === 'quiet' && evidence < 0 ? QUIET_WEIGHT * evidence : evidence,
    );
  });
}

/** Returns whether frames of these levels vary as those of a contraction do, and steady noise does not. */
export function flickers(levels: Float64Array): boolean {
  return median(measureSpread(levels, new Uint8Array(levels.length))) > LEAST_SPREAD;
}

/** Measures over the frames whose `skipped` is 0. Each of the others takes the value of the next such frame. */
function measureSpread(levels: Float64Array, skipped: Uint8Array): Float64Array {
  const distances = new Float64Array(levels.length);
  let count = 0;
  for (let frame = 0; frame < levels.length; frame++) if (!skipped[frame]) distances[count++] = levels[frame];
  const medians = runningQuantile(distances.subarray(0, count), BACKGROUND_REACH, 0.5);
  for (let i = 0; i < count; i++)
    distances[i] = Math.min(LARGEST_DISTANCE, Math.abs(distances[i] - medians[i]));
  const counted = runningMean(distances.subarray(0, count), SPREAD_REACH);
  const spreads = new Float64Array(levels.length);
  for (let frame = 0, next = 0; count > 0 && frame < levels.length; frame++)
    spreads[frame] = counted[Math.min(skipped[frame] ? next : next++, count - 1)];
  return spreads;
}

/** Says of a frame whether it is far quieter than a lasting background near it, or is far louder and like EMG. */
function compareWithContext(
  { levels, highLevels, background }: Bands,
  excluded: Uint8Array,
): (frame: number) => 'quiet' | 'loud' | undefined {
  const orElse = (level: number): Float64Array =>
    background.map((own, frame) => (excluded[frame] ? level : own));
  const lasting = withoutPeaks(orElse(-Infinity), LASTING_REACH);
  const loudest = runningGreatest(lasting, CONTEXT_REACH);
  const quietest = runningLeast(withoutDips(orElse(Infinity), LASTING_REACH), CONTEXT_REACH);
  const dullness = runningMean(
    levels.map((level, frame) => level - highLevels[frame]),
    BACKGROUND_REACH,
  );
  const [far, dull] = [portableMath.log(FAR_FACTOR), portableMath.log(LEAST_DULLNESS)];
  return (frame) => {
    if (background[frame] < loudest[frame] - far) return 'quiet';
    return lasting[frame] > quietest[frame] + far && dullness[frame] > dull ? 'loud' : undefined;
  };
}
