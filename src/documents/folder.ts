import { lstat, readlink, realpath } from 'node:fs/promises';
import path from 'node:path';
import { ErrorCode, TellwireError } from '../values/errors.js';
import { briefValue } from '../values/print.js';
import { isObject, type Value } from '../values/value.js';
import { explained, ifPresent, unusable } from './file-errors.js';

const MOST_LINKS = 40;
const LONGEST_PATH = 4096;
const STORE_SUFFIXES = ['', '-wal', '-shm', '-journal', '-lock'];

/** A file in the documents folder, which need not exist. */
export interface Place {
  /** What clients call it: its path from the folder, with `/` between the parts. A file has only one. */
  readonly name: string;
  /** Where it is on this machine, with no link on the way. Not for clients' eyes. */
  readonly path: string;
}

/** The only folder whose files clients can read and write. It is made when the first file is written. */
export class Folder {
  readonly #root: string;
  readonly #store: string | undefined;

  /** `store` is the application's store. Where that is a file, it is out of reach, and the default folder is beside it. */
  constructor(root: string | undefined, store?: string) {
    const isFile = store !== undefined && store !== ':memory:' && !/^[a-z]+:\/\//i.test(store);
    this.#store = isFile ? path.resolve(store) : undefined;
    this.#root = path.resolve(root ?? path.join(path.dirname(this.#store ?? ''), 'documents'));
  }

  /** Finds the file that a client means by text or `$file`. One outside the folder is -10004. */
  async locate(file: Value | undefined): Promise<Place> {
    const given = pathIn(file);
    return explained('use', given, async () => {
      const root = await followLinks(this.#root, given);
      const written = path.resolve(this.#root, given);
      // Checked before the disk is asked, so that no error tells of what lies outside.
      if (!isWithin(this.#root, written) && !isWithin(root, written)) throw outside(given);
      const real = await followLinks(written, given);
      if (!isWithin(root, real)) throw outside(given);
      if (real === root) throw unusable('use', given, 'It is the documents folder, not a file in it.');
      if (await this.#isStore(real, given))
        throw new TellwireError(ErrorCode.notAllowed, `"${given}" belongs to the application's store.`);
      return { name: path.relative(root, real).replaceAll(path.sep, '/'), path: real };
    });
  }

  async #isStore(real: string, given: string): Promise<boolean> {
    const store = this.#store && (await followLinks(this.#store, given));
    return store !== undefined && STORE_SUFFIXES.some((suffix) => real === store + suffix);
  }
}

function pathIn(file: Value | undefined): string {
  const text = isObject(file) ? file.$file : file;
  if (typeof text !== 'string' || /\p{Surrogate}/u.test(text))
    throw new TellwireError(ErrorCode.cannotCoerce, `Can't make ${briefValue(file ?? null)} into a file.`);
  if (text.length > LONGEST_PATH) throw unusable('use', `${text.slice(0, 40)}…`, 'Its name is too long.');
  if (text.includes('\0')) throw unusable('use', text.replaceAll('\0', '\\0'), 'A name cannot hold a NUL character.');
  return text;
}

function isWithin(folder: string, file: string): boolean {
  const way = path.relative(folder, file);
  return way.split(path.sep)[0] !== '..' && !path.isAbsolute(way);
}

function outside(given: string): TellwireError {
  return new TellwireError(ErrorCode.notAllowed, `"${given}" is outside the documents folder.`);
}

/** Like `realpath`, but also where the file, or what a link points at, does not exist yet. */
async function followLinks(file: string, given: string, links = 0): Promise<string> {
  const real = await ifPresent(realpath(file));
  if (real !== undefined || path.dirname(file) === file) return real ?? file;
  if (links > MOST_LINKS) throw unusable('use', given, 'Its links go round in a circle.');
  const parent = await followLinks(path.dirname(file), given, links);
  const entry = path.join(parent, path.basename(file));
  if (!(await ifPresent(lstat(entry)))?.isSymbolicLink()) return entry;
  return followLinks(path.resolve(parent, await readlink(entry)), given, links + 1);
}
