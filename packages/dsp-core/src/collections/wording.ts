const LISTED_AT_MOST = 5;

/** Puts a count before its noun, as in "1 record" and "2 records". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Lists the first few items, and says how many more there are. Give `total` if `items` holds only the first. */
export function listed(items: readonly string[], separator = ', ', total = items.length): string {
  const more = total - Math.min(items.length, LISTED_AT_MOST);
  return items.slice(0, LISTED_AT_MOST).join(separator) + (more > 0 ? ` and ${more} more` : '');
}

export function percent(fraction: number): string {
  return `${(100 * fraction).toFixed(0)}%`;
}
