/** A file with one of these extensions holds the samples of the WFDB header of the same name, if there is one. */
export const SAMPLE_EXTENSIONS: ReadonlySet<string> = new Set(['dat', 'bin', 'mat']);

/** Returns the folder of a path with its final slash, or an empty string at the root. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

function withoutGz(path: string): string {
  return path.at(-3) === '.' && path.slice(-2).toLowerCase() === 'gz' ? path.slice(0, -3) : path;
}

/** Returns the index of the last dot in the name of a file, or the length of the path if there is none. */
function lastDotOf(path: string): number {
  for (let at = path.length - 1; at >= 0 && path[at] !== '/'; at--) if (path[at] === '.') return at;
  return path.length;
}

/** Returns the extension in lower case, without its dot and ignoring `.gz`: that of `a/B.ASC.gz` is `asc`. */
export function extensionOf(path: string): string {
  const plain = withoutGz(path);
  return plain.slice(lastDotOf(plain) + 1).toLowerCase();
}

/** Returns the path without its extension and any `.gz`. */
export function stemOf(path: string): string {
  const plain = withoutGz(path);
  return plain.slice(0, lastDotOf(plain));
}

/** Resolves `name` from within `folder`. Returns undefined if the result is outside the archive. */
export function resolveInArchive(folder: string, name: string): string | undefined {
  if (/^([/\\~]|[a-z][a-z\d+.-]*:)|\p{Cc}/iu.test(name)) return undefined;
  const steps = folder.split('/').filter((step) => step !== '');
  for (const step of name.split(/[/\\]/)) {
    if (step === '..') {
      if (steps.pop() === undefined) return undefined;
    } else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.length > 0 ? steps.join('/') : undefined;
}

/** In the layout of the Ali thesis, each record is a folder that holds `data.npy`. */
export function isNamedByFolder(path: string): boolean {
  return /\/data\.npy(\.gz)?$/i.test(path);
}
