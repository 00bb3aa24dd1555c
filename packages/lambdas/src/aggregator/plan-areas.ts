import { findRecordFiles } from '@myosift/formats';
import { findNamesakes, type PredictionPlan, recordId, VERSION } from '@myosift/pipeline';
import { countFiles } from '../partitions/catalogue-queries';
import { fingerprint } from '../partitions/fingerprint';
import type { AreaCatalogue, Catalogue } from '../stored/catalogue';
import { prefixOf, UPLOAD_AREAS, type UploadArea } from '../stored/layout';
import { type Circumstances, type MadePlans, makePlans } from './make-plans';
import type { Pass } from './pass';
import { readNames, storeOfNames } from './read-names';
import { maxFilesOf } from './refuse-size';
import { shareOutPlans, writeBriefs } from './share-out-plans';

/** The subjects of the records that one area has to score, and those of them that it has in several places. */
interface Subjects {
  readonly subjects: readonly string[];
  readonly namesakes: readonly string[];
}

async function writeSubjects(
  pass: Pass,
  area: UploadArea,
  { files }: PredictionPlan,
  run: string,
): Promise<string | undefined> {
  const source = prefixOf(area, pass.archive);
  const subjects = new Set<string>();
  function* records(): Parameters<typeof findNamesakes>[0] {
    for (const { task, entries } of files) {
      for (const { part, label, subject } of entries) {
        if (subject !== undefined) subjects.add(subject);
        yield { id: source + recordId(task.file, part), label, subject, source };
      }
    }
  }
  const namesakes = findNamesakes(records(), (await pass.runs.model(run)).classes);
  const stored: Subjects = { subjects: [...subjects], namesakes };
  return subjects.size > 0 ? pass.snapshots.write('subjects', stored) : undefined;
}

/** Returns the subject names that are found in several places of one area, or in both areas. */
async function joinNamesakes({ snapshots }: Pass, areas: readonly AreaCatalogue[]): Promise<string[]> {
  const keys = areas.flatMap(({ plan }) => plan.subjectsKey ?? []);
  const all = await Promise.all(keys.map((key) => snapshots.read<Subjects>(key)));
  const ofFirst = new Set(all.at(0)?.subjects);
  const inBoth = all.at(1)?.subjects.filter((subject) => ofFirst.has(subject)) ?? [];
  return [...new Set([...all.flatMap(({ namesakes }) => namesakes), ...inBoth])];
}

async function planArea(
  pass: Pass,
  area: UploadArea,
  before: AreaCatalogue,
  circumstances: Circumstances,
): Promise<AreaCatalogue> {
  const { snapshots, maxRecords } = pass;
  const hasTooManyFiles = countFiles(before) > maxFilesOf(pass);
  const { paths, namesKey } = hasTooManyFiles ? { paths: [] } : await readNames(pass, before);
  const isTooLarge =
    hasTooManyFiles || (paths.length > maxRecords && findRecordFiles(paths).length > maxRecords);
  const { plans, ...faults }: MadePlans =
    isTooLarge || paths.length === 0
      ? { plans: {} }
      : await makePlans(pass, area, storeOfNames(pass, area, paths), circumstances);
  const { production } = circumstances;
  return {
    partitions: await shareOutPlans(snapshots, before, plans),
    plan: {
      ...faults,
      ...(isTooLarge && { isTooLarge }),
      briefs: await writeBriefs(snapshots, plans, before.plan.briefs),
      layout: plans.tables?.layout,
      namesKey,
      subjectsKey:
        plans.scoring && production ? await writeSubjects(pass, area, plans.scoring, production) : undefined,
    },
  };
}

/**
 * Plans each area again whose files have changed, or both if production has moved. This is the one step that looks at
 * a whole area, and it holds only names and labels. With `retriesFaults` it also plans an area whose last plan was
 * refused, since a listing does not show every cure, such as the restore of a label table.
 */
export async function planAreas(
  pass: Pass,
  catalogue: Catalogue,
  { retriesFaults }: { retriesFaults: boolean },
): Promise<Catalogue> {
  const production = (await pass.runs.pointer('production').read())?.run;
  const circumstances: Circumstances = {
    production,
    hasModel: production !== undefined && (await pass.runs.hasModel(production)),
    isArchiveEmpty: countFiles(catalogue.archives) === 0,
  };
  let planned = catalogue;
  for (const area of UPLOAD_AREAS) {
    const { partitions, plan } = catalogue[area];
    const basis = fingerprint(
      [VERSION, pass.maxRecords, circumstances],
      partitions.map(({ after, listing }) => [after, listing?.digest]),
    );
    const isRefused =
      (plan.briefs.tables ? plan.scoringFault : (plan.fault ?? plan.scoringFault)) !== undefined;
    if (basis === plan.basis && !(retriesFaults && isRefused)) continue;
    const made = await planArea(pass, area, catalogue[area], circumstances);
    planned = { ...planned, [area]: { ...made, plan: { ...made.plan, basis } } };
  }
  if (planned === catalogue) return catalogue;
  return {
    ...planned,
    production,
    namesakes: await joinNamesakes(pass, [planned.unlabelled, planned.archives]),
  };
}
