import type { Editor } from '../model/editor.js';
import type { Change, Journal } from '../model/journal.js';
import { Summary } from '../model/summary.js';
import type { Key } from '../store/keys.js';
import { pastLimit } from '../values/errors.js';
import { Deletions } from './deletions.js';
import type { Routine } from './lookup.js';
import type { Hook, Program } from './program.js';
import type { Runner } from './runner.js';

const MOST_ROUNDS = 100;

type Notice = readonly [routine: Routine, object: Key, fields?: object];

/** Tells the application's code of changes to objects. */
export class Hooks {
  readonly #given: ReadonlySet<Hook>;
  /** A failed command shortens its journal, so a place in it is remembered by the change there and not by a number. */
  readonly #heard = new WeakSet<Change>();
  /** The objects whose `deleting` hooks are running. */
  readonly #leaving = new WeakMap<Journal, ReadonlySet<Key>>();

  /** `listener` hears of the same changes as the hooks, before them. */
  constructor(
    private readonly program: Program,
    private readonly runner: Runner,
    private readonly listener: (editor: Editor, summary: Summary) => Promise<void>,
  ) {
    this.#given = new Set([...program.classes.values()].flatMap(({ hooks }) => [...hooks.keys()]));
  }

  /** Runs hooks for the changes so far, then for the changes that those made, until there are none. */
  async afterCommand(editor: Editor): Promise<void> {
    for (let round = 0, summary; (summary = this.#news(editor.journal)); round++) {
      await this.listener(editor, summary);
      const notices = this.#noticesOf(editor, summary);
      if (notices[0] && round >= MOST_ROUNDS)
        throw pastLimit(`Hooks set each other off past the limit of ${MOST_ROUNDS} rounds, at ${notices[0][0].name}.`);
      await this.#deliver(editor, notices);
    }
  }

  async beforeDelete(editor: Editor, objects: readonly Key[]): Promise<boolean> {
    const outer = this.#leaving.get(editor.journal) ?? new Set<Key>();
    const notices = this.#notices(editor, 'deleting', objects).filter(([, key]) => !outer.has(key));
    if (notices.length === 0) return false;
    const leaving = new Set(outer);
    this.#leaving.set(editor.journal, leaving);
    try {
      await this.#deliver(editor, notices, (key) => leaving.add(key));
    } finally {
      this.#leaving.set(editor.journal, outer);
    }
    return true;
  }

  #news({ changes }: Journal): Summary | undefined {
    const fresh = changes.slice(changes.findLastIndex((change) => this.#heard.has(change)) + 1);
    const last = fresh.at(-1);
    if (last) this.#heard.add(last);
    return last && new Summary(fresh.filter(({ quiet, kind }) => !quiet || kind === 'deleted'));
  }

  #noticesOf(editor: Editor, summary: Summary): Notice[] {
    const set = this.#given.has('changed') ? new Set([...summary.set.values()].flatMap((keys) => [...keys])) : [];
    const changed = this.#notices(editor, 'changed', set).map(([routine, key]): Notice => [
      routine,
      key,
      { properties: summary.propertiesSet(editor.layout, key) },
    ]);
    return [
      ...this.#notices(editor, 'made', summary.made),
      ...changed,
      ...this.#notices(editor, 'moved', summary.moved),
    ];
  }

  #notices(editor: Editor, hook: Hook, objects: Iterable<Key>): Notice[] {
    if (!this.#given.has(hook)) return [];
    return [...objects].flatMap((key) => hooksOf(this.program, editor, hook, key).map((each): Notice => [each, key]));
  }

  async #deliver(editor: Editor, notices: readonly Notice[], before?: (key: Key) => void): Promise<void> {
    if (notices.length === 0) return;
    const deletions = new Deletions(editor);
    for (const [routine, key, fields] of notices) {
      if (deletions.has(key)) continue;
      before?.(key);
      await this.runner.changing(editor, routine.name, (code) =>
        code.call(routine, { object: code.object(key), ...fields }),
      );
    }
  }
}

/** An object's hooks of one kind: its ancestors' first, then its own class's. */
export function hooksOf(program: Program, { layout }: Editor, hook: Hook, object: Key): Routine[] {
  const owner = layout.classOf(object);
  return owner
    ? program
        .codeFor(owner)
        .flatMap(({ hooks }) => hooks.get(hook) ?? [])
        .reverse()
    : [];
}
