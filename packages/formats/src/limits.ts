/**
 * These are the largest inputs that a reader accepts. The samples of the longest record take 480 MB, so a 3 GB
 * worker has room for its file and for the few copies that analysis makes.
 */
export const limits = {
  /** This bounds one file, both as stored and once inflated. */
  fileBytes: 400_000_000,
  /** This bounds a label table. It allows a million rows of 200 characters. */
  tableBytes: 200_000_000,
  /** This bounds the inflated parts of a workbook of labels. */
  labelWorkbookBytes: 64_000_000,
  /** This bounds a header, a sidecar or an annotation file. */
  headerBytes: 8_000_000,
  /** This bounds what is read from one file, over all its parts and the channels in use. It is 20 minutes at 50 kHz. */
  samples: 60_000_000,
  channels: 1024,
  /** This bounds the trials, windows or segments of one file. */
  parts: 100_000,
  /** This bounds the annotations of one file. */
  annotations: 1_000_000,
  /** This bounds a header, title or label line. A row of samples is bounded by `samples` instead. */
  lineCharacters: 65_536,
  sampleRateHz: 10_000_000,
} as const;
