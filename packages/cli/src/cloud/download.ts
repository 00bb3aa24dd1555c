import { createWriteStream, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { MyosiftError } from '@myosift/dsp-core';
import type { Bucket } from '@myosift/lambdas';
import { isInside } from '../folders/folder-store';
import { withOutputFolder } from '../folders/output-folder';
import type { OutputKind } from '../folders/output-kinds';
import { withProgress } from '../terminal/progress';

const FILES_AT_ONCE = 8;

export interface Download {
  readonly prefix: string;
  /** These paths lie under the prefix, and keep their places under `out`. */
  readonly paths: readonly string[];
  readonly out: string;
  readonly kind: OutputKind;
  /** This is the message for an object that is deleted or replaced meanwhile. */
  readonly whenGone: string;
  /** Objects that can be replaced in place need this check, which is made after the last has been fetched. */
  readonly isUnchanged?: () => Promise<boolean>;
}

/** Downloads objects into an output folder, whole or not at all. */
export async function download(
  bucket: Bucket,
  { prefix, paths, out, kind, whenGone, isUnchanged }: Download,
): Promise<void> {
  async function fetchInto(draft: string, path: string): Promise<void> {
    const file = join(draft, path);
    if (!isInside(draft, file))
      throw new MyosiftError('cloud', `The file ${path} leads outside ${out}. Delete it from the bucket.`);
    const object = await bucket.open(prefix + path);
    if (!object) throw new MyosiftError('cloud', whenGone);
    mkdirSync(dirname(file), { recursive: true });
    await pipeline(object.body, createWriteStream(file));
  }
  await withOutputFolder(
    out,
    async ({ draft }) => {
      await withProgress('Downloading', paths, (path) => fetchInto(draft, path), {
        concurrency: FILES_AT_ONCE,
      });
      if (isUnchanged && !(await isUnchanged())) throw new MyosiftError('cloud', whenGone);
    },
    kind,
  );
}
