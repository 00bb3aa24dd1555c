import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { median, MyosiftError } from '@myosift/dsp-core';
import { publicData } from '@myosift/testing/public-data';
import { markdownTable } from '../../studies/page/markdown-table';
import { formatMegabytes, formatRatio, formatSeconds } from './format-figures';
import { inTemporaryFolder, measureBuild, measureCommand } from './run-programs';

const ROUNDS = 3;
/** This environment variable may give the path of another build's myosift.js, to measure beside this one. */
const BASELINE = 'MYOSIFT_BASELINE';

/** Measures the processor time of a default `myosift run` on N2001, with no cache. */
export function benchDefaultRun(): Promise<string> {
  const baseline = process.env[BASELINE];
  if (baseline && !existsSync(baseline))
    throw new MyosiftError(
      'usage',
      `${BASELINE} names ${baseline}, which does not exist. Give the path of a built myosift.js.`,
    );
  return inTemporaryFolder((folder) => {
    const argsFor = (out: string): string[] => [
      'run',
      publicData('emglab-n2001'),
      '--no-cache',
      '--out',
      join(folder, out),
    ];
    const builds = [
      { title: 'This build', measure: () => measureCommand(...argsFor('this')) },
      ...(baseline
        ? [{ title: 'The baseline', measure: () => measureBuild(baseline, argsFor('baseline')) }]
        : []),
    ];
    // The builds run in turn, so that a slow spell of the machine falls on both.
    const rounds = Array.from({ length: ROUNDS }, () => builds.map(({ measure }) => measure()));
    const times = builds.map((_, build) => rounds.map((round) => round[build].cpuSeconds));
    const medians = times.map(median);
    return markdownTable(
      ['Command', 'Each run', 'Median', 'Ratio', 'Peak memory'],
      builds.map(({ title }, build) => [
        title,
        times[build].map(formatSeconds).join(', '),
        formatSeconds(medians[build]),
        formatRatio(medians[build] / medians[builds.length - 1]),
        formatMegabytes(Math.max(...rounds.map((round) => round[build].peakBytes))),
      ]),
    );
  });
}
