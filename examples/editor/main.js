import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listen, openApplication } from 'tellwire';
import { connect } from 'tellwire/client';

const documents = await mkdtemp(join(tmpdir(), 'editor-'));
const editor = await openApplication(new URL('Editor.sdef', import.meta.url), { store: ':memory:', documents });
const server = await listen(editor, { port: 0 });

// A real client would show these questions to its user.
const say = (question, answer) => (console.log(question, answer), answer);
const app = await connect(server.url, {
  answers: {
    'display dialog': ({ target }) => ({ 'button returned': say(target, 'Save') }),
    'choose file name': (params) => ({ $file: say(params['with prompt'], params['default name']) }),
    'choose from list': (params) => [say(params['with prompt'], params.target[0])],
  },
});

const letter = await app.make('document', { text: 'Dear Ann, thank you.' });
await letter.ink.set(await letter.make('swatch', { name: 'Navy', colour: '#102040' }));
await app.runScript(await readFile(new URL('finish.applescript', import.meta.url), 'utf8'));
console.log('The folder has', await readdir(documents));

const again = await app.open('Letter.json');
console.log(await again.text.get(), 'It is in', await again.ink.name.get());

await app.close();
await server.close();
await editor.close();
await rm(documents, { recursive: true });
