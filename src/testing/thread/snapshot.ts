import type { Application } from '../../scripting/application.js';
import { raw, type Sql } from '../../store/sql.js';
import { appendStep, clearUndo } from '../../store/steps.js';
import { settled } from '../../store/store.js';
import type { Writer } from '../../store/writer.js';

/** The steps stay, so that `seq` only goes up. So do serial numbers, which the store counts in memory. */
const TABLES = raw(
  `SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT IN ('setting', 'step', 'step_part')`,
);
/** Tells subscribers to read afresh. A reset does not count its changes. */
const RESET_EVENT = JSON.stringify({ truncated: 0 });

/** A copy of a store's tables, kept beside them. There is nothing to undo when it is taken, or restored. */
export class Snapshot {
  private constructor(
    private readonly application: Application,
    private readonly restoring: readonly Sql[],
  ) {}

  static async take(application: Application): Promise<Snapshot> {
    const restoring: Sql[] = [];
    await rewrite(application, async (writer) => {
      for (const table of (await writer.cells(TABLES)) as string[]) {
        restoring.push(raw(`DELETE FROM ${table}`));
        if ((await writer.cells(raw(`SELECT 1 FROM ${table} LIMIT 1`))).length === 0) continue;
        await writer.run(raw(`CREATE TABLE saved_${table} AS SELECT * FROM ${table}`));
        restoring.push(raw(`INSERT INTO ${table} SELECT * FROM saved_${table}`));
      }
    });
    return new Snapshot(application, restoring);
  }

  async restore(): Promise<void> {
    const seq = await rewrite(this.application, async (writer) => {
      for (const statement of this.restoring) await writer.run(statement);
      writer.recall?.forget();
      return appendStep(writer, RESET_EVENT);
    });
    this.application.feed.publish([seq, RESET_EVENT]);
  }
}

function rewrite<T>({ parts }: Application, work: (writer: Writer) => Promise<T>): Promise<T> {
  const withoutHistory = (writer: Writer): Promise<T> => clearUndo(writer).then(() => work(writer));
  // As a slow write it follows a commit, so no tallies are pending.
  return settled(parts.store.write(withoutHistory, true));
}
