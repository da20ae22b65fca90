import type { DictionaryView, PropertyView } from '../../src/values/dictionary-view.js';
import { printValue } from '../../src/values/print.js';
import { isFile, type Value } from '../../src/values/value.js';
import { Literals } from '../applescript/literals.js';
import type { Change } from '../model/changes.js';
import { classNamed, isKindOf } from '../model/classes.js';
import { classOf, keyOf, type Target } from '../model/targets.js';
import type { Hindsight } from './hindsight.js';
import { netLinks } from './links.js';
import { inPlacingOrder, locationOf, referencesIn } from './placing.js';

interface Statement {
  readonly source: string;
  readonly makes?: Target;
}

const STARTING_VALUES: Readonly<Record<string, string>> = {
  boolean: 'false',
  integer: '0',
  real: '0',
  number: '0',
  decimal: '0',
  list: '{}',
};
const READ_ONLY = 'is read-only, and is left out.';

/** Writes the statements that would make a step's changes in the store as it was before the step. */
export class StepWriter {
  readonly #literals: Literals;
  readonly #statements: Statement[] = [];
  /** The objects that are still to be made or moved. */
  readonly #pending: Map<string, 'made' | 'moved'>;
  /** First values that refer to an object that is made later. */
  readonly #deferred: [Target, PropertyView][] = [];

  constructor(
    private readonly dictionary: DictionaryView,
    private readonly changes: readonly Change[],
    private readonly hindsight: Hindsight,
  ) {
    this.#literals = new Literals(dictionary, this.#objects('made'));
    const kinds = ['made', 'moved'] as const;
    this.#pending = new Map(kinds.flatMap((kind) => this.#objects(kind).map((object) => [keyOf(object), kind])));
  }

  write(): string[] {
    const links = netLinks([
      ...this.#objects('made').flatMap((each) => this.hindsight.linksInto(each)),
      ...this.changes,
    ]);
    for (const change of links) if (change.kind === 'unlinked') this.#link(change);
    for (const object of inPlacingOrder(this.#objects('made', 'moved'), this.hindsight.readings)) this.#place(object);
    for (const [object, property] of this.#deferred) this.#set(object, property);
    for (const { object, properties = [] } of this.changes) {
      const set = this.#propertiesOf(object).filter(({ name }) => properties.includes(name));
      const file = this.#isKindOf(object, 'document') && set.find(({ name, kept }) => name === 'file' && kept);
      if (file) this.#save(object, file);
      else for (const property of set) this.#set(object, property);
    }
    for (const change of links) if (change.kind === 'linked') this.#link(change);
    this.#delete(this.#objects('deleted'));
    return this.#statements.map(({ source, makes }) => {
      const variable = makes && this.#literals.variableFor(makes);
      return variable ? `set ${variable} to ${source}` : source;
    });
  }

  #place(object: Target): void {
    const kind = this.#pending.get(keyOf(object)) ?? 'moved';
    const location = this.#locationOf(object, kind);
    if (kind === 'made') this.#make(object, location);
    else if (location) this.#statements.push({ source: `move ${this.#literals.object(object)} to ${location}` });
    this.#pending.delete(keyOf(object));
  }

  /** Undefined if it is unknown, or is where `make` puts the object anyway. */
  #locationOf(object: Target, kind: 'made' | 'moved'): string | undefined {
    const { hindsight } = this;
    const place = hindsight.placeOf(object, kind);
    if (!place) return undefined;
    const isSettled = (other: Target): boolean =>
      !this.#pending.has(keyOf(other)) && !hindsight.wasLater('made', other);
    const exact = locationOf(place, hindsight.readings, isSettled);
    if (!exact) hindsight.doubt(object, 'is put at the end, since its neighbours have other owners.');
    const { side, of } = exact ?? { side: 'end', of: place.owner };
    const isUsual = side === this.#usualSide(object) || (!place.previous && !place.next);
    if (kind === 'made' && '$application' in of && isUsual) return undefined;
    return `${side}${side === 'end' || side === 'beginning' ? ' of' : ''} ${this.#literals.object(of)}`;
  }

  #usualSide(object: Target): 'beginning' | 'end' {
    return this.#isKindOf(object, 'document') || this.#isKindOf(object, 'window') ? 'beginning' : 'end';
  }

  #isKindOf(object: Target, className: string): boolean {
    return isKindOf(this.dictionary, classOf(object), className);
  }

  #make(object: Target, location: string | undefined): void {
    const given = this.#propertiesOf(object).filter(
      ({ kept, rules, access }) => !kept && !rules.sequence && !rules.inverse && access !== 'w',
    );
    const fields = given.flatMap((property) => this.#firstValue(object, property) ?? []);
    const at = location ? ` at ${location}` : '';
    const properties = fields.length > 0 ? ` with properties {${fields.join(', ')}}` : '';
    const source = `make new ${this.#literals.newClass(classOf(object))}${at}${properties}`;
    this.#statements.push({ source, makes: object });
  }

  #firstValue(object: Target, property: PropertyView): string | undefined {
    const value = this.hindsight.valueOf(object, property);
    if (value === undefined || this.#startsAs(property, value)) return undefined;
    const mustWait = referencesIn(value).some((other) => this.#pending.get(keyOf(other)) === 'made');
    // The dictionary does not say which read-only properties are computed, and those take no first value.
    if (property.access === 'r' && !property.rules.required) this.hindsight.doubt(object, READ_ONLY, property.name);
    else if (mustWait) this.#deferred.push([object, property]);
    else return `${this.#literals.property(property)}:${this.#literals.value(value, property.shape)}`;
    return undefined;
  }

  #startsAs({ shape, rules }: PropertyView, value: Value): boolean {
    if (rules.default !== undefined) return false;
    if (shape.kind !== 'enumeration') return printValue(value) === (STARTING_VALUES[shape.kind] ?? printValue(null));
    return value === this.dictionary.enumerations.find(({ name }) => name === shape.enumeration)?.enumerators[0]?.name;
  }

  #set(object: Target, property: PropertyView): void {
    // The server keeps it up to date itself, as it does the modification date.
    if (property.kept && (property.access === 'r' || property.name === 'modification date')) return;
    if (property.access === 'r') return this.hindsight.doubt(object, READ_ONLY, property.name);
    const value = this.hindsight.valueOf(object, property);
    if (value === undefined) return;
    const target = `${this.#literals.property(property)} of ${this.#literals.object(object)}`;
    this.#statements.push({ source: `set ${target} to ${this.#literals.value(value, property.shape)}` });
  }

  /** Only saving gives a document a file, and its name follows. */
  #save(document: Target, property: PropertyView): void {
    const file = this.hindsight.valueOf(document, property) ?? null;
    if (!isFile(file)) return;
    this.#statements.push({ source: `save ${this.#literals.object(document)} in ${printValue(file.$file)}` });
  }

  #link({ kind, object, container = object }: Change): void {
    const [member, holder] = [object, container].map((each) => this.#literals.object(each));
    this.#statements.push({
      source: kind === 'linked' ? `add ${member} to ${holder}` : `remove ${member} from ${holder}`,
    });
  }

  /** In one command, since deleting an owner takes the others with it. */
  #delete([first, ...rest]: readonly Target[]): void {
    if (first)
      this.#statements.push({ source: `delete ${this.#literals.value(rest.length > 0 ? [first, ...rest] : first)}` });
  }

  #objects(...kinds: Change['kind'][]): Target[] {
    return this.changes.filter(({ kind }) => kinds.includes(kind)).map(({ object }) => object);
  }

  #propertiesOf(object: Target): readonly PropertyView[] {
    return classNamed(this.dictionary, classOf(object))?.properties ?? [];
  }
}
