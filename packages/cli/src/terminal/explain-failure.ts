import type { ErrorKind } from '@myosift/dsp-core';

/** What the user is told of an error. It is plain data, so it can leave a worker thread. */
export class Failure extends Error {
  constructor(
    readonly kind: ErrorKind | 'system' | 'interrupted' | 'bug',
    message: string,
  ) {
    super(message);
  }
}

const DENIED = ['Permission is denied for', 'Change its permissions, or choose another place.'];
const NOT_A_FOLDER = ['A file is in the way of', 'Move it, or choose another place.'];
const SYSTEM_FAULTS: Partial<Record<string, string[]>> = {
  EACCES: DENIED,
  EPERM: DENIED,
  EROFS: ['The disk is read-only at', 'Choose another place.'],
  ENOSPC: ['The disk is full at', 'Free some space and run again.'],
  ENOENT: ['There is no file or folder', 'Check the path.'],
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  EISDIR: ['A file was expected, and a folder is at', 'Give the path of a file.'],
  ENAMETOOLONG: ['The path is too long:', 'Shorten it.'],
};

/** A fault that the user can mend gets its cause and cure. Only a fault of ours gets a stack trace. */
export function explainFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (!(error instanceof Error)) return new Failure('bug', String(error));
  // The error is recognised by its name, so that `--help` need not load the library.
  if (error.name === 'MyosiftError' && 'kind' in error)
    return new Failure(error.kind as ErrorKind, error.message);
  const { code = '', path = 'a file', syscall } = error as NodeJS.ErrnoException;
  const [cause, cure] = SYSTEM_FAULTS[code] ?? [];
  if (cause) return new Failure('system', `${cause} ${path}. ${cure}`);
  if (syscall)
    return new Failure('system', `The system refused a request (${error.message}). Mend that and run again.`);
  if (code === 'ERR_WORKER_OUT_OF_MEMORY')
    return new Failure(
      'system',
      'A worker ran out of memory. Raise the limit, as with NODE_OPTIONS=--max-old-space-size=8192, or use fewer --jobs.',
    );
  return new Failure(
    'bug',
    `This is a fault in myosift. Please report it with these lines.\n${error.stack ?? error.message}`,
  );
}
