import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { tableName } from '../catalog.js';
import { mirrorStore } from '../copy/copy.js';
import { rowsOf } from '../copy/rows.js';
import type { Source } from '../copy/source.js';
import { addKeptCells, keptColumns } from '../kept-keys.js';
import { classNumberOf, serialOf, type Key } from '../keys.js';
import { POSTGRES } from '../postgres/dialect.js';
import { unlessDamaged } from './snapshot.js';
import { verifyStore } from './verify.js';

/** Of one column. They wait in memory until the snapshot has ended. */
const MOST_FAULTS = 1000;

/** As `verifyStore`, by way of a copy in the temporary folder. The database's own pages are left to its own tools. */
export async function* verifyPostgres(url: string): AsyncIterable<string> {
  const folder = await mkdtemp(join(tmpdir(), 'tellwire-verify-'));
  try {
    const file = join(folder, 'copy.sqlite');
    let faults: string[] = [];
    await mirrorStore(url, file, async (source) => void (faults = await checkKeptKeys(source)));
    yield* faults;
    yield* verifyStore(file);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The copy has worked its keys out afresh, so they are checked in the original. */
async function checkKeptKeys({ connection, catalog: { classes, columns } }: Source): Promise<string[]> {
  const faults: string[] = [];
  for (const column of columns.filter(({ form, keyed }) => form === 'text' || (form === 'json' && keyed))) {
    const texts = [column.name, ...keptColumns(column, POSTGRES)];
    const table = { name: tableName(column.family), columns: ['key', ...texts], keyWidth: 1, texts, properties: [] };
    const room = faults.length + MOST_FAULTS;
    for await (const page of rowsOf(connection, table)) {
      for (const [key, cell = null, ...kept] of page) {
        const due = unlessDamaged(() => addKeptCells([], cell, column, POSTGRES));
        if (faults.length === room || !due || due.every((each, n) => each === kept[n])) continue;
        const stored = classes[classNumberOf(key as Key)];
        const slot = stored?.slots.find((each) => each.column === column.name);
        const place = `"${slot?.name ?? column.name}" of ${stored?.name ?? 'object'} id ${serialOf(key as Key)}`;
        faults.push(`keys: ${place} is compared by a key that does not match it`);
      }
    }
  }
  return faults;
}
