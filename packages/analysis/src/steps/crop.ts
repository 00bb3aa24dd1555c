import { type Signal, signalSeconds, spreadEvenly } from '@myosift/dsp-core';
import { z } from 'zod';
import { defineStep } from '../definitions/extractor';

/** What is left over for a later stretch must be this long, or it is too little to measure. */
const SHORTEST_REMAINDER_S = 0.5;
/** Spreading takes no less than this from a stretch that has it. Where there are too many for that, it skips some. */
const SHORTEST_SHARE_S = 3;

function startOf({ samples, sampleRateHz }: Signal, seconds: number): Signal {
  return { samples: samples.subarray(0, Math.ceil(seconds * sampleRateHz)), sampleRateHz };
}

function takeFirst(stretches: readonly Signal[], totalS: number): Signal[] {
  const taken: Signal[] = [];
  let leftS = totalS;
  for (const stretch of stretches) {
    if (taken.length > 0 && leftS < SHORTEST_REMAINDER_S) break;
    taken.push(startOf(stretch, leftS));
    leftS -= signalSeconds(stretch);
  }
  return taken;
}

/** Takes the same time from the start of each stretch. What a brief one cannot give is shared among the others. */
function takeEvenly(stretches: readonly Signal[], totalS: number): Signal[] {
  if (stretches.reduce((sum, stretch) => sum + signalSeconds(stretch), 0) <= totalS) return [...stretches];
  const chosen = spreadEvenly(stretches, Math.max(1, Math.floor(totalS / SHORTEST_SHARE_S)));
  let leftS = totalS;
  let shareS = totalS;
  for (const [index, lengthS] of chosen
    .map(signalSeconds)
    .sort((a, b) => a - b)
    .entries()) {
    shareS = leftS / (chosen.length - index);
    if (lengthS >= shareS) break;
    leftS -= lengthS;
  }
  return chosen.map((stretch) => startOf(stretch, shareS));
}

/** Keeps the first seconds of a record, counted over all its stretches, or with `spread` an equal part of each. */
export const cropStep = defineStep({
  kind: 'crop',
  parameters: z.strictObject({ maxDurationS: z.number().positive(), spread: z.boolean().optional() }),
  apply: (signal, { maxDurationS }) => startOf(signal, maxDurationS),
  applyToStretches: (stretches, { maxDurationS, spread }) =>
    (spread ? takeEvenly : takeFirst)(stretches, maxDurationS),
});
