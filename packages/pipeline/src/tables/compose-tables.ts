import { compareText, counted, groupBy } from '@myosift/dsp-core';
import { describeMuscle, warningsFrom } from '@myosift/evaluation';
import type { Store } from '../store/store';
import { TABLES_FILE, TABLES_VERSION, type TablesSummary } from '../stored/tables-summary';
import { VERSION } from '../stored/version';
import { MUSCLE_COLUMNS, recordColumns } from './columns';
import type { TablePlan } from './plan-tables';
import { createTableWriter, type TableOutput, type WrittenTable } from './table-writer';
import { addToMuscle, type OwnedSums, type PartSummary, REJECTIONS_KEPT } from './write-table-part';

/** A record whose label is blank takes its subject's, if that has only one, so that the blank splits no muscle in two. */
function poolMuscles(all: readonly OwnedSums[]): Map<string, OwnedSums> {
  const muscles = new Map<string, OwnedSums>();
  for (const own of groupBy(all, ({ subject }) => subject).values()) {
    const labels = [...new Set(own.flatMap(({ label }) => label ?? []))];
    for (const muscle of own)
      addToMuscle(muscles, labels.length === 1 ? { ...muscle, label: labels[0] } : muscle);
  }
  return muscles;
}

/** Writes one part of the table of muscles. Give it all the sums of each subject that it has. */
export async function writeMuscles(all: readonly OwnedSums[], output: TableOutput): Promise<WrittenTable> {
  const table = createTableWriter('muscles', MUSCLE_COLUMNS, output);
  for (const [, { sums, ...owner }] of [...poolMuscles(all)].sort(([a], [b]) => compareText(a, b)))
    await table.add([{ ...owner, ...describeMuscle(sums) }]);
  return table.close();
}

/**
 * The job that ends the tables, once all their parts are written: adds the muscles and the label rows that name no
 * file, and writes tables.json. Give the summaries in the order of the parts. If those are not numbered one by one, or
 * have written muscles of their own, give a `freePart` that none of them has.
 */
export async function composeTables(
  {
    layout,
    missing,
    passedOver,
    warnings,
  }: Pick<TablePlan, 'layout' | 'missing' | 'passedOver' | 'warnings'>,
  parts: readonly PartSummary[],
  out: Pick<Store, 'put'>,
  { freePart }: { freePart?: number } = {},
): Promise<TablesSummary> {
  const { format, analyses, labelColumns } = layout;
  const recordTable = createTableWriter('records', recordColumns(labelColumns), {
    out,
    format,
    part: freePart ?? parts.length,
  });
  await recordTable.add(
    missing.map(({ record, label, reason }) => ({
      id: record,
      subject: record,
      label,
      reason,
      findings: [],
    })),
  );

  const muscles = parts.flatMap((part) => part.muscles);
  const tables = [
    ...parts.flatMap((part) => part.tables),
    await recordTable.close(),
    await writeMuscles(muscles, { out, format, part: freePart ?? 0 }),
  ];
  const rows: Record<string, number> = {};
  for (const table of tables) rows[table.name] = (rows[table.name] ?? 0) + table.rows;
  const total = (count: 'used' | 'rejected' | 'withoutSubject'): number =>
    parts.reduce((sum, part) => sum + part[count], 0);
  const [used, rejected] = [total('used'), total('rejected') + missing.length];
  const summary: TablesSummary = {
    formatVersion: TABLES_VERSION,
    version: VERSION,
    format,
    analyses,
    records: { found: used + rejected, used, rejected },
    firstRejected: [
      ...parts.flatMap(({ firstRejected }) => firstRejected),
      ...missing.map(({ record, reason }) => ({ record, reason })),
    ].slice(0, REJECTIONS_KEPT),
    passedOver: [...passedOver],
    warnings: [
      ...warnings,
      ...warningsFrom({
        'no-subjects':
          rows.muscles > 0 &&
          total('withoutSubject') > 0 &&
          `No subject is known for ${counted(total('withoutSubject'), 'record')}, so each is its own in the table of muscles. To pool them, add a labels.csv with the columns record, subject and muscle.`,
      }),
    ],
    rows,
    files: tables.flatMap(({ files }) => files).sort(compareText),
  };
  await out.put(TABLES_FILE, `${JSON.stringify(summary, null, 2)}\n`);
  return summary;
}
