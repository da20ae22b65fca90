import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launch } from '../../src/testing/index.js';
import { ROOT } from '../support/cli.js';
import { Client } from '../support/client.js';
import { scratchFolder } from '../support/scratch.js';

async function saving(documents?: string) {
  const server = await launch(path.join(ROOT, 'examples/editor/Editor.sdef'), { documents });
  const client = await Client.connect(server.url);
  await client.call('save', { target: await client.make('document'), in: 'a.json' });
  return server;
}

test('each server has a documents folder of its own, which reset empties and close removes', async () => {
  const [first, second] = [await saving(), await saving()];
  const folders = [first.documents, second.documents];
  await first.reset();
  expect(folders.map((folder) => fs.readdirSync(folder))).toEqual([[], ['a.json']]);
  await Promise.all([first.close(), second.close()]);
  expect(folders.filter((folder) => fs.existsSync(folder))).toEqual([]);
});

test('a chosen folder keeps its files', async () => {
  const folder = scratchFolder();
  const server = await saving(folder);
  await server.reset();
  await server.close();
  expect(fs.readdirSync(folder)).toEqual(['a.json']);
});
