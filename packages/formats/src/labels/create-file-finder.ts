import { extensionOf, folderOf, isNamedByFolder, SAMPLE_EXTENSIONS, stemOf } from '../files/archive-path';
import { tidy } from '../files/tidy';

/** Only this many folders at the end of a path are indexed, which bounds the index. */
const DEEPEST_END = 64;

/** Returns the files that have a key, in their order, or undefined if none has. */
type Lookup = (key: string) => readonly string[] | undefined;

/**
 * Finds the files that a cell of a label table may mean: none, one, or several if it is ambiguous. The closest
 * spelling wins: the path itself; then in any case and without its extension; then only its end.
 */
export function createFileFinder(files: readonly string[]): (record: string) => readonly string[] {
  const exact = new Set(files);
  const bySpelling = createLookup(files, (path, depth, wanted) =>
    depth === wanted || (depth === wanted + 1 && isNamedByFolder(path)) ? spellingsOf(path) : [],
  );
  // A whole spelling is found before any end is sought, unless it is a number that has lost its zeros.
  const byEnd = createLookup(files, (path, depth, wanted) =>
    wanted <= DEEPEST_END && (depth > wanted || wanted === 1)
      ? spellingsOf(path).map((spelling) => withoutZeros(endOf(spelling, wanted)))
      : [],
  );

  function fromRoot(path: string): readonly string[] | undefined {
    const spelled = bySpelling(path);
    if (spelled?.length === 1) return spelled;
    const whole = spelled?.filter((file) => foldPath(file) === path) ?? [];
    if (whole.length > 0) return whole;
    return (
      spelled ??
      (path.endsWith('.gz') ? bySpelling(path.slice(0, -3)) : undefined) ??
      (SAMPLE_EXTENSIONS.has(extensionOf(path)) ? bySpelling(`${stemOf(path)}.hea`) : undefined)
    );
  }

  return (record) => {
    if (exact.has(record)) return [record];
    const path = foldPath(record);
    let found = fromRoot(path) ?? byEnd(withoutZeros(path));
    // A path copied from another machine starts with folders that are above the archive.
    if (/^([a-z]:|[/\\~]|\.\.[/\\])/i.test(record)) {
      for (let depth = Math.min(depthOf(path), DEEPEST_END); depth > 0 && !found; depth--)
        found = fromRoot(endOf(path, depth));
    }
    return found ?? [];
  };
}

/**
 * Looks files up by keys. Each file has a dozen, but the rows of a table are written alike. So the keys of one shape (so
 * many steps, with or without a dot) are indexed only when one of that shape is first sought. `keysOf` takes a folded
 * path and its depth, and must give at least the keys of the wanted depth.
 */
function createLookup(
  files: readonly string[],
  keysOf: (path: string, depth: number, wanted: number) => string[],
): Lookup {
  const indexes = new Map<number, Map<string, string | string[]>>();
  const shapeOf = (key: string): number => (key.includes('.') ? -depthOf(key) : depthOf(key));
  let deepest = Infinity;

  function indexOf(shape: number): Map<string, string | string[]> {
    const index = new Map<string, string | string[]>();
    deepest = 0;
    for (const file of files) {
      const path = foldPath(file);
      const depth = depthOf(path);
      deepest = Math.max(deepest, depth);
      for (const key of keysOf(path, depth, Math.abs(shape))) {
        if (shapeOf(key) !== shape) continue;
        const held = index.get(key);
        if (held === undefined) index.set(key, file);
        else if (typeof held === 'string') index.set(key, held === file ? held : [held, file]);
        else if (held.at(-1) !== file) held.push(file);
      }
    }
    indexes.set(shape, index);
    return index;
  }

  return (key) => {
    const shape = shapeOf(key);
    if (Math.abs(shape) > deepest) return undefined;
    const found = (indexes.get(shape) ?? indexOf(shape)).get(key);
    return typeof found === 'string' ? [found] : found;
  };
}

/** Lists the ways in which a table may write a folded path from the root. */
function spellingsOf(path: string): string[] {
  const spellings = [path, stemOf(path)];
  if (path.endsWith('.gz')) spellings.push(path.slice(0, -3));
  if (isNamedByFolder(path)) spellings.push(folderOf(path).slice(0, -1));
  return spellings;
}

/** A path that this does not match has only printable ASCII, no space or backslash, and no step to drop. */
const MAY_NEED_FOLDING = /[^!-[\]-~]|^\.?\/|\/\.?(\/|$)|^\.$/;

/** Puts a path in lower case, with forward slashes and without stray spaces. */
export function foldPath(path: string): string {
  if (!MAY_NEED_FOLDING.test(path)) return path.toLowerCase();
  const steps = path.toLowerCase().split(/[/\\]/).map(tidy);
  return steps.filter((step) => step !== '' && step !== '.').join('/');
}

/** Counts the steps of a path: `a/b/c` has three. */
function depthOf(path: string): number {
  let depth = 1;
  for (let at = path.indexOf('/'); at >= 0; at = path.indexOf('/', at + 1)) depth++;
  return depth;
}

/** Returns the last steps of a path: the last two of `a/b/c` are `b/c`. */
function endOf(path: string, steps: number): string {
  let start = 0;
  for (let above = depthOf(path) - steps; above > 0; above--) start = path.indexOf('/', start) + 1;
  return path.slice(start);
}

/** A spreadsheet turns the name 007 into the number 7. */
function withoutZeros(name: string): string {
  return /^\d+$/.test(name) ? name.replace(/^0+(?=\d)/, '') : name;
}
