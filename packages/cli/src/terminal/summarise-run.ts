import { counted } from '@myosift/dsp-core';
import { describePassedOver } from '@myosift/formats';
import type { Evaluation, ExternalResults, RunResults } from '@myosift/pipeline';
import { listRejections } from './list-rejections';
import { textTable } from './text-table';

type Results = RunResults | ExternalResults;

const SPLITS = {
  subject: 'on subjects that the model had not seen',
  record: 'SPLIT BY RECORD: a subject is on both sides',
  unknown: 'SUBJECTS UNKNOWN: one may be on both sides',
  'within-subject': 'SPLIT WITHIN EACH SUBJECT: not for new subjects',
};

const fraction = (value: number | null): string => value?.toFixed(2) ?? '-';
const signed = (value: number): string => (value > 0 ? '+' : '') + fraction(value);

function withInterval({ balancedAccuracy, intervals }: Evaluation['record']): string {
  return (
    fraction(balancedAccuracy) +
    (intervals.balancedAccuracy ? ` (${intervals.balancedAccuracy.map(fraction).join('-')})` : '')
  );
}

/** Returns the cells for the scores per record and per subject. */
function levelCells(
  { record, subject }: Pick<Evaluation, 'record' | 'subject'>,
  { warnings }: Results,
): string[] {
  // Pooling the records of a subject with several classes by their true class gives the label away.
  const hasMixedSubjects = warnings.some(({ kind }) => kind === 'mixed-subjects');
  return [withInterval(record), hasMixedSubjects ? '-' : withInterval(subject)];
}

function describeTest({ evaluations: [{ split, splitBy, folds }], subjects, external }: Results): string {
  if (split !== 'external') {
    const where = splitBy === undefined ? `in ${folds} folds` : `leaving out one ${splitBy} at a time`;
    return `${where}, ${SPLITS[subjects.known ? split : 'unknown']}`;
  }
  const hasOverlap =
    external?.overlap && external.overlap.subjects.length + external.overlap.records.length > 0;
  return `of the saved model${hasOverlap ? ', WHICH MAY HAVE BEEN TRAINED ON SOME OF THESE SUBJECTS' : ''}`;
}

function differenceLines({ evaluations }: Results): string[] {
  const rows = evaluations.flatMap(({ recipe, classifier, versusPublished }) => {
    if (!versusPublished) return [];
    const { difference, interval } = versusPublished.record;
    return [
      [
        recipe,
        classifier,
        `${signed(difference)}${interval ? ` (${interval.map(signed).join(' to ')})` : ''}`,
      ],
    ];
  });
  return rows.length === 0
    ? []
    : ['', textTable([['recipe', 'classifier', 'less the published model, per record'], ...rows])];
}

function rowLines({ evaluations }: Results): string[] {
  const rows = evaluations.flatMap(({ recipe, classifier, row }) =>
    row
      ? [
          [
            recipe,
            classifier,
            withInterval(row),
            fraction(row.accuracy),
            `${row.count} ${row.unit === 'muap' ? 'MUAPs' : 'windows'}`,
          ],
        ]
      : [],
  );
  return rows.length === 0
    ? []
    : ['', textTable([['recipe', 'classifier', 'per row', 'accuracy', 'rows'], ...rows])];
}

function subgroupLines(results: Results): string[] {
  return (results.subgroups ?? []).flatMap(({ column, groups }) => {
    const rows = groups.map((group) => [
      group.value ?? '(no value)',
      ...levelCells(group, results),
      group.record.perClass
        .flatMap(({ count }, label) => (count > 0 ? `${count} ${results.classes[label].name}` : []))
        .join(', '),
    ]);
    return ['', textTable([[column, 'per record', 'per subject', 'records'], ...rows])];
  });
}

function heldOutLines(results: Results): string[] {
  const { heldOut, classes, subjects } = results;
  if (!heldOut) return [];
  const { record, subject } = heldOut;
  const whose = subjects.known ? ` of ${counted(heldOut.subjects, 'subject')}` : '';
  const opening = `Held out ${counted(heldOut.records, 'record')}${whose}; held-out/ has the published model's verdicts.`;
  if (!record || !subject) return ['', opening];
  const [perRecord, perSubject] = levelCells({ record, subject }, results);
  return [
    '',
    opening,
    `Its balanced accuracy on them is ${perRecord} per record${perSubject === '-' ? '' : ` and ${perSubject} per subject`}.`,
    '',
    textTable([
      ['held out', ...classes.map(({ name }) => `judged ${name}`)],
      ...record.confusion.map((counts, label) => [classes[label].name, ...counts.map(String)]),
    ]),
  ];
}

/** Returns the scores of a run, or of a saved model's evaluation, as the lines that the command prints. */
export function summariseRun(results: Results): string[] {
  const { records, subjects, classes, evaluations, permutationTest, simulated, external } = results;
  const present = classes.filter(({ records: count }) => count > 0);
  const rows = evaluations.map(({ recipe, classifier, record, subject, leftOut }, index) => [
    recipe,
    index === 0 ? `${classifier} *` : classifier,
    ...levelCells({ record, subject }, results),
    ...[record.accuracy, record.sensitivity, record.specificity, record.auc].map(fraction),
    String(leftOut.count),
  ]);
  const model = external
    ? `The saved model, which scored ${fraction(external.training.balancedAccuracy)} per record in its own run`
    : 'The published model';
  const { seconds, sample } = results;
  const rejected = records.totals?.rejected ?? records.rejected.length;
  return [
    `Used ${records.used} of ${records.found} ${simulated ? 'SIMULATED ' : ''}records${subjects.known ? `, from ${subjects.count} subjects` : ''} (${present.map(({ name, records: count }) => `${count} ${name}`).join(', ')}).`,
    ...(seconds && seconds.used < seconds.recorded
      ? [
          `Used ${seconds.used.toFixed(0)} of their ${seconds.recorded.toFixed(0)} seconds: the contractions alone.`,
        ]
      : []),
    ...(records.passedOver ? [`Passed over ${describePassedOver(records.passedOver)}.`] : []),
    ...listRejections(
      records.rejected,
      `${rejected > records.rejected.length ? 'rejected/' : 'results.json'} lists them`,
      rejected,
    ),
    ...(sample
      ? [
          `Trained and cross-validated on a SAMPLE of ${sample.records} records${subjects.known ? `, from ${sample.subjects} subjects` : ''}.`,
        ]
      : []),
    '',
    `Balanced accuracy (95% interval) ${simulated ? 'on simulated data, ' : ''}${describeTest(results)}.${present.length > 1 ? ` Chance is ${fraction(1 / present.length)}.` : ''}`,
    '',
    textTable([
      [
        'recipe',
        'classifier',
        'per record',
        'per subject',
        'accuracy',
        'sensitivity',
        'specificity',
        'AUC',
        'left out',
      ],
      ...rows,
    ]),
    '',
    `* ${model}. Accuracy, sensitivity, specificity and AUC are per record.`,
    ...(permutationTest
      ? [
          `Against ${permutationTest.permutations} shuffles of the labels, its p-value is ${permutationTest.pValue.toPrecision(2)}.`,
        ]
      : []),
    ...heldOutLines(results),
    ...differenceLines(results),
    ...rowLines(results),
    ...subgroupLines(results),
  ];
}
