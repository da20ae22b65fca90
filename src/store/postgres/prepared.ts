import type { Sql } from '../sql.js';
import { typeOf } from './arrays.js';
import { WEIGHED } from './dialect.js';

const MOST_STATEMENTS = 400;
const MOST_CHARACTERS = 400_000;

/** A statement as one session knows it. */
export interface Prepared {
  readonly name: string;
  readonly weighed: boolean;
  /** Its text, until that has been sent. */
  unparsed: string | undefined;
  /** Which of its columns are numbers, once the database has described them. */
  numeric: readonly boolean[];
}

/** The statements that one session has prepared: one for each text and each mixture of parameter types. */
export class PreparedStatements {
  readonly #known = new Map<string, Map<string, Prepared>>();
  #names: string[] = [];
  #unwanted: string[] = [];
  #characters = 0;
  #made = 0;

  find(statement: Sql): Prepared {
    const { text, params } = statement;
    let types = '';
    for (const param of params) types += param === null ? '-' : typeOf(param)[0];
    let byTypes = this.#known.get(text);
    if (!byTypes) this.#known.set(text, (byTypes = new Map<string, Prepared>()));
    let prepared = byTypes.get(types);
    if (!prepared) byTypes.set(types, (prepared = this.#prepare(statement)));
    return prepared;
  }

  /** Starts again, as is needed after a failure, which leaves it unknown what the database has parsed. */
  forget(): void {
    this.#unwanted = this.#unwanted.concat(this.#names);
    this.#known.clear();
    this.#names = [];
    this.#characters = 0;
  }

  /** The names of the statements that the database should now let go. */
  takeUnwanted(): string[] {
    if (this.#names.length > MOST_STATEMENTS || this.#characters > MOST_CHARACTERS) this.forget();
    return this.#unwanted.splice(0);
  }

  #prepare(statement: Sql): Prepared {
    const name = `s${++this.#made}`;
    this.#names.push(name);
    this.#characters += statement.text.length;
    return { name, weighed: statement.text.includes(WEIGHED), unparsed: numbered(statement), numeric: [] };
  }
}

/** Each `?` becomes `$1`, `$2` and so on, with the type of its value unless the text gives one. */
function numbered({ text, params }: Sql): string {
  let count = 0;
  return text.replace(/\?(::)?/g, (_, cast: string | undefined) => {
    const param = params[count++] ?? null;
    return `$${count}${cast ?? (param === null ? '' : `::${typeOf(param)}`)}`;
  });
}
