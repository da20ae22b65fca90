// Each script file is a series of cases. A case ends with what it must give:
// `--> RESULT` in source form, or `--> error NUMBER` and perhaps the start of its message.
// The cases of one file share their variables, handlers and application.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Memory, runScript } from '../../src/applescript/run.js';
import { localHost } from './local-host.js';

const CASE = /([^]*?)--> (.*)\n/g;

describe.each(['language', 'application'])('%s', (folder) => {
  const place = new URL(`${folder}/`, import.meta.url);

  it.each(readdirSync(place))('%s', async (file) => {
    const { host } = await localHost();
    const memory = new Memory();
    const cases = [...readFileSync(new URL(file, place), 'utf8').matchAll(CASE)];
    expect(cases).not.toEqual([]);
    for (const [, source, expected] of cases) {
      const outcome = await runScript(source, [], host, 'source', memory).catch(({ code, message }) => {
        const failure = `error ${code} ${message}`;
        return expected.startsWith(`error ${code}`) ? failure.slice(0, expected.length) : failure;
      });
      expect.soft(outcome ?? 'no result', source.trim()).toBe(expected);
    }
  });
});
