import { Doubles, firstLanes, secondLanes } from './arrays';

/** Replaces the start of an array of `count` interleaved complex values by their magnitudes. */
export function magnitudes(values: Doubles, count: i32): void {
  for (let i = 0; i < count; i += 2) {
    const own = values.pair(2 * i);
    const next = values.pair(2 * min(count - 1, i + 1));
    const re = firstLanes(own, next);
    const im = secondLanes(own, next);
    values.setPair(i, f64x2.sqrt(f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im))));
  }
}
