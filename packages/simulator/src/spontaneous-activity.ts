import { portableMath, type Random, type Signal, signalSeconds } from '@myosift/dsp-core';
import { addTrain } from './add-train';
import { drawBetween, drawFactor, type RandomStreams } from './draws';
import { drawFirings } from './firing';
import { drawFibre, drawMotorUnit } from './motor-unit';
import type { Site } from './muscle';

/** Fibres that have lost their nerve are thin, and fire alone, slowly and like clockwork. */
const DENERVATED = { diameterUm: 38, distanceMm: [0.25, 0.6], rateHz: [1, 8], variation: 0.01 } as const;
/** A positive sharp wave rises and falls with these time constants, and then swings slowly the other way. */
const SHARP_WAVE = { medianUv: 100, spread: 0.5, riseMs: 0.2, fallMs: 2, slowMs: 30, slowShare: 0.15 };
/** A site that has lost all its units would have this many fasciculations a second. They come from large units. */
const FASCICULATION = { rateHz: 1, variation: 0.6, size: 2 };

const steadyDrive = (): number => 1;

function drawDenervatedFirings(signal: Signal, random: Random): Float64Array {
  const rateHz = drawBetween(random, ...DENERVATED.rateHz);
  return drawFirings(
    { rateHz, variation: DENERVATED.variation, seconds: signalSeconds(signal), drive: steadyDrive },
    random,
  );
}

export function addFibrillations(signal: Signal, site: Site, stream: RandomStreams): void {
  const count = Math.floor(site.fibrillatingFibres + stream('fibrillations').uniform());
  for (let index = 0; index < count; index++) {
    const random = stream('fibrillations', index);
    const thin = { ...site, fibreDiameterUm: DENERVATED.diameterUm };
    const fibre = drawFibre(thin, 0, drawBetween(random, ...DENERVATED.distanceMm), false, random);
    addTrain(signal, [fibre], drawDenervatedFirings(signal, random), stream('fibrillation jitter', index));
  }
}

/** A denervated fibre that the needle has injured gives a positive sharp wave, since its impulse ends at the needle. */
export function addPositiveSharpWaves(signal: Signal, site: Site, random: Random): void {
  const { samples, sampleRateHz } = signal;
  const { medianUv, spread, riseMs, fallMs, slowMs, slowShare } = SHARP_WAVE;
  for (let count = Math.floor(site.fibrillatingFibres + random.uniform()); count > 0; count--) {
    const sizeUv = medianUv * drawFactor(random, spread);
    for (const firingS of drawDenervatedFirings(signal, random)) {
      const end = Math.min(samples.length, (firingS + slowMs / 1000) * sampleRateHz);
      for (let i = Math.ceil(firingS * sampleRateHz); i < end; i++) {
        const ms = 1000 * (i / sampleRateHz - firingS);
        const sharp = (1 - portableMath.exp(-ms / riseMs)) * portableMath.exp(-ms / fallMs);
        // Negative is up, as for the fibres' potentials.
        samples[i] += sizeUv * (slowShare * portableMath.sin((Math.PI * ms) / slowMs) - sharp);
      }
    }
  }
}

/** A diseased motor neuron fires by itself now and then, and its whole unit with it. */
export function addFasciculations(signal: Signal, site: Site, random: Random): void {
  const rateHz = FASCICULATION.rateHz * (1 - site.survivingUnits);
  if (rateHz === 0) return;
  const train = {
    rateHz,
    variation: FASCICULATION.variation,
    seconds: signalSeconds(signal),
    drive: steadyDrive,
  };
  addTrain(
    signal,
    drawMotorUnit(site, FASCICULATION.size, false, random),
    drawFirings(train, random),
    random,
  );
}
