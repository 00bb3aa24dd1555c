// The resolver explains a stretch of signal as a sum of the units' shapes. assembly/muap/resolve-segments.ts has its
// method, and this file hands it the units and reads back the firings.

import { ascendingOrder, type Pointer } from '../simd';
import { simd } from '../simd/kernels';
import { StackArray } from '../simd/stack-array';
import type { Segment } from './find-segments';
import { regularInterval } from './firing-pattern';
import { MAX_SUPERIMPOSED, SPAN } from './layout';
import { putMatchableShapes, type Shape } from './shape';
import type { Firing, Unit } from './unit';

/** The resolver writes this many doubles for a firing: its position, the index of its shape, and its misfit. */
const FIRING_FIELDS = 3;

/** Puts the kernels' `Rhythm` of each train on the stack: its usual interval, then its positions and their count. */
function putRhythms(trains: readonly (readonly number[])[]): Pointer {
  const rhythms = StackArray.reserve(2 * trains.length);
  trains.forEach((positions, unit) => {
    const { pointer } = StackArray.from(positions);
    rhythms.view[2 * unit] = regularInterval(positions);
    simd.integersAt(rhythms.subarray(2 * unit + 1).pointer, 2).set([pointer, positions.length]);
  });
  return rhythms.pointer;
}

function putSegments(segments: readonly Segment[]): Pointer {
  const pointer = simd.reserve(segments.length);
  const limits = simd.integersAt(pointer, 2 * segments.length);
  for (let k = 0; k < segments.length; k++) {
    limits[2 * k] = segments[k].start;
    limits[2 * k + 1] = segments[k].end;
  }
  return pointer;
}

/** Takes the fields that the resolver wrote, and returns each unit's firings in ascending order. */
function readTrains(fields: Float64Array, table: readonly Shape[], unitCount: number): Firing[][] {
  const positions = new Float64Array(fields.length / FIRING_FIELDS);
  for (let k = 0; k < positions.length; k++) positions[k] = fields[FIRING_FIELDS * k];
  const order = ascendingOrder(positions);
  const trains = Array.from({ length: unitCount }, (): Firing[] => []);
  for (let rank = 0; rank < order.length; rank++) {
    const at = FIRING_FIELDS * order[rank];
    const index = fields[at + 1];
    trains[index % unitCount].push({ position: fields[at], misfit: fields[at + 2], shape: table[index] });
  }
  return trains;
}

/**
 * Explains each segment in turn, and subtracts the explanation from `residual`. Returns each unit's firings in
 * ascending order. `breadth` is the number of first choices to try in a segment.
 */
export function resolveSegments(
  residual: StackArray,
  options: { segments: readonly Segment[]; units: readonly Unit[]; baseline: number; breadth: number },
): Firing[][] {
  const { segments, units, baseline, breadth } = options;
  if (units.length === 0) return [];
  const table = units[0].epochShapes.flatMap((_, epoch) =>
    units.map(({ epochShapes }) => epochShapes[epoch]),
  );
  return simd.run((kernels) => {
    const rhythms = putRhythms(units.map(({ positions }) => positions));
    kernels.prepareResolver(residual.pointer, baseline, rhythms, units.length);
    const output = StackArray.reserve(FIRING_FIELDS * MAX_SUPERIMPOSED * segments.length);
    const count = kernels.resolveSegments(
      putSegments(segments),
      segments.length,
      putMatchableShapes(table),
      breadth,
      output.pointer,
    );
    return readTrains(output.view.slice(0, FIRING_FIELDS * count), table, units.length);
  });
}

/**
 * Explains a shape as a sum of two or more of `parts`, and returns the share of its energy that is left. Returns
 * Infinity if its best explanation is not a sum.
 */
export function superpositionMisfit(
  shape: Shape,
  { parts, baseline, breadth }: { parts: readonly Shape[]; baseline: number; breadth: number },
): number {
  return simd.run((kernels) => {
    const noRhythms = StackArray.zeros(2 * parts.length).pointer;
    kernels.prepareResolver(StackArray.zeros(3 * SPAN).pointer, baseline, noRhythms, parts.length);
    return kernels.superpositionMisfit(simd.put(shape.record), putMatchableShapes(parts), breadth);
  });
}
