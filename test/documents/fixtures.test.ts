// Files that earlier releases wrote, in a folder for each format version. Add to them; never write one again.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FORMAT_VERSION } from '../../src/documents/tree/envelope.js';
import { ROOT } from '../support/cli.js';
import { every, nth, property } from '../support/specifiers.js';
import { FORMATS, startLedger } from './ledger.js';

const versions = Array.from({ length: FORMAT_VERSION }, (_, n) => n + 1);

test.each(versions.flatMap((version) => FORMATS.map((format) => [format, version] as const)))(
  'a %s document of version %i opens',
  async (format, version) => {
    const { client, folder, open, of } = await startLedger();
    fs.cpSync(path.join(ROOT, 'test/fixtures/documents', String(version)), folder, { recursive: true });
    const document = await open(`${format}.ledger`);
    const [first, second] = await client.get<unknown[]>(every('entry', document));
    expect(await of('body', document)).toBe('Été, line by line.\r\n'.repeat(250));
    expect(await client.get(first, { properties: ['name', 'amount', 'due date', 'mood', 'extra', 'twin'] })).toEqual({
      name: '<&>\0',
      amount: { $decimal: '12345678901234567890.1' },
      'due date': { $date: '2026-03-05T13:00:00.123Z' },
      mood: 'cross',
      extra: { $null: [null, 1.5, { $data: 'AAEC' }] },
      twin: second,
    });
    expect(await client.get(every('entry', nth('group', 1, document)))).toEqual([second, first]);
    expect(await client.get(property('container', second))).toEqual(document);
  },
);
