import { randomUUID } from 'node:crypto';
import { open, unlink, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { contentOfBytes, contentOfFile, type Content } from './content.js';

const HELD_BYTES = 256 * 1024;

/** Holds content between a client and the store, so that neither waits for the other. Much of it goes to disk. */
export class Spool implements Content {
  size = 0;
  #held: Buffer[] = [];
  #file: FileHandle | undefined;

  async write(chunk: Buffer): Promise<void> {
    this.size += chunk.length;
    this.#held.push(chunk);
    if (this.size <= HELD_BYTES) return;
    this.#file ??= await openNameless();
    for (const each of this.#held.splice(0)) await this.#file.appendFile(each);
  }

  chunks(): ReturnType<Content['chunks']> {
    return (this.#file ? contentOfFile(this.#file, this.size) : contentOfBytes(Buffer.concat(this.#held))).chunks();
  }

  async close(): Promise<void> {
    await this.#file?.close();
  }
}

/** A file without a name is gone with its handle, even after a crash. */
async function openNameless(): Promise<FileHandle> {
  const path = join(tmpdir(), `tellwire-${randomUUID()}`);
  const file = await open(path, 'ax+', 0o600);
  await unlink(path);
  return file;
}
