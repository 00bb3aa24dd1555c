import { constants } from 'node:buffer';
import { getHeapStatistics } from 'node:v8';
import { MyosiftError } from '@myosift/dsp-core';
import { findRecordFiles } from '@myosift/formats';
import type { ArchivePlan, FilePlan, PlannedFile, ReadableStore } from '@myosift/pipeline';

// The main thread holds something of every record until a command ends. V8 aborts when its heap is full, which could
// be after hours of analysis, so an archive that will not fit is refused first. docs/studies/performance.md gives the
// measurements behind these figures.

/** The young generation and the program itself take this much of the heap's limit. */
const RESERVED_BYTES = 64 * 2 ** 20;
/** A record takes this much while its archive is labelled and planned. `analyse` holds little more. */
const PLANNED_BYTES = 700;
/** A record takes this much at the peak of each command that keeps all the outcomes, apart from its analyses. */
const HELD_BYTES = { run: 2000, evaluate: 2200, predict: 2600 };
/** An outcome names the stored features of each analysis. */
const BYTES_PER_ANALYSIS = 100;
/** A record takes this many characters in a run's stored cohort, and this many more for each analysis. */
const COHORT_CHARACTERS = { record: 290, analysis: 90 };

function mostRecords(bytesPerRecord: number): number {
  return Math.max(Math.floor((getHeapStatistics().heap_size_limit - RESERVED_BYTES) / bytesPerRecord), 1);
}

function tooManyError(records: number, bytesPerRecord: number, purpose: string): MyosiftError {
  const [found, most] = [records, mostRecords(bytesPerRecord)].map((count) => count.toLocaleString('en'));
  const megabytes = 2 ** Math.ceil(Math.log2((RESERVED_BYTES + records * bytesPerRecord) / 2 ** 20));
  return new MyosiftError(
    'archive',
    `There are at least ${found} records, and Node's heap here has room for ${most} ${purpose}. ` +
      `Set NODE_OPTIONS=--max-old-space-size=${megabytes} or more if the machine has that many megabytes, split the archive, or use the cloud.`,
  );
}

/** Returns an archive whose listing is refused if it has too many records even to plan. */
export function withPlanningLimit(archive: ReadableStore): ReadableStore {
  return {
    ...archive,
    async list() {
      const paths = await archive.list();
      const most = mostRecords(PLANNED_BYTES);
      const records = paths.length > most ? findRecordFiles(paths).length : 0;
      if (records > most) throw tooManyError(records, PLANNED_BYTES, 'in a plan');
      return paths;
    },
  };
}

/** This is told how many records a file proved to hold, and throws an 'archive' error once all will not fit. */
export type RecordCounter = (file: PlannedFile, records: number) => void;

/**
 * Refuses plans with more records than a command can hold. A file counts as one record, or as the parts that its
 * labels name, until the returned counter is told better.
 */
export function requireCapacity(command: keyof typeof HELD_BYTES, plans: readonly FilePlan[]): RecordCounter {
  const analyses = plans.reduce((most, plan) => Math.max(most, Object.keys(plan.analyses).length), 0);
  const bytesPerRecord = HELD_BYTES[command] + BYTES_PER_ANALYSIS * analyses;
  const most = mostRecords(bytesPerRecord);
  const check = (records: number): void => {
    if (records > most) throw tooManyError(records, bytesPerRecord, `in myosift ${command}`);
  };
  const expected = ({ task }: PlannedFile): number => task.parts?.length ?? 1;
  let total = 0;
  for (const { files } of plans) for (const file of files) total += expected(file);
  check(total);
  return (file, records) => {
    total += Math.max(records, 1) - expected(file);
    check(total);
  };
}

/** A run's cohort is stored as one string, which no larger heap makes longer. The default sample always fits. */
export function requireStorableCohort({
  files,
  analyses,
  options: { maxCohortRecords = 0 },
}: ArchivePlan): void {
  const characters = COHORT_CHARACTERS.record + COHORT_CHARACTERS.analysis * Object.keys(analyses).length;
  const most = Math.floor(constants.MAX_STRING_LENGTH / characters);
  if (Math.min(files.length, maxCohortRecords) <= most) return;
  throw new MyosiftError(
    'archive',
    `A run can train on at most ${most.toLocaleString('en')} of these records. Give a lower --max-cohort-records, and it will score the rest as held out.`,
  );
}
