#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { shownStore } from '../store/address.js';
import { StartupError } from '../values/errors.js';
import { EnvironmentCommand } from './environment.js';
import { examples } from './examples.js';
import { fail } from './fail.js';

const SUBCOMMANDS: Record<string, () => Promise<{ define: (command: Command) => void }>> = {
  serve: () => import('./serve.js'),
  run: () => import('./run.js'),
  call: () => import('./call.js'),
  import: () => import('./import.js'),
  export: () => import('./export.js'),
  mcp: () => import('./mcp.js'),
  check: () => import('./check.js'),
  types: () => import('./types.js'),
  verify: () => import('./verify.js'),
  backup: () => import('./backup.js'),
  copy: () => import('./copy.js'),
  init: () => import('./init.js'),
};

/** commander quotes a word that it does not know, and that may be a URL with a password. */
const QUOTED_URL = /[a-z]+:\/\/.*(?=')/gi;

const manifest = new URL('../../package.json', import.meta.url);
const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };

const program = new EnvironmentCommand('tellwire')
  .description("A scriptable automation server with AppleScript's object model.")
  .version(version)
  .enablePositionalOptions()
  .configureOutput({ outputError: (text) => fail(text.replace(/^error: /, '').replace(QUOTED_URL, shownStore)) })
  .addHelpText(
    'after',
    examples({
      'Serve the bundled to-do application': 'tellwire serve',
      'Make a task in it': `tellwire call make '{"new":"task","with properties":{"name":"Milk"}}'`,
      'See what a dictionary holds': 'tellwire check Notes.sdef',
    }),
  );

// Only the subcommand that is named is loaded. Help, and a slip in the name, need them all.
const all = Object.entries(SUBCOMMANDS);
const named = all.filter(([name]) => name === process.argv[2]);
for (const [name, load] of named.length > 0 ? named : all) (await load()).define(program.command(name));

// A reader that has seen enough, as `head` has, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof StartupError)) throw error;
  fail(program.attribute(error.message));
  // An application's module may have left a timer running.
  process.stderr.write('', () => process.exit());
}
