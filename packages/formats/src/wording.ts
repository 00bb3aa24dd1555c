import { MyosiftError } from '@myosift/dsp-core';

/** Makes the error for a file that cannot be read, from one sentence on the cause and one on the cure. */
export function recordError(cause: string, cure: string): MyosiftError {
  return new MyosiftError('record', `${cause} ${cure}`.replace(/\p{Cc}/gu, ' '));
}

export const COPY_AGAIN = 'Copy or export the file again.';

export function cutShortError(name: string, expectedBytes: number, foundBytes: number): MyosiftError {
  return recordError(
    `${name} is cut short: ${expectedBytes} bytes expected, ${foundBytes} found.`,
    COPY_AGAIN,
  );
}

const QUOTED_CHARACTERS = 80;

/** Quotes a file's own text for a message, shortened and without control characters. */
export function quote(text: string): string {
  const shown = text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS - 3)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, ' ')}"`;
}

/** Lists the first few items, and says how many more there are. Give `count` if only the first were kept. */
export function listSome(items: readonly string[], shown = 8, count = items.length): string {
  const head = items.slice(0, shown).join(', ');
  return count > shown ? `${head} and ${count - shown} more` : head;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Writes a measured value to three significant digits. */
export function rounded(value: number): string {
  return String(Number(value.toPrecision(3)));
}
