import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openHost, openSession } from './fixture.js';
import { examplesIn } from '../support/pages.js';

const page = readFileSync(new URL('../../docs/jxa.md', import.meta.url), 'utf8');
const rows = (pattern) => [...page.matchAll(pattern)].map(([, code, result]) => [code, result]);

test("the manual's examples give what it says", async () => {
  const { session, show } = openSession((await openHost()).host);
  const [source] = examplesIn('docs/jxa.md', 'js');
  expect(await session.evaluate({ source })).toBe(source.split('// ')[1].trim());

  const conditions = rows(/^\| `(\{.*\})` +\| (.*?) +\|$/gm);
  expect(conditions).not.toEqual([]);
  for (const [condition, names] of conditions) {
    expect(await session.evaluate({ source: `app.tasks.whose(${condition}).name()` }), condition).toBe(names);
  }
  const examples = rows(/^\| `((?:app|home)\..*?)` +\| `(.*)` +\|$/gm);
  expect(examples).not.toEqual([]);
  for (const [code, result] of examples) expect(await show(code), code).toBe(result);
});
