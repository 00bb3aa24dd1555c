import { type Scale, shareAxis } from '../../charts/axis';
import { rowChart } from '../../charts/row-chart';
import { facts, notices, qualified } from '../../markup/blocks';
import type { Markup } from '../../markup/html';
import { INK } from '../../markup/colours';
import { formatCount, formatInterval, formatPercent, formatPValue, joinWords } from '../../markup/format';
import { type Content, html, verbatim } from '../../markup/html';
import type { Level, RunContext } from './run-context';
import { balancedAccuracyOf, chanceLine, countCorrect, intervalMark, scoreText } from './score-marks';

const ROW_HEIGHT_PX = 26;
/** A lone mark stands at this per cent of its row's height. */
const MIDDLE = 50;

function testedOn({ published: { split, splitBy }, subjects, external, hasOverlap }: RunContext): string {
  if (hasOverlap) return 'On this archive, some of which it may have been trained on';
  if (external)
    return external.overlap?.isComplete ? 'On this archive, which is new to it' : 'On this archive';
  if (splitBy !== undefined) return `With one value of “${splitBy}” left out of training at a time`;
  if (split === 'within-subject') return 'On new records of a subject it was trained for';
  if (split === 'record') return 'On new records of subjects it had already seen';
  return subjects.known ? 'On subjects it had not seen' : 'On records it had not seen';
}

function openingOf(run: RunContext): string {
  const { sample, records } = run;
  if (!sample) return testedOn(run);
  return `The cross-validation is of a sample: ${formatCount(sample.records)} of ${formatCount(records.used, 'record')}. ${testedOn(run)}`;
}

function plainWords(run: RunContext): Markup {
  const { published, levels, chance, permutationTest, external, heldOut } = run;
  const score = (level: Level): Markup => {
    const { balancedAccuracy, intervals } = published[level];
    const interval = intervals.balancedAccuracy;
    const named = `${level === levels[0] ? '95% interval ' : ''}${formatInterval(interval)}`;
    return verbatim`<b>${formatPercent(balancedAccuracy)} per ${level}</b>${interval !== null && ` (${named})`}`;
  };
  const tally = (level: Level): string =>
    `${formatCount(countCorrect(published[level]))} of ${formatCount(published[level].count, level)}`;
  const [lowest = 0] = published[levels[0]].intervals.balancedAccuracy ?? [];
  const { count: leftOut } = published.leftOut;
  const guessing =
    chance === undefined
      ? 'With only one class scored, that is just its sensitivity.'
      : `Guessing would score ${formatPercent(chance)}.`;
  const heldOutScore =
    heldOut?.record &&
    verbatim` On ${formatCount(heldOut.record.count, 'record')} held out of the sample, it scores <b>${formatPercent(heldOut.record.balancedAccuracy)} per record</b>.`;
  return html`<p class="lead">
    ${openingOf(run)}, the model’s balanced accuracy is ${joinWords(levels.map(score))}. ${guessing} The model
    was right on ${joinWords(levels.map(tally))}.${heldOutScore}
    ${leftOut > 0 && `It gave no verdict on ${formatCount(leftOut, 'further record')}.`}
    ${permutationTest && `Against ${formatCount(permutationTest.permutations, 'shuffle')} of the labels, ${formatPValue(permutationTest.pValue)}.`}
    ${external && `In its own run it scored ${formatPercent(external.training.balancedAccuracy)} per record.`}
    ${chance !== undefined && lowest <= chance && verbatim`<span class="alert">This ${external ? 'evaluation' : 'run'} does not show that it beats guessing.</span>`}
  </p>`;
}

/** Names all the confounds in one sentence. The section on data quality has their figures. */
function confoundWarning({ confounds }: RunContext): string[] {
  const fields = joinWords(confounds.map(({ field }) => `“${field}”`)).join('');
  const [subject, them] = confounds.length > 1 ? [`each of ${fields}`, 'these'] : [fields, 'that'];
  return confounds.length === 0
    ? []
    : [
        `Possible confound: with no look at the signal, ${subject} predicts the label. A model may have learnt ${them} in place of the class.`,
      ];
}

export function answer(run: RunContext): Content {
  const { published, levels, chance, subjects, records } = run;
  const rows = levels.map((level) => ({
    label: `Per ${level}`,
    draw: (x: Scale) => intervalMark(balancedAccuracyOf(published[level]), x, MIDDLE, INK),
  }));
  const rejected = records.totals.rejected;
  return [
    plainWords(run),
    facts('tiles', [
      ...levels.map((level) => [`Balanced accuracy per ${level}`, scoreText(published[level])] as const),
      ['Subjects', subjects.known ? formatCount(subjects.count) : 'not given'],
      [
        'Records',
        qualified(formatCount(records.used), rejected > 0 && `+ ${formatCount(rejected)} rejected`),
      ],
    ]),
    rowChart(rows, {
      axis: shareAxis('Balanced accuracy: the share judged right, averaged over the classes'),
      rowHeightPx: ROW_HEIGHT_PX,
      reference: chanceLine(chance),
    }),
    notices([...run.warnings, ...confoundWarning(run)].map((message) => ({ severity: 'warning', message }))),
  ];
}
