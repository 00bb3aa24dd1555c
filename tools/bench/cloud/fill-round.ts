import { sumRecord } from '@myosift/evaluation';
import {
  basisOfLedger,
  basisOfOutput,
  openPartition,
  type Partition,
  partitionAt,
  type PartitionJob,
  resultDocument,
  type StoredLedger,
  type StoredRound,
  type StoredVerdicts,
  writePack,
} from '@myosift/lambdas-bench';
import { copyReading, randomFeatureKeys } from './generate';
import { type Cloud, drain, openServices, peek } from './stand-ins';
import { ARCHIVE, areaOf, MUSCLES } from './uploads';

// Of a round, only the job on the first partition is done. Each of the others gets a result that is modelled on that job's, and is
// as large as its own would be for the passes that read it.

/** A full pack holds the features of about this many records of N2001. */
const RECORDS_PER_PACK = 250;
const EMPTY_FEATURES = new Uint8Array();

interface Filling extends ReturnType<typeof openServices>, Pick<StoredRound, 'catalogue'> {
  readonly archive: string;
  readonly purpose: Cloud['uploads']['purpose'];
  /** This is the first partition as its job left it. */
  readonly first: Partition;
}

type Filler = (partition: Partition, job: PartitionJob) => Partition | Promise<Partition>;

/** Writes packs with the usual number of keys, whose feature objects are empty. They make the index full. */
async function writeEmptyPacks(
  { bucket, archive, snapshots }: Filling,
  records: number,
  analyses: number,
): Promise<string[]> {
  const keys: string[] = [];
  for (let left = records; left > 0; left -= RECORDS_PER_PACK) {
    const featureKeys = randomFeatureKeys(Math.min(left, RECORDS_PER_PACK) * analyses);
    const features = new Map(featureKeys.map((key) => [key, EMPTY_FEATURES]));
    keys.push((await writePack({ bucket, archive, stamp: snapshots.stamp }, features)).key);
  }
  return keys;
}

/** Writes a ledger in which each of a partition's files has a copy of one of the first partition's outcomes. */
async function writeLedger(filling: Filling, job: PartitionJob, originals: StoredLedger): Promise<string> {
  const work = (await openPartition(filling, filling.catalogue, job)).work('training');
  const readings = originals.entries.flatMap(([, entry]) => (entry.outcome ? entry : []));
  const analyses = Math.max(
    ...readings.map(({ outcome }) => Object.keys(outcome.records[0].features).length),
  );
  const keys = randomFeatureKeys(work.length * analyses);
  let used = 0;
  const ledger: StoredLedger = {
    entries: work.map(({ jobs: [{ id, task }] }, at) => {
      const original = readings[at % readings.length];
      return [id, { ...original, ...copyReading(original, task.file, () => keys[used++]) }];
    }),
    packs: [{ key: '', bytes: 0, features: keys }],
  };
  return filling.snapshots.write('ledger', ledger);
}

/** The first round of updates leaves every file waiting, and the second leaves them all analysed. */
async function updateFiller(filling: Filling): Promise<Filler> {
  const { catalogue, snapshots, purpose, first } = filling;
  const originals = await snapshots.read<StoredLedger>(first.ledger.key ?? '');
  const isAnalysed = first.ledger.queued === 0;
  return async (partition, job) => {
    const files = partition.plan?.files ?? 0;
    const waiting = isAnalysed ? 0 : files;
    const [{ analyses }] = Object.values(catalogue[job.area].plan.briefs);
    const ledger = {
      ...first.ledger,
      // Only the start of a run reads the ledgers of all the partitions.
      key: isAnalysed && purpose === 'run' ? await writeLedger(filling, job, originals) : undefined,
      basis: basisOfLedger(catalogue, job),
      packs: isAnalysed
        ? partition.ledger.packs
        : await writeEmptyPacks(filling, files, Object.keys(analyses).length),
      workloads: Object.fromEntries(
        Object.entries(first.ledger.workloads).map(([name, workload]) => [
          name,
          { ...workload, files, waiting },
        ]),
      ),
      records: { ...first.ledger.records, waiting, analysed: files - waiting, rejected: 0 },
      queued: waiting,
    };
    return { ...partition, ledger };
  };
}

/** Each record is one muscle of a subject whose other muscles lie in other partitions, so the join must hold them all. */
function tablesFiller({ catalogue, snapshots, first: { tables } }: Filling): Filler {
  if (!tables) throw new Error('The first partition has no tables.');
  const none = sumRecord([], { seconds: Math.E, turns: Math.E, amplitudeUv: Math.E });
  const moments = Object.fromEntries(Object.keys(none.moments).map((name) => [name, [8, Math.PI, Math.PI]]));
  const sums = { ...none, units: 8, moments };
  return async (partition, job) => {
    const muscles = Array.from({ length: partition.plan?.files ?? 0 }, (_, at) => ({
      subject: `patient-${Math.floor(job.index / MUSCLES.length)}-${at}`,
      muscle: MUSCLES[job.index % MUSCLES.length],
      sums,
    }));
    const sharedKey = await snapshots.write('muscles', { muscles });
    const basis = basisOfOutput(catalogue, { ...job, kind: 'tables' });
    return { ...partition, tables: { ...tables, basis, sharedKey } };
  };
}

/** Each record gets a copy of a verdict, under its own name and subject. */
async function verdictsFiller(filling: Filling): Promise<Filler> {
  const { catalogue, snapshots, first } = filling;
  const { verdicts } = first;
  if (!verdicts) throw new Error('The first partition has no verdicts.');
  const originals = await snapshots.read<StoredVerdicts>(verdicts.key);
  return async (partition, job) => {
    const { files, sharedSubjects } = (await openPartition(filling, catalogue, job)).plan;
    const judged = (files.scoring ?? []).map(
      ({ task: { file: record }, entries: [{ subject = record }] }, at) => {
        const { prediction, pooled } = originals.judged[at % originals.judged.length];
        return { prediction: { ...prediction, record, subject }, pooled };
      },
    );
    const key = await snapshots.write('verdicts', { ...originals, judged, rejected: [], sharedSubjects });
    const basis = basisOfOutput(catalogue, { ...job, kind: 'verdicts' });
    return { ...partition, verdicts: { ...verdicts, basis, key, judged: judged.length, rejected: 0 } };
  };
}

const FILLERS: Record<PartitionJob['kind'], (filling: Filling) => Filler | Promise<Filler>> = {
  list: () => (partition) => ({ ...partition, isStale: undefined }),
  update: updateFiller,
  tables: tablesFiller,
  verdicts: verdictsFiller,
};

async function readRound(cloud: Cloud): Promise<StoredRound & { key: string }> {
  const message = peek(cloud, 'AGGREGATOR').at(0);
  if (message?.kind !== 'partition') throw new Error('No round is queued.');
  return { ...(await openServices(cloud).snapshots.read<StoredRound>(message.round)), key: message.round };
}

/** Returns the index in the queued round of the job on the archive's first partition, which is the fullest. */
export async function findFirstJob(cloud: Cloud): Promise<number> {
  return (await readRound(cloud)).jobs.findIndex(({ area }) => area === areaOf(cloud.uploads));
}

/** Gives a result to every job of the queued round but that on the first partition, which must be done. */
export async function fillRound(cloud: Cloud): Promise<void> {
  const services = openServices(cloud);
  const [{ catalogue, jobs, key }, done] = [await readRound(cloud), await findFirstJob(cloud)];
  const [first] = (await resultDocument(services, key, done).read())?.partitions ?? [];
  const filling = { ...services, archive: ARCHIVE, purpose: cloud.uploads.purpose, catalogue, first };
  const fill = await FILLERS[jobs[done].kind](filling);
  const fillEmpty: Filler = (partition, job) => ({
    ...partition,
    isStale: undefined,
    ledger: { ...partition.ledger, basis: basisOfLedger(catalogue, job) },
  });
  for (const [index, job] of jobs.entries()) {
    if (index === done) continue;
    const partition = await (job.area === jobs[done].area ? fill : fillEmpty)(
      partitionAt(catalogue, job),
      job,
    );
    await resultDocument(services, key, index).write({ partitions: [partition] });
  }
  drain(cloud, 'AGGREGATOR');
}
