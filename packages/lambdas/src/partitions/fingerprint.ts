import { createHash } from 'node:crypto';

/**
 * Returns a digest of lists of plain values. It hashes one value at a time, so that a large archive never makes one
 * large string.
 */
export function fingerprint(...lists: (readonly unknown[])[]): string {
  const hash = createHash('sha256');
  for (const list of lists)
    for (const value of [list.length, ...list]) hash.update(`${JSON.stringify(value)}\n`);
  return hash.digest('hex').slice(0, 32);
}
