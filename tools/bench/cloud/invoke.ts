import { randomUUID } from 'node:crypto';
import { type ArchiveState, encodeMessage, stateDocument } from '@myosift/lambdas';
import {
  createAggregator,
  createWorker,
  MAX_RECORDS,
  type Message,
  PARTITION_FILES,
} from '@myosift/lambdas-bench';
import type { Context, SQSEvent } from 'aws-lambda';
import { type Cloud, drain, openServices, peek } from './stand-ins';
import { ARCHIVE } from './uploads';

// Each of these steps is one invocation of a real handler.

export const WORKER_BATCH = 50;
const TIME_LEFT_MS = 900_000;

type Handler = ReturnType<typeof createAggregator>;

async function invoke(handler: Handler, messages: readonly Message[]): Promise<void> {
  if (messages.length === 0) throw new Error('The queue is empty.');
  const Records = messages.map((message) => ({
    messageId: randomUUID(),
    body: encodeMessage(message),
    attributes: { ApproximateReceiveCount: '1' },
  }));
  const context = { getRemainingTimeInMillis: () => TIME_LEFT_MS };
  const { batchItemFailures } = await handler({ Records } as SQSEvent, context as Context);
  if (batchItemFailures.length > 0) throw new Error('The invocation failed. Its log says why.');
}

const aggregatorOf = (cloud: Cloud): Handler =>
  createAggregator(openServices(cloud), {
    quietPeriodMs: 0,
    runRetentionMs: Infinity,
    maxRecords: MAX_RECORDS,
    partitionFiles: PARTITION_FILES,
  });

/** Makes one pass over the archive. Returns the state that it leaves, and the number of jobs of the round that it queues. */
export async function pass(cloud: Cloud): Promise<{ state?: ArchiveState; jobs: number }> {
  await invoke(aggregatorOf(cloud), [{ kind: 'reconcile', archive: ARCHIVE }]);
  const state = await stateDocument(openServices(cloud).bucket, ARCHIVE).read();
  return { state, jobs: peek(cloud, 'AGGREGATOR').length };
}

export async function sweep(cloud: Cloud): Promise<void> {
  await invoke(aggregatorOf(cloud), [{ kind: 'sweep' }]);
  drain(cloud, 'AGGREGATOR');
}

export function job(cloud: Cloud, index: number): Promise<void> {
  return invoke(aggregatorOf(cloud), peek(cloud, 'AGGREGATOR').slice(index, index + 1));
}

export function firstBatch(cloud: Cloud): Promise<void> {
  return invoke(createWorker(openServices(cloud), 'RECORD'), peek(cloud, 'RECORD').slice(0, WORKER_BATCH));
}
