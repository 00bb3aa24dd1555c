import { activeBriefs, allPartitions } from '../partitions/catalogue-queries';
import { REJECTIONS_SHOWN } from '../partitions/summarise-ledger';
import type { ArchiveState, RecordCounts } from '../stored/archive-state';
import type { Catalogue } from '../stored/catalogue';
import { UPLOAD_AREAS } from '../stored/layout';
import { UploadedFiles, urlOf } from '../uploads/uploaded-files';
import type { Pass } from './pass';

/** Returns what `myosift cloud status` says of an archive's records, and of where its files lie. */
export function describeCatalogue(
  pass: Pass,
  catalogue: Catalogue,
): Pick<ArchiveState, 'records' | 'rejections' | 'source' | 'archivedFiles'> {
  const partitions = allPartitions(catalogue).map(({ partition }) => partition);
  const briefs = UPLOAD_AREAS.flatMap((area) => Object.values(activeBriefs(catalogue, area)));
  const total = (count: keyof RecordCounts): number =>
    partitions.reduce((sum, { ledger }) => sum + ledger.records[count], 0);
  const isInSource = partitions.some(({ listing }) => listing?.isInSource);
  return {
    records: {
      waiting: total('waiting'),
      analysed: total('analysed'),
      rejected: briefs.reduce((sum, { missing }) => sum + missing, total('rejected')),
      deadLettered: total('deadLettered'),
      archived: total('archived'),
    },
    rejections: [...partitions.map(({ ledger }) => ledger), ...briefs]
      .flatMap(({ rejections }) => rejections)
      .slice(0, REJECTIONS_SHOWN),
    source: isInSource
      ? urlOf(new UploadedFiles(pass, 'archives', pass.archive).folderOf({ isInSource }))
      : undefined,
    archivedFiles: partitions.reduce((sum, { listing }) => sum + (listing?.archivedFiles ?? 0), 0),
  };
}
