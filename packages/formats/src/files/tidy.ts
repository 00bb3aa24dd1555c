/** Text that this does not match is printable ASCII with single spaces inside, and so is tidy already. */
const MAY_BE_UNTIDY = /[^ -~]|^ | $| {2}/;

/** Removes the differences that cannot be seen: Unicode form, zero-width marks, padding, and kinds of space. */
export function tidy(text: string): string {
  if (!MAY_BE_UNTIDY.test(text)) return text;
  return text
    .normalize('NFC')
    .replace(/[\0\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}
