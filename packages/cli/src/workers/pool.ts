import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { Failure } from '../terminal/explain-failure';
import { withProgress } from '../terminal/progress';
import { compileLater } from './compile-later';
import type { Jobs } from './jobs';
import type { Call, Reply } from './worker';

export interface Pool {
  call<Name extends keyof Jobs>(name: Name, ...args: Parameters<Jobs[Name]>): ReturnType<Jobs[Name]>;
  /** Keeps every thread busy with the items' work, under a progress bar. */
  map<Item, Result>(
    title: string,
    items: readonly Item[],
    work: (item: Item, index: number) => Promise<Result>,
  ): Promise<Result[]>;
}

/** Starts a pool of worker threads for the work, and ends them when it is done, has failed or is interrupted. */
export async function withPool<Result>(
  jobs: number | undefined,
  use: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  compileLater();
  const threads = jobs ?? availableParallelism();
  const piscina = new Piscina<Call, Reply>({
    // The build puts the worker beside every chunk.
    filename: new URL('worker.js', import.meta.url).href,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: Infinity,
  });
  async function call(name: keyof Jobs, ...args: unknown[]): Promise<unknown> {
    const reply = await piscina.run({ name, args });
    if ('failure' in reply) throw new Failure(reply.failure.kind, reply.failure.message);
    return reply.result;
  }
  const pool: Pool = {
    call: call as Pool['call'],
    map: (title, items, work) => withProgress(title, items, work, { concurrency: 2 * threads }),
  };
  const done = new AbortController();
  const interruptions = ['SIGINT', 'SIGTERM'].map(async (name): Promise<never> => {
    await once(process, name, { signal: done.signal });
    throw new Failure(
      'interrupted',
      'Stopped. Unless you gave --no-cache, run the same command to go on from the records analysed so far.',
    );
  });
  try {
    return await Promise.race([use(pool), ...interruptions]);
  } finally {
    // From here a second Ctrl-C ends the process at once.
    done.abort();
    await piscina.destroy();
  }
}
