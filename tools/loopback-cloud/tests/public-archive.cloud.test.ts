import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from '@myosift/dsp-core';
import { publicData } from '@myosift/testing/public-data';
import { useCloud } from '../testing/test-cloud';

// The template's own schedule and quiet period, with a minute passing in five seconds.
const aws = useCloud({ speed: 12 });

test('EMGLAB N2001, put in shuffled order and left alone, gives the predictions of a local run', async () => {
  const folder = publicData('emglab-n2001');
  const names = createRandom(3).shuffle(readdirSync(folder));
  await aws.put('n2001', new Map(names.map((name) => [name, readFileSync(join(folder, name))])));
  await aws.output('cloud', 'status', 'n2001', '--watch');

  const { predictions, results } = await aws.latest('n2001');
  expect(results.records.found).toBe(names.filter((name) => name.endsWith('.hea')).length);
  expect(predictions).toBe(await aws.localPredictions(folder));
  const stored = await aws.features('n2001');
  expect(stored).toHaveLength(new Set(stored).size);
  expect(aws.metric('RecordsAnalysed')).toBe(results.records.used);
  expect(await aws.alarms()).toEqual([]);
});
