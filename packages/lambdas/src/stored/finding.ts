import type { FileOutcome } from '@myosift/pipeline';
import type { Bucket } from '../aws/bucket';
import { compareKeys } from '../aws/key-range';
import { decodeBundle, encodeBundle, type ItemPlace } from './bundle';
import { decodeDocument, encodeDocument } from './document';
import type { UploadArea } from './layout';

/** The ETag of each file that an outcome rests on, or null where the file was absent. */
export type InputTags = readonly (readonly [path: string, etag: string | null])[];

export interface FileAddress {
  readonly area: UploadArea;
  readonly file: string;
}

export interface JobAddress extends FileAddress {
  /** The job's id. */
  readonly job: string;
}

export interface Reading {
  readonly outcome: FileOutcome;
  readonly inputs: InputTags;
  /** The number of records in the task. It is present if there are more than one job analyses. */
  readonly recordCount?: number;
}

interface Setback {
  readonly outcome?: undefined;
  /**
   * The job needs this file, which is archived. Without it, the finding is one that a worker leaves before the last
   * attempt, which may crash. An outcome of that attempt overrides it.
   */
  readonly archivedPath?: string;
  /** The reason why the last attempt failed, if it lived to tell. */
  readonly cause?: string;
}

/** What a worker says of a file job. */
export type Finding = JobAddress & (Reading | Setback);

/** Stored feature objects by their keys. */
export type Features = Map<string, Uint8Array>;

/** A finding, with the features that its outcome names. */
export interface Report {
  readonly finding: Finding;
  readonly features?: Features;
}

/** The reports of one partition within a worker's pack. */
export interface ReportPlaces {
  readonly key: string;
  readonly places: readonly ItemPlace[];
}

/**
 * Packs a batch's reports as a bundle of bundles, each of a finding and then its features. They are sorted, so that
 * one request reads those of a partition.
 */
export function encodeReports(reports: readonly Report[]): Uint8Array {
  const pathOf = ({ finding }: Report): string => `${finding.area}/${finding.file}`;
  return encodeBundle<FileAddress>(
    [...reports]
      .sort((a, b) => compareKeys(pathOf(a), pathOf(b)))
      .map(({ finding, features = [] }) => ({
        label: { area: finding.area, file: finding.file },
        content: encodeBundle([
          { label: 'finding', content: Buffer.from(encodeDocument(finding)) },
          ...Array.from(features, ([label, content]) => ({ label, content })),
        ]),
      })),
  );
}

/** Reads some neighbouring reports of a pack. It returns none if the pack has gone. */
export async function readReports(bucket: Bucket, { key, places }: ReportPlaces): Promise<Report[]> {
  const [first, last] = [places[0], places[places.length - 1]];
  const stretch = await bucket.getRange(key, first.offset, last.offset + last.bytes - first.offset);
  if (!stretch) return [];
  return places.map(({ offset }) => {
    const [finding, ...features] = decodeBundle<string>(stretch.subarray(offset - first.offset), key);
    return {
      finding: decodeDocument(finding.content, key) as Finding,
      features: new Map(features.map(({ label, content }) => [label, content])),
    };
  });
}
