import { peakBytes } from '../../loopback-cloud/processes/peak-bytes';
import { cpuSeconds } from '../timing/time-calls';
import { planLargeArchive } from './large-plan';
import { generateLargeArchive } from './large-archive';
import * as largeRun from './large-run';
import { timeAnalysis } from './time-analysis';
import { timeReading } from './time-reading';

const jobs = {
  timeAnalysis,
  timeReading,
  planLargeArchive,
  generateLargeArchive,
  ...largeRun,
};
export type Jobs = typeof jobs;

/** A job's cost is measured over its whole process. */
export interface JobCost {
  readonly cpuSeconds: number;
  readonly peakBytes: number;
}

const [name, args] = process.argv.slice(2);
const job = jobs[name as keyof Jobs] as (...args: unknown[]) => Promise<unknown>;
const result = await job(...(JSON.parse(args) as unknown[]));
console.log(JSON.stringify({ result, cpuSeconds: cpuSeconds(), peakBytes: peakBytes() }));
