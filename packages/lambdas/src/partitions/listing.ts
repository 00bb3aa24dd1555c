import type { Partition } from '../stored/catalogue';
import type { InputTags } from '../stored/finding';
import type { Snapshots } from '../stored/snapshots';
import type { UploadedFile } from '../uploads/uploaded-files';

/** Returns a path without its extension, which a WFDB header shares with its samples. */
export const stemOf = (path: string): string => path.replace(/\.[^./]*(\.gz)?$/i, '');

export async function readListing(snapshots: Snapshots, { listing }: Partition): Promise<UploadedFile[]> {
  return listing?.key === undefined
    ? []
    : (await snapshots.read<{ files: UploadedFile[] }>(listing.key)).files;
}

/** Some listed files, by their paths. */
export class Listing {
  private readonly byPath: ReadonlyMap<string, UploadedFile>;
  private byStem?: Map<string, UploadedFile[]>;

  constructor(files: readonly UploadedFile[]) {
    this.byPath = new Map(files.map((file) => [file.path, file]));
  }

  has(path: string): boolean {
    return this.byPath.has(path);
  }

  isListedAsArchived(path: string): boolean {
    return this.byPath.get(path)?.isArchived === true;
  }

  /** Returns the inputs that are not listed as they were read. */
  changedAmong(inputs: InputTags): string[] {
    return inputs.flatMap(([path, etag]) => ((this.byPath.get(path)?.etag ?? null) === etag ? [] : path));
  }

  /** Guesses the inputs of a file that could never be read: the file itself, and the others with its stem. */
  likelyInputsOf(file: string): InputTags {
    if (!this.byStem) {
      this.byStem = new Map();
      for (const listed of this.byPath.values())
        this.byStem.set(stemOf(listed.path), [...(this.byStem.get(stemOf(listed.path)) ?? []), listed]);
    }
    return (this.byStem.get(stemOf(file)) ?? []).map(({ path, etag }) => [path, etag]);
  }
}
