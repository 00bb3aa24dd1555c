import {
  type Analysis,
  checkRecording,
  compileAnalysis,
  createAnalyser,
  isOutOfMemory,
} from '@myosift/analysis';
import { createMatrix } from '@myosift/classifiers';
import { contractionsOf, MyosiftError, totalSeconds } from '@myosift/dsp-core';
import type { Recording } from '@myosift/formats';
import type { Store } from '../store/store';
import { featureKey, signalDigest } from '../stored/digests';
import { decodeFeatureObject, encodeFeatureObject, type FeatureObject } from '../stored/feature-object';
import type { RecordOutcome } from '../stored/file-outcome';

/** A recipe that fails on a record gives it no row, and the other recipes go on. */
function measure(analyser: ReturnType<typeof createAnalyser>, analysis: Analysis): FeatureObject {
  const { names } = compileAnalysis(analysis);
  try {
    return analyser(analysis);
  } catch (error) {
    if (isOutOfMemory(error)) throw error;
    const fault = error instanceof MyosiftError ? error.message : `The analysis failed (${String(error)}).`;
    return { names, features: createMatrix(0, names.length), fault };
  }
}

function isIntact(bytes: Uint8Array | undefined): boolean {
  try {
    return bytes !== undefined && decodeFeatureObject(bytes).names !== undefined;
  } catch {
    return false;
  }
}

/** Checks one record, and stores its features under each analysis unless they are stored already. */
export async function analyseRecording(
  recording: Recording,
  {
    analyses,
    features,
  }: { analyses: Readonly<Record<string, Analysis>>; features: Pick<Store, 'get' | 'put'> },
): Promise<{ outcome: RecordOutcome; isNew: boolean }> {
  const { part, label, metadata, signal } = recording;
  const { channels, findings, stretches } = checkRecording(recording, Object.values(analyses));
  const digest = signalDigest(signal);
  const outcome = {
    part,
    label,
    metadata,
    findings: findings.filter(({ severity }) => severity === 'warning'),
    signal: {
      digest,
      sampleRateHz: signal.sampleRateHz,
      samples: signal.channels[0].length,
      unit: signal.unit,
      ...(stretches && { contractionS: totalSeconds(contractionsOf(stretches)) }),
    },
    features: {} as Record<string, string>,
  };
  const rejected = findings.find(({ severity }) => severity === 'reject')?.message;
  if (rejected !== undefined) return { outcome: { ...outcome, rejected }, isNew: false };

  let analyser: ReturnType<typeof createAnalyser> | undefined;
  for (const [name, analysis] of Object.entries(analyses)) {
    const key = (outcome.features[name] = featureKey(digest, analysis));
    if (isIntact(await features.get(key))) continue;
    analyser ??= createAnalyser(channels, { stretches });
    await features.put(key, encodeFeatureObject(measure(analyser, analysis)));
  }
  return { outcome, isNew: analyser !== undefined };
}
