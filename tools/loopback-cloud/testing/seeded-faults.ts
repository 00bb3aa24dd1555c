import { SendMessageCommand } from '@aws-sdk/client-sqs';
import { createRandom, deriveSeed } from '@myosift/dsp-core';
import { errorReply } from '../gateway/replies';
import type { TestCloud } from './test-cloud';

/**
 * Each function is killed once as it makes each of these writes: just before the write lands, or just after. No pass
 * may meet five of them, since its message would become a dead letter, and its lease would last for 15 minutes.
 */
const KILLS = [
  ['Worker', /^inbox\/.*changed/],
  ['Worker', /^inbox\/.*analysed/],
  ['Trainer', /shards\//],
  ['Trainer', /fits\//],
  ['Aggregator', /^features\/.*pack$/],
  ['Aggregator', /catalogue/],
  ['Aggregator', /design\.json$/],
  ['Aggregator', /^runs\/.*predictions\.csv$/],
  ['Aggregator', /manifest\.json$/],
  ['Aggregator', /latest\.json$/],
] as const;

/** Makes S3, SQS and Lambda misbehave in every way that they are known to. Returns a count of each fault. */
export function injectFaults(test: TestCloud, seed: number): Record<string, number> {
  const counts: Record<string, number> = {};
  const draws = new Map<string, ReturnType<typeof createRandom>>();
  /** Each kind of fault has its own generator, so the nth chance of it falls the same way however the processes interleave. */
  function strikes(fault: string, share: number): boolean {
    if (!draws.has(fault)) draws.set(fault, createRandom(deriveSeed(seed, fault)));
    // The first chance is always taken, so that no kind of fault goes untried.
    if (draws.get(fault).uniform() >= share && fault in counts) return false;
    counts[fault] = (counts[fault] ?? 0) + 1;
    return true;
  }

  const seen = new Set<string>();
  test.cloud.admit = async (MessageBody, QueueUrl) => {
    if (seen.has(MessageBody)) return true;
    seen.add(MessageBody);
    const sendAgain = (DelaySeconds: number) =>
      test.cloud.clients.sqs.send(new SendMessageCommand({ QueueUrl, MessageBody, DelaySeconds }));
    if (MessageBody.includes('"Records"') && strikes('dropped', 0.15)) return false;
    if (strikes('duplicated', 0.2)) await sendAgain(0);
    if (!strikes('late', 0.15)) return true;
    await sendAgain(2);
    return false;
  };

  const kills = new Set(KILLS);
  test.intercept = async ({ caller, service, operation, target, body }, forward) => {
    if (!caller.kill) return forward();
    if (service === 's3' && strikes('503', 0.05)) return errorReply(service, 503, 'SlowDown');
    if (operation === 'PutObject') {
      if (strikes('409', 0.15)) return errorReply(service, 409, 'ConditionalRequestConflict');
      const kill = [...kills].find(([name, key]) => caller.name === name && key.test(target));
      if (kill) {
        kills.delete(kill);
        if (strikes('killed after a write', 0.5)) await forward();
        counts.killed = (counts.killed ?? 0) + 1;
        caller.kill();
        return errorReply(service, 500, 'InternalError');
      }
      if (strikes('reply lost', 0.03)) return forward().then(() => errorReply(service, 500, 'InternalError'));
    }
    if (operation !== 'SendMessageBatch') return forward();

    const request = JSON.parse(body.toString());
    const failed = request.Entries.slice(1).filter(() => strikes('entry failed', 0.3));
    const Entries = request.Entries.filter((entry) => !failed.includes(entry));
    const reply = await forward(Buffer.from(JSON.stringify({ ...request, Entries })));
    const Failed = failed.map(({ Id }) => ({ Id, SenderFault: false, Code: 'InternalError' }));
    return {
      status: reply.status,
      headers: {},
      body: JSON.stringify({ ...JSON.parse(String(reply.body)), Failed }),
    };
  };
  return counts;
}

export const KILL_COUNT = KILLS.length;
