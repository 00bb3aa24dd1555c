import { FRAME } from './layout';

/** Every recording is searched at this rate, so lengths in this folder are constants in samples or frames. */
export const SEARCH_RATE_HZ = 6000;
export const FRAMES_PER_S = SEARCH_RATE_HZ / FRAME;

export const framesIn = (seconds: number): number => Math.round(seconds * FRAMES_PER_S);

/** A run of frames. `from` is its first, and `to` the one after its last. */
export interface Run {
  readonly from: number;
  readonly to: number;
}

/** Returns the longest runs of the indices below `count` for which `holds` is true. */
export function findRuns(count: number, holds: (index: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let from = 0; from < count; from++) {
    if (!holds(from)) continue;
    let to = from + 1;
    while (to < count && holds(to)) to++;
    runs.push({ from, to });
    from = to;
  }
  return runs;
}

/** Returns the share of a run's frames that are marked with a 1. */
export function shareMarked(marks: Uint8Array, { from, to }: Run): number {
  return marks.subarray(from, to).reduce((sum, mark) => sum + mark, 0) / (to - from);
}
