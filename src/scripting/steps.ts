import { hash } from 'node:crypto';
import { withDocumentsKept } from '../model/documents/modified.js';
import type { Editor } from '../model/editor.js';
import type { Journal } from '../model/journal.js';
import { MOST_FAULTS } from '../model/rules/fault.js';
import type { Languages } from '../model/rules/languages.js';
import { withRows } from '../model/rules/rows.js';
import type { Rulebook } from '../model/rules/rulebook.js';
import { Summary } from '../model/summary.js';
import { findReceipt, keepReceipt } from '../store/receipts.js';
import { appendStep, type FeedEvent } from '../store/steps.js';
import type { Touch } from '../store/topics.js';
import { ErrorCode, TellwireError, wrongShape } from '../values/errors.js';
import { valueIn, type Result } from '../values/json-text.js';
import { isList, isObject, type Value } from '../values/value.js';
import type { Behaviour } from './behaviour.js';
import type { Options } from './options.js';
import { render } from './render.js';

/** A step with more changes than this is only counted in the feed. */
const MOST_CHANGES_TOLD = 10_000;

/** Work that may change objects, and how it is asked for. */
export interface Work {
  readonly options: Options;
  /** What tells this request from another with the same `$once` key. */
  readonly identity?: Value;
  readonly slow?: boolean | undefined;
  readonly turnsHistory?: boolean | undefined;
  /** Keeps the step out of the undo history. Only for what precedes all other steps, or changes no object. */
  readonly permanent?: boolean;
  run(editor: Editor): Promise<Result>;
}

/** A finished step: the reply, and what watches and subscribers learn once it is on disk. */
export interface Taken {
  readonly json: string;
  readonly touches: readonly Touch[];
  readonly events: readonly FeedEvent[];
}

/** Thrown to take a previewed step back, and carry its reply out. */
export class Previewed extends Error {
  constructor(readonly json: string) {
    super();
  }
}

/** Takes one step: the work, its hooks, the rules, the conditions, and the record. */
export class Stepper {
  constructor(
    private readonly behaviour: Behaviour,
    private readonly rulebook: Rulebook,
    private readonly languages: Languages,
  ) {}

  take(editor: Editor, work: Work): Promise<Taken> {
    const { $once: key, $preview } = work.options;
    return key === undefined || $preview ? this.#take(editor, work) : this.#takeOnce(editor, work, key);
  }

  async #takeOnce(editor: Editor, work: Work, key: string): Promise<Taken> {
    const { writer, now } = editor.step;
    const digest = digestOf(work.identity ?? null);
    const receipt = await findReceipt(writer, key, now);
    if (receipt?.digest === digest) return { json: receipt.result, touches: [], events: [] };
    if (receipt)
      throw new TellwireError(
        ErrorCode.conditionFailed,
        `The $once key ${JSON.stringify(key)} was used for another request.`,
      );
    const taken = await this.#take(editor, work);
    await keepReceipt(writer, key, now, { digest, result: taken.json });
    return taken;
  }

  async #take(editor: Editor, work: Work): Promise<Taken> {
    const { options, turnsHistory } = work;
    const { journal, layout, reader } = editor;
    journal.isTentative = options.$preview === true || options.$atMost !== undefined;
    if (turnsHistory && journal.isTentative) throw wrongShape('undo and redo take neither $preview nor $atMost.');
    const result = await work.run(editor);
    const reacting = !turnsHistory && withDocumentsKept(editor, () => this.behaviour.afterCommand(editor));
    if (reacting) await reacting;
    const summary = new Summary(journal.changes);
    checkAtMost(summary, options.$atMost);
    if (!turnsHistory && this.#hasRules(journal)) await this.#checkRules(editor, summary);
    if (options.$preview)
      throw new Previewed(
        await render({ result: valueIn(result), changes: summary.describe(layout) }, options, reader.meter),
      );
    const rendering = render(result, options, reader.meter);
    const json = typeof rendering === 'string' ? rendering : await rendering;
    const undoable = !turnsHistory && !work.permanent && journal.isReversible;
    const events = await record(editor, summary, undoable ? journal : undefined);
    for (const finish of journal.finishers) await finish();
    return { json, touches: journal.touches, events };
  }

  #hasRules(journal: Journal): boolean {
    return !this.rulebook.isEmpty || this.behaviour.validates || journal.denials.length > 0;
  }

  async #checkRules(editor: Editor, summary: Summary): Promise<void> {
    const faults = [
      ...(await this.rulebook.checkStep(editor, summary)),
      ...(await this.behaviour.validate(editor, summary)),
    ];
    if (faults.length > 0)
      throw this.languages.errorFor(
        withRows(editor.journal, faults.slice(0, MOST_FAULTS)),
        editor.layout,
        editor.manner.conventions.locale,
      );
  }
}

function checkAtMost(summary: Summary, most: number | undefined): void {
  if (most === undefined || summary.objectCount <= most) return;
  const { objectCount: count } = summary;
  const message = `The request would make, change or delete ${count} ${count === 1 ? 'object' : 'objects'}, and $atMost is ${most}.`;
  throw new TellwireError(ErrorCode.conditionFailed, message, { count });
}

async function record(
  { journal, layout, step }: Editor,
  summary: Summary,
  undoable: Journal | undefined,
): Promise<FeedEvent[]> {
  const events: FeedEvent[] = [];
  if (journal.touches.length > 0) {
    const count = summary.changeCount;
    const json = JSON.stringify(
      count > MOST_CHANGES_TOLD ? { truncated: count } : { changes: summary.describe(layout) },
    );
    events.push([await appendStep(step.writer, json, undoable?.reversal), json]);
  }
  for (const event of journal.events) {
    const json = JSON.stringify(event);
    events.push([await appendStep(step.writer, json), json]);
  }
  return events;
}

/** The same for the same request, in whatever order a retry writes its keys. */
function digestOf(request: Value): string {
  return hash('sha256', canonicalText(request), 'base64');
}

function canonicalText(value: Value | undefined): string {
  if (isList(value)) return `[${value.map(canonicalText).join()}]`;
  if (!isObject(value)) return JSON.stringify(value ?? null);
  let text = '{';
  for (const key of Object.keys(value).sort()) text += `${key.length}:${key}${canonicalText(value[key])},`;
  return `${text}}`;
}
