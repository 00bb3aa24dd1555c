// npm run cloud:scale -- --records N: sends simulated records through the loopback cloud, checks that none is lost,
// and prints the requests and the function time that each one took. Then it counts the requests for one more record.
import { parseArgs } from 'node:util';
import { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import type { RunSummary } from '@myosift/lambdas';
import { type ArchiveFile, simulateArchive } from '@myosift/simulator';
import pMap from 'p-map';
import { estimateCost } from './estimate-cost';
import { LoopbackCloud } from './loopback-cloud';

const RECORDS_PER_SUBJECT = 10;
const CLASSES = 3;
const VERDICTS_KEY = 'predictions/scale/predictions.json';

const { values } = parseArgs({
  options: {
    records: { type: 'string', default: '1000' },
    seconds: { type: 'string', default: '1' },
    /** This becomes the archive's myosift.json. */
    settings: { type: 'string', default: '{ "folds": 3 }' },
    /** The last line is then a summary as JSON. */
    json: { type: 'boolean', default: false },
  },
});
const records = Number(values.records);

/** Simulates WFDB records under <label>/<subject>/, with two files each. */
function simulate(count: number, seed: number): ArchiveFile[] {
  const subjects = Math.ceil(count / CLASSES / RECORDS_PER_SUBJECT);
  const files: ArchiveFile[] = [];
  const seconds = Number(values.seconds);
  for (const file of simulateArchive({ subjects, records: RECORDS_PER_SUBJECT, seconds, seed })) {
    if (/\.(hea|dat)$/.test(file.path) && files.push(file) === 2 * count) break;
  }
  return files;
}

/** Uploads files, and waits until the cloud has nothing left to do. */
async function upload(cloud: LoopbackCloud, area: string, files: readonly ArchiveFile[]): Promise<void> {
  const put = ({ path, content }: ArchiveFile): Promise<unknown> =>
    cloud.clients.s3.send(
      new PutObjectCommand({ Bucket: cloud.bucket, Key: `${area}/scale/${path}`, Body: content }),
    );
  await pMap(files, put, { concurrency: 8 });
  await cloud.settle();
}

/**
 * Adds a record that has no label, and counts every request until its verdict is published, its events included. It
 * gives NaN if there is no verdict.
 */
async function requestsForVerdict(cloud: LoopbackCloud, area: string, seed: number): Promise<number> {
  const { gateway } = cloud;
  const files = simulate(1, seed).map(({ path, content }) => ({ path: path.replace(/.*\//, ''), content }));
  let requests = NaN;
  gateway.tally.clear();
  gateway.intercept = (call, forward) => {
    if (call.operation === 'PutObject' && call.target === VERDICTS_KEY && Number.isNaN(requests))
      requests = [...gateway.tally.values()].reduce((sum, count) => sum + count, files.length);
    return forward();
  };
  await upload(cloud, area, files);
  return requests;
}

const files = [{ path: 'myosift.json', content: values.settings }, ...simulate(records, 1)];
// Real batch windows, since they decide how many requests a record takes. A tick comes whenever the queues are empty.
const cloud = await LoopbackCloud.start({
  speed: 1,
  schedule: false,
  environment: { QUIET_PERIOD_SECONDS: '0' },
});
try {
  const startedAtMs = performance.now();
  await upload(cloud, 'archives', files);
  const seconds = (performance.now() - startedAtMs) / 1000;

  const latest = new GetObjectCommand({ Bucket: cloud.bucket, Key: 'runs/scale/latest.json' });
  const { Body } = await cloud.clients.s3.send(latest);
  const { used, rejected } = JSON.parse((await Body?.transformToString()) ?? '') as RunSummary;
  const lost = records - used - rejected;
  const leftOver = [...(await cloud.queueDepths()).values()].reduce((sum, depth) => sum + depth);
  console.log(
    `${records} records of ${values.seconds} s, from upload to published run: ${seconds.toFixed(1)} s`,
  );
  console.log(`${used} used, ${rejected} rejected, ${lost} lost; ${leftOver} dead letters`);

  const { requests, functions, ...summary } = estimateCost(cloud, { records, uploadEvents: files.length });
  console.log('\nRequests, apart from the upload itself');
  console.table(requests);
  console.log('Functions');
  console.table(functions);
  console.log(`A million such records: $${summary.dollarsPerMillion.toFixed(2)}\n`);

  for (const [index, area] of ['unlabelled', 'archives'].entries())
    console.log(
      `Requests until one more record in ${area}/ has a verdict: ${await requestsForVerdict(cloud, area, 2 + index)}`,
    );
  if (values.json) console.log(JSON.stringify({ records, lost, ...summary }));
  if (lost !== 0 || leftOver > 0 || cloud.gateway.denials.length > 0) process.exitCode = 1;
} finally {
  cloud.stop();
}
