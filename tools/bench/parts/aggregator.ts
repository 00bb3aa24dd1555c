import { join } from 'node:path';
import type { ArchiveState } from '@myosift/lambdas';
import { publicData } from '@myosift/testing/public-data';
import { markdownTable } from '../../studies/page/markdown-table';
import type { StepCost, Steps } from '../cloud/main';
import type { Cloud } from '../cloud/stand-ins';
import { formatCount, formatMegabytes, formatSeconds } from './format-figures';
import { inTemporaryFolder, runStep, timeCommand } from './run-programs';

/** A smaller number is for trying out the benchmark itself. It must be large enough for rounds to be queued. */
const RECORDS = Number(process.env.MYOSIFT_BENCH_RECORDS ?? 1_000_000);
const AGGREGATOR_MB = 3008;
const WORKER_MB = 1769;
/** The estimate of the whole time allows this much for each wait for S3 or SQS, and for the bytes. */
const ROUND_TRIP_S = 0.03;
const BYTES_PER_S = 60e6;

type Purpose = Cloud['uploads']['purpose'];
type PassResult = Awaited<ReturnType<Steps['pass']>>;

const PLANNED_FROM: Record<Purpose, string> = {
  verdicts: 'verdicts, from `labels.csv`',
  tables: 'tables, from folders',
  run: 'a run, from `labels.csv`',
};

/** This takes one archive from step to step, and keeps the costs of the real invocations by their kinds. */
class Journey {
  constructor(
    private cloud: Cloud,
    private readonly costs: Map<string, StepCost[]>,
  ) {}

  get purpose(): Purpose {
    return this.cloud.uploads.purpose;
  }

  /** Adds the archive's first record, or deletes it. No event tells the aggregator. */
  setFirstRecord({ isPresent }: { isPresent: boolean }): void {
    this.cloud = { ...this.cloud, uploads: { ...this.cloud.uploads, first: isPresent ? 0 : 1 } };
  }

  standIn(step: 'upload' | 'noteFirstRecord' | 'leaveWorkersPacks' | 'fillRound', modelFile?: string): void {
    runStep(step, AGGREGATOR_MB, this.cloud, modelFile);
  }

  pass(title: string | ((result: PassResult) => string)): PassResult {
    const { result, ...cost } = runStep('pass', AGGREGATOR_MB, this.cloud);
    this.keep(`Pass: ${typeof title === 'string' ? title : title(result)}`, cost);
    return result;
  }

  /** A pass that did nothing would look cheap, so the last must leave all the records analysed, and the product. */
  lastPass(title: string, product: keyof ArchiveState): void {
    const { state } = this.pass(title);
    const { first, end } = this.cloud.uploads;
    if (state?.[product] === undefined || state.records.analysed + state.records.rejected < end - first)
      throw new Error(`The archive lacks records or "${product}": ${JSON.stringify(state)}`);
  }

  round(title: string): void {
    const { result: index } = runStep('findFirstJob', AGGREGATOR_MB, this.cloud);
    this.keep(`Job: ${title}`, runStep('job', AGGREGATOR_MB, this.cloud, index));
    this.standIn('fillRound');
  }

  batch(title: string): void {
    this.keep(`Worker: ${title}`, runStep('firstBatch', WORKER_MB, this.cloud));
  }

  sweep(): void {
    this.keep('Sweep: mark every archive as changed', runStep('sweep', AGGREGATOR_MB, this.cloud));
    this.pass('audit, and queue a full listing');
    this.round('list a partition');
  }

  private keep(title: string, cost: StepCost): void {
    this.costs.set(title, [...(this.costs.get(title) ?? []), cost]);
    console.error(rowOf([title, [cost]]).join(' | '));
  }
}

/** Gives the worst of each figure among the invocations of one kind. */
function rowOf([title, costs]: [string, StepCost[]]): string[] {
  const worst = (figure: (cost: StepCost) => number): number => Math.max(...costs.map(figure));
  return [
    title,
    formatSeconds(worst(({ cpuSeconds }) => cpuSeconds)),
    formatMegabytes(worst(({ peakBytes }) => peakBytes)),
    formatCount(worst(({ s3Requests }) => s3Requests)),
    formatSeconds(
      worst((cost) => cost.cpuSeconds + cost.roundTrips * ROUND_TRIP_S + cost.bytes / BYTES_PER_S),
    ),
  ];
}

/** Takes an archive from its upload until all its records are analysed. */
function analyse(journey: Journey, modelFile?: string): void {
  const { purpose } = journey;
  journey.standIn('upload', modelFile);
  const titleOf = ({ jobs }: PassResult): string =>
    jobs > 0 ? `end the listing, and plan ${PLANNED_FROM[purpose]}` : 'list 300,000 new files';
  for (let isPlanned = false; !isPlanned;) {
    const { state, jobs } = journey.pass(titleOf);
    if (state?.waitingFor === undefined)
      throw new Error(`The archive was not planned: ${JSON.stringify(state)}`);
    isPlanned = jobs > 0;
  }
  journey.round("queue a partition's files");
  journey.pass('join the updates, and make the whole index');
  journey.batch('analyse 50 records');
  journey.standIn('leaveWorkersPacks');
  journey.pass("take in 4,000 workers' packs");
  journey.round("take in and pack a partition's reports");
  journey.pass('join the updates, and refresh the index');
}

function trainModel(folder: string): string {
  const [archive, out] = [join(folder, 'simulated'), join(folder, 'model')];
  timeCommand('simulate', archive, '--subjects', '4', '--records', '1', '--seconds', '3');
  timeCommand('run', archive, '--out', out, '--recipe', 'combined', '--no-cache', '--jobs', '1');
  return join(out, 'model.json');
}

const JOURNEYS: Record<Purpose, (journey: Journey, folder: string) => void> = {
  run(journey) {
    analyse(journey);
    journey.setFirstRecord({ isPresent: false });
    journey.sweep();
    journey.lastPass('find a record gone, plan again, and start a run', 'training');
  },
  verdicts(journey, folder) {
    journey.setFirstRecord({ isPresent: false });
    analyse(journey, trainModel(folder));
    journey.round("write a partition's verdicts");
    journey.pass('join the verdicts, with scattered subjects');
    journey.setFirstRecord({ isPresent: true });
    journey.standIn('noteFirstRecord');
    journey.pass('plan and queue one added record');
    journey.batch('analyse one record');
    journey.lastPass('take in that record, and join the verdicts', 'scoredDigest');
  },
  tables(journey) {
    analyse(journey);
    journey.round("write a partition's tables");
    journey.pass('join the tables, with scattered subjects');
    journey.sweep();
    journey.pass('join the listings, and find no change');
    journey.setFirstRecord({ isPresent: false });
    journey.standIn('noteFirstRecord');
    journey.lastPass('drop a record, plan again, and join the tables', 'hasTables');
  },
};

/** Measures each kind of invocation of the aggregator and the worker, on three generated archives. */
export async function benchAggregator(): Promise<string> {
  const originals = publicData('emglab-n2001');
  const costs = new Map<string, StepCost[]>();
  for (const purpose of Object.keys(JOURNEYS) as Purpose[]) {
    const uploads = { purpose, first: 0, end: RECORDS, originals };
    await inTemporaryFolder((folder) => JOURNEYS[purpose](new Journey({ folder, uploads }, costs), folder));
  }
  return markdownTable(
    ['Invocation', 'CPU time', 'Peak memory', 'S3 requests', 'With waiting'],
    [...costs].map(rowOf),
  );
}
