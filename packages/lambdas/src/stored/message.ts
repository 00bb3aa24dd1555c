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
}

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

export type Message =
  | FileJob
  | SealedJob
  | TrainingJob
  /** S3 reports that something was written or deleted in these archives. */
  | { readonly kind: 'changed'; readonly archives: readonly string[] }
  /** EventBridge reports that something happened to this key in the source. */
  | { readonly kind: 'source-changed'; readonly key: string }
  /** The schedule asks for a pass over the archives that have notes or, in a sweep, over all of them. */
  | { readonly kind: 'tick' | 'sweep' }
  | { readonly kind: 'reconcile'; readonly archive: string };

interface AwsEvent {
  readonly detail?: { readonly object: { readonly key: string } };
  readonly Event?: string;
  readonly Records?: readonly { readonly s3: { readonly object: { readonly key: string } } }[];
}

export const encodeMessage: (message: Message) => string = encodeDocument;

/** Reads a message of ours, an S3 notification of any 2.x version, or one of S3's events from EventBridge. */
export function decodeMessage(body: string): Message {
  const { detail, Event, Records } = JSON.parse(body) as AwsEvent;
  if (detail) return { kind: 'source-changed', key: detail.object.key };
  if (Event === 's3:TestEvent') return { kind: 'changed', archives: [] };
  if (!Records) return decodeDocument(Buffer.from(body), 'A queued message') as Message;
  return {
    kind: 'changed',
    archives: [...new Set(Records.flatMap(({ s3 }) => archiveOf(s3.object.key) ?? []))],
  };
}

function archiveOf(formEncodedKey: string): string | undefined {
  const [area, archive, ...path] = decodeURIComponent(formEncodedKey.replaceAll('+', ' ')).split('/');
  return UPLOAD_AREAS.some((known) => known === area) && archive && path.length > 0 ? archive : undefined;
}
