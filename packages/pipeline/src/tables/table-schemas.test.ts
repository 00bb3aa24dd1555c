import { listRecipes } from '@myosift/analysis';
import { parquetMetadata } from 'hyparquet';
import { createMemoryStore } from '../store/memory-store';
import { putRecord } from '../testing/archives';
import { planTables } from './plan-tables';
import { listTableSchemas } from './table-schemas';
import { writeTablePart } from './write-table-part';

const TYPES = { BYTE_ARRAY: 'text', DOUBLE: 'number', INT32: 'integer', BOOLEAN: 'boolean' };
const schemas = listTableSchemas();

test.each(listRecipes().map(({ name }) => name))(
  'the features of %s have the listed columns',
  async (recipe) => {
    const [archive, out] = [createMemoryStore(), createMemoryStore()];
    await putRecord(archive, { name: 'a', amplitude: 1 });
    const { layout } = await planTables(archive, { options: { recipe } });
    // The first part writes a file for each table, even if it has no rows.
    await writeTablePart({ part: 0, files: [] }, layout, { features: createMemoryStore(), out });
    const bytes = await out.get(`features/${recipe}/part-00000-000.parquet`);
    const [, ...columns] = parquetMetadata(new Uint8Array(bytes).buffer).schema;
    expect(columns.map(({ name, type }) => [name, TYPES[type]])).toEqual(
      schemas[`features/${recipe}`].map(({ name, type }) => [name, type]),
    );
  },
);
