import { join } from 'node:path';
import { only, smallArchive, withLabels, without, withSettings } from '../testing/archives';
import { useCloud } from '../testing/test-cloud';

const aws = useCloud();
const production = async (archive: string) => (await aws.json(`runs/${archive}/production.json`)).run;

/** Gives each class one subject of each kind, which leaves nothing to learn. */
const scramble = (table: string) =>
  table.replace(
    /,\w+,(\w+-0(\d)),/g,
    (_, subject, number) => `,${['als', 'myopathy', 'normal'][number - 1]},${subject},`,
  );

test('a model that fails the gate is published, raises an alarm, and leaves production alone', async () => {
  const files = smallArchive({ records: 2, settings: { gate: { minScore: 0, margin: 0.05 } } });
  const good = await aws.publish('gated', files);
  expect(await production('gated')).toBe(good.run);

  const scrambled = withLabels(files, scramble);
  const worse = await aws.publish('gated', only(scrambled, /labels/));
  expect(worse.heldBack).toMatch(/more than 0.05 below production's/);
  const weak = await aws.publish(
    'gated',
    only(withSettings(files, { gate: { minScore: 0.9, margin: 1 } }), /json/),
  );
  expect(weak.heldBack).toMatch(/below the gate's minimum of 0.9/);
  expect(await production('gated')).toBe(good.run);
  expect(await aws.alarms()).toEqual(['ModelHeldBack']);
  expect(await aws.output('cloud', 'status', 'gated')).toContain(weak.heldBack);

  await aws.output('cloud', 'purge', 'gated', '--yes');
  expect(await aws.runs('gated')).toEqual([good.run, weak.run]);
  await aws.output('cloud', 'promote', 'gated');
  expect(await production('gated')).toBe(weak.run);
});

test('unlabelled records get the verdicts that predict gives with the production model', async () => {
  const { run } = await aws.publish('clinic', smallArchive());
  const patients = only(smallArchive({ seed: 2 }), /-01\/.*/);
  const folder = aws.folderOf(patients);
  await aws.output('cloud', 'upload', folder, 'clinic', '--unlabelled');
  await aws.cloud.settle();

  const out = join(aws.scratch, 'production');
  await aws.output('cloud', 'results', 'clinic', '--run', 'production', '--out', out);
  const local = JSON.parse(
    await aws.output('predict', join(out, 'model.json'), folder, '--json', '--no-cache', '--jobs', '1'),
  );
  const scored = JSON.parse(await aws.output('cloud', 'predictions', 'clinic', '--json'));
  expect(scored.records).toHaveLength(3);
  expect(scored).toMatchObject({
    run,
    subjects: local.subjects,
    records: local.records.map((each) => ({ ...each, record: `unlabelled/clinic/${each.record}` })),
  });
  expect(await aws.runs('clinic')).toEqual([run]);

  const next = await aws.publish('clinic', only(smallArchive({ settings: { recipe: 'dwt' } }), /json/));
  expect(await aws.json('predictions/clinic/predictions.json')).toMatchObject({
    run: next.run,
    recipe: 'dwt',
  });

  await aws.delete(...(await aws.keys('unlabelled/clinic/')));
  await aws.cloud.settle();
  expect(await aws.keys('predictions/clinic/')).toEqual([]);
  expect(await aws.features('clinic')).toHaveLength(9);
});

test("so do the archive's own records that its label table leaves out", async () => {
  const files = smallArchive({ records: 2 });
  await aws.publish(
    'partly',
    withLabels(files, (table) => table.replace(/.*als-01-02.*\r?\n/, '')),
  );
  const { records } = await aws.json('predictions/partly/predictions.json');
  expect(records.map(({ record }) => record)).toEqual(['archives/partly/als/als-01/als-01-02.hea']);
});

describe('with a retention of no time at all', () => {
  const brief = useCloud({
    schedule: false,
    environment: { QUIET_PERIOD_SECONDS: '0', RUN_RETENTION_SECONDS: '0' },
  });

  test('every run expires but the latest and the one in production', async () => {
    const files = without(smallArchive(), /json/);
    const runs = [];
    for (const [seed, minScore] of [
      [1, 0],
      [2, 1],
      [3, 1],
    ]) {
      const archive = withSettings(withLabels(files, scramble), { seed, gate: { minScore } });
      runs.push((await brief.publish('brief', archive)).run);
    }
    expect(await brief.runs('brief')).toEqual([runs[0], runs[2]]);
    expect(await brief.keys(`runs/brief/${runs[1]}/`)).toEqual([]);
    expect(await brief.keys('work/')).toEqual([]);
  });
});
