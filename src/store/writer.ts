import { tableName, type Column } from './catalog.js';
import { objectsIn } from './cells.js';
import { classNumberIn, type Delete, type Edit, type Insert, type Membership, type Update } from './edits.js';
import type { Dialect, WriteConnection } from './engine.js';
import { insertionOf } from './insertion.js';
import { addKeptCells, keptColumns } from './kept-keys.js';
import { APPLICATION, type Key } from './keys.js';
import type { Meter } from './meter.js';
import { among, readRows, type Row } from './objects.js';
import { Reader, type Access } from './reader.js';
import { raw, sql, type Cell, type Sql } from './sql.js';
import type { OrderShift, TallyKeeper } from './tally-keeper.js';

export interface WriteAccess extends Access {
  readonly connection: WriteConnection;
  readonly tallies: TallyKeeper;
  /** Serial numbers outlive a savepoint, so that an id which a preview has shown is never given again. */
  readonly serials: { next: number };
}

/** One request's hold on the store while it changes it. It keeps keys, references and tallies in step with each edit. */
export class Writer extends Reader {
  constructor(
    private readonly store: WriteAccess,
    meter: Meter,
  ) {
    super(store, meter);
  }

  /** The first of `count` serial numbers that no object has had. */
  takeSerials(count: number): number {
    const first = this.store.serials.next;
    this.store.serials.next += count;
    return first;
  }

  run(statement: Sql): Promise<void> {
    this.meter.checkTime();
    return this.store.connection.run(statement);
  }

  insert(statement: Sql): Promise<number> {
    this.meter.checkTime();
    return this.store.connection.insert(statement);
  }

  /** Takes back what `work` did if it throws. */
  async atomically<T>(work: () => Promise<T>): Promise<T> {
    const { connection, tallies } = this.store;
    const { pending } = tallies;
    await this.run(SAVEPOINT);
    try {
      const result = await work();
      await this.run(RELEASE);
      return result;
    } catch (error) {
      // Once the request has ended, its outermost savepoint has gone, and the connection is another's.
      if (connection.inTransaction && !this.meter.hasEnded) {
        await connection.run(ROLL_BACK);
        await connection.run(RELEASE);
        tallies.pending = pending;
        this.recall?.forget();
      }
      throw error;
    }
  }

  /** Gives the edit that takes this one back, or undefined if it changed nothing. */
  apply(edit: Edit): Promise<Edit | undefined> {
    switch (edit.kind) {
      case 'insert':
        return this.#insert(edit);
      case 'delete':
        return this.#delete(edit);
      case 'update':
        return this.#update(edit);
      default:
        return this.#changeMembers(edit);
    }
  }

  async #insert({ family, columns: names, rows }: Insert): Promise<Edit | undefined> {
    if (rows.length === 0) return undefined;
    const { text, columns, paramsOf } = insertionOf(this.layout, this.dialect, family, names);
    await this.#runEach(text, rows.map(paramsOf));
    await this.#noteRows(family, columns, rows, 1);
    return { kind: 'delete', family, keys: rows.map(([key]) => key) };
  }

  async #delete(edit: Delete): Promise<Edit | undefined> {
    const { family, keys } = edit;
    const names = ['owner', 'rank', ...this.layout.storedClass(classNumberIn(edit)).slots.map(({ column }) => column)];
    const columns = names.map((name) => this.layout.column(name, family));
    const rows = await readRows(this, family, columns, keys);
    if (rows.length === 0) return undefined;
    this.recall?.rows?.delete(keys);
    await this.run(sql`DELETE FROM ${raw(tableName(family))} WHERE key ${among(this, keys)}`);
    await this.#noteRows(family, columns, rows, -1);
    return { kind: 'insert', family, columns: names, rows };
  }

  async #update({ family, column: name, keys, cells }: Update): Promise<Edit | undefined> {
    const column = this.layout.column(name, family);
    const wanted = cellsByKey(keys, cells);
    const before = (await readRows(this, family, [column], keys)).filter((row) => wanted(row[0]) !== row[1]);
    if (before.length === 0) return undefined;
    this.recall?.rows?.update(column, keys, cells);
    const changed = before.map((row) => row[0]);
    await this.#runEach(
      updateOf(column, this.dialect),
      changed.map((key) => updateParams(column, this.dialect, key, wanted(key))),
    );
    if (name === 'rank' || holdsObjects(column)) {
      const after = changed.map((key): Row => [key, wanted(key)]);
      await this.#noteRows(family, [column], before, -1);
      await this.#noteRows(family, [column], after, 1);
    }
    return { kind: 'update', family, column: name, keys: changed, cells: before.map((row) => row[1] ?? null) };
  }

  async #changeMembers({ kind, members }: Membership): Promise<Edit | undefined> {
    if (members.length === 0) return undefined;
    if (kind === 'join') await this.#runEach('INSERT INTO member VALUES (?, ?, ?, ?, ?)', members);
    else {
      const places = members.map((member) => member.slice(0, 3));
      await this.#runEach('DELETE FROM member WHERE container = ? AND family = ? AND position = ?', places);
    }
    const by = kind === 'join' ? 1 : -1;
    await this.#noteShifts(
      members.map(([container, family, position, object]) => [container, family, [position, object, by]]),
    );
    return { kind: kind === 'join' ? 'leave' : 'join', members };
  }

  /** Follows cells that have come or gone with the application's tallies and the table of references. */
  async #noteRows(family: number, columns: readonly Column[], rows: readonly Row[], by: 1 | -1): Promise<void> {
    const referrals: [Key, Key, string][] = [];
    let shifts: OrderShift[] | undefined;
    for (const [n, column] of columns.entries()) {
      if (column.name === 'rank') shifts = rows.map((row) => [APPLICATION, family, [row[n + 1] as number, row[0], by]]);
      if (!holdsObjects(column)) continue;
      for (const row of rows)
        for (const target of objectsIn(row[n + 1] ?? null, column.form)) referrals.push([target, row[0], column.name]);
    }
    if (shifts) await this.#noteShifts(shifts);
    if (referrals.length > 0) await this.#runEach(by === 1 ? REFER : STOP_REFERRING, referrals);
  }

  #noteShifts(shifts: readonly OrderShift[]): Promise<void> {
    this.recall?.ends.shift(shifts);
    return this.store.tallies.note(shifts);
  }

  #runEach(text: string, rows: readonly (readonly Cell[])[]): Promise<void> {
    this.meter.checkTime();
    return this.store.connection.runEach(text, rows);
  }
}

const SAVEPOINT = raw('SAVEPOINT command');
const RELEASE = raw('RELEASE command');
const ROLL_BACK = raw('ROLLBACK TO command');
const REFER = 'INSERT INTO reference VALUES (?, ?, ?)';
const STOP_REFERRING = 'DELETE FROM reference WHERE target = ? AND holder = ? AND via = ?';

const UPDATES = new WeakMap<Column, string>();

function updateOf(column: Column, dialect: Dialect): string {
  let text = UPDATES.get(column);
  if (!text) {
    const assignments = [column.name, ...keptColumns(column, dialect)].map((name) => `${name} = ?`);
    UPDATES.set(column, (text = `UPDATE ${tableName(column.family)} SET ${assignments.join(', ')} WHERE key = ?`));
  }
  return text;
}

function updateParams(column: Column, dialect: Dialect, key: Key, cell: Cell): Cell[] {
  const params = addKeptCells([cell], cell, column, dialect);
  params.push(key);
  return params;
}

/** Most updates are of one object, which needs no table. */
function cellsByKey(keys: readonly Key[], cells: readonly Cell[]): (key: Key) => Cell {
  if (keys.length === 1) return () => cells[0] ?? null;
  const byKey = new Map(keys.map((key, n) => [key, cells[n]]));
  return (key) => byKey.get(key) ?? null;
}

function holdsObjects({ name, form }: Column): boolean {
  return form === 'json' || (form === 'object' && name !== 'owner');
}
