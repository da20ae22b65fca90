import { unusable } from './file-errors.js';
import { Unreadable } from './tree/tree.js';

/** Runs `work`, and turns a fault of the content into -50, with the file's name. */
export async function refusing<T>(verb: string, file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Unreadable ? unusable(verb, file, error.message) : error;
  }
}
