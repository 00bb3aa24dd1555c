import { pMapIterable } from 'p-map';
import type { ArchivePlan } from '../archive/archive-plan';
import type { PlannedFile } from '../archive/plan-files';
import type { FileOutcome } from '../stored/file-outcome';

const PART_FILES = 4000;
const PARTS_AHEAD = 4;
/** The first parts are kept until they hold this many files, so a small archive is loaded only once. */
const KEPT_FILES = 10_000;

export interface AnalysedPart {
  readonly files: readonly PlannedFile[];
  /** These follow the order of `files`. */
  readonly outcomes: readonly FileOutcome[];
  readonly unlabelled: readonly string[];
}

/** An analysed archive that may be too large to hold at once. */
export interface AnalysedParts {
  readonly count: number;
  /** Parts are ranges of paths, in order. A part may be loaded more than once; nothing may hold all of them. */
  load(part: number): Promise<AnalysedPart>;
}

/** Cuts an archive that is in memory into parts. Its files and its unlabelled files must each be in order. */
export function partsOf(
  { files, unlabelled }: Pick<ArchivePlan, 'files' | 'unlabelled'>,
  outcomes: readonly FileOutcome[],
  partFiles = PART_FILES,
): AnalysedParts {
  const count = Math.max(1, Math.ceil(files.length / partFiles));
  const cuts = [0];
  for (let part = 1, cut = 0; part < count; part++) {
    while (cut < unlabelled.length && unlabelled[cut] < files[part * partFiles].task.file) cut++;
    cuts.push(cut);
  }
  return {
    count,
    load: (part) =>
      Promise.resolve({
        files: files.slice(part * partFiles, (part + 1) * partFiles),
        outcomes: outcomes.slice(part * partFiles, (part + 1) * partFiles),
        unlabelled: unlabelled.slice(cuts[part], cuts.at(part + 1)),
      }),
  };
}

/** Returns the parts in order, as often as it is iterated, and loads a few of them ahead. */
export function inOrder(parts: AnalysedParts): AsyncIterable<AnalysedPart> {
  const kept = new Map<number, AnalysedPart>();
  let keptFiles = 0;
  async function load(index: number): Promise<AnalysedPart> {
    const part = kept.get(index) ?? (await parts.load(index));
    if (keptFiles < KEPT_FILES && !kept.has(index)) {
      kept.set(index, part);
      keptFiles += part.files.length + part.unlabelled.length;
    }
    return part;
  }
  const indices = Array.from({ length: parts.count }, (_, index) => index);
  return {
    [Symbol.asyncIterator]: () =>
      pMapIterable(indices, load, { concurrency: PARTS_AHEAD })[Symbol.asyncIterator](),
  };
}
