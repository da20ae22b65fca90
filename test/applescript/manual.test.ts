import { expect, it } from 'vitest';
import { runScript } from '../../src/applescript/run.js';
import { localHost } from './local-host.js';
import { examplesIn } from '../support/pages.js';

it("gives the result that the manual's example shows", async () => {
  const [source, expected] = examplesIn('docs/applescript.md', 'applescript')[0].trimEnd().split('--> ');
  const { host } = await localHost();
  expect(await runScript(source, [], host, 'source')).toBe(expected);
});
