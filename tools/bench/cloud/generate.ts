import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import {
  ArchiveSecret,
  Inbox,
  prefixOf,
  PublishedRuns,
  type RunSummary,
  stateDocument,
  UNSEEN_ARCHIVE,
} from '@myosift/lambdas';
import {
  EMPTY_CATALOGUE,
  EMPTY_LEDGER,
  type FileJob,
  readDirectory,
  readReports,
  type Report,
  type SealedJob,
  type StoredCatalogue,
} from '@myosift/lambdas-bench';
import { WORKER_BATCH } from './invoke';
import { type Cloud, drain, openServices } from './stand-ins';
import { ARCHIVE, areaOf, etagOfUpload, filesOf, FULLEST_RECORDS, headerOf, labelTableOf } from './uploads';

// These steps stand in for the user and for the workers.

/** The aggregator takes in this many of the workers' packs at once. */
const WORKERS_PACKS = 4000;
const PRODUCTION_RUN = '00000001-00000000';

type Reading = Extract<Report['finding'], { inputs: unknown }>;

const randomDigest = (): string => randomBytes(32).toString('hex');

export function randomFeatureKeys(count: number): string[] {
  const digits = randomBytes(32 * count).toString('hex');
  return Array.from({ length: count }, (_, at) => {
    const digest = digits.slice(64 * at, 64 * (at + 1));
    return `${digest.slice(0, 2)}/${digest.slice(2)}.features`;
  });
}

/** Returns a reading as it would be of another file, whose features have the keys that `keyOf` gives. */
export function copyReading(
  { outcome }: Pick<Reading, 'outcome'>,
  file: string,
  keyOf: (original: string) => string,
): Pick<Reading, 'file' | 'outcome' | 'inputs'> {
  const inputs = filesOf(file);
  const records = outcome.records.map((record) => ({
    ...record,
    signal: { ...record.signal, digest: randomDigest() },
    features: Object.fromEntries(Object.entries(record.features).map(([name, key]) => [name, keyOf(key)])),
  }));
  return {
    file,
    outcome: { ...outcome, file, inputs, records },
    inputs: inputs.map((path) => [path, etagOfUpload(path)]),
  };
}

/** Uploads the archive, and puts a model into production if one is given. */
export async function upload(cloud: Cloud, modelFile?: string): Promise<void> {
  const { bucket, snapshots } = openServices(cloud);
  const area = areaOf(cloud.uploads);
  const table = labelTableOf(cloud.uploads);
  if (table) await bucket.put(`${prefixOf(area, ARCHIVE)}labels.csv`, table);
  if (modelFile) {
    const runs = new PublishedRuns(bucket, ARCHIVE);
    await runs.files(PRODUCTION_RUN).put('model.json', readFileSync(modelFile));
    await runs.pointer('production').write({ run: PRODUCTION_RUN } as RunSummary);
  }
  // A listing cuts partitions half full. The first one is given its bounds here, as if it had grown since.
  const partitions = ['', headerOf(FULLEST_RECORDS - 1)].map((after, number) => ({
    number,
    after,
    ledger: EMPTY_LEDGER,
  }));
  const stored: StoredCatalogue = {
    catalogue: { ...EMPTY_CATALOGUE, [area]: { ...EMPTY_CATALOGUE[area], partitions } },
  };
  const catalogue = await snapshots.write('catalogue', stored);
  await stateDocument(bucket, ARCHIVE).write({ ...UNSEEN_ARCHIVE, catalogue });
  await new Inbox(bucket, ARCHIVE).leave('changed');
}

/** Leaves the note that the archive's first record has just been uploaded or deleted. */
export function noteFirstRecord(cloud: Cloud): Promise<void> {
  const { uploads } = cloud;
  const paths = { [areaOf(uploads)]: filesOf(headerOf(0)) };
  return new Inbox(openServices(cloud).bucket, ARCHIVE).leave('changed', paths);
}

/**
 * Leaves the packs of the workers that follow the real one. The other queued jobs get copies of its reports, one to a
 * pack. The rest of each pack is empty reports on records that lie as far apart as they can.
 */
export async function leaveWorkersPacks(cloud: Cloud): Promise<void> {
  const { bucket } = openServices(cloud);
  const inbox = new Inbox(bucket, ARCHIVE);
  const [{ key }] = (await inbox.list()).filter(({ kind }) => kind === 'analysed');
  const originals = await readReports(bucket, { key, places: (await readDirectory(bucket, key)) ?? [] });
  const secret = await ArchiveSecret.readOrCreate(bucket, ARCHIVE);
  const jobs = drain(cloud, 'RECORD')
    .slice(WORKER_BATCH)
    .map((message) => secret.unseal(message as SealedJob));

  function copyFor({ id, area, task }: FileJob, { finding, features }: Report): Report {
    const copies = new Map<string, Uint8Array>();
    const reading = copyReading(finding as Reading, task.file, (original) => {
      const [copy] = randomFeatureKeys(1);
      copies.set(copy, features?.get(original) ?? new Uint8Array());
      return copy;
    });
    return { finding: { job: id, area, ...reading }, features: copies };
  }
  const area = areaOf(cloud.uploads);
  const spacing = (cloud.uploads.end - FULLEST_RECORDS) / (WORKERS_PACKS * WORKER_BATCH);
  for (let pack = 0; pack < WORKERS_PACKS - 1; pack++) {
    const reports = Array.from({ length: WORKER_BATCH }, (_, at): Report => {
      const record = FULLEST_RECORDS + Math.floor(spacing * (at * WORKERS_PACKS + pack));
      return { finding: { job: '', area, file: headerOf(record) } };
    });
    if (pack < jobs.length)
      reports[pack % WORKER_BATCH] = copyFor(jobs[pack], originals[pack % originals.length]);
    await inbox.leaveReports(reports);
  }
}
