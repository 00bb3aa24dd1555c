import { calibrationCurve, rocCurve } from '@myosift/classifiers';
import { groupBy } from '@myosift/dsp-core';
import { type RunEvidence, totalsOf } from '@myosift/evaluation';
import type { RunView } from './run-view';
import { viewExplanations, viewFeatures } from './view-features';
import { viewMuaps } from './view-muaps';
import { viewStrips } from './view-strips';

const ROC_POINTS = 400;
/** With fewer records than this, fine bins would show mostly chance. */
const FINE_CALIBRATION_RECORDS = 500;
const COARSE_BINS = 5;
const FINE_BINS = 10;

/** Reduces a run of any size to what its report shows. */
export async function viewRun(evidence: RunEvidence): Promise<RunView> {
  const { results, recipes, verdicts } = evidence;
  const [{ classes, positiveClass, leftOut }] = results.evaluations;
  const curved = positiveClass === undefined ? [...classes.keys()] : [classes.indexOf(positiveClass)];
  const features = viewFeatures(evidence);
  for (const load of evidence.furtherFeatures ?? []) features.push(...viewFeatures(evidence, [await load()]));
  return {
    ...results,
    warnings: results.warnings.filter(({ kind }) => kind !== 'confound').map(({ message }) => message),
    recipes,
    rocCurves: curved
      .map((label) => ({
        label,
        points: rocCurve(verdicts.record, { positiveClass: label, maxPoints: ROC_POINTS }),
      }))
      .filter(({ points }) => points.length > 0),
    calibration: calibrationCurve(verdicts.record, {
      bins: verdicts.record.labels.length < FINE_CALIBRATION_RECORDS ? COARSE_BINS : FINE_BINS,
    }),
    strips: viewStrips(evidence),
    muaps: await viewMuaps(evidence),
    features,
    explanations: viewExplanations(evidence),
    records: {
      ...results.records,
      flagged: Array.from(
        groupBy(results.records.flagged, ({ record }) => record),
        ([record, findings]) => ({ record, reason: findings.map(({ message }) => message).join(' ') }),
      ),
      leftOut: leftOut.records,
      totals: totalsOf(results.records),
    },
  };
}
