import { markdownTable } from '../../studies/page/markdown-table';
import { LAYOUTS } from '../jobs/large-plan';
import { formatCount, formatMegabytes, formatSeconds } from './format-figures';
import { runJob } from './run-programs';

const RECORDS = 1_000_000;

/** Measures labelling and planning a million records, for each source of labels. */
export function benchLargePlan(): string {
  return markdownTable(
    ['Labels from', 'Files in the run', 'In the tables', 'CPU time', 'Peak memory'],
    (Object.keys(LAYOUTS) as (keyof typeof LAYOUTS)[]).map((layout) => {
      const { result, peakBytes } = runJob('planLargeArchive', layout, RECORDS);
      const [run, , tables] = result.files.map(formatCount);
      return [layout, run, tables, formatSeconds(result.seconds), formatMegabytes(peakBytes)];
    }),
  );
}
