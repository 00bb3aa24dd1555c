import { type AnalysedParts, type ArchivePlan, prepareRunInParts, type RunDesign } from '@myosift/pipeline';
import type { ArchiveState, Training } from '../stored/archive-state';
import type { TrainingJob } from '../stored/message';
import { runId, sequenceOf } from '../stored/published-runs';
import { outputKeysOf, runWorkOf } from '../stored/run-work';
import type { Pass } from './pass';
import { catchRefusal } from './catch-refusal';

export interface RunInputs {
  readonly plan: Omit<ArchivePlan, 'files' | 'unlabelled'>;
  readonly parts: AnalysedParts;
  /** This counts the files of all the parts. */
  readonly files: number;
  readonly digest: string;
}

/** Prepares the next run, in place of any that is in training, and queues its shards. */
export async function startTraining(
  pass: Pass,
  state: ArchiveState,
  { plan, parts, files, digest }: RunInputs,
): Promise<ArchiveState> {
  const { bucket, archive, runs } = pass;
  // Reading the pointer keeps the run numbers rising even if the state has been deleted.
  const latest = await runs.pointer('latest').read();
  const sequence = 1 + Math.max(state.sequence, latest ? sequenceOf(latest.run) : 0);
  const run = runId(sequence, digest);

  const { value: design, fault } = await catchRefusal(
    prepareRunInParts(plan, parts, { work: runWorkOf(bucket, archive, run).store, archiveName: archive }),
  );
  if (!design) return { ...state, trainedDigest: digest, fault, training: undefined };
  return {
    ...state,
    trainedDigest: digest,
    fault,
    sequence,
    trainedAtMs: pass.nowMs,
    trainedFiles: files,
    training: await queueStage(pass, run, design, 'pack'),
  };
}

/** Queues every job of one stage of a run, and returns that stage's progress. */
export async function queueStage(
  { queue, archive }: Pass,
  run: string,
  design: RunDesign,
  stage: TrainingJob['kind'],
): Promise<Training> {
  const jobs = outputKeysOf(design, stage).map((_, index) => ({ kind: stage, archive, run, index }));
  await queue('TRAINING').send(jobs);
  return { run, stage, done: 0, total: jobs.length, isStalled: false };
}
