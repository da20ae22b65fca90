import type { Client } from 'tellwire/client';
import type { ClassView, DictionaryView, PropertyView } from '../../src/values/dictionary-view.js';
import { ErrorCode, hasCode } from '../../src/values/errors.js';
import { isTextUnit } from '../../src/values/segments.js';
import type { Reference, Value, ValueRecord } from '../../src/values/value.js';
import type { Change } from '../model/changes.js';
import { classNamed, elementFor, namingPropertiesOf } from '../model/classes.js';
import { classOf, IDENTITY, keyOf, nameFrom, ownerIn, referenceIn, type Target } from '../model/targets.js';

/** What an object was like when it was read. An event says only what changed, not what to. */
interface Reading {
  readonly name: string | undefined;
  /** A property that cannot be read, or is too long to keep, is absent. */
  readonly values: ReadonlyMap<string, Value>;
  /** Only for an object that was made or moved. */
  readonly place?: Place;
  /** What is linked into an object that was made. A step does not list the links that come with a copy or an undo. */
  readonly linked: readonly Reference[];
}

export interface Place {
  readonly owner: Target;
  readonly previous: Neighbour | undefined;
  readonly next: Neighbour | undefined;
}

interface Neighbour {
  readonly object: Reference;
  /** A place beside one that is only shown in the container would be in its own owner instead. */
  readonly sharesOwner: boolean;
}

/** By `keyOf`. An object that no longer exists is absent. */
export type Readings = ReadonlyMap<string, Reading>;

const LONGEST_VALUE = 20_000;
const MOST_MEMBERS = 1000;
const WHEREABOUTS = [...IDENTITY, 'container'];

export class Reader {
  constructor(
    private readonly client: Client,
    private readonly dictionary: DictionaryView,
  ) {}

  /** Reads all that it takes to write these changes as a script. */
  async read(changes: readonly Change[]): Promise<Readings> {
    const subjects = new Map<string, [Target, Change[]]>();
    const changesOf = (subject: Target): Change[] => {
      const entry = subjects.get(keyOf(subject)) ?? [subject, []];
      subjects.set(keyOf(subject), entry);
      return entry[1];
    };
    for (const change of changes) {
      if (change.kind !== 'deleted') changesOf(change.object).push(change);
      if (change.container) changesOf(change.container);
    }
    const entries = [...subjects].map(async ([key, [subject, own]]) => {
      const reading = await this.#readObject(subject, own);
      return reading ? [[key, reading] as const] : [];
    });
    return new Map((await Promise.all(entries)).flat());
  }

  async #readObject(subject: Target, changes: readonly Change[]): Promise<Reading | undefined> {
    const view = classNamed(this.dictionary, classOf(subject));
    if (!view) return undefined;
    const isMade = changes.some(({ kind }) => kind === 'made');
    const set = new Set(changes.flatMap(({ properties = [] }) => properties));
    const naming = namingPropertiesOf(view).map(({ name }) => name);
    const isWanted = ({ name, access, kept }: PropertyView): boolean =>
      access !== 'w' && (naming.includes(name) || set.has(name) || (isMade && !kept));
    const names = view.properties.filter(isWanted).map(({ name }) => name);
    const isPlaced = isMade || changes.some(({ kind }) => kind === 'moved');
    const record = await this.#get({ target: subject, properties: [...new Set([...names, 'container'])] });
    if (!record) return undefined;
    const values = names.map((name) => [name, record[name] ?? null] as const);
    return {
      name: nameFrom(view, record) || undefined,
      values: new Map(values.filter(([, value]) => JSON.stringify(value).length <= LONGEST_VALUE)),
      place: isPlaced ? await this.#placeOf(subject, view, ownerIn(record)) : undefined,
      linked: isMade ? await this.#linkedInto(subject, view) : [],
    };
  }

  async #linkedInto(subject: Target, { elements }: ClassView): Promise<Reference[]> {
    const linkable = elements.filter(({ type, inverse }) => inverse === null && !isTextUnit(type));
    const members = linkable.map(({ type }) =>
      this.#get<ValueRecord[]>({
        target: { $element: type, of: subject },
        properties: WHEREABOUTS,
        limit: MOST_MEMBERS,
      }),
    );
    const records = (await Promise.all(members)).flatMap((each) => each ?? []);
    return records.filter((record) => keyOf(ownerIn(record)) !== keyOf(subject)).map(referenceIn);
  }

  async #placeOf(subject: Target, view: ClassView, owner: Target): Promise<Place> {
    const ownerView = classNamed(this.dictionary, classOf(owner));
    const $element = (ownerView && elementFor(this.dictionary, ownerView, view.name)?.type) ?? view.name;
    const neighbour = async (side: 'before' | 'after'): Promise<Neighbour | undefined> => {
      const record = await this.#get({ target: { $element, [side]: subject }, properties: WHEREABOUTS });
      return record && { object: referenceIn(record), sharesOwner: keyOf(ownerIn(record)) === keyOf(owner) };
    };
    const [previous, next] = await Promise.all([neighbour('before'), neighbour('after')]);
    return { owner, previous, next };
  }

  async #get<Result = ValueRecord>(parameters: object): Promise<Result | undefined> {
    try {
      return (await this.client.send('get', parameters)) as Result;
    } catch (error) {
      if (hasCode(error, ErrorCode.noSuchObject, ErrorCode.noSuchIndex)) return undefined;
      throw error;
    }
  }
}
