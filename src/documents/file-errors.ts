import { ErrorCode, pastLimit, TellwireError } from '../values/errors.js';

export const FileErrorCode = { notFound: -43, exists: -48, unusable: -50 } as const;

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'The server has no permission.',
  EPERM: 'The server has no permission.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'It is larger than the system allows.',
  EISDIR: 'It is a folder.',
  ENOTDIR: 'A part of its path is a file, not a folder.',
  EEXIST: 'A part of its path is a file, not a folder.',
  ENAMETOOLONG: 'Its name is too long.',
  ELOOP: 'Its links go round in a circle.',
  EIO: 'The disk reports a fault.',
};

export function notFound(name: string): TellwireError {
  return new TellwireError(FileErrorCode.notFound, `There is no file "${name}" in the documents folder.`);
}

export function alreadyThere(name: string, cause = 'It exists.'): TellwireError {
  return new TellwireError(FileErrorCode.exists, `Can't write "${name}". ${cause} Use "replacing" to overwrite it.`);
}

/** `cause` is a whole sentence. */
export function unusable(verb: string, name: string, cause: string): TellwireError {
  return new TellwireError(FileErrorCode.unusable, `Can't ${verb} "${name}". ${cause}`);
}

/** A link where none is followed, such as inside a package. */
export function strayLink(name: string): TellwireError {
  return new TellwireError(ErrorCode.notAllowed, `"${name}" is a link, which could lead outside the documents folder.`);
}

export function tooLarge(name: string, mostBytes: number): TellwireError {
  return pastLimit(`"${name}" is past the limit of ${mostBytes / 2 ** 20} MiB for a document's file.`);
}

function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** Runs `work`, and words a refusal by the system for the client, who must not learn the server's paths. */
export async function explained<T>(verb: string, name: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const code = systemCodeOf(error);
    if (code === undefined) throw error;
    throw code === 'ENOENT' ? notFound(name) : unusable(verb, name, CAUSES[code] ?? `The system answers ${code}.`);
  }
}

/** Undefined where the file that `work` is about does not exist. */
export async function ifPresent<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(systemCodeOf(error) ?? '')) return undefined;
    throw error;
  }
}
