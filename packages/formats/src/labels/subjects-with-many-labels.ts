import { compareText } from '@myosift/dsp-core';
import type { LabelEntry } from './archive-labels';

/** Returns the sorted labels of each subject that has more than one. */
export function subjectsWithManyLabels(entries: readonly LabelEntry[]): Map<string, string[]> {
  const firstLabels = new Map<string, string>();
  const labelsOf = new Map<string, Set<string>>();
  for (const { subject, label } of entries) {
    if (!subject || !label) continue;
    const first = firstLabels.get(subject);
    if (first === undefined) firstLabels.set(subject, label);
    else if (first !== label) labelsOf.set(subject, (labelsOf.get(subject) ?? new Set([first])).add(label));
  }
  const mixed = [...firstLabels.keys()].filter((subject) => labelsOf.has(subject));
  return new Map(mixed.map((subject) => [subject, [...(labelsOf.get(subject) ?? [])].sort(compareText)]));
}
