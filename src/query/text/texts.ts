import type { Property } from '../../dictionary/dictionary.js';
import type { BoundText, TextStep } from '../../specifiers/bound.js';
import { batchesOf } from '../../store/batches.js';
import type { Key } from '../../store/keys.js';
import { ErrorCode } from '../../values/errors.js';
import type { Paced } from '../../values/segments.js';
import type { Value } from '../../values/value.js';
import { cannotGet, notSingle } from '../failures.js';
import { isMany, keysIn, reshape, type Found } from '../found.js';
import { readProperty } from '../properties.js';
import type { Query } from '../query.js';
import { findOwners } from '../resolve.js';
import { drive, Passage, type Run, type Span } from './passage.js';
import { Walker } from './walker.js';

/** One object's text. Missing value reads as empty text. */
export interface HeldText {
  readonly object: Key;
  readonly property: Property;
  readonly text: string;
}

/** One element of a text, or all of it. */
export interface Place extends Span {
  readonly held: HeldText;
}

/** Takes what was picked in one passage of a text, and gives what stands for that in the answer. */
type Visit = (run: Run, plural: boolean, held: HeldText) => Value;

/** Dividing this much text costs about as much as visiting a row. */
const LENGTH_OF_A_ROW = 16;

/** The objects whose text a specifier is about. With `candidates`, it is the key of a test. */
export function findHolders(query: Query, { source }: BoundText, candidates?: readonly Key[]): Promise<Found> {
  return source ? findOwners(query, source, candidates) : Promise.resolve(null);
}

/** Walks each holder's text, and keeps the shape of the plurals. If `lenient`, what is not there gives null. */
export async function walkTexts(
  query: Query,
  bound: BoundText,
  holders: Found,
  lenient: boolean,
  visit: Visit,
): Promise<Value> {
  const anchors = await findAnchors(query, bound.steps);
  const walker = new Walker(query);
  const answers: Value[] = [];
  function* walkEach(objects: readonly Key[], values: readonly Value[]): Paced<void> {
    for (const [n, object] of objects.entries()) {
      const value = values[n] ?? null;
      const held = heldText(query, bound, object, value, lenient);
      const way = held && {
        // As elsewhere in a plural, missing value passes through.
        lenient: lenient || (value === null && isMany(holders)),
        anchors: (anchor: BoundText) => within(held, anchors.get(anchor)),
        visit: (run: Run, plural: boolean) => visit(run, plural, held),
      };
      answers.push(way ? yield* walker.walk(new Passage(held.text), bound.steps, way) : null);
      yield;
    }
  }
  for (const objects of batchesOf(keysIn(holders))) {
    await drive(walkEach(objects, await readTexts(query, bound, objects)), query.reader.meter);
  }
  return reshape(holders, answers);
}

/** The one element that a specifier picks or, if it has no steps, the one text. */
export async function findPlace(query: Query, bound: BoundText): Promise<Place> {
  const holder = bound.plural ? [] : await findHolders(query, bound);
  if (typeof holder !== 'number') throw notSingle(query, bound.written);
  let place: Place | undefined;
  if (bound.steps.length === 0) {
    const [value = null] = await readTexts(query, bound, [holder]);
    const held = heldText(query, bound, holder, value, false);
    place = held && { held, start: 0, end: held.text.length, unit: undefined };
  } else {
    await walkTexts(query, bound, holder, false, (run, _, held) => {
      place = { held, start: run.start(0), end: run.end(0), unit: run.unit };
      return null;
    });
  }
  if (place) return place;
  throw cannotGet(query, ErrorCode.noSuchObject, bound, 'It has no text.');
}

export function isSameText(a: HeldText, b: HeldText): boolean {
  return a.object === b.object && a.property === b.property;
}

async function readTexts(query: Query, { source }: BoundText, objects: readonly Key[]): Promise<Value[]> {
  const values = source ? await readProperty(query, source.variants, objects) : [];
  const length = values.reduce((total: number, value) => total + (typeof value === 'string' ? value.length : 0), 0);
  query.reader.spend(length / LENGTH_OF_A_ROW);
  return values;
}

function heldText(query: Query, bound: BoundText, object: Key, value: Value, lenient: boolean): HeldText | undefined {
  const property = bound.source?.variants.get(query.layout.visibleClassOf(object));
  if (!property) return undefined;
  if (value === null || typeof value === 'string') return { object, property, text: value ?? '' };
  if (lenient) return undefined;
  throw cannotGet(query, ErrorCode.cannotCoerce, bound, `Its ${property.name} holds something other than text.`);
}

function within(held: HeldText, place: Place | undefined): Span | undefined {
  return place && isSameText(held, place.held) ? place : undefined;
}

/** Finds, once for all texts, the bounds and neighbours that name their own container. */
async function findAnchors(
  query: Query,
  steps: readonly TextStep[],
  found = new Map<BoundText, Place>(),
): Promise<Map<BoundText, Place>> {
  for (const { selector } of steps) {
    const ends = 'from' in selector ? [selector.from, selector.to] : [];
    for (const anchor of 'neighbour' in selector ? [selector.neighbour] : ends) {
      if (typeof anchor === 'number') continue;
      if (anchor.source) found.set(anchor, await findPlace(query, anchor));
      else await findAnchors(query, anchor.steps, found);
    }
  }
  return found;
}
