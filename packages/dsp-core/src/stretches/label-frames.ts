import { median, portableMath, type Signal } from '../base';
import { findContractions } from './find-contractions';
import { findConverterStep, findFlatSpans } from './find-flat-spans';
import { findBursts, findSwings, LONGEST_BURST } from './find-movements';
import { findRuns, framesIn, type Run, shareMarked } from './frames';
import { isEndPlateNoise, isOnlyFibres } from './is-spontaneous';
import { isTrimmedContraction } from './is-trimmed-contraction';
import { type Bands, separateBands } from './separate-bands';
import { type Discharges, sortDischarges } from './sort-discharges';
import type { StretchKind } from './stretch';
import { flickers, weighEvidence } from './weigh-evidence';

/** A frame's label is the index of its kind here. */
export const KINDS: readonly StretchKind[] = ['rest', 'contraction', 'movement', 'off'];
const [REST, CONTRACTION, MOVEMENT, OFF] = KINDS.keys();

/** Activity that is as brief as a burst is voluntary if a motor unit fires steadily through this share of it. */
const LEAST_DRIVEN_SHARE = 0.5;
/** An effort that is held lasts at least this many frames. */
const SHORTEST_HELD = framesIn(0.9);
/** Two levels are alike if they differ by less than this factor. */
const LIKE_LEVEL = 2;
/** A briefer piece of contraction is too little to measure. */
const SHORTEST_CONTRACTION = framesIn(0.4);
/** Less rest than this beside movement or a switched-off amplifier is only the blur of an edge. */
const SHORTEST_REST = framesIn(0.1);

/** Returns the label of each frame of a recording. */
export function labelFrames(signal: Signal): Uint8Array {
  const bands = separateBands(signal, findConverterStep(signal.samples));
  const discharges = sortDischarges(bands);
  const labels = new Uint8Array(bands.levels.length).fill(REST);
  const relabel = ({ from, to }: Run, before: number, after: number): void => {
    for (let frame = from; frame < to; frame++) if (labels[frame] === before) labels[frame] = after;
  };

  const [bursts, swings] = [findBursts(bands), findSwings(bands)];
  const findEfforts = (runs: readonly Run[]): Run[] =>
    voluntaryRuns(runs, bands, discharges).filter(
      (run) => !swings.some(({ from, to }) => from < run.to && to > run.from),
    );
  const spared = findEfforts(bursts);
  for (const { fromS, toS } of findFlatSpans(signal)) labels.fill(OFF, framesIn(fromS), framesIn(toS));
  for (const run of [...swings, ...bursts]) if (!spared.includes(run)) relabel(run, REST, MOVEMENT);

  const evidence = weighEvidence(bands, discharges, labels);
  const isTrimmed =
    labels.every((label) => label === REST) && isTrimmedContraction(bands, discharges, evidence);
  const found = isTrimmed
    ? [{ from: 0, to: labels.length }]
    : findContractions(evidence, bands, discharges.driven);
  const active = found.filter(
    (run) =>
      !isEndPlateNoise(run, bands, discharges) &&
      (run.to - run.from === labels.length || !isOnlyFibres(run, bands, discharges, evidence)),
  );
  const efforts = findEfforts(active);
  for (const run of active)
    if (run.to - run.from >= Math.min(LONGEST_BURST, labels.length) || efforts.includes(run))
      relabel(run, REST, CONTRACTION);
  // A burst that was spared, but in which no contraction was found, is movement after all.
  for (const run of spared)
    if (!labels.subarray(run.from, run.to).includes(CONTRACTION)) relabel(run, REST, MOVEMENT);

  for (const run of findRuns(labels.length, (frame) => labels[frame] === CONTRACTION))
    if (run.to - run.from < Math.min(SHORTEST_CONTRACTION, labels.length)) relabel(run, CONTRACTION, REST);
  for (const run of findRuns(labels.length, (frame) => labels[frame] === REST)) {
    const beside = Math.max(labels[run.from - 1] ?? REST, labels[run.to] ?? REST);
    if (run.to - run.from < SHORTEST_REST && beside > CONTRACTION) relabel(run, REST, beside);
  }
  return labels;
}

/**
 * Tells brief efforts from bursts of the same length. Either a motor unit fires through an effort, or it is held
 * steady and is made again at a like level. One dense second by itself cannot be told from insertion activity.
 */
function voluntaryRuns(runs: readonly Run[], { levels }: Bands, { driven }: Discharges): Run[] {
  const alike = portableMath.log(LIKE_LEVEL);
  const typical = runs.map(({ from, to }) =>
    to - from < SHORTEST_HELD ? NaN : median(levels.subarray(from, to)),
  );
  function isHeld(own: Float64Array): boolean {
    const third = Math.floor(own.length / 3);
    const thirds = [0, 1, 2].map((index) => median(own.subarray(index * third, (index + 1) * third)));
    return Math.max(...thirds) - Math.min(...thirds) < alike && flickers(own);
  }
  return runs.filter((run, index) => {
    if (shareMarked(driven, run) >= LEAST_DRIVEN_SHARE) return true;
    const isRepeated = typical.some(
      (level, other) => other !== index && Math.abs(level - typical[index]) < alike,
    );
    return isRepeated && isHeld(levels.subarray(run.from, run.to));
  });
}
