import { decidePromotion, figuresOf, type GateDecision, type Production } from '@myosift/evaluation';
import { compareRun, type OpenRun, parseResults, type RunResults } from '@myosift/pipeline';
import { openFeatures } from '../packs/open-features';
import type { GateRecord, RunSummary } from '../stored/published-runs';
import { catchRefusal } from './catch-refusal';
import type { Pass } from './pass';

/** A pointer of release 0.1 holds too little, so its figures come from its run's results, if those are still there. */
async function figuresOfProduction({ bucket, runs }: Pass, summary: RunSummary): Promise<Production> {
  const { run, gate, balancedAccuracy, used, rejected } = summary;
  if (gate) return { ...gate.figures, anchor: gate.anchor };
  const key = `${runs.prefix(run)}results.json`;
  const stored = await bucket.get(key);
  if (stored) return figuresOf(parseResults(stored.content, key));
  return { balancedAccuracy, records: used, judgedShare: used / (used + rejected) };
}

/** Decides whether a composed run may go into production. If production's model has gone, their scores decide. */
export async function passGate(
  pass: Pass,
  opened: OpenRun,
  results: RunResults,
): Promise<{ decision: GateDecision; record: GateRecord }> {
  const { bucket, archive, runs } = pass;
  const summary = await runs.pointer('production').read();
  const model = summary && (await catchRefusal(runs.model(summary.run))).value;
  const features = openFeatures(bucket, archive);
  const comparison = model && (await compareRun(opened, model, features));
  const production = summary && (await figuresOfProduction(pass, summary));

  const figures = figuresOf(results);
  const decision = decidePromotion(figures, { production, comparison }, results.provenance.options.gate);
  const outcome = decision.isPromoted
    ? { anchor: decision.anchor }
    : { isWithinChance: decision.isWithinChance };
  return { decision, record: { figures, against: summary?.run, comparison, ...outcome } };
}
