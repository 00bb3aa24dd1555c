import { compareText } from '@myosift/dsp-core';
import { quote } from '../wording';
import type { ArchiveLabels, LabelEntry } from './archive-labels';

/** Gathers the entries of each file, one for each of its records. `finish` returns them in the order of the paths. */
export function createEntryCollector(
  files: readonly string[],
  name: string,
): { add: (file: string, entry: LabelEntry, line: number) => void; finish: () => ArchiveLabels['entries'] } {
  const firstOf = new Map<string, LabelEntry>();
  // Most files have one row, so only the others get a map of their own.
  const severalOf = new Map<string, Map<string, LabelEntry>>();
  // Trials of different arrays are different records.
  const keyOf = ({ part, read }: LabelEntry): string => part ?? (read.trials ? `#${read.channel}` : '');
  return {
    add(file, entry, line) {
      const first = firstOf.get(file);
      if (first === undefined) {
        firstOf.set(file, entry);
        return;
      }
      const several = severalOf.get(file) ?? new Map([[keyOf(first), first]]);
      const earlier = several.get(keyOf(entry));
      several.set(keyOf(entry), earlier ? reconcile(earlier, entry, name, line) : entry);
      severalOf.set(file, several);
    },
    finish() {
      const entries: ArchiveLabels['entries'] = new Map();
      // A table may name files that their names alone do not show to be records.
      const named = files.filter((file, index) => firstOf.has(file) && file !== files[index - 1]);
      const all =
        named.length === firstOf.size ? files : [...new Set([...files, ...firstOf.keys()])].sort(compareText);
      for (const file of all) {
        const [first, several] = [firstOf.get(file), severalOf.get(file)];
        entries.set(file, several ? [...several.values()] : first ? [first] : []);
      }
      return entries;
    },
  };
}

/** A row that is repeated is harmless. One that contradicts another rejects the record. */
function reconcile(earlier: LabelEntry, later: LabelEntry, name: string, line: number): LabelEntry {
  const merged = { ...later, ...earlier };
  const differ = (a?: string, b?: string): string | undefined =>
    a !== undefined && b !== undefined && a.toLowerCase() !== b.toLowerCase()
      ? `${quote(a)} and ${quote(b)}`
      : undefined;
  const [labels, subjects] = [differ(earlier.label, later.label), differ(earlier.subject, later.subject)];
  const isReadAlike = JSON.stringify(earlier.read) === JSON.stringify(later.read);
  if (labels === undefined && subjects === undefined && isReadAlike) return merged;
  const conflict = labels
    ? `two labels, ${labels}`
    : subjects
      ? `two subjects, ${subjects}`
      : 'two ways to read it';
  return { ...merged, fault: `${name} gives this record ${conflict} (line ${line}). Keep one of its rows.` };
}
