import { createRandom } from '@myosift/dsp-core';
import type { Files } from '../testing/archives';
import { joined, noiseRecords, noiseSettings } from '../testing/noise-archives';
import { useCloud } from '../testing/test-cloud';

const TRIAL_SAMPLES = 2000;

/** Returns an NPY file with a trial of noise in each row. */
function trialsFile(trials: number, seed: number): Buffer {
  const random = createRandom(seed);
  const values = Float32Array.from(
    { length: trials * TRIAL_SAMPLES },
    () => (seed % 2 ? 100 : 400) * random.normal(),
  );
  const header = `${`{'descr': '<f4', 'fortran_order': False, 'shape': (${trials}, ${TRIAL_SAMPLES}), }`.padEnd(117)}\n`;
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, 'latin1'),
    Buffer.from(values.buffer),
  ]);
}

/** Returns an archive with a file of so many trials for each subject. */
function trialsArchive(counts: number[]): Files {
  const rows = counts.map((_, at) => `${at}.npy,${at % 2 ? 'normal' : 'als'},s${at},rows`);
  return joined(
    new Map(counts.map((trials, at) => [`${at}.npy`, trialsFile(trials, at)])),
    noiseSettings(),
  ).set('labels.csv', ['record,label,subject,trials', ...rows].join('\n'));
}

describe('with the usual limits', () => {
  const aws = useCloud();

  test('a file of hundreds of trials is cut into jobs, and gives the predictions of a local run', async () => {
    const files = trialsArchive([450, 10, 10, 10]);
    const { used, predictions } = await aws.publish('trials', files);
    expect([used, aws.metric('RecordsAnalysed'), aws.metric('FilesRead')]).toEqual([480, 480, 3 + 3]);
    expect(predictions).toBe(await aws.localPredictions(files));
  });
});

describe('with a limit of 20 records', () => {
  const aws = useCloud({
    schedule: false,
    environment: { QUIET_PERIOD_SECONDS: '0', PARTITION_FILES: '2', MAX_RECORDS: '20' },
  });
  const REFUSAL = /more than 20 records or 62 files.*Move some/;

  test('an archive whose files prove to hold too many records is refused', async () => {
    await aws.put('deep', trialsArchive([6, 6, 6, 6]));
    expect(await aws.watch('deep')).toMatchObject({ status: 1, stderr: expect.stringMatching(REFUSAL) });
    expect(await aws.runs('deep')).toEqual([]);
  });

  // The second is more than one job lists, so its end is not listed until it has become smaller.
  test.each([
    ['records', 'wav', 13],
    ['files', 'pdf', 150],
  ])(
    'an archive of too many %s is refused before any is read, and taken up once it is smaller',
    async (archive, extension, count) => {
      const surplus = Array.from({ length: count }, (_, at): [string, string] => [
        `more/${at}.${extension}`,
        'x',
      ]);
      await aws.put(archive, joined(noiseRecords(0, 8), noiseSettings(), new Map(surplus)));
      await aws.cloud.settle();
      expect(await aws.output('cloud', 'status', archive)).toMatch(REFUSAL);
      expect(await aws.alarms()).toEqual(['ArchiveRefused']);
      expect(aws.metric('FilesRead')).toBe(0);

      await aws.delete(...surplus.map(([path]) => `archives/${archive}/${path}`));
      expect((await aws.publish(archive)).used).toBe(8);
      expect(await aws.status(archive)).not.toHaveProperty('fault');
    },
  );
});
