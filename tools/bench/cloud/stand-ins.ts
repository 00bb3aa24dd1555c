import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Bucket, encodeMessage, type Queue, type QueueName } from '@myosift/lambdas';
import { type Message, type Services, Snapshots } from '@myosift/lambdas-bench';
import { DiskBucket } from './disk-bucket';
import { awaitAnswer } from './traffic';
import { ARCHIVE, type Uploads } from './uploads';

/** A Queue sends 16 batches of 10 messages at once. */
const MESSAGES_PER_ROUND_TRIP = 160;

/** This is all that a process needs to take up the generated cloud where the last one left it. */
export interface Cloud {
  readonly folder: string;
  readonly uploads: Uploads;
}

const queueFileOf = ({ folder }: Cloud, name: QueueName): string => join(folder, `${name}.jsonl`);

/** Returns stand-ins for the bucket and the queues. A queue is a file with a line for each message. */
export function openServices(cloud: Cloud): Services & { readonly snapshots: Snapshots } {
  const objects = join(cloud.folder, 'bucket');
  mkdirSync(objects, { recursive: true });
  const bucket = new DiskBucket(objects, cloud.uploads) as unknown as Bucket;
  const queue = (name: QueueName): Pick<Queue, 'send' | 'retryAfter'> => ({
    send(messages) {
      appendFileSync(queueFileOf(cloud, name), messages.map((each) => `${encodeMessage(each)}\n`).join(''));
      return awaitAnswer(Math.ceil(messages.length / MESSAGES_PER_ROUND_TRIP));
    },
    retryAfter: () => awaitAnswer(1),
  });
  return {
    bucket,
    queue: (name) => queue(name) as Queue,
    snapshots: new Snapshots(bucket, ARCHIVE, Date.now()),
  };
}

/** Returns the messages of a queue, and leaves them there. */
export function peek(cloud: Cloud, name: QueueName): Message[] {
  const file = queueFileOf(cloud, name);
  const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line) as Message);
}

/** Returns the messages of a queue, and empties it. */
export function drain(cloud: Cloud, name: QueueName): Message[] {
  const messages = peek(cloud, name);
  rmSync(queueFileOf(cloud, name), { force: true });
  return messages;
}
