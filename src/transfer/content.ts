import type { FileHandle } from 'node:fs/promises';
import { pastLimit } from '../values/errors.js';
import type { Limits } from '../values/limits.js';

const CHUNK_BYTES = 64 * 1024;

/** Bytes that can be read a part at a time, as often as needed. */
export interface Content {
  readonly size: number;
  chunks(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

export function contentOfBytes(bytes: Buffer): Content {
  return {
    size: bytes.length,
    *chunks() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

export function contentOfFile(handle: FileHandle, size: number): Content {
  return {
    size,
    async *chunks() {
      for (let position = 0; position < size;) {
        const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, size - position));
        const { bytesRead } = await handle.read({ buffer, position });
        if (bytesRead === 0) throw new Error('The file got shorter while it was being read.');
        position += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    },
  };
}

/** The first chunks, until they hold at least this many bytes. */
export async function headOf(content: Pick<Content, 'chunks'>, bytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of content.chunks()) {
    chunks.push(chunk);
    if ((size += chunk.length) >= bytes) break;
  }
  return Buffer.concat(chunks);
}

export function checkImportSize(bytes: number, { importBytes }: Limits): void {
  if (bytes > importBytes) throw pastLimit(`The content passes the import limit of ${importBytes} bytes.`);
}
