import { peakBytes } from '../../loopback-cloud/processes/peak-bytes';
import { cpuSeconds } from '../timing/time-calls';
import { fillRound, findFirstJob } from './fill-round';
import { leaveWorkersPacks, noteFirstRecord, upload } from './generate';
import { firstBatch, job, pass, sweep } from './invoke';
import { traffic } from './traffic';

const steps = {
  upload,
  noteFirstRecord,
  leaveWorkersPacks,
  fillRound,
  pass,
  sweep,
  job,
  findFirstJob,
  firstBatch,
};
export type Steps = typeof steps;

/** A step's cost is measured over its whole process. */
export type StepCost = typeof traffic & { readonly cpuSeconds: number; readonly peakBytes: number };

const [name, args] = process.argv.slice(2);
const step = steps[name as keyof Steps] as (...args: unknown[]) => Promise<unknown>;
const result = await step(...(JSON.parse(args) as unknown[]));
console.log(JSON.stringify({ result, ...traffic, cpuSeconds: cpuSeconds(), peakBytes: peakBytes() }));
