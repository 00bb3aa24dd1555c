import { compareText } from '@myosift/dsp-core';
import { extensionOf, folderOf, nameOf, SAMPLE_EXTENSIONS, stemOf } from './archive-path';

const SELF_CONTAINED = new Set(['edf', 'bdf', 'wav', 'npy']);
/** A file with one of these extensions may also be a document or a table, which its name then shows. */
const TEXT = new Set(['txt', 'csv', 'tsv', 'asc', 'lvm', 'emt', 'xlsx']);

/** Matches hidden files, and what operating systems, file servers and office programs leave behind. */
const HIDDEN = /(^|\/)(\.|~\$|(__MACOSX|\$RECYCLE\.BIN|System Volume Information|@eaDir|node_modules)\/)/i;
const DOCUMENT =
  /^(read[ _-]?me.*|(.*\.)?licen[cs]e.*|labels\b.*|(source|notes?|info|changes|changelog|copying|citation|authors|records|annotators|manifest|metadata|participants|predictions|requirements|checksums?|(md5|sha\d+)sums?))$/i;
const BIDS_RECORDING = /^sub-[^/]+\/(ses-[^/]+\/)?emg\/sub-[^/]+_emg\.(edf|bdf)(\.gz)?$/i;

/** Tells whether a file is hidden, or has a name such as README that no recording has. */
export function isLitterOrDocument(path: string): boolean {
  return HIDDEN.test(path) || DOCUMENT.test(nameOf(stemOf(path)));
}

/** Tells whether the paths are those of an EMG-BIDS tree. */
export function isBidsTree(paths: readonly string[]): boolean {
  return paths.some((path) => BIDS_RECORDING.test(path));
}

/**
 * Returns the files that hold records, sorted. They are judged by their names alone, and a WFDB record is listed by
 * its header. Hidden files, documents, label tables and the output of earlier runs are passed over.
 *
 * @example
 * ```ts
 * import { findRecordFiles } from 'myosift/formats';
 *
 * console.log(findRecordFiles(['labels.csv', 'p01/a.hea', 'p01/a.dat', 'p02/b.edf'])); // p01/a.hea, p02/b.edf
 * ```
 */
export function findRecordFiles(paths: readonly string[]): string[] {
  const visible = paths.filter((path) => !HIDDEN.test(path));
  const featureFolders = new Set(
    visible
      .filter((path) => /(^|\/)predictions\.csv$/.test(path))
      .map((path) => `${folderOf(path)}features/`),
  );
  const [headers, arrays] = ['hea', 'npy'].map((extension) => stemsWith(new Set([extension]), visible));
  const samples = stemsWith(SAMPLE_EXTENSIONS, arrays.size > 0 ? visible : []);
  const bids = isBidsTree(visible);

  function isRecord(path: string): boolean {
    const extension = extensionOf(path);
    if (bids && /^(sub-[^/]+|derivatives|sourcedata|code|stimuli|phenotype)\//.test(path)) {
      return BIDS_RECORDING.test(path);
    }
    const stem = (): string => stemOf(path).toLowerCase();
    if (SAMPLE_EXTENSIONS.has(extension)) return !headers.has(stem());
    // A header beside an NPY file, with no samples of its own, describes that file.
    if (extension === 'hea') return arrays.size === 0 || samples.has(stem()) || !arrays.has(stem());
    if (TEXT.has(extension)) {
      const isSidecar = bids && extension === 'tsv';
      return !isSidecar && !DOCUMENT.test(nameOf(stemOf(path))) && !featureFolders.has(folderOf(path));
    }
    return SELF_CONTAINED.has(extension);
  }
  return visible.filter(isRecord).sort(compareText);
}

/** Returns the stems, in lower case, of the paths that have one of the extensions. */
function stemsWith(extensions: ReadonlySet<string>, paths: Iterable<string>): Set<string> {
  const stems = new Set<string>();
  for (const path of paths) if (extensions.has(extensionOf(path))) stems.add(stemOf(path).toLowerCase());
  return stems;
}
