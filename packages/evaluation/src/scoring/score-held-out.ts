import { createMatrix, type FeatureMatrix } from '@myosift/classifiers';
import { counted, listed, numberKeys } from '@myosift/dsp-core';
import { type Warning, warningsFrom } from '../cohort/warning';
import { poolVerdicts, verdictsOf } from '../protocol/verdicts';
import type { HeldOutScores, Results } from '../results/results';
import { scoreLevels } from './score-levels';

/** The published model's verdicts on some held-out records. Each array has an entry for each record. */
export interface HeldOutVerdicts {
  readonly labels: Int32Array;
  /** These number the subjects, and the groups of subjects who share a signal, over the whole archive. */
  readonly subjects: Int32Array;
  readonly groups: Int32Array;
  /** These are not calibrated. A record with no verdict has NaN. */
  readonly probabilities: FeatureMatrix;
}

function joinParts(parts: readonly HeldOutVerdicts[], classCount: number): HeldOutVerdicts {
  const count = parts.reduce((sum, { labels }) => sum + labels.length, 0);
  const [labels, subjects, groups] = [0, 1, 2].map(() => new Int32Array(count));
  const probabilities = createMatrix(count, classCount);
  let first = 0;
  for (const part of parts) {
    labels.set(part.labels, first);
    subjects.set(part.subjects, first);
    groups.set(part.groups, first);
    probabilities.values.set(part.probabilities.values, first * classCount);
    first += part.labels.length;
  }
  return { labels, subjects, groups, probabilities };
}

/** Scores the published model on all the records that were held out of a run's sample. */
export function scoreHeldOut(
  parts: readonly HeldOutVerdicts[],
  { classes, seed }: { classes: readonly string[]; seed: number },
): HeldOutScores {
  const all = joinParts(parts, classes.length);
  const { labels, subjects } = all;
  const record = verdictsOf(all.probabilities, all);
  const owners = Array.from(subjects, (subject, index) => subject * classes.length + labels[index]);
  const settings = { classes, seed, crossValidated: false };
  return {
    records: labels.length,
    subjects: new Set(subjects).size,
    withoutVerdict: labels.length - record.members.length,
    ...(record.members.length > 0 &&
      scoreLevels({ record, subject: poolVerdicts(record, numberKeys(owners)) }, settings)),
  };
}

/** Says that the scores of a run are those of a sample, and what the held-out records cannot show. */
export function warnOfSample({
  records,
  classes,
  sample,
  heldOut,
}: Required<Pick<Results, 'records' | 'classes' | 'sample' | 'heldOut'>>): Warning[] {
  const unscored = classes.flatMap(({ name }, label) => (heldOut.record?.perClass[label].count ? [] : name));
  return warningsFrom({
    sampled: `The model was trained and cross-validated on a sample: ${sample.records} of the ${records.used} used records. It favours rare classes, so its mix may differ from the archive's. The published model judged the rest, which it never saw.`,
    'held-out-left-out':
      heldOut.withoutVerdict > 0 &&
      `The published model gave no verdict on ${counted(heldOut.withoutVerdict, 'held-out record')} of ${heldOut.records}. The held-out scores leave them out, which may flatter them.`,
    'held-out-classes':
      unscored.length > 0 &&
      `No held-out record of ${listed(unscored)} has a verdict, so the held-out scores cannot be compared with the cross-validated ones.`,
  });
}
