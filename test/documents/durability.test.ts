// The system itself refuses the writes, or kills the server in the middle of a save.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { lacks, PATIENCE } from '../reliability/mode.js';
import { serve } from '../reliability/process.js';
import { runShell } from '../support/cli.js';
import { writeDictionary } from '../support/scratch.js';
import { every, property } from '../support/specifiers.js';
import { failure, FORMATS, LEDGER, startLedger, type Ledger } from './ledger.js';

const [OLD, NEW] = ['old '.repeat(2000), 'new '.repeat(50_000)];

async function writeOld({ client, save, close }: Ledger, as: string) {
  const document = await client.make('document', { body: OLD });
  await save(document, 'a', { as, replacing: true });
  await close(document);
}

async function bodyOnDisk({ open, of, close }: Ledger) {
  const body = await of('body', await open('a'));
  await close(every('document'));
  return body === OLD ? 'old' : body === NEW ? 'new' : body;
}

/** A server of its own, with its store in memory so that only saving touches the disk, and unsaved work. */
async function editing({ folder }: Ledger, under?: string[]) {
  const server = await serve({ store: ':memory:', flags: ['--documents', folder, writeDictionary(LEDGER)], under });
  const client = await server.connect();
  const target = await client.make('document', { body: NEW });
  return {
    server,
    client,
    target,
    save: (as: string) => client.call('save', { target, in: 'a', as, replacing: true }),
  };
}

const hiddenIn = (folder: string) =>
  fs.readdirSync(folder, { recursive: true }).filter((entry) => path.basename(String(entry)).startsWith('.'));

test.skipIf(lacks('prlimit'))('a full disk leaves the old file whole, and nothing else', PATIENCE, async () => {
  const ledger = await startLedger();
  const { server, client, target, save } = await editing(ledger);
  expect(await runShell(`prlimit --pid=${server.pid} --fsize=100000:`)).toMatchObject({ status: 0 });
  for (const [before, after] of [...FORMATS.map((as) => [as, as]), ['json', 'package'], ['package', 'json']]) {
    await writeOld(ledger, before);
    await expect(save(after)).rejects.toMatchObject(failure(-50, 'larger than the system allows'));
    expect([await bodyOnDisk(ledger), hiddenIn(ledger.folder)]).toEqual(['old', []]);
    expect(await client.get(property('file', target))).toBeNull();
  }
});

test.skipIf(lacks('strace')).each([
  ['json', 'json'],
  ['package', 'package'],
  ['json', 'package'],
])('a crash at any sync leaves the old %s or the new %s', PATIENCE, async (before, after) => {
  const ledger = await startLedger();
  const outcomes = [];
  for (let sync = 1, crashed = true; crashed; sync++) {
    await writeOld(ledger, before);
    expect(hiddenIn(ledger.folder)).toEqual([]);
    const kill = ['-e', 'trace=fsync', '-e', `inject=fsync:signal=KILL:when=${sync}`];
    // strace counts the calls of each thread apart.
    const { server, save } = await editing(ledger, [
      'env',
      'UV_THREADPOOL_SIZE=1',
      'strace',
      '-D',
      '-f',
      '-o',
      '/dev/null',
      ...kill,
    ]);
    crashed = await save(after).then(
      () => false,
      ({ message }) => (expect(message).toContain('closed'), true),
    );
    await server.stop('SIGKILL');
    outcomes.push(await bodyOnDisk(ledger));
  }
  expect(outcomes.join(' ')).toMatch(/^(old )+(new )+new$/);
});
