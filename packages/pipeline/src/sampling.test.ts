import { createRandom } from '@myosift/dsp-core';
import { figuresOf, openTrainingDigests } from '@myosift/evaluation';
import { parquetReadObjects } from 'hyparquet';
import { compareRun, planComparison } from './gate/compare-run';
import { planArchive } from './jobs/1-plan-archive';
import { analyseFile } from './jobs/2-analyse-file';
import { prepareRunInParts } from './jobs/3-prepare-run';
import { packShard } from './jobs/4-pack-shard';
import { runFit } from './jobs/5-run-fit';
import { runScoring } from './jobs/6-run-scoring';
import { composeRun } from './jobs/7-compose-run';
import { predictArchive } from './run-archive';
import { partsOf } from './run/analysed-parts';
import { openRun } from './run/open-run';
import { createMemoryStore } from './store/memory-store';
import { decodeFeatureObject, encodeFeatureObject } from './stored/feature-object';
import { parsePublishedModel } from './stored/model-file';
import { archiveOf, putRecord, recordsOf, runOn, sizes } from './testing/archives';

const features = createMemoryStore();
const options = { recipe: [sizes], maxCohortRecords: 20, folds: 3 };
const records = recordsOf({ subjects: 16, spread: 0.8 });
const modelOf = async (out) => parsePublishedModel(await out.get('model.json'));

async function rowsOf(out, files) {
  const read = async (file) => parquetReadObjects({ file: new Uint8Array(await out.get(file)).buffer });
  return (await Promise.all(files.map(read))).flat();
}

async function contentsOf(store) {
  const read = async (key) => [key, Buffer.from(await store.get(key)).toString('base64')];
  return Object.fromEntries(await Promise.all((await store.list()).map(read)));
}

async function analyse(archive, { files, analyses }) {
  const outcomes = [];
  for (const { task } of files)
    outcomes.push((await analyseFile(task, { archive, features, analyses })).outcome);
  return outcomes;
}

/** Does a run's jobs as separate workers would, with the scorings in a shuffled order and some left to composing. */
async function runInParts(plan, parts, seed = 0) {
  const [work, out] = [createMemoryStore(), createMemoryStore()];
  const { shards, fits, scorings = [] } = await prepareRunInParts(plan, parts, { work });
  for (const shard of shards) await packShard(shard, { work, features });
  const run = await openRun(work);
  for (const index of fits.keys()) await runFit(run, index);
  for (const task of createRandom(seed)
    .shuffle([...scorings])
    .slice(seed % 2))
    await runScoring(await openRun(work), task, { features, out });
  return { run, out, results: await composeRun(run, { features, out }) };
}

describe('an archive with more records than a cohort may have', () => {
  let archive, run, heldOut;
  beforeAll(async () => {
    archive = await archiveOf(records);
    for (let index = 0; index < 25; index++)
      await putRecord(archive, { name: `a${index}-new`, amplitude: 99 });
    await archive.put('a3-1.dat', 'cut');
    run = await runOn(archive, options, features);
    heldOut = await rowsOf(run.out, run.results.heldOut.files);
  });

  test('has every record once in its sample, among the held-out, or among the rejected', async () => {
    const { records: account, sample, classes, subjects } = run.results;
    const sampled = await run.table('predictions.csv');
    const rejected = await rowsOf(run.out, ['rejected/part-00000.parquet']);
    const headers = (await archive.list()).filter((key) => key.endsWith('.hea'));
    expect([...sampled, ...heldOut, ...rejected].map(({ record }) => record).sort()).toEqual(headers.sort());
    expect(account).toMatchObject({
      found: 89,
      used: 63,
      totals: { rejected: 26, faulty: 1, unlabelled: 25 },
      files: ['rejected/part-00000.parquet', 'unlabelled/part-00000.parquet'],
    });
    expect(account.rejected).toHaveLength(20);
    expect([subjects.count, ...classes.map((each) => each.records)]).toEqual([32, 31, 32]);
    expect([sample.records, run.results.heldOut.records]).toEqual([sampled.length, heldOut.length]);
    expect(sample.records).toBeLessThanOrEqual(20);
    expect(run.warnings).toContain('sampled');
    expect(run.results.warnings.find(({ kind }) => kind === 'unlabelled').message).toMatch(/25 rec.*20 more/);
    expect(await run.text('report.html')).toMatch(/cross-validation is of a sample.*26 rejected/s);
  });

  test('keeps each subject on one side, and its model knows only those of the sample', async () => {
    const sampled = new Set((await run.table('predictions.csv')).map(({ subject }) => subject));
    const { digests, training } = await modelOf(run.out);
    const { hasSubject } = openTrainingDigests(digests);
    expect(heldOut.filter(({ subject }) => sampled.has(subject) || hasSubject(subject))).toEqual([]);
    expect(training.subjects).toBe(sampled.size);
  });

  test('gives the held-out records the verdicts of predict, and scores those', async () => {
    const prediction = await predictArchive(archive, await modelOf(run.out), { features });
    const confusion = [0, 1].map(() => [0, 0]);
    for (const row of heldOut) {
      const { predicted, probabilities } = prediction.records.find(({ record }) => record === row.record);
      expect(row).toMatchObject({
        predicted,
        p_als: probabilities.als,
        p_normal: probabilities.normal,
        reason: null,
      });
      confusion[Number(row.label === 'normal')][Number(predicted === 'normal')]++;
    }
    const recalls = confusion.map((counts, label) => counts[label] / (counts[0] + counts[1]));
    expect(run.results.heldOut.record.confusion).toEqual(confusion);
    expect(run.results.heldOut.record.balancedAccuracy).toBeCloseTo((recalls[0] + recalls[1]) / 2, 12);
  });

  test('says why a held-out record has no verdict', async () => {
    const plan = await planArchive(archive, options);
    const outcome = (await analyse(archive, plan)).find(({ file }) => file === heldOut[0].record);
    const key = outcome.records[0].features.sizes;
    const object = decodeFeatureObject(await features.get(key));
    const empty = { ...object, features: { rows: 0, values: new Float64Array() }, fault: 'Too short.' };
    const get = (wanted) =>
      wanted === key ? Promise.resolve(encodeFeatureObject(empty)) : features.get(wanted);
    const { results, out, warnings } = await runOn(archive, options, { ...features, get });
    expect((await rowsOf(out, results.heldOut.files))[0]).toMatchObject({
      predicted: null,
      p_als: null,
      reason: 'Too short.',
    });
    expect(results.heldOut).toMatchObject({ withoutVerdict: 1, record: { count: heldOut.length - 1 } });
    expect(warnings).toContain('held-out-left-out');
    expect(figuresOf(results).records).toBe(62);
  });

  test.each([1, 2, 7])('writes the same files from parts of %i files', async (size) => {
    const plan = await planArchive(archive, options);
    const { out } = await runInParts(plan, partsOf(plan, await analyse(archive, plan), size), size);
    expect(await contentsOf(out)).toEqual(await contentsOf(run.out));
  });

  test('shows the gate the same counts as a run on all its records', async () => {
    const whole = await runOn(archive, { ...options, maxCohortRecords: 63 }, features);
    expect(whole.results).not.toHaveProperty('sample');
    expect(await whole.out.list()).not.toContainEqual(expect.stringContaining('parquet'));
    expect(figuresOf(run.results)).toEqual({
      ...figuresOf(whole.results),
      balancedAccuracy: expect.any(Number),
    });
    expect(run.results.seconds.used).toBeCloseTo(whole.results.seconds.used);
  });

  test('is compared with production on the subjects that production held out, whatever its recipe', async () => {
    const production = await modelOf(run.out);
    const deeper = {
      ...sizes,
      analysis: { ...sizes.analysis, features: [{ kind: 'wavelet-statistics', levels: 3 }] },
    };
    const plan = await planArchive(archive, { ...options, recipe: [deeper] });
    const candidate = await runInParts(plan, partsOf(plan, await analyse(archive, plan)));
    const measured = createMemoryStore();
    const { files, analyses } = planComparison(plan, production);
    for (const { task } of files) await analyseFile(task, { archive, analyses, features: measured });
    const { subjects, difference } = await compareRun(candidate.run, production, measured);
    expect(subjects).toBe(run.results.heldOut.subjects);
    const scoreOf = (results) => results.heldOut.record.balancedAccuracy;
    expect(difference).toBeCloseTo(scoreOf(candidate.results) - scoreOf(run.results), 12);
  });
});

test.each([
  ['an earlier', 0, 9],
  ['a later', 9, 0],
])('a file is no record if it is the companion of one, even from %s part', async (_, companion, owner) => {
  const archive = await archiveOf(recordsOf());
  const plan = await planArchive(archive, { recipe: [sizes] });
  const outcomes = await analyse(archive, plan);
  outcomes[owner] = { ...outcomes[owner], inputs: [...outcomes[owner].inputs, outcomes[companion].file] };
  const { results, out } = await runInParts(plan, partsOf(plan, outcomes, 3));
  expect(results.records).toMatchObject({ found: 15, used: 15 });
  expect(Buffer.from(await out.get('predictions.csv')).toString()).not.toContain(outcomes[companion].file);
});
