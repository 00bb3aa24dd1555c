import { totalsOf } from '@myosift/evaluation';
import { composeRun, type OpenRun } from '@myosift/pipeline';
import { count, logger } from '../invocation/telemetry';
import { openFeatures } from '../packs/open-features';
import type { RunSummary } from '../stored/published-runs';
import { passGate } from './gate';
import type { Pass } from './pass';

/**
 * Writes a run's files, then its manifest, and then moves the pointers. After a crash it resumes, and rewrites
 * nothing.
 */
export async function publishRun(pass: Pass, run: string, opened: OpenRun): Promise<void> {
  const { archive, runs } = pass;
  const summary = (await runs.manifest(run).read()) ?? (await writeRun(pass, run, opened));
  await runs.advance('latest', summary);
  if (summary.heldBack === undefined) await runs.advance('production', summary);
  else if (!summary.gate?.isWithinChance) count('ModelsHeldBack');
  count('RunsPublished');
  // The gate's figures and reasons quote the label table, so they stay out of the logs.
  const { balancedAccuracy, used, rejected } = summary;
  const isHeldBack = summary.heldBack !== undefined;
  logger.info('Published a run', { archive, run, balancedAccuracy, used, rejected, isHeldBack });
}

async function writeRun(pass: Pass, run: string, opened: OpenRun): Promise<RunSummary> {
  const { bucket, archive, runs } = pass;
  const features = openFeatures(bucket, archive);
  const results = await composeRun(opened, { features, out: runs.files(run) });
  const { decision, record: gate } = await passGate(pass, opened, results);

  const { evaluations, records } = results;
  const [{ recipe, classifier, record }] = evaluations;
  const summary: RunSummary = {
    run,
    publishedAt: new Date().toISOString(),
    recipe,
    classifier,
    balancedAccuracy: record.balancedAccuracy,
    used: records.used,
    rejected: totalsOf(records).rejected,
    ...(decision.isPromoted ? { promoted: decision.reason } : { heldBack: decision.reason }),
    gate,
  };
  await runs.manifest(run).write(summary, null);
  return summary;
}
