import type { ElementSpecifier } from '../../specifiers/syntax.js';
import { ErrorCode, TellwireError } from '../../values/errors.js';
import type { Eventually } from '../runtime/eventually.js';
import type { Execution } from '../runtime/execution.js';
import { asText } from '../values/coerce.js';
import { ItemReference, Specifier, type Datum, type Reference } from '../values/datum.js';
import { brief } from '../values/print.js';
import { fetch, resolved, send, store } from './events.js';
import { isPlural } from './specifiers.js';

/** The paragraphs, words or characters that a loop visits. They are got once, so reading one sends no command. */
export class VisitedPassages {
  /** How many elements of the text come after the last of them. */
  #trailing: number | undefined;

  private constructor(
    private readonly plural: Specifier,
    private readonly written: ElementSpecifier,
  ) {}

  /** Undefined unless the value is a flat plural of the elements of one text. */
  static of(value: Datum): VisitedPassages | undefined {
    if (!(value instanceof Specifier) || !value.expected.passage || value.expected.plurals !== 1) return undefined;
    const { json } = value;
    return '$element' in json && isPlural(json) ? new VisitedPassages(value, json) : undefined;
  }

  /** It is counted from the end, so that what the loop has done to those before it does not move it. */
  async locate({ container, position }: PassageReference, run: Execution): Promise<Specifier> {
    const { from, to, ...every } = this.written;
    this.#trailing ??= from === undefined ? 0 : await this.#countAfter(every, [from, to], run);
    const index = position - container.length - this.#trailing;
    const element = new Specifier({ ...every, index }, { ...this.plural.expected, plurals: 0 }, 'pending');
    if ((await fetch(element, run)) === container[position]) return element;
    const message = `Can't get item ${position + 1} of ${brief(this.plural)}. The text has changed since the loop began.`;
    throw new TellwireError(ErrorCode.noSuchObject, message);
  }

  async #countAfter(
    every: ElementSpecifier,
    bounds: readonly ElementSpecifier['to'][],
    run: Execution,
  ): Promise<number> {
    const count = (selection: object): Promise<unknown> => send('count', { target: { ...every, ...selection } }, run);
    const upTo = await Promise.all(bounds.map((to) => count({ from: 1, to })));
    return Number(await count({})) - Math.max(...upTo.map(Number));
  }
}

/** A loop's variable that reads as a string, and stands for its place in the text where it is changed. */
export class PassageReference extends ItemReference {
  constructor(
    readonly visited: VisitedPassages,
    items: Datum[],
    position: number,
  ) {
    super(items, position);
  }
}

/** The part of a text that a loop's variable stands for. Any other value is itself. */
export function located(value: Datum, run: Execution): Eventually<Datum> {
  return value instanceof PassageReference ? value.visited.locate(value, run) : value;
}

/** `set contents of x to …`, where x is a reference. */
export function setContents(reference: Reference, value: Datum, run: Execution): Eventually<void> {
  return reference instanceof PassageReference ? setPassage(reference, value, run) : reference.set(value);
}

async function setPassage(reference: PassageReference, value: Datum, run: Execution): Promise<void> {
  const text = asText(await resolved(value, run), run);
  await store(await reference.visited.locate(reference, run), text, run);
  reference.set(text);
}
