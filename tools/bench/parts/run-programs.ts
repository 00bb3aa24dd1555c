import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { installProgram, LAMBDA_NODE } from '../../programs/programs';
import type { StepCost, Steps } from '../cloud/main';
import type { JobCost, Jobs } from '../jobs/main';

/** The build lies under node_modules, so that it finds its dependencies. */
const BUILD = 'node_modules/.cache/myosift-bench';

let isBuilt = false;

/** Programs are measured as they ship: bundled, with no TypeScript loader in their time or memory. */
function built(program: string): string {
  if (!isBuilt) {
    execFileSync(process.execPath, ['--import', 'tsx', 'tools/build/bundle-package.ts', '--out', BUILD]);
    buildSync({
      entryPoints: { jobs: 'tools/bench/jobs/main.ts', cloud: 'tools/bench/cloud/main.ts' },
      outdir: join(BUILD, 'bench'),
      tsconfig: 'tsconfig.base.json',
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      packages: 'external',
    });
    isBuilt = true;
  }
  return join(BUILD, program);
}

/** Runs Node, and gives its wall time and what it printed. */
export function runNode(args: readonly string[], env = process.env): { seconds: number; output: string } {
  const start = performance.now();
  const output = execFileSync(process.execPath, args, {
    env,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: Infinity,
  });
  return { seconds: (performance.now() - start) / 1000, output };
}

/** Returns the wall seconds of a `myosift` command. */
export const timeCommand = (...args: string[]): number => runNode([built('myosift.js'), ...args]).seconds;

/** This module makes a process print what it has used as its last line. */
const PRINT_USAGE = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
if (isMainThread) process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())));`;

interface CommandCost {
  readonly cpuSeconds: number;
  readonly peakBytes: number;
}

/** Returns the processor time and the peak memory of a `myosift` command, with all its threads. */
export const measureCommand = (...args: string[]): CommandCost => measureBuild(built('myosift.js'), args);

/** Does what `measureCommand` does for any build of the command, given the path of its myosift.js. */
export function measureBuild(command: string, args: readonly string[]): CommandCost {
  const { output } = runNode(['--import', PRINT_USAGE, command, ...args]);
  const usage = JSON.parse(output.trimEnd().split('\n').at(-1) ?? '') as NodeJS.ResourceUsage;
  return {
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    peakBytes: 1024 * usage.maxRSS,
  };
}

/** Runs a job in a process of its own, so that the peak memory is that job's alone. */
export function runJob<Name extends keyof Jobs>(
  name: Name,
  ...args: Parameters<Jobs[Name]>
): JobCost & { result: Awaited<ReturnType<Jobs[Name]>> } {
  const { output } = runNode([built('bench/jobs.js'), name, JSON.stringify(args)]);
  return JSON.parse(output) as JobCost & { result: Awaited<ReturnType<Jobs[Name]>> };
}

/** Runs a step of the generated cloud in a process of its own, with the Node and the heap of a function of this size. */
export function runStep<Name extends keyof Steps>(
  name: Name,
  memoryMb: number,
  ...args: Parameters<Steps[Name]>
): StepCost & { result: Awaited<ReturnType<Steps[Name]>> } {
  const output = execFileSync(
    installProgram(LAMBDA_NODE),
    [
      `--max-old-space-size=${Math.floor(0.9 * memoryMb)}`,
      built('bench/cloud.js'),
      name,
      JSON.stringify(args),
    ],
    { env: { ...process.env, MAX_ATTEMPTS: '5' }, encoding: 'utf8', stdio: 'pipe' },
  );
  // The handler's log comes first.
  return JSON.parse(output.trimEnd().split('\n').at(-1) ?? '') as ReturnType<typeof runStep<Name>>;
}

export async function inTemporaryFolder<Result>(
  work: (folder: string) => Result | Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'myosift-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
