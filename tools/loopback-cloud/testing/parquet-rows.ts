import { parquetReadObjects } from 'hyparquet';

/** Returns the rows of some Parquet files, in an order that does not depend on how they are cut into files. */
export async function rowsOf(files: Uint8Array[]) {
  const parts = await Promise.all(
    files.map((bytes) => parquetReadObjects({ file: new Uint8Array(bytes).buffer })),
  );
  const nameOf = ({ record, subject, muscle }) => `${record ?? subject} ${muscle}`;
  return parts.flat().sort((a, b) => nameOf(a).localeCompare(nameOf(b)));
}

/** Returns the rows of the Parquet files under a prefix of the bucket. */
export async function rowsUnder(aws, prefix: string) {
  return rowsOf(await Promise.all((await aws.keys(prefix)).map((key) => aws.bytes(key))));
}
