import fc from 'fast-check';
import { ARCHIVED_REASON, DEAD_LETTER_REASON, Ledger } from './ledger';
import { Listing } from './listing';

const HOUR_MS = 3_600_000;
const job = { id: 'j', task: { file: 'r.hea' } };
const uploadsWith = (samples) =>
  new Listing([
    { path: 'r.hea', etag: 'h' },
    { path: 'r.dat', etag: samples },
  ]);
const findingOn = (samples) => ({
  job: 'j',
  file: 'r.hea',
  inputs: [
    ['r.hea', 'h'],
    ['r.dat', samples],
  ],
  outcome: { records: [{ features: { recipe: `from ${samples}` } }] },
});
const lastAttempt = { job: 'j', file: 'r.hea' };

/** Returns the ledger as the next update loads it. */
const reloaded = (ledger) => new Ledger(ledger.entries);

function ledgerWithJob() {
  const ledger = new Ledger();
  ledger.claim([job], 0);
  return ledger;
}

test('the finding on the present files wins, in any order and number, over any number of looks', () => {
  const noise = fc.array(
    fc.constantFrom(findingOn('old'), findingOn('new'), lastAttempt, { ...findingOn('new'), job: 'other' }),
    { maxLength: 5 },
  );
  fc.assert(
    fc.property(noise, noise, noise, noise, (earlier, before, after, later) => {
      const ledger = ledgerWithJob();
      for (const findings of [earlier, [...before, findingOn('new'), ...after], later]) {
        ledger.update(findings, uploadsWith('new'), 0);
        ledger.claim([job], 0);
      }
      expect([...ledger.featuresInUse()]).toEqual(['from new']);
    }),
    { seed: 1 },
  );
});

test('a job is queued again only if its finding is out of date, or it seems lost', () => {
  const isQueuedAgain = (findings, nowMs) => {
    const ledger = ledgerWithJob();
    ledger.update(findings, uploadsWith('new'), nowMs);
    return reloaded(ledger).claim([job], nowMs).length === 1;
  };
  expect(isQueuedAgain([], HOUR_MS)).toBe(false);
  expect(isQueuedAgain([findingOn('new')], 100 * HOUR_MS)).toBe(false);
  expect(isQueuedAgain([findingOn('old')], 0)).toBe(true);
  expect(isQueuedAgain([], 100 * HOUR_MS)).toBe(true);
});

test('a dead letter is a rejection until its samples change', () => {
  const ledger = ledgerWithJob();
  ledger.update([lastAttempt], uploadsWith('old'), 0);
  expect(ledger.outcomeOf(job).fault).toBe(DEAD_LETTER_REASON);
  ledger.update([], uploadsWith('new'), 0);
  expect(reloaded(ledger).claim([job], 0)).toEqual([job]);
});

test('a job waits until the features of an earlier one for the same record can be found', () => {
  const ledger = ledgerWithJob();
  const [same, other] = ['R.dat', 's.hea'].map((file) => ({ ...job, id: file, task: { file } }));
  expect(ledger.claim([same, other], 0)).toEqual([other]);
  ledger.update([findingOn('new')], uploadsWith('new'), 0);
  expect(ledger.claim([same, other], 0)).toEqual([]);
  expect(reloaded(ledger).claim([same, other], 0)).toEqual([same]);
});

test('an archived file is no dead letter, and keeps the features of an earlier job until it is read again', () => {
  let ledger = ledgerWithJob();
  const next = { ...job, id: 'next' };
  const settle = (...findings) => {
    ledger.update(findings, uploadsWith('new'), 0);
    ledger.forgetJobs(ledger.jobsOutdatedBy([next]));
    ledger = reloaded(ledger);
    ledger.claim([next], 0);
    return [...ledger.featuresInUse()];
  };
  expect(settle(findingOn('new'))).toEqual(['from new']);
  expect(
    settle({ job: 'next', file: 'r.hea', archivedPath: 'r.dat' }, { job: 'next', file: 'r.hea' }),
  ).toEqual(['from new']);
  expect(ledger.outcomeOf(next).fault).toBe(ARCHIVED_REASON);

  ledger.forgetJobs(ledger.blockedJobs());
  expect(settle()).toEqual(['from new']);
  expect(settle({ ...findingOn('new'), job: 'next', outcome: { records: [] } })).toEqual([]);
});

test('a finding on files that are listed otherwise puts them in doubt, and its job waits for a new listing', () => {
  const ledger = ledgerWithJob();
  ledger.update([findingOn('newer')], uploadsWith('new'), 0);
  expect([...ledger.doubts]).toEqual(['r.dat']);
  expect(ledger.claim([job], 0)).toEqual([]);
});
