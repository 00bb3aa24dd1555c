import { gunzipSync } from 'node:zlib';
import type { LedgerEntry } from '../partitions/ledger';
import { decodeDocument, StoredDocument } from '../stored/document';
import type { Reading, Report } from '../stored/finding';
import { Inbox, type Note } from '../stored/inbox';
import { prefixOf, type UploadArea } from '../stored/layout';
import type { Pass } from './pass';

const REPORTS_PER_NOTE = 1000;

type EarlierEntry = LedgerEntry & { readonly area: UploadArea };
type EarlierFinding = { readonly job: string } & (Reading | { readonly outcome?: undefined });

/**
 * Takes over from a release before 0.3, which kept one ledger and stored each feature object loose. Its readings are
 * handed in as workers' reports, so the partitions that get them pack their features. Returns false if there is no such
 * ledger.
 */
export async function takeOver({ bucket, archive }: Pass, notes: readonly Note[]): Promise<boolean> {
  const key = `${prefixOf('state', archive)}ledger.jsonl.gz`;
  const stored = await bucket.get(key);
  if (!stored) return false;
  const lines = gunzipSync(stored.content).toString().trimEnd().split('\n');
  const entries = new Map(
    lines.flatMap(
      (line) => (decodeDocument(Buffer.from(line), key) as { entries: [string, EarlierEntry][] }).entries,
    ),
  );
  const findings: EarlierFinding[] = [...entries]
    .filter(([, { isDeadLetter, archivedPath }]) => !isDeadLetter && archivedPath === undefined)
    .map(([job, entry]) => ({ ...entry, job }));
  for (const note of notes.filter(({ kind }) => kind === 'findings')) {
    const document = await new StoredDocument<{ findings: EarlierFinding[] }>(bucket, note.key).read();
    findings.push(...(document?.findings ?? []));
  }

  const reports = findings.flatMap((finding): Report[] => {
    const entry = entries.get(finding.job);
    if (!entry || !finding.outcome) return [];
    const { job, outcome, inputs } = finding;
    return [{ finding: { job, area: entry.area, file: entry.file, outcome, inputs } }];
  });
  for (let from = 0; from < reports.length; from += REPORTS_PER_NOTE)
    await new Inbox(bucket, archive).leaveReports(reports.slice(from, from + REPORTS_PER_NOTE));
  await bucket.delete([key]);
  return true;
}
