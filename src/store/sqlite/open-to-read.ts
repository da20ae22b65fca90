import { existsSync, realpathSync } from 'node:fs';
import Database from 'better-sqlite3';
import { messageOf, StartupError } from '../../values/errors.js';
import { shownStore } from '../address.js';

/** Opens a store's file without its lock, so a server may be using it. */
export function openToRead(file: string): Database.Database {
  if (!existsSync(file)) throw new StartupError(`The store ${shownStore(file)} does not exist.`);
  try {
    // A connection that may write would merge a log that is there, and one that may not would leave a new log behind.
    return new Database(file, { fileMustExist: true, readonly: existsSync(`${realpathSync(file)}-wal`) });
  } catch (error) {
    throw new StartupError(`The store ${file} cannot be opened: ${messageOf(error)}`);
  }
}
