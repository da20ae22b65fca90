import { BATCH_SIZE } from '../store/batches.js';
import type { Key } from '../store/keys.js';

const FIRST_BATCH = 8;
const GROWTH = 4;
const PART_LENGTH = 1024 * 1024;

/** The text of each batch of objects in turn. Batches are smaller where objects prove to be large. */
export async function* partsOf(
  objects: readonly Key[],
  textOf: (batch: readonly Key[]) => Promise<string>,
): AsyncGenerator<string> {
  for (let [at, size] = [0, FIRST_BATCH]; at < objects.length;) {
    const part = await textOf(objects.slice(at, at + size));
    yield part;
    at += size;
    size = Math.min(BATCH_SIZE, Math.ceil(size * Math.min(GROWTH, PART_LENGTH / part.length)));
  }
}
