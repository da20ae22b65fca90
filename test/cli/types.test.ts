import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launch, ROOT, runCli } from '../support/cli.js';
import { examplesIn } from '../support/pages.js';
import { scratchFolder, writeDictionary } from '../support/scratch.js';
import { startServer } from '../support/server.js';

const ODD_TERMS = `
  <class-extension extends="application"><element type="item"/></class-extension>
  <enumeration name="mood" code="mood"><enumerator name="so &quot;so&quot;\\" code="soso" description="Meh."/></enumeration>
  <record-type name="node" code="node"><property name="next node" code="next" type="node"/></record-type>
  <class name="item" code="item" description="Ends */ export const escaped = 1; /* here">
    <property name="mood" code="mood" type="mood" description="@ts-expect-error&#10;and more"/>
    <property name="3D &quot;view&#x2028;&quot;" code="view" type="boolean"/>
    <property name="title" code="titl" type="text" model:required="yes"/>
    <property name="tree" code="tree" type="node"/>
    <property name="kinds" code="kind"><type type="type" list="yes"/></property>
  </class>
  <class name="big item" code="bigi" inherits="item"><property name="size" code="size" type="integer" access="r"/></class>
  <command name="file away" code="Smplfile">
    <direct-parameter type="item"/><parameter name="at" code="insh" type="location specifier"/><result type="date"/>
  </command>`;

const USAGE = `
  import { defineApplication } from 'tellwire';
  import { connect } from 'tellwire/client';
  import type { Editor } from './editor.js';
  import type { ApplicationDate as Odd } from './odd.js';
  // @ts-expect-error
  import { escaped } from './odd.js';

  const app = await connect<Odd>('');
  const big = app.bigItems.first();
  const title: string = await big.title.get();
  const filed: Date = await big.fileAway({ at: app.items.end(), $timeout: 5 });
  await big.mood.set('so "so"\\\\');
  await big.tree.set({ nextNode: { nextNode: null } });
  await big.kinds.set(['item']);
  for await (const item of app.items) await item.mood.get();
  for await (const page of app.bigItems.$pages({ properties: ['size'] })) page[0].size.toFixed();
  for await (const each of app.items.title) each.trim();
  await app.watch(app.items.title, (titles) => titles[0].trim());
  const [made, size] = await app.transaction((resultOf) => {
    const made = app.make('big item', { title });
    return [made, resultOf(made).size.get()];
  });
  await made.title.set(size.toFixed());
  const csv: string | null = await app.items.export({ as: 'csv' });
  (await app.import({ data: csv ?? new Uint8Array(), at: app.items.end() })).made.toFixed();
  await app.close();

  const editor = await connect<Editor>('');
  const letter = await editor.open('ann.json');
  (await letter.words.get())[0].trim();
  await letter.save({ in: 'bob.json', replacing: true });
  await editor.close(letter, { saving: 'no' });
  // @ts-expect-error
  await letter.colour.get();
  // @ts-expect-error
  await app.watch(app.items.title, (titles) => titles[0].toFixed());
  // @ts-expect-error
  await big.size.set(1);
  // @ts-expect-error
  await big.mood.set('glad');
  // @ts-expect-error
  await big.kinds.set(['thing']);
  // @ts-expect-error
  await big.fileAway({ at: 3 });
  // @ts-expect-error
  await app.items.first().size.get();
  // @ts-expect-error
  await app.make('thing');

  defineApplication<Odd>({ dictionary: '', commands: { fileAway: ({ params }) => params.target.title.set('Filed').then(() => filed) } });
  // @ts-expect-error
  defineApplication<Odd>({ dictionary: '', commands: { fileAway: () => 'never' } });`;

test("right uses of the types compile, the manual's too, and wrong ones do not", async () => {
  const cwd = scratchFolder();
  const block = (language: string) => examplesIn('docs/client.md', language)[0].trimEnd();
  mkdirSync(path.join(cwd, 'node_modules'));
  symlinkSync(ROOT, path.join(cwd, 'node_modules/tellwire'));
  const files = { 'package.json': '{"type":"module"}', 'manual.ts': block('ts'), 'usage.ts': USAGE };
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(cwd, name), text);
  await runCli(block('sh').split(' ').slice(1), { cwd });
  await runCli(['types', writeDictionary(ODD_TERMS, 'Date'), '-o', 'odd.ts'], { cwd });
  await runCli(['types', path.join(ROOT, 'examples/editor/Editor.sdef'), '-o', 'editor.ts'], { cwd });

  const flags = '--noEmit --strict --skipLibCheck --module nodenext --target es2023 manual.ts usage.ts';
  const tsc = launch(process.execPath, [path.join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags.split(' ')], {
    cwd,
  });
  expect(await tsc.exited).toMatchObject({ stdout: '', status: 0 });
});

test('a server gives the same types as its dictionary, with the descriptions', async () => {
  const app = writeDictionary(ODD_TERMS);
  const { url } = await startServer({ app, server: { token: 'secret' } });
  const [served, loaded] = await Promise.all([runCli(['types', url, '--token', 'secret']), runCli(['types', app])]);
  expect(served).toEqual(loaded);
  expect(served.stdout).toContain('export interface Sample {');
  expect(served.stdout).toContain('/** Ends *\\/ export const escaped = 1; /* here */');
});

test.each([
  [['missing.sdef'], 'missing.sdef'],
  [['--output', 'no/such/folder.ts'], "Can't write no/such/folder.ts"],
])('types %j fails and says why', async (args, cause) => {
  expect(await runCli(['types', ...args])).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(cause) });
});
