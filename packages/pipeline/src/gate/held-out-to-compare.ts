import { rowOf } from '@myosift/classifiers';
import {
  chooseNewSubjects,
  type HeldOutVerdicts,
  openTrainingDigests,
  type PublishedModel,
} from '@myosift/evaluation';
import pMap, { pMapIterable } from 'p-map';
import { type HeldOutRecord, loadHeldOutRecords } from '../run/held-out-parts';
import { getWorkValue, workKeys, type WorkStore } from '../run/work-store';

const PARALLEL_READS = 8;

/** The probabilities are NaN if the record got no verdict. */
export type JudgedRecord = HeldOutRecord & { readonly probabilities: Float64Array };

/**
 * Returns the held-out records of the subjects that a comparison with production may choose, and of those who share a
 * signal with them. The run must have judged them.
 */
export async function heldOutToCompare(
  work: WorkStore,
  partCount: number,
  digests: NonNullable<PublishedModel['digests']>,
): Promise<JudgedRecord[]> {
  const training = openTrainingDigests(digests);
  const parts = Array.from({ length: partCount }, (_, part) => part);
  const load = (part: number): Promise<HeldOutRecord[]> => loadHeldOutRecords(work, part);
  let leading: HeldOutRecord[] = [];
  for await (const records of pMapIterable(parts, load, { concurrency: PARALLEL_READS })) {
    const met = [...leading, ...records];
    const chosen = chooseNewSubjects(training, met);
    const own = met.filter(({ subject }) => chosen.has(subject));
    leading = [...new Map(own.map((record) => [`${record.label} ${record.subject}`, record])).values()];
  }

  const groups = new Set(leading.map(({ group }) => group));
  async function judgedOf(part: number): Promise<JudgedRecord[]> {
    const verdicts = await getWorkValue<HeldOutVerdicts>(work, workKeys.scoring({ kind: 'held-out', part }));
    if (!verdicts.groups.some((group) => groups.has(group))) return [];
    return (await load(part)).flatMap((record, row) =>
      groups.has(record.group) ? { ...record, probabilities: rowOf(verdicts.probabilities, row) } : [],
    );
  }
  return (await pMap(parts, judgedOf, { concurrency: PARALLEL_READS })).flat();
}
