import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, runCli } from '../support/cli.js';
import { examplesIn } from '../support/pages.js';
import { scratchFolder } from '../support/scratch.js';

const EDITOR = path.join(ROOT, 'examples/editor/Editor.sdef');
const run = (documents: string, source: string) =>
  runCli(['run', '--app', EDITOR, '--documents', documents, '-s', 's', '-e', source]);

test("the documents page's script", async () => {
  const [source] = examplesIn('docs/documents.md', 'applescript');
  const folder = scratchFolder();
  expect(await run(folder, source)).toEqual({ status: 0, stderr: '', stdout: source.split('--> ')[1] });
  expect(fs.readdirSync(path.join(folder, 'letters'))).toEqual(['ann.json']);
});

test("the formats page's file opens", async () => {
  const folder = scratchFolder();
  fs.writeFileSync(path.join(folder, 'a'), examplesIn('docs/file-formats.md', 'json')[0]);
  expect(await run(folder, 'colour of ink of (open "a")')).toMatchObject({ stderr: '', stdout: '"#102040"\n' });
});
