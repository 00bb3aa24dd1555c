import { sumOver } from '../partitions/catalogue-queries';
import type { Catalogue } from '../stored/catalogue';
import { UPLOAD_AREAS } from '../stored/layout';
import type { AggregatorOptions } from './pass';

/** The names and labels of this many records fit in one invocation of the default size, with room to spare. */
export const MAX_RECORDS = 1_000_000;
/** This allows for a header, samples and annotations, and for some documents. */
const FILES_PER_RECORD = 3.1;

type Limit = Pick<AggregatorOptions, 'maxRecords'>;

export const maxFilesOf = ({ maxRecords }: Limit): number => Math.round(FILES_PER_RECORD * maxRecords);

/** Returns the refusal of an archive that is too large, by its names or by the records that its files proved to hold. */
export function refusalOf(catalogue: Catalogue, limit: Limit): string | undefined {
  const area = UPLOAD_AREAS.find((each) => {
    const records = sumOver(
      catalogue[each],
      ({ ledger: { records: counts } }) => counts.analysed + counts.rejected,
    );
    return catalogue[each].plan.isTooLarge ?? records > limit.maxRecords;
  });
  const [records, files] = [limit.maxRecords, maxFilesOf(limit)].map((count) => count.toLocaleString('en'));
  return (
    area &&
    `Its folder under ${area}/ has more than ${records} records or ${files} files, so nothing more of the archive is analysed or published. Move some of them to an archive of another name.`
  );
}
