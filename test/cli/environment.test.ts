import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runCli, spawnServer } from '../support/cli.js';
import { Client } from '../support/client.js';
import { scratchFolder, writeDictionary } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { property } from '../support/specifiers.js';
import { failure } from './failure.js';

const aviary = () =>
  writeDictionary(
    `<class-extension extends="application"><element type="bird"/></class-extension>
     <class name="bird" code="Bird"><property name="seen" code="Seen" type="date"/></class>`,
    'Aviary',
  );

test('serve takes its application and its flags from variables', async () => {
  const store = path.join(scratchFolder(), 'birds.sqlite');
  const env = {
    TELLWIRE_APP: aviary(),
    TELLWIRE_STORE: store,
    TELLWIRE_TIME_ZONE: 'Asia/Tokyo',
    TELLWIRE_MAX_MESSAGE: '1KiB',
    TELLWIRE_ALIAS: 'Birds, Feathers\\, Inc.,',
  };
  const client = await Client.connect((await spawnServer([], { env })).url);
  const bird = await client.make('bird', { seen: '2026-03-05 09:00' });
  expect(await client.get(property('seen', bird))).toEqual({ $date: '2026-03-05T00:00:00.000Z' });
  for (const alias of ['Birds', 'Feathers, Inc.'])
    expect(await client.call('run script', { source: `tell application "${alias}" to count birds` })).toBe(1);
  expect(existsSync(store)).toBe(true);
  client.send('x'.repeat(1025));
  expect(await client.closed).toBe(1009);
});

test('the command line replaces a variable, even a bad one or a list, and an empty one is unset', async () => {
  const env = {
    TELLWIRE_APP: 'missing.sdef',
    TELLWIRE_PORT: 'none',
    TELLWIRE_ALIAS: 'Birds',
    TELLWIRE_NAME: '',
    TELLWIRE_TOKEN: '',
    TELLWIRE_MAX_WORK: '',
  };
  const client = await Client.connect((await spawnServer([aviary(), '--alias', 'Flock'], { env })).url);
  const tell = (name: string) => client.call('run script', { source: `tell application "${name}" to get its name` });
  expect(await tell('Flock')).toBe('Aviary');
  await expect(tell('Birds')).rejects.toThrow('Birds');
});

test.each([
  ['TELLWIRE_PORT', 'sesame', 'TELLWIRE_PORT is invalid. Give a port'],
  ['TELLWIRE_LOG_LEVEL', 'sesame', 'TELLWIRE_LOG_LEVEL is invalid. .*info'],
  ['TELLWIRE_MAX_MESSAGE', 'sesame', 'TELLWIRE_MAX_MESSAGE is invalid. Give a size'],
  ['TELLWIRE_TOKEN', 'open sesame', 'no spaces.*TELLWIRE_TOKEN'],
  ['TELLWIRE_TIME_ZONE', 'Mars/Olympus', 'Mars/Olympus.*TELLWIRE_TIME_ZONE'],
  ['TELLWIRE_APP', 'missing.sdef', 'missing.sdef.*TELLWIRE_APP'],
  ['TELLWIRE_ALLOW_ORIGIN', 'https://example.com,nowhere', 'nowhere.*TELLWIRE_ALLOW_ORIGIN'],
])('%s=%s fails with its name, and no secret', async (variable, text, reason) => {
  const cwd = scratchFolder();
  const run = await runCli(['serve'], { cwd, env: { TELLWIRE_PORT: '0', [variable]: text } });
  expect(run).toMatchObject(failure(reason));
  expect(run.stderr).not.toContain('sesame');
  expect(run.stderr.match(/TELLWIRE_/g)).toHaveLength(1);
  expect(readdirSync(cwd)).toEqual([]);
});

test('a switch is on, off, or an error', async () => {
  const { url } = await startServer();
  const run = (text: string) => runCli(['run', '-e', '{"a"}'], { env: { TELLWIRE_URL: url, TELLWIRE_JSON: text } });
  expect(await Promise.all(['Yes', 'false', 'perhaps'].map(run))).toMatchObject([
    { stdout: '["a"]\n' },
    { stdout: 'a\n' },
    failure('TELLWIRE_JSON is invalid'),
  ]);
});

test("osascript's letters have names", async () => {
  const env = { TELLWIRE_URL: (await startServer()).url, TELLWIRE_LANGUAGE: 'JavaScript', TELLWIRE_STYLE: 's' };
  expect((await runCli(['run', '-e', '["a"].concat("b")'], { env })).stdout).toBe('["a", "b"]\n');
});

test("run and mcp use a server or an application, and ignore the other's variables", async () => {
  const { url } = await startServer();
  const store = path.join(scratchFolder(), 'birds.sqlite');
  const ofServe = { TELLWIRE_APP: aviary(), TELLWIRE_STORE: store, TELLWIRE_TOKEN: 'sesame', TELLWIRE_ALIAS: 'Birds' };
  const both = { ...ofServe, TELLWIRE_URL: url };
  const reached = async (flags: string[], env: Record<string, string>) => {
    const { stdout, stderr } = await runCli(['run', ...flags, '-e', 'name of current application'], { env });
    return (stdout + stderr).trim();
  };
  expect(await reached([], both)).toBe('To Do');
  expect(await reached(['--url', url], ofServe)).toBe('To Do');
  expect(await runCli(['mcp'], { env: both })).toMatchObject({ status: 0, stderr: '' });
  expect(existsSync(store)).toBe(false);

  expect(await reached([], ofServe)).toBe('Aviary');
  expect(existsSync(store)).toBe(true);
  expect(await reached(['--app', ofServe.TELLWIRE_APP], both)).toBe('Aviary');
  expect(await runCli(['mcp', ofServe.TELLWIRE_APP], { env: both })).toMatchObject({ status: 0, stderr: '' });
});

test('a required application or store may come from its variable', async () => {
  const env = { TELLWIRE_APP: aviary(), TELLWIRE_STORE: path.join(scratchFolder(), 'birds.sqlite') };
  await (await spawnServer([], { env })).stop();
  expect((await runCli(['check'], { env })).stdout).toMatch(/^Aviary: .*\nOpening .* would change nothing/);
  expect((await runCli(['verify'], { env })).stdout).toContain('has no faults');
});

test('help names the variable of every flag of every subcommand, and shows no value', async () => {
  const names = [...(await runCli(['--help'])).stdout.matchAll(/^ {2}(?!help|tellwire)([a-z]+) /gm)];
  expect(names.length).toBeGreaterThan(7);
  const env = { TELLWIRE_TOKEN: 'sesame', TELLWIRE_STORE: 'sesame', TELLWIRE_PORT: 'sesame' };
  for (const [, name] of names) {
    const { stdout } = await runCli([name, '--help'], { env });
    expect(stdout).toContain('Usage:');
    expect(stdout).not.toContain('sesame');
    for (const [, flag] of stdout.matchAll(/^ {2}(?:-\w, )?--(?!help)([a-z-]+)/gm))
      expect(stdout).toContain(`$TELLWIRE_${flag.toUpperCase().replaceAll('-', '_')}`);
  }
});
