import type { FileTask } from '@myosift/pipeline';
import { decodeDocument, encodeDocument } from './document';
import { UPLOAD_AREAS, type UploadArea } from './layout';

/** All the attempts at a job take less time than this, so a job that is still unfinished by then is lost. */
export const LOST_AFTER_MS = 12 * 3600 * 1000;

/**
 * One file to analyse. Like the task in it, it holds no label or subject. It is queued sealed, but a queue may still
 * hold some that release 0.1 sent as they are.
 */
export interface FileJob {
  readonly kind: 'analyse';
  readonly archive: string;
  /** A digest of everything that the outcome depends on, apart from the files' contents. */
  readonly id: string;
  readonly area: UploadArea;
  readonly task: FileTask;
  /** The id of the stored analyses, which are too long to repeat in every message. */
  readonly analysesId: string;
  /** The job analyses `RECORDS_PER_JOB` of the task's records, from the one with this index. The default is 0. */
  readonly firstRecord?: number;
}

/** A file with more records than this, such as trials or annotated windows, is cut into several jobs. */
export const RECORDS_PER_JOB = 200;

/** A file job, encrypted with its archive's secret so that no queue holds the file's name. */
export interface SealedJob {
  readonly kind: 'sealed';
  readonly archive: string;
  /** The file's opaque id, by which the logs name it. */
  readonly fileId: string;
  readonly secretId: string;
  readonly job: string;
}

/** One of a run's shards to pack, or one of its fits or scorings. */
export interface TrainingJob {
  readonly kind: 'pack' | 'fit' | 'score';
  readonly archive: string;
  readonly run: string;
  readonly index: number;
}

/** One of the jobs of a round, each of which works on one partition of an archive. */
export interface RoundJob {
  readonly kind: 'partition';
  readonly archive: string;
  /** The key of the round's snapshot, which says what the job is. */
  readonly round: string;
  readonly index: number;
}

/** A file that was written, deleted or restored. */
export interface ChangedFile {
  readonly archive: string;
  readonly area: UploadArea;
  /** This is absent if a version was erased. A purge does that, and a note of its events must not bring names back. */
  readonly path?: string;
}

export type Message =
  | FileJob
  | SealedJob
  | TrainingJob
  | RoundJob
  /** S3 reports that something happened to these files. */
  | { readonly kind: 'changed'; readonly files: readonly ChangedFile[] }
  /** EventBridge reports that something happened to this key in the source. */
  | { readonly kind: 'source-changed'; readonly key: string }
  /** The schedule asks for a pass over the archives that have notes or, in a sweep, over all of them. */
  | { readonly kind: 'tick' | 'sweep' }
  | { readonly kind: 'reconcile'; readonly archive: string };

interface S3Record {
  readonly eventName?: string;
  readonly s3: { readonly object: { readonly key: string } };
}

interface AwsEvent {
  readonly detail?: { readonly object: { readonly key: string } };
  readonly Event?: string;
  readonly Records?: readonly S3Record[];
}

export const encodeMessage: (message: Message) => string = encodeDocument;

/** Reads a message of ours, an S3 notification of any 2.x version, or one of S3's events from EventBridge. */
export function decodeMessage(body: string): Message {
  const { detail, Event, Records } = JSON.parse(body) as AwsEvent;
  if (detail) return { kind: 'source-changed', key: detail.object.key };
  if (Event === 's3:TestEvent') return { kind: 'changed', files: [] };
  if (!Records) return decodeDocument(Buffer.from(body), 'A queued message') as Message;
  return { kind: 'changed', files: Records.flatMap((record) => fileOf(record) ?? []) };
}

/** Decodes a key as S3's notifications encode it. A key that cannot have been encoded is returned as it is. */
export function formDecoded(key: string): string {
  try {
    return decodeURIComponent(key.replaceAll('+', ' '));
  } catch {
    return key;
  }
}

function fileOf({ eventName = '', s3 }: S3Record): ChangedFile | undefined {
  const [folder, archive, ...steps] = formDecoded(s3.object.key).split('/');
  const area = UPLOAD_AREAS.find((known) => known === folder);
  if (!area || !archive || steps.length === 0) return undefined;
  // In a versioned bucket, an ordinary delete raises ObjectRemoved:DeleteMarkerCreated instead.
  return eventName.endsWith('ObjectRemoved:Delete')
    ? { archive, area }
    : { archive, area, path: steps.join('/') };
}
