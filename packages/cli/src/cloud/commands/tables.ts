import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { MyosiftError } from '@myosift/dsp-core';
import { PublishedTables } from '@myosift/lambdas';
import { parseTablesSummary, TABLES_FILE } from '@myosift/pipeline';
import { claimOutput } from '../../folders/output-folder';
import { TABLES } from '../../folders/output-kinds';
import { print, tell, warn } from '../../terminal/print';
import { summariseTables } from '../../terminal/summarise-tables';
import type { Deployment } from '../deployment';
import { download } from '../download';
import { requireKnownArchive } from '../find-archive';
import { readStatus } from '../read-status';

/** Downloads an archive's tables as the same files that `myosift analyse` writes, whole or not at all. */
export async function tables(
  deployment: Deployment,
  archive: string,
  { out }: { out: string },
): Promise<void> {
  claimOutput(out, TABLES);
  await requireKnownArchive(deployment, archive);
  const { tables: latest, isIdle } = await readStatus(deployment, archive);
  if (!latest) {
    throw new MyosiftError(
      'cloud',
      `"${archive}" has no tables, which only an archive without labels gets. Wait for myosift cloud status --watch, or run myosift analyse on your own copy.`,
    );
  }
  const published = new PublishedTables(deployment.bucket, archive);
  const whenGone = 'The tables were replaced during the download. Run the command again.';
  if (latest.isChanging)
    throw new MyosiftError('cloud', 'The tables are being replaced. Wait for myosift cloud status --watch.');
  const prefix = published.prefix(latest.id);
  const stored = await deployment.bucket.get(prefix + TABLES_FILE);
  if (!stored) throw new MyosiftError('cloud', whenGone);
  const summary = parseTablesSummary(stored.content);
  const paths = [...summary.files, TABLES_FILE];
  await download(deployment.bucket, {
    prefix,
    paths,
    out,
    kind: TABLES,
    whenGone,
    isUnchanged: async () => isDeepStrictEqual(await published.pointer.read(), latest),
  });

  if (!isIdle)
    tell('Warning: The archive is still being worked on, so the tables may lack its latest changes.');
  warn(summary.warnings);
  print(...summariseTables(summary), '', `Tables: ${resolve(out)}`);
}
