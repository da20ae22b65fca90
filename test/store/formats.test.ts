import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { FORMAT } from '../../src/store/format.js';
import { verifyStore } from '../../src/store/verify/verify.js';
import { history, openStopped } from '../fixtures/museum.js';
import { scratchFile } from '../support/scratch.js';

const fixture = (name: string) => readFileSync(path.join(import.meta.dirname, '../fixtures', name));

// test/fixtures/write-store.ts writes the files for a new format.
test.each(Array.from({ length: FORMAT }, (_, n) => n + 1))(
  'a store of format %i answers, undoes and goes on as it did when it was written',
  async (format) => {
    const store = scratchFile('museum.sqlite', gunzipSync(fixture(`format-${format}.sqlite.gz`)));
    const museum = await openStopped(store);
    onTestFinished(() => museum.close());
    expect([...verifyStore(store)]).toEqual([]);
    await museum.call('subscribe', { since: 0 });
    const expected = JSON.parse(String(fixture(`format-${format}.json`)));
    expect(await history(museum)).toEqual(expected);
    await expect.poll(() => museum.events.at(-1)).toMatchObject({ changes: [{ object: expected.made }] });
    expect(museum.events).toMatchObject(museum.events.map((_, n) => ({ seq: n + 1 })));
    expect([...verifyStore(store)]).toEqual([]);
  },
);
