import { compareKeys, type KeyRange } from '../aws/key-range';
import {
  type AreaCatalogue,
  type Brief,
  type ByPurpose,
  type Catalogue,
  type Partition,
  type Purpose,
} from '../stored/catalogue';
import { UPLOAD_AREAS, type UploadArea } from '../stored/layout';

/** This names one partition of a catalogue. */
export interface PartitionAddress {
  readonly area: UploadArea;
  readonly index: number;
}

export const partitionAt = (catalogue: Catalogue, { area, index }: PartitionAddress): Partition =>
  catalogue[area].partitions[index];

export function allPartitions(catalogue: Catalogue): (PartitionAddress & { partition: Partition })[] {
  return UPLOAD_AREAS.flatMap((area) =>
    catalogue[area].partitions.map((partition, index) => ({ area, index, partition })),
  );
}

/** Returns a catalogue in which each partition is replaced by what `change` gives for it. */
export function mapPartitions(
  catalogue: Catalogue,
  change: (partition: Partition, address: PartitionAddress) => Partition | readonly Partition[],
): Catalogue {
  const [archives, unlabelled] = UPLOAD_AREAS.map((area) => ({
    ...catalogue[area],
    partitions: catalogue[area].partitions.flatMap((partition, index) => change(partition, { area, index })),
  }));
  return { ...catalogue, archives, unlabelled };
}

export function rangeOf({ partitions }: AreaCatalogue, index: number): KeyRange {
  return { after: partitions[index].after, upTo: partitions.at(index + 1)?.after };
}

/** Returns the index of the partition that has a path. */
export function indexOfPath({ partitions }: AreaCatalogue, path: string): number {
  let [low, high] = [0, partitions.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (compareKeys(path, partitions[middle].after) > 0) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function sumOver(
  { partitions }: AreaCatalogue,
  countOf: (partition: Partition) => number | undefined,
): number {
  return partitions.reduce((sum, partition) => sum + (countOf(partition) ?? 0), 0);
}

export const countFiles = (area: AreaCatalogue): number => sumOver(area, ({ listing }) => listing?.files);

/** Returns the briefs under which an area's files are to be analysed now. */
export function activeBriefs(catalogue: Catalogue, area: UploadArea): ByPurpose<Brief> {
  const { tables, ...others } = catalogue[area].plan.briefs;
  return tables && catalogue.isTabulating ? { ...others, tables } : others;
}

const claimsByArea = new WeakMap<AreaCatalogue, ByPurpose<string[]>[]>();

/** Returns the files of a partition that records of other partitions have shown to be parts of their own. */
export function claimedIn(area: AreaCatalogue, index: number): ByPurpose<readonly string[]> {
  let claims = claimsByArea.get(area);
  if (!claims) {
    claimsByArea.set(area, (claims = area.partitions.map(() => ({}))));
    for (const { ledger } of area.partitions) {
      for (const [purpose, { companions }] of Object.entries(ledger.workloads))
        for (const path of companions)
          (claims[indexOfPath(area, path)][purpose as Purpose] ??= []).push(path);
    }
  }
  return claims[index];
}
