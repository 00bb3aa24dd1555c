import pMap from 'p-map';
import { allPartitions, indexOfPath, mapPartitions } from '../partitions/catalogue-queries';
import { fingerprint } from '../partitions/fingerprint';
import type { ArchiveState } from '../stored/archive-state';
import { type Catalogue, type Cycle, EMPTY_CATALOGUE, type StoredCatalogue } from '../stored/catalogue';
import { type ChangedPaths, Inbox, type Note } from '../stored/inbox';
import { UPLOAD_AREAS } from '../stored/layout';
import { audit } from './audit';
import { removeOtherRounds } from './clean-up';
import type { Pass, Survey } from './pass';
import { takeOver } from './take-over';

/** With more notes of changes than this, listing everything is quicker than reading them. */
const MOST_NOTES_READ = 2000;
/** After this many failures a cycle gives way to a change, which may be the cure. */
const FAILURES_BEFORE_GIVING_WAY = 3;
const READS_AT_ONCE = 32;

/** What calls for a pass. */
export interface News {
  readonly notes: readonly Note[];
  /** The number of passes in a row that have failed, which may be because something has gone from the bucket. */
  readonly failures: number;
}

/** Returns the paths that some notes give as changed, or undefined if anything may have. */
async function readChanges(inbox: Inbox, notes: readonly Note[]): Promise<ChangedPaths[] | undefined> {
  const ofChanges = notes.filter(({ kind }) => kind === 'changed');
  if (
    ofChanges.length > MOST_NOTES_READ ||
    notes.some(({ kind }) => kind === 'retrain' || kind === 'findings')
  )
    return undefined;
  const changes = await pMap(ofChanges, (note) => inbox.pathsOf(note), { concurrency: READS_AT_ONCE });
  return changes.every((paths) => paths !== undefined) ? changes : undefined;
}

/** Marks the partitions that must be listed again. */
function markStale(
  catalogue: Catalogue,
  state: ArchiveState,
  changes: readonly ChangedPaths[] | undefined,
): Catalogue {
  const doubts = allPartitions(catalogue).map(({ area, partition }): ChangedPaths => ({
    [area]: partition.ledger.doubts,
  }));
  const changed = new Set(
    [...(changes ?? []), ...doubts].flatMap((paths) =>
      UPLOAD_AREAS.flatMap((area) =>
        (paths[area] ?? []).map((path) => `${area} ${indexOfPath(catalogue[area], path)}`),
      ),
    ),
  );
  // A run needs a full listing. For an archive of one partition, that is cheaper than another cycle.
  const isRunNear =
    catalogue.needsFullListing === true ||
    (catalogue.archives.partitions.length === 1 && state.pendingSinceMs !== undefined);
  return mapPartitions({ ...catalogue, needsFullListing: undefined }, (partition, { area, index }) => ({
    ...partition,
    ledger: { ...partition.ledger, doubts: [] },
    ...((!changes || changed.has(`${area} ${index}`) || (isRunNear && area === 'archives')) && {
      isStale: true,
    }),
  }));
}

/** Tells whether a cycle should go on, after a pass at it has failed. */
async function canGoOn(
  pass: Pass,
  catalogue: Catalogue,
  audited: Catalogue,
  cycle: Cycle,
  news: News,
): Promise<boolean> {
  const known = new Set(cycle.notes.map(({ key }) => key));
  const hasChanged = news.notes.some(
    ({ key, kind }) => (kind === 'changed' || kind === 'retrain') && !known.has(key),
  );
  if (hasChanged && news.failures >= FAILURES_BEFORE_GIVING_WAY) return false;

  const { production, unlabelled, archives } = catalogue;
  const isScoring =
    production !== undefined && (unlabelled.plan.briefs.scoring ?? archives.plan.briefs.scoring);
  if (isScoring && !(await pass.runs.hasModel(production))) return false;
  if (cycle.round && (await pass.bucket.size(cycle.round.key)) === undefined) return false;
  // Published files are no input of any job, and a round of publishing is replacing them.
  const inputsOf = (each: Catalogue): string =>
    fingerprint([
      mapPartitions(each, (partition) => ({ ...partition, tables: undefined, verdicts: undefined })),
    ]);
  return inputsOf(audited) === inputsOf(catalogue);
}

/** Goes on with the cycle that the last pass left unfinished, or starts one for the notes in the inbox. */
export async function openCycle(
  pass: Pass,
  state: ArchiveState,
  stored: StoredCatalogue | undefined,
  news: News,
): Promise<Survey> {
  const inbox = new Inbox(pass.bucket, pass.archive);
  const before = stored?.catalogue ?? EMPTY_CATALOGUE;
  const audited = news.failures > 0 ? await audit(pass, before) : undefined;
  const { cycle } = stored ?? {};
  const goesOn = cycle !== undefined && (!audited || (await canGoOn(pass, before, audited, cycle, news)));
  // The jobs of a round that was given up, or never saved, would otherwise go on publishing what is out of date.
  if (audited) await removeOtherRounds(pass, goesOn ? cycle.round?.key : undefined);
  if (goesOn) return { state, catalogue: before, cycle };

  const notes = !stored && (await takeOver(pass, news.notes)) ? await inbox.list() : news.notes;
  const marked = markStale(audited ?? before, state, await readChanges(inbox, notes));
  const isFull = marked.archives.partitions.every(({ isStale }) => isStale);
  return {
    state,
    catalogue: isFull && !audited ? await audit(pass, marked) : marked,
    cycle: {
      notes,
      stage: 'list',
      isFull,
      isAudited: isFull || audited !== undefined,
      listedAtMs: pass.nowMs,
    },
  };
}
