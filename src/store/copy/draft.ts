import Database from 'better-sqlite3';
import { raw } from '../sql.js';
import { openSqlite } from '../sqlite/open.js';
import { load } from './load.js';
import type { Monitor } from './monitor.js';
import type { Source } from './source.js';

const PAGES_A_STEP = 1024;
/** With no write-ahead log a copy is one file, which can be read from a disk that cannot be written. */
const NO_LOG = 'PRAGMA journal_mode = DELETE';

/** Fills an empty file with a store. The caller syncs it. */
export function writeDraft(source: Source, draft: string, monitor: Monitor): Promise<void> {
  return source.file ? copyPages(source.file.database, draft, monitor) : copyRows(source, draft, monitor);
}

/** The original's read transaction stays open, so a server's commits do not make the backup start again. */
async function copyPages(original: Database.Database, draft: string, monitor: Monitor): Promise<void> {
  const pageSize = original.pragma('page_size', { simple: true }) as number;
  let left = original.pragma('page_count', { simple: true }) as number;
  monitor.begin({ label: 'Copying', unit: 'bytes', total: left * pageSize });
  await original.backup(draft, {
    progress({ remainingPages }) {
      monitor.signal.throwIfAborted();
      monitor.advance((left - remainingPages) * pageSize);
      left = remainingPages;
      return PAGES_A_STEP;
    },
  });
  monitor.begin({ label: 'Checking' });
  const copy = new Database(draft);
  try {
    copy.exec(NO_LOG);
    const report = copy.pragma('quick_check(1)', { simple: true }) as string;
    if (report !== 'ok') throw new Error(`the original is damaged (${report.replaceAll('\n', ' ')})`);
  } finally {
    copy.close();
  }
}

async function copyRows(source: Source, draft: string, monitor: Monitor): Promise<void> {
  const engine = openSqlite(draft);
  const { connection } = engine;
  try {
    await connection.cell(raw(NO_LOG));
    await connection.begin();
    // The connection remembers a transaction's first rows, however long they are.
    await load(source, engine, monitor, () => connection.commit().then(() => connection.begin()));
    await connection.commit();
  } finally {
    await engine.close();
  }
}
