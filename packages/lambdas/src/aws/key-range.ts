/** The keys that sort after one text, up to and including another. Without `upTo` the range has no end. */
export interface KeyRange {
  readonly after: string;
  readonly upTo?: string;
}

const FIRST_SURROGATE = 0xd800;
const LAST_SURROGATE = 0xdfff;
const ABOVE_EVERY_UNIT = 0x10000;

/** A surrogate is half of a character that sorts after all those of one code unit. */
const rankOf = (unit: number): number =>
  unit >= FIRST_SURROGATE && unit <= LAST_SURROGATE ? unit + ABOVE_EVERY_UNIT : unit;

/** Compares keys as S3 orders them, by their bytes in UTF-8. JavaScript's own order differs beyond U+FFFF. */
export function compareKeys(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let at = 0; at < length; at++) {
    const [unitA, unitB] = [a.charCodeAt(at), b.charCodeAt(at)];
    if (unitA !== unitB) return rankOf(unitA) - rankOf(unitB);
  }
  return a.length - b.length;
}

export function isInRange(key: string, { after, upTo }: KeyRange): boolean {
  return compareKeys(key, after) > 0 && (upTo === undefined || compareKeys(key, upTo) <= 0);
}
