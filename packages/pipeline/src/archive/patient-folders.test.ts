import { createMemoryStore } from '../store/memory-store';
import { planTables } from '../tables/plan-tables';
import { withPatientsOfFolders } from './patient-folders';
import { planFiles } from './plan-files';

async function archiveOf(paths) {
  const archive = createMemoryStore();
  for (const path of paths) await archive.put(`${path}.wav`, '');
  return archive;
}

const ownersOf = (files) => files.map(({ entries: [{ label = '', subject = '' }] }) => `${label}:${subject}`);

test.each([
  [['P01/a', 'P01/b', 'P02/a'], [':P01', ':P01', ':P02'], 0],
  [['P01/biceps/a', 'P02/biceps/a'], [':P01', ':P02'], 0],
  [['patient 1/visit1/a', 'patient 2/visit1/a'], [':patient 1', ':patient 2'], 0],
  [['export/P01/a', 'export/P02/a'], [':P01', ':P02'], 0],
  [['als/P01/a', 'normal/P02/a'], ['als:P01', 'normal:P02'], 0],
  [['ALS patients/P01/a'], ['als patients:P01'], 0],
  [['grip/P01/a', 'pinch/P01/a'], ['grip:P01', 'pinch:P01'], 2],
  [['2019/a', '2020/a'], ['2019:', '2020:'], 1],
])('the tables of %j have the labels and subjects %j', async (paths, owners, warnings) => {
  const plan = await planTables(await archiveOf(paths));
  expect(ownersOf(plan.files)).toEqual(owners);
  expect(plan.warnings).toHaveLength(warnings);
});

test("a prediction pools the records that lie in a patient's folder", async () => {
  const archive = await archiveOf(['P01/a', 'P01/biceps/b', 'P02/visit1/a', 'other/a', 'case1/s1/a']);
  const { files } = await planFiles(archive, { given: {}, settings: {}, channelCount: 1 });
  const subjects = withPatientsOfFolders(files, ['case1', 'case2']).map(({ task, entries }) => [
    task.file,
    entries[0].subject,
  ]);
  expect(Object.fromEntries(subjects)).toEqual({
    'P01/a.wav': 'P01',
    'P01/biceps/b.wav': 'P01',
    'P02/visit1/a.wav': 'P02',
    'case1/s1/a.wav': 's1',
    'other/a.wav': undefined,
  });
});
