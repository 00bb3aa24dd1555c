import { compareText } from '@myosift/dsp-core';
import { countOf, listSome } from '../wording';
import { extensionOf, nameOf, SAMPLE_EXTENSIONS, stemOf } from './archive-path';
import { isLitterOrDocument } from './find-record-files';

/** Counts the files of one extension that a run does not read. */
export interface PassedOver {
  /** This is in lower case and has no dot. It is empty for files that have none. */
  readonly extension: string;
  readonly files: number;
}

interface PassedOverWithExample extends PassedOver {
  /** This is the path of one of the files. */
  readonly example: string;
}

/** Files of these kinds are never recordings, so they are counted without a warning. */
const DOCUMENT_EXTENSION =
  /^(md|rst|pdf|docx?|odt|rtf|pptx?|html?|png|jpe?g|gif|bmp|tiff?|svg|json|ya?ml|ini|db|log|py|ipynb|m|r|sh|bib|cff|eaf|parquet|arff)$/;
const PACKED_EXTENSION = /^(zip|7z|rar|tar|tgz|bz2|xz)$/;
/** These are the files that are read along with the records of a whole archive, or of a BIDS recording. */
const SIDECAR = /^myosift\.json$|_channels\.tsv$/i;

/**
 * Accounts for the `paths` of an archive that are not used, nor the samples or header of one that is. Those
 * that could be recordings also get a warning.
 */
export function countPassedOver(
  paths: readonly string[],
  used: ReadonlySet<string>,
): { passedOver: PassedOver[]; warnings: string[] } {
  // Nearly all samples have a header of just their name, which leaves few paths to compare in any letter case.
  const unused = paths.filter(
    (path) =>
      !used.has(path) && !(SAMPLE_EXTENSIONS.has(extensionOf(path)) && used.has(`${stemOf(path)}.hea`)),
  );
  const inQuestion = new Set(unused.map((path) => stemOf(path).toLowerCase()));
  const [headers, arrays] = [new Set<string>(), new Set<string>()];
  for (const path of inQuestion.size > 0 ? used : []) {
    const extension = extensionOf(path);
    if (extension !== 'hea' && extension !== 'npy') continue;
    const stem = stemOf(path).toLowerCase();
    if (inQuestion.has(stem)) (extension === 'hea' ? headers : arrays).add(stem);
  }
  const isCompanion = (path: string): boolean => {
    const [extension, stem] = [extensionOf(path), stemOf(path).toLowerCase()];
    if (SAMPLE_EXTENSIONS.has(extension)) return headers.has(stem);
    return extension === 'hea' || extension === 'hef' ? arrays.has(stem) : SIDECAR.test(path);
  };
  const others = unused.filter((path) => !isCompanion(path));
  // A file of unknown kind beside a WFDB header of the same name holds its annotations.
  const suspects = countByExtension(
    others.filter(
      (path) =>
        !isLitterOrDocument(path) &&
        !DOCUMENT_EXTENSION.test(extensionOf(path)) &&
        !headers.has(stemOf(path).toLowerCase()) &&
        !/(^|\/)(features|derivatives|sourcedata)\/|\.tsv$/.test(path),
    ),
  );
  const packed = suspects.filter(({ extension }) => PACKED_EXTENSION.test(extension));
  const unknown = suspects.filter(({ extension }) => !PACKED_EXTENSION.test(extension));
  const warn = (groups: readonly PassedOverWithExample[], cure: string): string[] =>
    groups.length === 0 ? [] : [`Passed over: ${listSome(groups.map(withExample))}. ${cure}`];
  return {
    passedOver: countByExtension(others).map(({ extension, files }) => ({ extension, files })),
    warnings: [
      ...warn(packed, 'Unpack a zip file or the like to use the recordings in it.'),
      ...warn(
        unknown,
        'If they are recordings, export them as text, EDF or MAT, or name them in labels.csv.',
      ),
    ],
  };
}

function countByExtension(paths: readonly string[]): PassedOverWithExample[] {
  const groups = new Map<string, PassedOverWithExample>();
  for (const path of paths) {
    const extension = extensionOf(nameOf(path).replace(/^\.+/, ''));
    const { files = 0, example = path } = groups.get(extension) ?? {};
    groups.set(extension, {
      extension,
      files: files + 1,
      example: compareText(path, example) < 0 ? path : example,
    });
  }
  return [...groups.values()].sort((a, b) => b.files - a.files || compareText(a.extension, b.extension));
}

/** Words the counts, as in `2 .acq files, 1 file with no extension`. */
export function describePassedOver(groups: readonly PassedOver[]): string {
  return groups.map(countedKind).join(', ');
}

function countedKind({ extension, files }: PassedOver): string {
  return extension === ''
    ? `${countOf(files, 'file')} with no extension`
    : countOf(files, `.${extension} file`);
}

function withExample(group: PassedOverWithExample): string {
  return `${countedKind(group)} (${group.files > 1 ? 'such as ' : ''}${group.example})`;
}
