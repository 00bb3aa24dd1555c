/** Disarms control characters. A file name or a label may hold escape sequences, which a terminal would obey. */
function escapeControls(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');
}

/** Writes a result to standard output. */
export function print(...lines: string[]): void {
  process.stdout.write(`${escapeControls(lines.join('\n'))}\n`);
}

/** A long list is written this many items at a time. */
const ITEMS_PER_WRITE = 1000;

/** Writes an indented JSON value. The lists of an object go out in pieces, since together they may not fit a string. */
export function printJson(value: unknown): void {
  const write = (text: string): unknown => process.stdout.write(text);
  const isLong = (field: unknown): field is unknown[] =>
    Array.isArray(field) && field.length > ITEMS_PER_WRITE;
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  const fields = isObject ? Object.entries(value).filter(([, field]) => field !== undefined) : [];
  if (!fields.some(([, field]) => isLong(field))) {
    write(`${JSON.stringify(value, null, 2)}\n`);
    return;
  }
  const nested = (field: unknown): string => JSON.stringify(field, null, 2).replaceAll('\n', '\n  ');
  fields.forEach(([key, field], index) => {
    write(`${index === 0 ? '{' : ','}\n  ${JSON.stringify(key)}: ${isLong(field) ? '' : nested(field)}`);
    if (!isLong(field)) return;
    for (let start = 0; start < field.length; start += ITEMS_PER_WRITE) {
      const items = nested(field.slice(start, start + ITEMS_PER_WRITE)).slice('['.length, -'\n  ]'.length);
      write(`${start === 0 ? '[' : ','}${items}`);
    }
    write('\n  ]');
  });
  write('\n}\n');
}

/** Writes progress, a warning or an error to standard error. */
export function tell(line: string): void {
  process.stderr.write(`${escapeControls(line)}\n`);
}

export function warn(warnings: readonly { readonly message: string }[]): void {
  for (const { message } of warnings) tell(`Warning: ${message}`);
}
