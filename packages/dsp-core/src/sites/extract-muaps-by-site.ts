import type { Signal } from '../base';
import { extractMuaps, type MotorUnit, type MuapDecomposition, type MuapOptions } from '../muap';
import { largestFirst } from '../muap/extract-muaps';
import { cutSpan, splitAtSuddenChanges, type Stretch, type TimeSpan } from '../stretches';
import { pairUnits } from './pair-units';

/** A motor unit as it looked from one position of the needle. Its firings count from the recording's first sample. */
export interface SiteMotorUnit extends MotorUnit {
  /** The position of the needle, counted from 0 in the order of time. */
  readonly site: number;
  /** The parts of the recording in which the unit was found. The time between them says nothing of its rate. */
  readonly stretches: readonly TimeSpan[];
}

/** The motor units of a whole examination. `wideBand` and `residual` are 0 outside its contractions. */
export interface SiteDecomposition extends MuapDecomposition {
  /** The units are in the order of their sites, and the largest of each site comes first. */
  readonly motorUnits: SiteMotorUnit[];
}

/** A longer contraction is decomposed in parts, which bounds the memory and keeps the time linear. */
const LONGEST_PART_S = 60;

/**
 * Decomposes each contraction of a recording by itself, since a unit looks different once the needle has moved.
 * Successive contractions are one site if only rest lies between them and they show the same units. Each such unit
 * is then reported once.
 *
 * @example
 * ```ts
 * import { extractMuapsBySite, findStretches } from 'myosift/dsp-core';
 * import { simulateExamination } from 'myosift/simulator';
 *
 * const { signal } = simulateExamination({ condition: 'als', seconds: 20, subjectSeed: 1, seed: 1 });
 * const { motorUnits } = extractMuapsBySite(signal, findStretches(signal));
 * for (const { site, firingsS } of motorUnits) console.log(site, firingsS[0]);
 * ```
 */
export function extractMuapsBySite(
  signal: Signal,
  stretches: readonly Stretch[],
  options: MuapOptions = {},
): SiteDecomposition {
  const sites: SiteMotorUnit[][] = [];
  const canvas = createCanvas(signal);
  let hasMoved = true;
  for (const stretch of stretches) {
    if (stretch.kind === 'movement' || stretch.kind === 'off') hasMoved = true;
    if (stretch.kind !== 'contraction') continue;
    for (const span of splitAtSuddenChanges(signal, stretch).flatMap(limitLength)) {
      const part = extractMuaps(cutSpan(signal, span), options);
      const startS = Math.round(span.fromS * signal.sampleRateHz) / signal.sampleRateHz;
      canvas.draw(part, startS);
      const unitsAt = (site: number): SiteMotorUnit[] =>
        part.motorUnits.map((unit) => ({
          ...unit,
          firingsS: unit.firingsS.map((timeS) => startS + timeS),
          site,
          stretches: [span],
        }));
      const last = sites.length - 1;
      const joined = hasMoved ? undefined : joinSite(sites[last], unitsAt(last));
      if (joined) sites[last] = joined;
      else sites.push(unitsAt(last + 1));
      hasMoved = false;
    }
  }
  return { motorUnits: sites.flat(), ...canvas.signals() };
}

function limitLength({ fromS, toS }: TimeSpan): TimeSpan[] {
  const count = Math.ceil((toS - fromS) / LONGEST_PART_S);
  const edgeS = (index: number): number => (index === count ? toS : fromS + ((toS - fromS) * index) / count);
  return Array.from({ length: count }, (_, index) => ({ fromS: edgeS(index), toS: edgeS(index + 1) }));
}

/** Returns the units of a site with those of a later part added, or undefined if that part shows other units. */
function joinSite(
  known: readonly SiteMotorUnit[],
  later: readonly SiteMotorUnit[],
): SiteMotorUnit[] | undefined {
  const pairs = pairUnits(known, later);
  if (!pairs) return undefined;
  return [
    ...known.map((unit) => {
      const pair = pairs.find(({ first }) => first === unit);
      return pair ? joinUnit(unit, pair.second, pair.lag) : unit;
    }),
    ...later.filter((unit) => pairs.every(({ second }) => second !== unit)),
  ].sort(largestFirst);
}

/** `lag` is the number of samples by which the waveform comes later in the second template than in the first. */
function joinUnit(first: SiteMotorUnit, second: SiteMotorUnit, lag: number): SiteMotorUnit {
  const { samples, sampleRateHz } = first.template;
  const share = second.firingsS.length / (first.firingsS.length + second.firingsS.length);
  return {
    ...first,
    firingsS: Float64Array.from([
      ...first.firingsS,
      ...second.firingsS.map((timeS) => timeS + lag / sampleRateHz),
    ]),
    template: {
      samples: samples.map(
        (value, i) => value + share * ((second.template.samples[i + lag] ?? value) - value),
      ),
      sampleRateHz,
    },
    isConfirmed: first.isConfirmed && second.isConfirmed,
    stretches: [...first.stretches, ...second.stretches],
  };
}

type Signals = Pick<MuapDecomposition, 'wideBand' | 'residual'>;

/** Lays the signals of the parts out over the recording's whole length. A part that is the whole is not copied. */
function createCanvas({ samples, sampleRateHz }: Signal): {
  draw(part: Signals, startS: number): void;
  signals(): Signals;
} {
  const empty = { samples: new Float64Array(0), sampleRateHz };
  let whole: Signals | undefined;
  return {
    draw({ wideBand, residual }, startS) {
      const rateHz = wideBand.sampleRateHz;
      const length = Math.ceil(samples.length / (sampleRateHz / rateHz));
      const blank = (): Signal => ({ samples: new Float64Array(length), sampleRateHz: rateHz });
      if (wideBand.samples.length >= length) {
        whole = { wideBand, residual };
        return;
      }
      whole ??= { wideBand: blank(), residual: blank() };
      const start = Math.round(startS * rateHz);
      whole.wideBand.samples.set(wideBand.samples.subarray(0, length - start), start);
      whole.residual.samples.set(residual.samples.subarray(0, length - start), start);
    },
    signals: () => whole ?? { wideBand: empty, residual: empty },
  };
}
