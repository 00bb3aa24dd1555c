import { requireArgument, type Signal } from '../base';
import { longMean } from '../simd';
import { FRAMES_PER_S, framesIn } from './frames';
import { KINDS, labelFrames } from './label-frames';
import { cutSpan, type Stretch } from './stretch';

/** Below this a recording does not hold the spikes that tell a contraction from noise. */
export const LEAST_STRETCH_RATE_HZ = 1000;
/** A longer recording is searched in sections, to bound the memory. Each sees this much of its neighbours. */
const [SECTION_S, OVERLAP_S] = [300, 12];

/**
 * Cuts a needle EMG recording into stretches of contraction, rest, needle movement and a switched-off amplifier.
 * They are in order and cover the recording. No threshold is in µV, so they do not depend on its gain or sign.
 *
 * @param signal Finite samples, at 1 kHz or more.
 * @example
 * ```ts
 * import { contractionsOf, cutSpan, findStretches } from 'myosift/dsp-core';
 * import { simulateExamination } from 'myosift/simulator';
 *
 * const { signal } = simulateExamination({ condition: 'als', seconds: 20, subjectSeed: 1, seed: 1 });
 * const contractions = contractionsOf(findStretches(signal)).map((stretch) => cutSpan(signal, stretch));
 * console.log(contractions.length);
 * ```
 */
export function findStretches(signal: Signal): Stretch[] {
  const { samples, sampleRateHz } = signal;
  const isRate = Number.isFinite(sampleRateHz) && sampleRateHz >= LEAST_STRETCH_RATE_HZ;
  requireArgument(isRate, 'sampleRateHz', sampleRateHz, `at least ${LEAST_STRETCH_RATE_HZ}`);
  if (samples.length === 0) return [];
  const average = longMean(samples);
  requireArgument(Number.isFinite(average), 'The mean of the samples', average, 'a finite number');

  const endS = samples.length / sampleRateHz;
  const starts: Omit<Stretch, 'toS'>[] = [];
  for (let sectionS = 0; sectionS < endS; sectionS += SECTION_S) {
    const fromS = Math.max(0, sectionS - OVERLAP_S);
    const skipped = framesIn(sectionS - fromS);
    labelFrames(cutSpan(signal, { fromS, toS: sectionS + SECTION_S + OVERLAP_S }))
      .subarray(skipped, skipped + framesIn(SECTION_S))
      .forEach((label, frame) => {
        if (KINDS[label] !== starts.at(-1)?.kind)
          starts.push({ fromS: (framesIn(sectionS) + frame) / FRAMES_PER_S, kind: KINDS[label] });
      });
  }
  if (starts.length === 0) return [{ fromS: 0, toS: endS, kind: 'rest' }];
  return starts.map(({ fromS, kind }, index) => ({ fromS, toS: starts.at(index + 1)?.fromS ?? endS, kind }));
}
