import { messageOf, StartupError } from '../../values/errors.js';
import type { Engine } from '../engine.js';
import { openPostgres } from '../postgres/open.js';
import { SHUT_OUT_SERVERS } from '../postgres/presence.js';
import { OutcomeUnknown } from '../sharing.js';
import { raw } from '../sql.js';
import { checkEmpty } from './contents.js';
import { load } from './load.js';
import { unlessStopped, type Monitor } from './monitor.js';
import type { Source } from './source.js';
import { tablesOf } from './tables.js';

/** One transaction, which holds the store's write lock: a server that starts meanwhile waits for the copy. */
export async function copyToPostgres(source: Source, url: string, monitor: Monitor): Promise<void> {
  const engine = await openPostgres(url);
  const { connection } = engine;
  try {
    await connection.begin();
    await vacate(engine);
    await load(source, engine, monitor);
    // This sends the statements that are still waiting, so that a stop while they run is heard before the commit.
    await connection.cell(raw('SELECT 1'));
    await unlessStopped(monitor);
    await connection.commit();
  } catch (error) {
    if (!(error instanceof OutcomeUnknown)) throw error;
    const doubt = `so it has all of the copy or none (${messageOf(error.cause)})`;
    throw new StartupError(`${engine.name} did not confirm the commit, ${doubt}. Copy again to find out.`);
  } finally {
    await engine.close();
  }
}

async function vacate(engine: Engine): Promise<void> {
  const { connection, name } = engine;
  if ((await connection.cell(SHUT_OUT_SERVERS)) !== 1)
    throw new StartupError(`${name} is in use by a server or by a copy, so it has been left as it was.`);
  if (!(await engine.hasTable('setting'))) return;
  const tables = await tablesOf(await checkEmpty(connection, name));
  await connection.run(raw(`DROP TABLE ${tables.map((table) => table.name).join(', ')}`));
}
