import type { AnalysisContext } from '@myosift/pipeline';
import { readWhole } from '../aws/bucket';
import type { InputTags } from '../stored/finding';
import type { UploadedFiles } from './uploaded-files';

/** Asking for the size of a file up to this large also fetches it, since a reader is about to ask for its content. */
const PREFETCH_BYTES = 32_000_000;

/**
 * Returns a view of the uploaded files for one job, and a function that lists the ETags of those it read. The job
 * sees one version of each file, which usually costs one request.
 */
export function watchUploads(files: UploadedFiles): {
  archive: AnalysisContext['archive'];
  inputs: () => InputTags;
} {
  const seen = new Map<string, { etag: string; bytes: number; content?: Uint8Array } | undefined>();

  async function look(path: string): Promise<ReturnType<typeof seen.get>> {
    if (seen.has(path)) return seen.get(path);
    const object = await files.open(path);
    const content = object && object.bytes <= PREFETCH_BYTES ? await readWhole(object) : undefined;
    if (!content) object?.body.destroy();
    seen.set(path, object && { etag: object.etag, bytes: object.bytes, content });
    return seen.get(path);
  }

  async function get(path: string): Promise<Uint8Array | undefined> {
    const file = await look(path);
    if (!file || file.content) return file?.content;
    const whole = await files.get(path);
    if (whole?.etag !== file.etag) throw new Error(`${path} changed while it was read.`);
    return whole.content;
  }

  return {
    archive: { size: async (path) => (await look(path))?.bytes, get },
    inputs: () => [...seen].map(([path, file]) => [path, file?.etag ?? null]),
  };
}
