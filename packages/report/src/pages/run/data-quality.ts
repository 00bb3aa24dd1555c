import { describePassedOver } from '@myosift/formats';
import { folded, type Section, table, topic } from '../../markup/blocks';
import { formatCount, formatPercent } from '../../markup/format';
import type { Content } from '../../markup/html';
import type { RecordNote } from '../../views/run/run-view';
import type { RunContext } from './run-context';

/** Notes past this many are folded away. Rejections are always shown in full. */
const OPEN_NOTES = 8;

function noteTable(notes: readonly RecordNote[]): Content {
  return table(
    'text',
    ['Record', 'Reason'],
    notes.map(({ record, reason }) => [record, reason]),
  );
}

/** Says where the rest of a list is, if the results hold only its first entries. */
const whereTheRestAre = (notes: readonly RecordNote[], total: number, folder: string): string =>
  total > notes.length
    ? ` The first ${formatCount(notes.length)} are here, and all are in the run’s folder ${folder}/.`
    : '';

function lesserNotes(
  title: string,
  introduction: string,
  notes: readonly RecordNote[],
  total = notes.length,
): Content {
  if (notes.length === 0) return undefined;
  const count = formatCount(total, 'record');
  const rest = notes.slice(OPEN_NOTES);
  return topic(title, `${count} ${introduction}`, [
    noteTable(notes.slice(0, OPEN_NOTES)),
    rest.length > 0 && folded(`${formatCount(rest.length)} more`, noteTable(rest)),
  ]);
}

function describeSeconds(seconds: RunContext['seconds']): string {
  if (!seconds) return '';
  const [used, recorded] = [seconds.used, seconds.recorded].map((value) => formatCount(Math.round(value)));
  const reason =
    used === recorded ? '' : ' The others were rest, needle movement or a switched-off amplifier.';
  return ` Of the ${recorded} seconds recorded in those, ${used} seconds were used.${reason}`;
}

export function dataQuality({
  seconds,
  records,
  classes,
  styles,
  subjects,
  confounds,
  external,
  sample,
}: RunContext): Section {
  const { found, used, rejected, flagged, leftOut, passedOver, totals } = records;
  const others = passedOver ? ` Passed over: ${describePassedOver(passedOver)}.` : '';
  return {
    id: 'quality',
    title: 'Data quality',
    body: [
      topic(
        'What was used',
        `Of ${formatCount(found, 'record')} found: ${formatCount(used)} used, ${formatCount(totals.rejected)} rejected.${describeSeconds(seconds)}${others}`,
        table(
          'text',
          [
            'Class',
            'Records',
            subjects.known && 'Subjects',
            ...(sample ? ['Records in the sample', 'Held out'] : []),
          ],
          classes.map((entry, label) => [
            styles[label].tag,
            formatCount(entry.records),
            subjects.known && formatCount(entry.subjects),
            ...(sample
              ? [sample.classes[label].records, entry.records - sample.classes[label].records].map((count) =>
                  formatCount(count),
                )
              : []),
          ]),
        ),
      ),
      confounds.length > 0 &&
        topic(
          'What gives the label away',
          'Each of these predicts the class with no look at the signal. Where it also shapes the signal, a model may have learnt it in place of the class: match the classes on it.',
          table(
            'text',
            ['Field', 'Balanced accuracy from it alone', 'Chance'],
            confounds.map(({ field, balancedAccuracy, chance }) => [
              field,
              formatPercent(balancedAccuracy),
              formatPercent(chance),
            ]),
          ),
        ),
      rejected.length > 0 &&
        topic(
          'Rejected',
          `These records took no part in ${external ? '' : 'training or in '}the scores.${whereTheRestAre(rejected, totals.rejected, 'rejected')}`,
          noteTable(rejected),
        ),
      lesserNotes(
        'Without a verdict',
        'gave the published recipe nothing to measure. The scores leave them out, which may flatter them.',
        leftOut,
      ),
      lesserNotes(
        'Used with a warning',
        `had a flaw that does not rule out their use.${whereTheRestAre(flagged, totals.flagged, 'flagged')}`,
        flagged,
        totals.flagged,
      ),
    ],
  };
}
