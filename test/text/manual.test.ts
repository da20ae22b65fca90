import { expect, onTestFinished, test } from 'vitest';
import { openApplication } from '../../src/open.js';
import { openHost, openSession } from '../jxa/fixture.js';
import { examplesIn } from '../support/pages.js';
import { startClient } from '../support/server.js';

const AsyncFunction = (async () => {}).constructor;
const example = (language: string, mark: string) => examplesIn('docs/text.md', language)[0].trim().split(`\n${mark} `);

test.each(examplesIn('docs/text.md', 'applescript'))('the AppleScript, example %#', async (script) => {
  const [source, result] = script.trim().split('\n--> ');
  expect(await (await startClient()).call('run script', { source, form: 'source' })).toBe(result);
});

test('the chains', async () => {
  const [source, result] = example('ts', '//');
  const application = await openApplication(undefined, { store: ':memory:' });
  onTestFinished(() => application.close());
  expect(await AsyncFunction('app', source)(application.app)).toEqual(JSON.parse(result));
});

test('the JXA', async () => {
  const [source, result] = example('js', '//');
  expect(await openSession((await openHost()).host).show(source)).toBe(result);
});
