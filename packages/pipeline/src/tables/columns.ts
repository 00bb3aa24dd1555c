import type { ClinicalUnit } from '@myosift/analysis';
import { type MuscleFigures, type MuscleMeasure, recordedSeconds } from '@myosift/evaluation';
import type { QuantifiedRecord, QuantifiedUnit } from '../archive/quantitative-emg';
import type { TableRecord } from './table-records';
import type { Column } from './table-writer';

// These names are a promise to users' queries: add columns freely, but rename none.

export type RecordRow = TableRecord & { readonly quantified?: QuantifiedRecord };
export type Owner = Pick<TableRecord, 'subject' | 'label' | 'muscle'>;

/** Units and sites are counted from 1, as `inspect` prints them. */
export interface UnitRow extends Owner {
  readonly id: string;
  readonly number: number;
  readonly unit: QuantifiedUnit;
}

export interface FiringRow {
  readonly id: string;
  readonly number: number;
  readonly timeS: number;
}

export interface FeatureRow {
  readonly id: string;
  readonly number: number;
  readonly values: ArrayLike<number>;
}

export function column<Item>(
  name: string,
  type: Column<Item>['type'],
  cell: Column<Item>['cell'],
): Column<Item> {
  return { name, type, cell };
}

const RECORD: Column<{ id: string }> = column('record', 'text', ({ id }) => id);
const UNIT: Column<{ number: number }> = column('unit', 'integer', ({ number }) => number);
const OWNER: Column<Owner>[] = [
  column('subject', 'text', ({ subject }) => subject),
  column('label', 'text', ({ label }) => label),
  column('muscle', 'text', ({ muscle }) => muscle),
];

/** Turns a name such as areaUvMs into area_uv_ms. */
const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

export function recordColumns(labelColumns: readonly string[]): Column<RecordRow>[] {
  const turnsOf = ({ quantified }: RecordRow): QuantifiedRecord['interference'] => quantified?.interference;
  const columns: Column<RecordRow>[] = [
    RECORD,
    column('file', 'text', ({ file }) => file),
    ...OWNER,
    column('status', 'text', ({ reason }) => (reason === undefined ? 'used' : 'rejected')),
    column('reason', 'text', ({ reason }) => reason),
    column('finding_kinds', 'text', ({ findings }) => findings.map(({ kind }) => kind).join(',')),
    column('findings', 'text', ({ findings }) => findings.map(({ message }) => message).join(' ')),
    column('sample_rate_hz', 'number', ({ signal }) => signal?.sampleRateHz),
    column('duration_s', 'number', ({ signal }) => signal && recordedSeconds(signal)),
    column('contraction_s', 'number', ({ signal }) => signal?.contractionS),
    column('units', 'integer', ({ quantified }) => quantified?.units.length),
    column('turns_per_s', 'number', (row) => {
      const { turns = NaN, seconds = NaN } = turnsOf(row) ?? {};
      return turns / seconds;
    }),
    column('turn_amplitude_uv', 'number', (row) => {
      const { turns = NaN, amplitudeUv = NaN } = turnsOf(row) ?? {};
      return amplitudeUv / turns;
    }),
  ];
  // SQL ignores case, and a user's column must never hide one of ours.
  const taken = new Set(columns.map(({ name }) => name));
  for (const given of labelColumns) {
    let name = given;
    while (name === '' || taken.has(name.toLowerCase())) name = `label_${name}`;
    taken.add(name.toLowerCase());
    columns.push(
      column(name, 'text', ({ labelCells = {} }) =>
        Object.hasOwn(labelCells, given) ? labelCells[given] : undefined,
      ),
    );
  }
  return columns;
}

const UNIT_MEASURES: Readonly<Record<keyof ClinicalUnit, Column<UnitRow>['type']>> = {
  amplitudeUv: 'number',
  durationMs: 'number',
  onsetMs: 'number',
  areaUvMs: 'number',
  thicknessMs: 'number',
  sizeIndex: 'number',
  phases: 'integer',
  turns: 'integer',
  polyphasic: 'boolean',
  riseTimeMs: 'number',
  rateHz: 'number',
  intervalVariation: 'number',
};

export const UNIT_COLUMNS: Column<UnitRow>[] = [
  RECORD,
  UNIT,
  ...OWNER,
  column('site', 'integer', ({ unit }) => (unit.site ?? 0) + 1),
  column('firings', 'integer', ({ unit }) => unit.firingsS.length),
  ...Object.entries(UNIT_MEASURES).map(([measure, type]) =>
    column<UnitRow>(snakeCase(measure), type, ({ unit }) => unit.measures[measure as keyof ClinicalUnit]),
  ),
];

export const FIRING_COLUMNS: Column<FiringRow>[] = [
  RECORD,
  UNIT,
  column('time_s', 'number', ({ timeS }) => timeS),
];

const WITH_SPREAD: readonly MuscleMeasure[] = [
  'amplitudeUv',
  'durationMs',
  'areaUvMs',
  'thicknessMs',
  'sizeIndex',
  'phases',
  'turns',
  'rateHz',
  'intervalVariation',
];

export const MUSCLE_COLUMNS: Column<Owner & MuscleFigures>[] = [
  ...OWNER,
  column('records', 'integer', ({ records }) => records),
  column('used_s', 'number', ({ seconds }) => seconds),
  column('units', 'integer', ({ units }) => units),
  column('units_with_duration', 'integer', ({ measures }) => measures.durationMs.count),
  ...WITH_SPREAD.flatMap((measure): Column<MuscleFigures>[] => [
    column(`${snakeCase(measure)}_mean`, 'number', ({ measures }) => measures[measure].mean),
    column(`${snakeCase(measure)}_sd`, 'number', ({ measures }) => measures[measure].deviation),
  ]),
  column('polyphasic_share', 'number', ({ measures }) => measures.polyphasic.mean),
  column('turns_per_s', 'number', ({ turnsPerS }) => turnsPerS),
  column('turn_amplitude_uv', 'number', ({ turnAmplitudeUv }) => turnAmplitudeUv),
];

/** `rowsAreUnits` says that a recipe's rows are those of the table of units, so that the two can be joined. */
export function featureColumns(names: readonly string[], rowsAreUnits: boolean): Column<FeatureRow>[] {
  return [
    RECORD,
    rowsAreUnits ? UNIT : { ...UNIT, name: 'row_id' },
    ...names.map((name, index) => column<FeatureRow>(name, 'number', ({ values }) => values[index])),
  ];
}
