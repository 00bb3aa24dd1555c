/**
 * Wraps a pure function so that it repeats its last result for the same text. Sorted paths, and the rows of a table,
 * come in runs that share a folder or a cell. Each run then costs one call, and holds one copy of the result.
 */
export function rememberLast<Result>(compute: (text: string) => Result): (text: string) => Result {
  let last: { text: string; result: Result } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, result: compute(text) };
    return last.result;
  };
}
