import { compileAnalysis, resolveRecipes } from '@myosift/analysis';
import { MyosiftError } from '@myosift/dsp-core';
import {
  planArchive,
  planPrediction,
  planTables,
  type PublishedModel,
  type ReadableStore,
  readLabels,
} from '@myosift/pipeline';

// The labels and plans of an archive that is only a list of names, and perhaps a table.

const RECORDS_PER_SUBJECT = 20;
const CLASSES = ['als', 'myopathy', 'normal'];
const MUSCLES = ['biceps', 'deltoid', 'vastus', 'tibialis'];

const digits = (value: number): string => String(value).padStart(7, '0');
const subjectOf = (record: number): string => `p${digits(Math.floor(record / RECORDS_PER_SUBJECT))}`;
const classOf = (record: number): string =>
  CLASSES[Math.floor(record / RECORDS_PER_SUBJECT) % CLASSES.length];
const nameOf = (record: number): string => `needle-emg-${digits(record)}`;
const inPatientFolder = (record: number): string => `hospital-export/${subjectOf(record)}/${nameOf(record)}`;
const exactRow = (record: number): string =>
  `${inPatientFolder(record)}.hea,${classOf(record)},${subjectOf(record)}`;

interface Layout {
  /** Returns the path of a record without its extension. */
  readonly stemOf: (record: number) => string;
  /** These end the names of a record's files. By default it is a WFDB record. */
  readonly endings?: readonly string[];
  readonly table?: { name: string; heading: string; rowOf: (record: number) => string | undefined };
}

const EXACT_TABLE = { name: 'labels.csv', heading: 'record,label,subject', rowOf: exactRow };

export const LAYOUTS = {
  'Class and subject folders': {
    stemOf: (record) => `export/${classOf(record)}/${subjectOf(record)}/${nameOf(record)}`,
  },
  "Patients' folders": { stemOf: (record) => `${subjectOf(record)}/first-examination/${nameOf(record)}` },
  'One flat folder': { stemOf: (record) => `all-recordings-of-2026/${nameOf(record)}` },
  'EMGLAB names': {
    stemOf: (record) =>
      `hospital-export/${subjectOf(record)}/N2001${'ACM'[record % 3]}${digits(record % 100).slice(-2)}BB${digits(record)}`,
  },
  '`labels.csv` with exact paths': { stemOf: inPatientFolder, table: EXACT_TABLE },
  '`labels.csv` with bare stems and two more columns': {
    stemOf: inPatientFolder,
    table: {
      name: 'labels.csv',
      heading: 'record,label,subject,muscle,age',
      rowOf: (record) =>
        [nameOf(record), classOf(record), subjectOf(record), MUSCLES[record % 4], 20 + (record % 61)].join(),
    },
  },
  '`labels.csv` before any record': { stemOf: inPatientFolder, endings: [], table: EXACT_TABLE },
  '`labels.csv` before any header': { stemOf: inPatientFolder, endings: ['.dat'], table: EXACT_TABLE },
  BIDS: {
    stemOf: (record) =>
      `sub-${subjectOf(record)}/emg/sub-${subjectOf(record)}_acq-${record % RECORDS_PER_SUBJECT}`,
    endings: ['_emg.edf', '_emg.json'],
    table: {
      name: 'participants.tsv',
      heading: 'participant_id\tgroup\tage',
      rowOf: (record) =>
        record % RECORDS_PER_SUBJECT === 0 ? `sub-${subjectOf(record)}\t${classOf(record)}\t50` : undefined,
    },
  },
} satisfies Record<string, Layout>;

function archiveOf({ stemOf, endings = ['.dat', '.hea'], table }: Layout, records: number): ReadableStore {
  const paths = table ? [table.name] : [];
  // Joining gives a flat string, as a listing does, where + would give a tree of pieces.
  for (let record = 0; record < records; record++)
    for (const ending of endings) paths.push([stemOf(record), ending].join(''));
  paths.sort();

  const pieces = table ? [Buffer.from(`${table.heading}\n`)] : [];
  const rowsPerPiece = 1000;
  for (let first = 0; table && first < records; first += rowsPerPiece) {
    const rows = Array.from({ length: Math.min(rowsPerPiece, records - first) }, (_, i) =>
      table.rowOf(first + i),
    );
    pieces.push(Buffer.from(`${rows.filter((row) => row !== undefined).join('\n')}\n`));
  }
  const bytes = Buffer.concat(pieces);
  return {
    list: () => Promise.resolve(paths),
    size: (key) => Promise.resolve(key === table?.name ? bytes.length : undefined),
    get: (key) => Promise.resolve(key === table?.name ? bytes : undefined),
  };
}

async function unlessRefused<Plan>(planning: Promise<Plan>): Promise<Plan | undefined> {
  try {
    return await planning;
  } catch (error) {
    if (error instanceof MyosiftError) return undefined;
    throw error;
  }
}

/**
 * Labels an archive once, and plans a run, the verdicts on what it leaves unlabelled, and the tables. Returns the files
 * of each plan, and the processor time without that of making up the archive.
 */
export async function planLargeArchive(
  layout: keyof typeof LAYOUTS,
  records: number,
): Promise<{ files: number[]; seconds: number }> {
  const archive = archiveOf(LAYOUTS[layout], records);
  const [recipe] = resolveRecipes({});
  const { names: features } = compileAnalysis(recipe.analysis);
  const model: Partial<PublishedModel> = { recipe, features: [...features], classes: CLASSES };

  const start = process.cpuUsage();
  const labels = await readLabels(archive);
  const run = await unlessRefused(planArchive(archive, {}, { labels }));
  const verdicts =
    run && (await planPrediction(archive, model as PublishedModel, { labels, files: run.unlabelled }));
  const tables = await unlessRefused(planTables(archive, { labels }));
  const { user, system } = process.cpuUsage(start);
  return {
    files: [run, verdicts, tables].map((plan) => plan?.files.length ?? 0),
    seconds: (user + system) / 1e6,
  };
}
