import { createHash, hash } from 'node:crypto';
import { openToRead } from './disk.js';
import { explained } from './file-errors.js';
import type { Place } from './folder.js';

export function digestOf(bytes: Uint8Array): string {
  return hash('sha256', bytes);
}

export async function digestOfFile(place: Place): Promise<string> {
  const digest = createHash('sha256');
  const handle = await openToRead(place);
  await explained('read', place.name, async () => {
    for await (const chunk of handle.createReadStream()) digest.update(chunk as Buffer);
  });
  return digest.digest('hex');
}
