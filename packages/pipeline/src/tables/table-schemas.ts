import { compileAnalysis, listRecipes } from '@myosift/analysis';
import type { TableColumn } from '@myosift/formats';
import { haveSameUnits, quantitativeAnalyses, UNITS } from '../archive/quantitative-emg';
import { featureColumns, FIRING_COLUMNS, MUSCLE_COLUMNS, recordColumns, UNIT_COLUMNS } from './columns';
import { RECORD_VERDICT_COLUMNS, SUBJECT_VERDICT_COLUMNS } from './verdict-tables';

/** The columns of some tables, by the folder that holds each table's files. */
export type TableSchemas = Readonly<Record<string, readonly TableColumn[]>>;

export const VERDICT_SCHEMAS: TableSchemas = {
  records: RECORD_VERDICT_COLUMNS,
  subjects: SUBJECT_VERDICT_COLUMNS,
};

/**
 * Returns the tables that `analyse` can write with the built-in recipes. A label table's own columns differ between
 * archives, so they are left out.
 */
export function listTableSchemas(): TableSchemas {
  const features = listRecipes().map(({ name, analysis }): [string, TableColumn[]] => {
    const quantitative = quantitativeAnalyses([analysis]);
    const rowsAreUnits = UNITS in quantitative && haveSameUnits(analysis, quantitative[UNITS]);
    return [`features/${name}`, featureColumns(compileAnalysis(analysis).names, rowsAreUnits)];
  });
  return {
    records: recordColumns([]),
    units: UNIT_COLUMNS,
    firings: FIRING_COLUMNS,
    muscles: MUSCLE_COLUMNS,
    ...Object.fromEntries(features),
  };
}
