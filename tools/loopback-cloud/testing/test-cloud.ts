import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  paginateListObjectsV2,
  PutObjectCommand,
} from '@aws-sdk/client-s3';
import pMap from 'p-map';
import { clientEnvironment } from '../stack/client-environment';
import type { Call, Interceptor } from '../gateway/gateway';
import { LoopbackCloud, type LoopbackOptions } from '../loopback-cloud';
import { paths } from '../stack/paths';
import type { Files } from './archives';

// A bound on a test that hangs, far above what a busy machine needs.
jest.setTimeout(900_000);

const OPERATOR = 'operator';
const TICK_PAUSE_MS = 200;

/** A loopback cloud, seen as its user sees it, with a record of what its functions did in the current test. */
export class TestCloud {
  cloud: LoopbackCloud;
  scratch: string;
  /** These calls reached the server and succeeded. */
  calls: Omit<Call, 'body'>[] = [];
  logs: string[] = [];
  intercept: Interceptor;
  /** Ends any command that a failed test left running. */
  readonly ending = new AbortController();

  async put(archive: string, files: Files, area = 'archives') {
    const { bucket: Bucket, clients } = this.cloud;
    const put = ([path, Body]) =>
      clients.s3.send(new PutObjectCommand({ Bucket, Key: `${area}/${archive}/${path}`, Body }));
    await pMap(files, put, { concurrency: 4 });
  }

  async delete(...keys: string[]) {
    for (const Key of keys)
      await this.cloud.clients.s3.send(new DeleteObjectCommand({ Bucket: this.cloud.bucket, Key }));
  }

  async keys(Prefix: string): Promise<string[]> {
    const keys = [];
    for await (const { Contents = [] } of paginateListObjectsV2(
      { client: this.cloud.clients.s3 },
      { Bucket: this.cloud.bucket, Prefix },
    )) {
      keys.push(...Contents.map(({ Key }) => Key));
    }
    return keys;
  }

  async bytes(Key: string): Promise<Buffer> {
    const { Body } = await this.cloud.clients.s3.send(
      new GetObjectCommand({ Bucket: this.cloud.bucket, Key }),
    );
    return Buffer.from(await Body.transformToByteArray());
  }

  async text(key: string): Promise<string> {
    const bytes = await this.bytes(key);
    return (key.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
  }

  /** Lists the key of every feature object in an archive's packs, as often as it is stored. */
  async features(archive: string): Promise<string[]> {
    const packs = await pMap(await this.keys(`features/${archive}/packs/`), (key) => this.bytes(key));
    const directories = packs.map((pack) => JSON.parse(pack.toString('utf8', 4, 4 + pack.readUInt32LE())));
    return directories.flatMap(({ items }) => items.map(([key]) => key)).sort();
  }

  async json(key: string) {
    return JSON.parse(await this.text(key));
  }

  /** Uploads, lets the cloud come to rest, and returns the latest run. */
  async publish(archive: string, files: Files = new Map()) {
    await this.put(archive, files);
    await this.cloud.settle();
    return this.latest(archive);
  }

  async latest(archive: string) {
    const summary = await this.json(`runs/${archive}/latest.json`);
    const prefix = `runs/${archive}/${summary.run}/`;
    return {
      ...summary,
      prefix,
      results: await this.json(`${prefix}results.json`),
      predictions: await this.text(`${prefix}predictions.csv`),
    };
  }

  async runs(archive: string): Promise<string[]> {
    return (await this.keys(`runs/${archive}/`))
      .filter((key) => key.endsWith('/manifest.json'))
      .map((key) => key.split('/')[2]);
  }

  /** Runs one turn of the schedule, with all that it sets off. */
  async tick() {
    await this.cloud.drain();
    await this.cloud.fire('Tick');
    await this.cloud.drain();
  }

  targets(operation: string, prefix: string): string[] {
    return this.calls
      .filter((call) => call.operation === operation && call.target.startsWith(prefix))
      .map(({ target }) => target);
  }

  forgetCalls() {
    this.calls = [];
    this.logs = [];
  }

  /** Sums what the functions emitted under an exact name, namespace and service. */
  metric(name: string, { namespace = 'myosift', service = `${this.cloud.stack.name}/Myosift` } = {}): number {
    const emitted = this.logs.filter((line) => line.startsWith('{"_aws"')).map((line) => JSON.parse(line));
    const own = emitted.filter(
      (line) => line._aws.CloudWatchMetrics[0].Namespace === namespace && line.service === service,
    );
    return own.flatMap((line) => line[name] ?? []).reduce((sum, value) => sum + value, 0);
  }

  /** Lists the alarms that are at their threshold, among those on a queue's depth or on the functions' own metrics. */
  async alarms(): Promise<string[]> {
    const depths = await this.cloud.queueDepths();
    return this.cloud.stack
      .resources('AWS::CloudWatch::Alarm')
      .flatMap(({ AlarmDescription, Namespace, MetricName, Dimensions, Threshold }) => {
        const dimension = Dimensions?.[0].Value;
        const value =
          MetricName === 'ApproximateNumberOfMessagesVisible'
            ? depths.get(dimension)
            : this.metric(MetricName, { namespace: Namespace, service: dimension });
        return value >= Threshold ? AlarmDescription.split(':')[0] : [];
      });
  }

  folderOf(files: Files): string {
    const folder = mkdtempSync(join(this.scratch, 'archive-'));
    for (const [path, content] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    return folder;
  }

  /** Runs the built command, with the rights that the construct grants an operator. */
  myosift(args: string[], environment = {}) {
    return this.execute(process.execPath, [paths.command, ...args], environment);
  }

  execute(
    program: string,
    args: string[],
    environment = {},
  ): Promise<{ status: number; stdout: string; stderr: string }> {
    const env = {
      ...clientEnvironment(this.cloud.gateway.endpoint, OPERATOR),
      MYOSIFT_STACK: this.cloud.stack.name,
      ...environment,
    };
    return new Promise((resolve) => {
      execFile(
        program,
        args,
        { env, cwd: this.scratch, signal: this.ending.signal },
        (error, stdout, stderr) => resolve({ status: error ? Number(error.code ?? NaN) : 0, stdout, stderr }),
      );
    });
  }

  /** Runs `status --watch`, and ticks until it ends. The first tick waits until the watch has seen the status. */
  async watch(archive: string) {
    let hasEnded = false;
    const result = this.myosift(['cloud', 'status', archive, '--watch']).finally(() => (hasEnded = true));
    const listings = () =>
      this.calls.filter(({ caller, target }) => caller.name === 'Operator' && target === `inbox/${archive}/`);
    const listedBefore = listings().length;
    // The watch lists the inbox up to four times as it starts, so a fifth listing shows that it chose to wait.
    while (!hasEnded && listings().length < listedBefore + 5) await sleep(TICK_PAUSE_MS);
    while (!hasEnded) {
      await this.tick();
      await sleep(TICK_PAUSE_MS);
    }
    return result;
  }

  /** Returns the standard output of a command that must succeed. */
  async output(...args: string[]): Promise<string> {
    const { status, stdout, stderr } = await this.myosift(args);
    if (status !== 0) throw new Error(`myosift ${args.join(' ')} failed: ${stderr}`);
    return stdout;
  }

  async status(archive: string) {
    const { archives, deadLetters } = JSON.parse(await this.output('cloud', 'status', archive, '--json'));
    return { ...archives[0], deadLetters };
  }

  /** Returns the predictions.csv that `myosift run` makes of the same files. */
  async localPredictions(archive: Files | string): Promise<string> {
    const out = mkdtempSync(join(this.scratch, 'run-'));
    const isSmall = typeof archive !== 'string';
    await this.output(
      'run',
      isSmall ? this.folderOf(archive) : archive,
      '--out',
      out,
      '--no-cache',
      '--jobs',
      isSmall ? '1' : '2',
    );
    return readFileSync(join(out, 'predictions.csv'), 'utf8');
  }
}

/** Starts a cloud for the tests of a file or a group. By default it ticks on demand, and has no quiet period. */
export function useCloud(
  options: LoopbackOptions = { schedule: false, environment: { QUIET_PERIOD_SECONDS: '0' } },
): TestCloud {
  const test = new TestCloud();
  beforeAll(async () => {
    test.scratch = mkdtempSync(join(tmpdir(), 'myosift-cloud-'));
    test.cloud = await LoopbackCloud.start({ ...options, onLog: (line) => test.logs.push(line) });
    const { gateway, stack } = test.cloud;
    const [role] = stack.resources('AWS::IAM::Policy').find(({ id }) => id.startsWith('GitHubRole')).Roles;
    gateway.callers.set(OPERATOR, { name: 'Operator', statements: stack.statementsOf(role) });
    gateway.intercept = (call, forward) => {
      async function forwardAndNote(body?: Buffer) {
        const reply = await forward(body);
        if (reply.status < 300) test.calls.push({ ...call, body: undefined });
        return reply;
      }
      return test.intercept ? test.intercept(call, forwardAndNote) : forwardAndNote();
    };
  });
  beforeEach(() => {
    test.forgetCalls();
    test.intercept = undefined;
    test.cloud.admit = async () => true;
  });
  afterEach(() => expect(test.cloud.gateway.denials.splice(0)).toEqual([]));
  afterAll(() => {
    test.ending.abort();
    test.cloud?.stop();
    rmSync(test.scratch, { recursive: true, force: true });
  });
  return test;
}
