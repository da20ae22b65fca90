import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../src/client/index.js';
import { TellwireError } from '../../src/values/errors.js';
import { ROOT } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { startServer } from '../support/server.js';

const EXAMPLE = path.join(ROOT, 'examples/editor');

/** A modified document, and a user who presses this button and picks this format. */
async function editing(button: string, format?: string) {
  const documents = scratchFolder();
  const { url } = await startServer({ app: path.join(EXAMPLE, 'Editor.sdef'), documents });
  const app = await connect(url, {
    answers: {
      'display dialog'() {
        if (button === 'Cancel') throw new TellwireError(-128, 'User canceled.');
        return { 'button returned': button };
      },
      'choose file name': () => ({ $file: 'chosen.plist' }),
      'choose from list': () => (format ? [format] : false),
    },
  });
  onTestFinished(() => app.close());
  const draft = await app.make('document', { text: 'One two' });
  await draft.make('swatch', { name: 'Navy', colour: '#102040' });
  const finish = () => app.runScript(fs.readFileSync(path.join(EXAMPLE, 'finish.applescript'), 'utf8'));
  return { app, documents, finish };
}

test('saving writes the chosen file, and the export in the chosen format', async () => {
  const { app, documents, finish } = await editing('Save', 'csv');
  await finish();
  expect(await app.documents.count()).toBe(0);
  expect(fs.readFileSync(path.join(documents, 'Colours.csv'), 'utf8')).toContain('Navy,#102040');
  await app.open('chosen.plist');
  expect(await app.documents.first().swatches.colour.get()).toEqual(['#102040']);
});

test('discarding writes nothing', async () => {
  const { app, documents, finish } = await editing('Discard');
  await finish();
  expect([await app.documents.count(), fs.readdirSync(documents)]).toEqual([0, []]);
});

test('cancelling keeps the work open', async () => {
  const { app, finish } = await editing('Cancel');
  await expect(finish()).rejects.toMatchObject({ code: -128 });
  expect(await app.documents.modified.get()).toEqual([true]);
});
