import { groupBy } from '@myosift/dsp-core';
import { ANALYSIS_VERSION, type PlannedFile, VERSION } from '@myosift/pipeline';
import pMap from 'p-map';
import { indexOfPath } from '../partitions/catalogue-queries';
import { fingerprint } from '../partitions/fingerprint';
import type { PartitionPlan } from '../partitions/open-partition';
import { REJECTIONS_SHOWN } from '../partitions/summarise-ledger';
import {
  type AreaCatalogue,
  type Brief,
  type ByPurpose,
  type Partition,
  type Purpose,
  PURPOSES,
} from '../stored/catalogue';
import type { Snapshots } from '../stored/snapshots';
import type { Plans } from './make-plans';

const WRITES_AT_ONCE = 8;

/** Stores what each plan holds besides its files, unless the area's last plan had the same. */
export async function writeBriefs(
  snapshots: Snapshots,
  plans: Plans,
  before: ByPurpose<Brief>,
): Promise<ByPurpose<Brief>> {
  const briefs: ByPurpose<Brief> = {};
  for (const purpose of PURPOSES) {
    const plan = plans[purpose];
    if (!plan) continue;
    const { analyses, missing } = plan;
    const rest = { ...plan, files: undefined, unlabelled: undefined };
    const digest = fingerprint([VERSION, { ...rest, missing: undefined }], missing);
    briefs[purpose] = {
      analyses,
      // A new release may read a file differently, so it reads each one again. It reuses the features that it finds.
      analysesId: fingerprint([VERSION, ANALYSIS_VERSION, analyses]),
      key: digest === before[purpose]?.digest ? before[purpose].key : await snapshots.write('brief', rest),
      digest,
      missing: missing.length,
      rejections: missing.slice(0, REJECTIONS_SHOWN).map(({ record, reason }) => ({ record, reason })),
    };
  }
  return briefs;
}

const subjectsOf = (files: readonly PlannedFile[] = []): Set<string> =>
  new Set(files.flatMap(({ entries }) => entries.flatMap(({ subject }) => subject ?? [])));

function findShared(groups: Iterable<readonly PlannedFile[]>): Set<string> {
  const [seen, shared] = [new Set<string>(), new Set<string>()];
  for (const files of groups)
    for (const subject of subjectsOf(files)) (seen.has(subject) ? shared : seen).add(subject);
  return shared;
}

/** Gives each partition its share of the plans, and stores the shares that have changed. */
export function shareOutPlans(snapshots: Snapshots, area: AreaCatalogue, plans: Plans): Promise<Partition[]> {
  const shares = new Map(
    PURPOSES.map((purpose) => [
      purpose,
      groupBy(plans[purpose]?.files ?? [], ({ task }) => indexOfPath(area, task.file)),
    ]),
  );
  const unlabelled = groupBy(plans.training?.unlabelled ?? [], (path) => indexOfPath(area, path));
  // An area has tables or verdicts, never both, and either pools the records of a subject.
  const pooled: Purpose = plans.tables ? 'tables' : 'scoring';
  const shared = findShared(shares.get(pooled)?.values() ?? []);

  async function withShare(partition: Partition, index: number): Promise<Partition> {
    const files: PartitionPlan['files'] = Object.fromEntries(
      [...shares].flatMap(([purpose, byIndex]) =>
        byIndex.has(index) ? [[purpose, byIndex.get(index)]] : [],
      ),
    );
    const sharedSubjects = [...subjectsOf(files[pooled])].filter((subject) => shared.has(subject));
    const share: PartitionPlan = { files, unlabelled: unlabelled.get(index) ?? [], sharedSubjects };
    const count = Object.values(files).flat().length;
    const kept = {
      ...partition,
      tables: plans.tables && partition.tables,
      verdicts: files.scoring && partition.verdicts,
    };
    if (count + share.unlabelled.length === 0) return { ...kept, plan: undefined };
    const digest = fingerprint([share]);
    if (digest === partition.plan?.digest) return kept;
    const key = await snapshots.write('plan', share);
    const purposes = PURPOSES.filter((purpose) => files[purpose]);
    return {
      ...kept,
      plan: { key, digest, sharedDigest: fingerprint(sharedSubjects), purposes, files: count },
    };
  }
  return pMap(area.partitions, withShare, { concurrency: WRITES_AT_ONCE });
}
