import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { startHost } from './host.js';

async function startEditor(...flags: string[]) {
  const folder = scratchFolder();
  const host = await startHost([path.join(ROOT, 'examples/editor/Editor.sdef'), '--documents', folder, ...flags]);
  const change = async (command: string, target?: string, parameters?: object) =>
    (await host.call('change', { command, target, parameters })).result;
  return { ...host, change, files: () => readdirSync(folder).sort() };
}

test('a model can save, close, open, export and import', async () => {
  const { call, change, files } = await startEditor();
  await change('make', undefined, { new: 'document', 'with properties': { text: 'Dear Ann' } });
  expect(await change('import', undefined, { data: 'name\nInk\n', new: 'swatch', at: 'document 1' })).toEqual({
    made: 1,
  });
  await change('save', 'document 1', { in: 'ann.json' });
  await change('export', 'swatches of document 1', { to: 'colours.csv' });
  await change('close', 'document 1');
  expect(files()).toEqual(['ann.json', 'colours.csv']);

  await change('open', 'ann.json');
  expect(await change('export', 'swatches of document 1', { as: 'text' })).toContain('Ink');
  expect(await call('get', { target: 'words of document 1' })).toMatchObject({ items: ['Dear', 'Ann'] });
});

test('no file is written by a preview, a script or a close, and the error says what to do', async () => {
  const { change, fail, files } = await startEditor();
  await change('make', undefined, { new: 'document' });
  const target = 'document 1';
  for (const [tool, input] of [
    ['change', { command: 'save', target, parameters: { in: 'a.json' }, preview: true }],
    ['change', { command: 'close', target, parameters: { saving: 'yes', 'saving in': 'a.json' } }],
    ['run_script', { source: 'save document 1 in "a.json"' }],
  ] as const) {
    expect(await fail(tool, input)).toMatchObject({
      error: { code: -32602 },
      note: expect.stringContaining('by itself'),
    });
  }
  expect(files()).toEqual([]);
});

test('an import keeps to the cap', async () => {
  const { change, fail } = await startEditor('--at-most', '2');
  await change('make', undefined, { new: 'document' });
  const parameters = { data: 'name\nA\nB\nC\n', new: 'swatch', at: 'document 1' };
  expect((await fail('change', { command: 'import', parameters })).error.code).toBe(1551);
});

test('--read-only exports to a result, and never to a file', async () => {
  const { call, fail, files } = await startEditor('--read-only');
  expect((await call('run_script', { source: 'export every document as "json"' })).result).toContain('Editor');
  await fail('run_script', { source: 'export every document to "all.json"' });
  expect(files()).toEqual([]);
});
