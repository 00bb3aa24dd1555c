import { counted, percent } from '@myosift/dsp-core';
import { totalsOf } from '../cohort/cohort';
import type { Split } from '../cohort/split';
import type { Results } from '../results/results';
import type { Comparison } from './compare-with-production';

const DEFAULT_MIN_SCORE = 0.6;
const DEFAULT_MARGIN = 0.02;
const DEFAULT_MAX_LOSS = 0.2;
/** A first run has nothing to be compared with, so it is taken as usual to judge this share of the records. */
const FIRST_JUDGED_SHARE = 0.6;
/** This allows for rounding, so that 0.7 is within 0.1 of 0.8. */
const ROUNDING = 1e-12;

export interface GateOptions {
  /** The balanced accuracy must be at least this. */
  readonly minScore?: number;
  /** It may be this far below that of the best model that production has held. */
  readonly margin?: number;
  /** The run may have lost this share of the records or subjects that production has had. */
  readonly maxLoss?: number;
}

/** What the gate knows of a run. */
export interface RunFigures {
  /** This is the published model's cross-validated score per record. */
  readonly balancedAccuracy: number;
  /** This counts the records that got a verdict, whether out of fold or held out. */
  readonly records: number;
  /** This is their share of the labelled records. */
  readonly judgedShare: number;
  /** A run of release 0.1 whose model has gone lacks this and the two below. */
  readonly subjects?: number;
  readonly classes?: readonly string[];
  readonly split?: Split;
}

/**
 * The best figures of the models that production has held since a person last chose one. A candidate is measured
 * against these, and not against the last model alone, so that small steps cannot add up.
 */
export interface Anchor extends Pick<
  RunFigures,
  'balancedAccuracy' | 'records' | 'judgedShare' | 'subjects'
> {
  /** This is how far production lies below the best of those models, by the sum of the steps between them. */
  readonly shortfall: number;
}

export interface Production extends RunFigures {
  /** Without an anchor, as after a promotion by hand, production's own figures are the best. */
  readonly anchor?: Anchor;
}

export type GateDecision =
  | { readonly isPromoted: true; readonly reason: string; readonly anchor: Anchor }
  | {
      readonly isPromoted: false;
      readonly reason: string;
      /** This is true if only the comparison held it back, by a difference that may well be chance. */
      readonly isWithinChance?: boolean;
    };

export function figuresOf({
  evaluations: [{ record, classes, split }],
  records,
  subjects,
  heldOut,
}: Results): RunFigures {
  const judged = record.count + (heldOut?.record?.count ?? 0);
  return {
    balancedAccuracy: record.balancedAccuracy,
    records: judged,
    judgedShare: judged / (records.used + totalsOf(records).faulty),
    subjects: subjects.count,
    classes: classes.filter((_, label) => record.perClass[label].count > 0),
    split,
  };
}

function anchorAt({ balancedAccuracy, records, judgedShare, subjects }: RunFigures): Anchor {
  return { balancedAccuracy, records, judgedShare, subjects, shortfall: 0 };
}

const score = (value: number): string => value.toFixed(3);

/** Says what a run has lost, or returns undefined if that is within `maxLoss`. */
function describeLoss(
  candidate: RunFigures,
  production: Production | undefined,
  maxLoss: number,
): string | undefined {
  const anchor = production && (production.anchor ?? production);
  const hasLost = (now = Infinity, usual = 0): boolean => now < (1 - maxLoss) * usual - ROUNDING;
  const { records, judgedShare, subjects } = candidate;
  if (hasLost(judgedShare, anchor?.judgedShare ?? FIRST_JUDGED_SHARE)) {
    const usual = anchor ? `, where production has judged ${percent(anchor.judgedShare)}` : '';
    return `It could judge only ${records} of its ${Math.round(records / judgedShare)} labelled records (${percent(judgedShare)})${usual}.`;
  }
  if (hasLost(records, anchor?.records))
    return `It has lost records: it judged ${records}, where production has judged ${anchor?.records}.`;
  if (hasLost(subjects, anchor?.subjects))
    return `It has lost subjects: it has ${subjects}, where production has had ${anchor?.subjects}.`;
  const lostClass = production?.classes?.find((name) => candidate.classes?.includes(name) === false);
  return lostClass === undefined || maxLoss === 1
    ? undefined
    : `It has lost production's class "${lostClass}".`;
}

function describeComparison({ subjects, difference, interval }: Comparison): string {
  const range = interval ? ` (95% interval of the difference ${interval.map(score).join(' to ')})` : '';
  return `On ${counted(subjects, 'subject')} that production was not trained on, it scores ${score(Math.abs(difference))} ${difference < 0 ? 'below' : 'above'} production${range}.`;
}

/** Decides by the scores, once the candidate is known to have lost nothing. */
function decideByScore(
  candidate: RunFigures,
  production: Production,
  comparison: Comparison | undefined,
  margin: number,
): GateDecision {
  const anchor = production.anchor ?? anchorAt(production);
  const { balancedAccuracy } = candidate;
  const step = comparison?.difference ?? balancedAccuracy - production.balancedAccuracy;
  const shortfall = Math.max(0, anchor.shortfall - step);
  const isBelowBest = anchor.balancedAccuracy - balancedAccuracy > margin + ROUNDING;
  // A lower score may only mean that the archive has become harder. The comparison can show that, if it is clear.
  const isClearlyNoWorse = step > 0 && (comparison?.interval?.[0] ?? -Infinity) >= anchor.shortfall - margin;

  const compared = comparison
    ? describeComparison(comparison)
    : 'Too few subjects are known to be new to production to compare the two on them.';
  const best = `production's ${anchor.balancedAccuracy > production.balancedAccuracy ? 'best of ' : ''}${score(anchor.balancedAccuracy)}`;
  const own = `Its balanced accuracy of ${score(balancedAccuracy)} is ${isBelowBest ? 'more' : 'no more'} than ${margin} below ${best}.`;
  if (isBelowBest && !isClearlyNoWorse) return { isPromoted: false, reason: `${own} ${compared}` };
  if (shortfall > margin + ROUNDING) {
    const reason = `${compared} That leaves it ${score(shortfall)} below the best model that production has held, and the margin is ${margin}.`;
    const isWithinChance = (comparison?.interval?.[1] ?? -Infinity) > 0;
    const outlook = isWithinChance ? ' This may be chance, which more new subjects will settle.' : '';
    return { isPromoted: false, reason: reason + outlook, isWithinChance };
  }
  return {
    isPromoted: true,
    reason: isBelowBest
      ? `${compared} That outweighs its own ${score(balancedAccuracy)} being below ${best}.`
      : `${own} ${compared}`,
    anchor: {
      balancedAccuracy: isBelowBest ? balancedAccuracy : Math.max(anchor.balancedAccuracy, balancedAccuracy),
      records: Math.max(anchor.records, candidate.records),
      judgedShare: Math.max(anchor.judgedShare, candidate.judgedShare),
      subjects: Math.max(anchor.subjects ?? 0, candidate.subjects ?? 0),
      shortfall,
    },
  };
}

/** Decides whether a candidate may replace the production model, and says why. */
export function decidePromotion(
  candidate: RunFigures,
  { production, comparison }: { production?: Production; comparison?: Comparison },
  { minScore = DEFAULT_MIN_SCORE, margin = DEFAULT_MARGIN, maxLoss = DEFAULT_MAX_LOSS }: GateOptions = {},
): GateDecision {
  const own = `Its balanced accuracy of ${score(candidate.balancedAccuracy)}`;
  const loss = describeLoss(candidate, production, maxLoss);
  const low =
    candidate.balancedAccuracy >= minScore ? undefined : `${own} is below the gate's minimum of ${minScore}.`;
  if (loss ?? low) return { isPromoted: false, reason: [loss, low].filter(Boolean).join(' ') };
  if (!production) {
    const reason = `${own} meets the gate's minimum of ${minScore}, and no model was in production.`;
    return { isPromoted: true, reason, anchor: anchorAt(candidate) };
  }
  if (production.split === 'subject' && candidate.split !== 'subject' && margin < 1) {
    const reason = `It was scored with the split "${candidate.split}", which flatters it beside production's split by subject.`;
    return { isPromoted: false, reason };
  }
  return decideByScore(candidate, production, comparison, margin);
}
