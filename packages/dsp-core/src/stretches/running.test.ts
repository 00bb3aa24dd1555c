import fc from 'fast-check';
import { mean } from '../base';
import { runningGreatest, runningLeast, runningMean, runningQuantile } from './running';

function forAllWindows(value, check) {
  fc.assert(
    fc.property(fc.array(value, { maxLength: 60, size: 'max' }), fc.nat(40), (list, reach) => {
      const windows = list.map((_, i) => list.slice(Math.max(0, i - reach), i + reach + 1));
      check(Float64Array.from(list), reach, windows);
    }),
    { seed: 1 },
  );
}

const withTies = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constantFrom(-Infinity, Infinity, -0.5));

test('the running mean is the mean of each window', () => {
  forAllWindows(fc.integer({ min: -99, max: 99 }), (values, reach, windows) =>
    expect([...runningMean(values, reach)]).toEqual(windows.map((own) => expect.closeTo(mean(own), 10))),
  );
});

test.each([0, 0.5, 0.7, 1])(
  'the running quantile at %f is the nearest rank of each sorted window',
  (fraction) => {
    forAllWindows(withTies, (values, reach, windows) =>
      expect([...runningQuantile(values, reach, fraction)]).toEqual(
        windows.map((own) => Float64Array.from(own).sort()[Math.round(fraction * (own.length - 1))]),
      ),
    );
  },
);

test('the running extremes are those of each window', () => {
  forAllWindows(withTies, (values, reach, windows) => {
    expect([...runningGreatest(values, reach)]).toEqual(windows.map((own) => Math.max(...own)));
    expect([...runningLeast(values, reach)]).toEqual(windows.map((own) => Math.min(...own)));
  });
});
