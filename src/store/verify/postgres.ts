import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StartupError } from '../../values/errors.js';
import { tableName, type Catalog } from '../catalog.js';
import type { Connection } from '../engine.js';
import { addKeptCells, keptColumns } from '../kept-keys.js';
import { classNumberOf, serialOf, type Key } from '../keys.js';
import { pagesOf } from '../postgres/cursor.js';
import { POSTGRES } from '../postgres/dialect.js';
import { mirrorPostgres } from '../postgres/mirror.js';
import { verifyStore } from './verify.js';

/** Of one column. They wait in memory until the snapshot has ended. */
const MOST_FAULTS = 1000;

/** As `verifyStore`, by way of a copy in the temporary folder. The database's own pages are left to its own tools. */
export async function* verifyPostgres(url: string): AsyncIterable<string> {
  const folder = await mkdtemp(join(tmpdir(), 'tellwire-verify-'));
  try {
    const file = join(folder, 'copy.sqlite');
    let faults: string[] | undefined;
    const copy = await mirrorPostgres(url, file, async (snapshot, catalog) => {
      faults = await checkKeptKeys(snapshot, catalog);
    });
    await copy.close();
    if (!faults) throw new StartupError(`${copy.name} does not exist: no server has used that database.`);
    const known = new Set(faults);
    yield* faults;
    for (const fault of verifyStore(file)) if (!known.has(fault)) yield fault;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** PostgreSQL keeps keys beside all text, and the copy lacks most of them. */
async function checkKeptKeys(snapshot: Connection, { classes, columns }: Catalog): Promise<string[]> {
  const faults: string[] = [];
  for (const column of columns.filter(({ form }) => form === 'text')) {
    const names = ['key', column.name, ...keptColumns(column, POSTGRES)];
    const room = faults.length + MOST_FAULTS;
    for await (const page of pagesOf(snapshot, `SELECT ${names.join()} FROM ${tableName(column.family)}`)) {
      for (const [key, cell = null, ...kept] of page) {
        if (faults.length === room || addKeptCells([], cell, column, POSTGRES).every((each, n) => each === kept[n]))
          continue;
        const stored = classes[classNumberOf(key as Key)];
        const slot = stored?.slots.find((each) => each.column === column.name);
        const place = `"${slot?.name ?? column.name}" of ${stored?.name ?? 'object'} id ${serialOf(key as Key)}`;
        faults.push(`keys: ${place} is compared by a key that does not match it`);
      }
    }
  }
  return faults;
}
