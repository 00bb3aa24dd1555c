import { MyosiftError } from '@myosift/dsp-core';
import { MOST_RECORDS_AS_JSON, PublishedVerdicts, type VerdictsSummary } from '@myosift/lambdas';
import { print, printJson, warn } from '../../terminal/print';
import { printPrediction } from '../../terminal/print-prediction';
import type { Deployment } from '../deployment';
import { findRun } from '../find-archive';

/** Says where the verdicts lie, when they are too many to print. */
function printSummary(
  { run, counts, warnings }: VerdictsSummary,
  url: string,
  json: boolean | undefined,
): void {
  const most = MOST_RECORDS_AS_JSON.toLocaleString('en');
  const cure = `Query the Parquet files under ${url}, or copy them with aws s3 sync.`;
  warn(warnings);
  if (json)
    throw new MyosiftError(
      'cloud',
      `There are more than ${most} verdicts, which is too many for one JSON document. ${cure}`,
    );
  print(
    `Scored by run ${run}: ${counts.judged} records have a verdict, and ${counts.rejected} were rejected.`,
    cure,
    'Research software, not a diagnostic device.',
  );
}

export async function predictions(
  { bucket }: Deployment,
  archive: string,
  { json }: { json?: boolean },
): Promise<void> {
  await findRun(bucket, archive, 'production');
  const published = new PublishedVerdicts(bucket, archive);
  const prediction = await published.predictions.read();
  if (!prediction) {
    const summary = await published.summary.read();
    if (summary) return printSummary(summary, `s3://${bucket.name}/${published.prefix}`, json);
    throw new MyosiftError(
      'cloud',
      `No unlabelled record of "${archive}" has been scored yet. Add some with myosift cloud upload --unlabelled, and wait for myosift cloud status --watch.`,
    );
  }
  warn(prediction.warnings);
  if (json) return printJson(prediction);
  print(`Scored by run ${prediction.run}`, '');
  printPrediction(prediction);
}
