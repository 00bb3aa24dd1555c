import { planArchive } from '../jobs/1-plan-archive';
import { createMemoryStore } from '../store/memory-store';
import { planTables } from '../tables/plan-tables';
import { planFiles, readLabels } from './plan-files';

async function archiveOf(files) {
  const archive = createMemoryStore();
  for (const [path, text] of Object.entries(files)) await archive.put(path, text);
  return archive;
}

const FOLDERS = { 'als/s1/a.wav': '', 'normal/s2/b.wav': '', 'P01/c.wav': '', 'd.wav': '' };
const TABLE = {
  ...FOLDERS,
  'myosift.json': '{"labels": "mine.csv"}',
  'mine.csv': 'record,label,subject\na,als,x\nb,normal,y\ngone,als,z\n',
};

test.each([FOLDERS, TABLE])('plans share the labels of an archive, and list it no more', async (files) => {
  const archive = await archiveOf(files);
  const labels = await readLabels(archive);
  const unlisted = { ...archive, list: () => Promise.reject(new Error('It was listed again.')) };
  expect(await planArchive(unlisted, {}, { labels })).toEqual(await planArchive(archive));
  expect(await planTables(unlisted, { labels })).toEqual(await planTables(archive));
  expect(labels).toEqual(await readLabels(archive));
});

test('a plan of some files has each record file among them once, in order', async () => {
  const only = ['d.wav', 'gone.wav', 'als/s1/a.wav', 'd.wav'];
  const { files } = await planFiles(await archiveOf(FOLDERS), {
    given: {},
    settings: {},
    channelCount: 1,
    only,
  });
  expect(files.map(({ task }) => task.file)).toEqual(['als/s1/a.wav', 'd.wav']);
});
