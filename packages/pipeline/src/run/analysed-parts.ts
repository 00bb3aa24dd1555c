import type { PlannedFile } from '../archive/plan-files';
import type { FileOutcome } from '../stored/file-outcome';

/** An analysed archive that may be too large to hold at once. */
export interface AnalysedParts {
  readonly count: number;
  /** Parts are ranges of paths, in order. A part may be loaded more than once; nothing may hold all of them. */
  load(part: number): Promise<{
    files: readonly PlannedFile[];
    outcomes: readonly FileOutcome[];
    unlabelled: readonly string[];
  }>;
}
