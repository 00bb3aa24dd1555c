import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GetObjectCommand } from '@aws-sdk/client-s3';
import { joined, noiseRecords, noiseSettings } from '../testing/noise-archives';
import { useCloud } from '../testing/test-cloud';

const aws = useCloud();
const settings = noiseSettings({ maxCohortRecords: 20 });

async function bytesOf(Key: string) {
  const { Body } = await aws.cloud.clients.s3.send(new GetObjectCommand({ Bucket: aws.cloud.bucket, Key }));
  return Buffer.from(await Body.transformToByteArray());
}

const writtenBy = (name: RegExp) =>
  aws.calls
    .filter(
      ({ caller, operation, target }) =>
        name.test(caller.name) && operation === 'PutObject' && target.startsWith('runs/'),
    )
    .map(({ target }) => target.split('/').slice(3).join('/'));

test('an archive that outgrows its cohort passes the gate, with the files of a local run on any number of workers', async () => {
  const small = await aws.publish('large', joined(noiseRecords(0, 20), settings));
  expect(small.results).not.toHaveProperty('sample');
  expect(writtenBy(/Trainer/)).toEqual([]);

  const added = joined(noiseRecords(20, 50), noiseRecords(50, 53, { scale: 0 }));
  const large = await aws.publish('large', added);
  expect(large).toMatchObject({
    used: 50,
    rejected: 3,
    promoted: expect.any(String),
    gate: { figures: { records: 50, subjects: 50 }, comparison: { subjects: 30 } },
    results: { sample: { records: 20 }, heldOut: { records: 30 } },
  });
  const ofTrainer = [
    'features/few-measures.csv',
    'held-out/part-00000.parquet',
    'held-out/part-00001.parquet',
  ];
  expect(writtenBy(/Trainer/).sort()).toEqual(ofTrainer);

  const folder = aws.folderOf(joined(noiseRecords(0, 20), added, settings));
  for (const jobs of ['1', '2']) {
    const out = join(aws.scratch, 'local');
    const printed = await aws.output('run', folder, '--out', out, '--no-cache', '--jobs', jobs);
    expect(printed).toMatch(/Used 50 of 53 .*SAMPLE of 20 records.*Held out 30 records/s);
    for (const file of [...ofTrainer, 'predictions.csv', 'model.json'])
      expect(readFileSync(join(out, file))).toEqual(await bytesOf(large.prefix + file));
  }
});
