import { expect, test } from 'vitest';
import { schemaSource } from '../../src/cli/types/schema-source.js';
import { startClient } from '../support/server.js';
import { STYLED } from './notebook.js';

test('a schema names the text contents, and lists only the elements that are objects', async () => {
  const source = schemaSource(await (await startClient({ app: STYLED })).call('dictionary'));
  const classOf = (name: string) => new RegExp(`^    ${name}: \\{$[^]*?^    \\};`, 'm').exec(source)[0];
  expect(classOf('sheet')).toContain('text: "text";');
  expect(classOf('sheet')).not.toContain('paragraphs');
  expect(classOf('deck')).toContain('text: "blurb";');
  expect(classOf('deck')).toContain('words: "word";');
});
