import type { Class } from '../dictionary/dictionary.js';
import type { Connection, Dialect } from './engine.js';
import { FilterCompiler } from './filter.js';
import type { Key } from './keys.js';
import type { Kinds, Layout } from './layout.js';
import type { Meter } from './meter.js';
import type { Recall } from './recall.js';
import type { Cell, Sql } from './sql.js';
import { Tally } from './tally.js';
import type { TallyKeeper } from './tally-keeper.js';
import type { Dependencies } from './topics.js';

/** Thrown by a read that would hold up other clients. It then starts again, away from the main connection. */
export class TooHeavy extends Error {}
const TOO_HEAVY = new TooHeavy();

export interface Access {
  readonly connection: Connection;
  readonly dialect: Dialect;
  readonly layout: Layout;
  /** Absent on a connection that sees only what is committed. */
  readonly tallies?: TallyKeeper;
  readonly recall?: Recall | undefined;
}

/** One request's view of the store. The functions of `members.ts` and `objects.ts` read through it. */
export class Reader implements Connection {
  readonly dialect: Dialect;
  readonly layout: Layout;
  /** Set by a watch, to learn what its answer depends on. */
  dependencies: Dependencies | undefined;

  constructor(
    private readonly access: Access,
    readonly meter: Meter,
    /** How many more rows it may visit. */
    public allowance = Infinity,
  ) {
    this.dialect = access.dialect;
    this.layout = access.layout;
  }

  get recall(): Recall | undefined {
    return this.access.recall;
  }

  get isRationed(): boolean {
    return this.allowance < Infinity;
  }

  /** Call before visiting about this many rows. */
  spend(rows: number): void {
    if ((this.allowance -= rows) < 0) throw TOO_HEAVY;
  }

  rows(statement: Sql): Promise<Cell[][]> {
    this.meter.checkTime();
    return this.access.connection.rows(statement, this.meter);
  }

  cells(statement: Sql): Promise<Cell[]> {
    this.meter.checkTime();
    return this.access.connection.cells(statement, this.meter);
  }

  cell(statement: Sql): Promise<Cell | undefined> {
    this.meter.checkTime();
    return this.access.connection.cell(statement, this.meter);
  }

  get together(): Connection['together'] {
    return this.access.connection.together;
  }

  compiler(classes: readonly Class[]): FilterCompiler {
    return new FilterCompiler(this.layout, this.dialect, classes);
  }

  async tally(container: Key, kinds: Kinds): Promise<Tally> {
    if (this.access.tallies?.pending) await this.access.tallies.settle();
    return new Tally(this, container, kinds);
  }
}
