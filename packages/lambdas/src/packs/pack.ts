import type { Bucket } from '../aws/bucket';
import { decodeBundle, encodeBundle } from '../stored/bundle';
import type { Features } from '../stored/finding';
import { prefixOf } from '../stored/layout';
import { stampedName } from '../stored/snapshots';

/** A pack is a bundle of feature objects, labelled by their keys. It is never changed. */
export interface Pack {
  readonly key: string;
  readonly bytes: number;
  readonly features: readonly string[];
}

export const packsPrefixOf = (archive: string): string => prefixOf('features', archive, 'packs');

export async function writePack(
  { bucket, archive, stamp }: { bucket: Bucket; archive: string; stamp: number },
  features: Features,
): Promise<Pack> {
  const key = `${packsPrefixOf(archive)}${stampedName(stamp)}.pack`;
  const content = encodeBundle(Array.from(features, ([label, content]) => ({ label, content })));
  await bucket.put(key, content);
  return { key, bytes: content.length, features: [...features.keys()] };
}

/** Returns undefined if the pack has gone. */
export async function readPack(bucket: Bucket, key: string): Promise<Features | undefined> {
  const stored = await bucket.get(key);
  return (
    stored && new Map(decodeBundle<string>(stored.content, key).map(({ label, content }) => [label, content]))
  );
}

/** Reads a feature object that a release before 0.3 stored by itself. */
export async function readLooseFeatures(
  bucket: Bucket,
  archive: string,
  key: string,
): Promise<Uint8Array | undefined> {
  return (await bucket.get(prefixOf('features', archive) + key))?.content;
}
