import type { ClassScores, ScoreName, Scores } from '@myosift/classifiers';
import { columns, figure, type Section, table, topic } from '../../markup/blocks';
import { formatCount, formatInterval, formatPercent, formatScore, shorten } from '../../markup/format';
import { type Content, html, verbatim } from '../../markup/html';
import type { Interval } from '../../views/run/run-view';
import { confusionMatrix } from './confusion-matrix';
import { calibrationFigure, learningFigure, rocFigure } from './curves';
import { rowScores } from './row-scores';
import type { Level, RunContext } from './run-context';
import { subjectStrips } from './subject-strips';

const SHARES = ['sensitivity', 'specificity', 'ppv', 'npv'] as const;

const formatEnds = (interval: Interval | null | undefined, joint: string): string =>
  interval?.map((end) => formatScore(end)).join(joint) ?? '–';

function overallScores(scores: Scores, positiveClass: string | undefined): string {
  const share = (name: ScoreName): string =>
    `${formatPercent(scores[name])} (${formatInterval(scores.intervals[name])})`;
  const plain = (name: ScoreName): string =>
    `${formatScore(scores[name])} (${formatEnds(scores.intervals[name], ' to ')})`;
  const isBinary = positiveClass !== undefined;
  const parts = [
    isBinary && scores.sensitivity !== null && `sensitivity to ${positiveClass} ${share('sensitivity')}`,
    isBinary && scores.specificity !== null && `specificity ${share('specificity')}`,
    `accuracy ${share('accuracy')}`,
    scores.auc !== null && `AUC ${plain('auc')}`,
    scores.mcc !== null && `Matthews correlation ${plain('mcc')}`,
  ];
  return `With 95% intervals: ${parts.filter(Boolean).join(', ')}.`;
}

function classCells(scores: ClassScores): Content[] {
  const cell = (value: string, interval: Interval | null | undefined, ends: string): Content =>
    interval ? verbatim`${value}<br><small>${ends}</small>` : value;
  const { intervals } = scores;
  return [
    ...SHARES.map((name) =>
      cell(formatPercent(scores[name]), intervals?.[name], formatInterval(intervals?.[name] ?? null)),
    ),
    cell(formatScore(scores.auc), intervals?.auc, formatEnds(intervals?.auc, '–')),
  ];
}

function verdictsAt(level: Level, scores: Scores, { published, styles, drawsClasses }: RunContext): Content {
  const rows = scores.perClass.flatMap((own, label) =>
    own.count > 0 ? [[styles[label].tag, ...classCells(own)]] : [],
  );
  return figure(
    `Per ${level} (${formatCount(scores.count)})`,
    [
      drawsClasses && confusionMatrix(scores, styles),
      table('numeric', ['Class', 'Sensitivity', 'Specificity', 'PPV', 'NPV', 'AUC'], rows),
    ],
    overallScores(scores, styles.find(({ key }) => key === published.positiveClass)?.name),
  );
}

function introduction({ published: { recipe, classifier, split }, subjects, external }: RunContext): Content {
  const model = html`This is <b>${recipe} · ${classifier}</b>`;
  if (external) {
    const { records, subjects: count } = external.training;
    return html`${model}, trained on ${formatCount(records, 'record')} of ${formatCount(count, 'subject')}.
    Each verdict is the one that predict gives.`;
  }
  return html`${model}. Each verdict comes from a copy of it that was trained without that
  record${split === 'subject' && subjects.known && ' or any other of the same subject'}.`;
}

function unknownClasses({ external, styles }: RunContext): Content {
  if (!external?.unknownClasses.length) return undefined;
  return topic(
    'Classes that it lacks',
    'No verdict on these records could be right, so the scores leave them out. In use, the model would still give each of them one of its own classes, as counted here.',
    table(
      'numeric',
      ['Label', ...styles.map(({ tag }) => html`Taken for ${tag}`)],
      external.unknownClasses.map(({ name, predicted }) => [
        shorten(name),
        ...styles.map(({ key }) => formatCount(predicted[key])),
      ]),
    ),
  );
}

function heldOutRecords(run: RunContext): Content {
  const { heldOut, subjects, levels } = run;
  if (!heldOut) return undefined;
  const { records, withoutVerdict } = heldOut;
  const whose = subjects.known ? ` of ${formatCount(heldOut.subjects, 'subject')}` : '';
  const unjudged = withoutVerdict > 0 ? ` It gave none on ${formatCount(withoutVerdict, 'record')}.` : '';
  return topic(
    'On the held-out records',
    `The sample left out ${formatCount(records, 'record')}${whose}, which the published model never saw. Its verdicts on them are those that predict gives, and lie in the run’s folder held-out/.${unjudged} Every other score and chart here is of the sample.`,
    columns(
      2,
      levels.map((level) => heldOut[level] && verdictsAt(level, heldOut[level], run)),
    ),
  );
}

export function publishedModel(run: RunContext): Section {
  const cohort = run.sample ? 'sample' : 'archive';
  return {
    id: 'model',
    title: run.external ? 'The saved model' : 'The published model',
    body: [
      topic(
        'What it got right and wrong',
        html`${introduction(run)} The predictive values (PPV, NPV) hold only for this ${cohort}’s mix of
        classes, not for a clinic’s.`,
        columns(
          2,
          run.levels.map((level) => verdictsAt(level, run.published[level], run)),
        ),
      ),
      // A run has this table among its methods.
      run.external && rowScores(run),
      unknownClasses(run),
      heldOutRecords(run),
      topic(
        'How far its probabilities can be trusted',
        'Whether they rank the records well, and whether they mean what they say.',
        columns(3, [rocFigure(run), calibrationFigure(run), learningFigure(run)]),
      ),
      subjectStrips(run),
    ],
  };
}
