import { groupBy } from '@myosift/dsp-core';
import { nameOf } from '../files/archive-path';
import { rememberLast } from '../files/remember-last';
import { type ColumnNames, parseTable } from '../tables/parse-table';
import type { ArchiveLabels, LabelEntry } from './archive-labels';
import { normaliseLabel } from './normalise-label';

const COLUMNS: ColumnNames = {
  participant_id: [],
  label: ['diagnosis', 'group', 'class', 'condition', 'pathology'],
};

/** Labels an EMG-BIDS tree. The subject is the `sub-` folder, and participants.tsv gives its class. */
export function labelFromParticipants(
  files: readonly string[],
  table: Uint8Array | undefined,
): ArchiveLabels {
  const idOf = (text = ''): string => text.toLowerCase().replace(/^sub-/, '');
  const rows = table === undefined ? [] : parseTable(table, 'participants.tsv', COLUMNS).rows;
  const rowsOf = groupBy(rows, ({ cells }) => idOf(cells.get('participant_id')));

  const participantOf = rememberLast((subject) => {
    const own = rowsOf.get(idOf(subject)) ?? [];
    const labels = [...new Set(own.flatMap(({ cells }) => cells.get('label') ?? []).map(normaliseLabel))];
    const columns = [...(own.at(0)?.cells ?? [])].filter(([column]) => !Object.hasOwn(COLUMNS, column));
    return { subject, labels, columns };
  });

  function entriesOf(file: string): LabelEntry[] {
    const folder = /^(sub-[^/]+)\//i.exec(file)?.[1];
    if (folder === undefined) return [];
    const { subject, labels, columns } = participantOf(folder);
    const metadata: LabelEntry['metadata'] = {};
    for (const [column, text] of columns) metadata[column] = text;
    for (const [, key, value] of nameOf(file).matchAll(/_(ses|task|acq)-([^_]+)/g)) metadata[key] = value;
    if (labels.length === 0) return [{ subject, read: {}, metadata }];
    const entry: LabelEntry = { subject, read: {}, metadata, label: labels[0] };
    if (labels.length > 1) {
      entry.fault = `participants.tsv gives ${subject} two labels, ${labels.join(' and ')}. Keep one of its rows.`;
    }
    return [entry];
  }

  const entries = new Map<string, LabelEntry[]>();
  for (const file of files) entries.set(file, entriesOf(file));
  const idOfFolder = rememberLast(idOf);
  const recorded = new Set(files.map((file) => idOfFolder(file.split('/', 1)[0])));
  const missing = [...rowsOf]
    .filter(([id]) => !recorded.has(id))
    .map(([, [{ cells }]]) => {
      const [record = '', label] = [cells.get('participant_id'), cells.get('label')];
      return label === undefined ? { record } : { record, label: normaliseLabel(label) };
    });
  const warnings = rows.some(({ cells }) => cells.has('label'))
    ? []
    : ['This BIDS tree gives no labels. Add a diagnosis or group column to participants.tsv.'];
  return { source: 'bids', entries, missing, warnings };
}
