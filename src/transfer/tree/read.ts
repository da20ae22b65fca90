import { objectIn, treeIn } from '../../documents/tree/envelope.js';
import { fitClasses, type ClassFit } from '../../documents/tree/fit.js';
import { mapReferences } from '../../documents/tree/references.js';
import type { Tree, TreeObject, TreeReference } from '../../documents/tree/tree.js';
import { readStoreId } from '../../model/store-id.js';
import type { Query } from '../../query/query.js';
import { isList, type Value, type ValueRecord } from '../../values/value.js';
import { classNamed, type Destination } from '../destination.js';
import { give, type Draft, type Drafts, type Items } from '../draft.js';
import { located, readable, unreadable } from '../faults.js';
import { IdIndex } from '../id-index.js';
import { noSuchProperty, propertyLabelled } from '../labels.js';
import { outsider } from '../mentions.js';

/** The objects of an export or of a saved document. They are read as they come, and never all held at once. */
export async function treeDrafts(
  query: Query,
  envelope: ValueRecord,
  items: Items,
  destination: Destination,
): Promise<Drafts> {
  const { head, places, count } = unwrap(envelope);
  const reader = new ObjectReader(query, head, await readStoreId(query.reader), destination);
  return async function* () {
    const seen = new Uint8Array(count);
    let row = 0;
    for await (const batch of items()) {
      yield batch.map((item) => {
        const object = readable(() => objectIn(item), ++row);
        const place = places.get(object.id);
        if (place !== undefined && seen[place]) throw unreadable('An earlier object has its id.', { row });
        if (place !== undefined) seen[place] = 1;
        return reader.draftOf(object, row, place);
      });
    }
    if (seen.includes(0)) throw unreadable('It is damaged: "tops" has an id that no object has.');
  };
}

/** The envelope less its objects, and the place of each top by its id. The list of ids itself is too large to keep. */
function unwrap(envelope: ValueRecord): { head: Tree; places: IdIndex; count: number } {
  const { tops } = envelope;
  const head = readable(() => treeIn({ ...envelope, tops: [], objects: [] }));
  const places = new IdIndex();
  if (isList(tops) && tops.every((id, place) => typeof id === 'string' && places.add(id, place)))
    return { head, places, count: tops.length };
  throw unreadable('It is damaged: "tops" is not a list of distinct ids.');
}

class ObjectReader {
  readonly #fits: ReadonlyMap<string, ClassFit>;

  constructor(
    private readonly query: Query,
    private readonly head: Tree,
    private readonly ownStore: string,
    private readonly destination: Destination,
  ) {
    const samples = head.classes.map(({ name }) => ({ class: name, id: '', properties: {}, elements: [] }));
    this.#fits = fitClasses(query.layout, { ...head, objects: samples });
  }

  draftOf(object: TreeObject, row: number, place: number | undefined): Draft {
    const { query } = this;
    let column: string | undefined;
    try {
      const fit = this.#fits.get(object.class);
      const name = fit?.class.name ?? object.class;
      const definition = place === undefined ? classNamed(query, name) : this.destination.classOf(name);
      const elements = object.elements.map((each) => (typeof each === 'string' ? each : this.#mentionOf(each)));
      const depth = place === undefined ? undefined : 0;
      const draft = { row, class: definition, id: object.id, depth, place, elements, values: new Map() };
      for (const [label, written] of Object.entries(object.properties)) {
        column = label;
        const match = fit?.properties.get(label);
        const property = match?.property ?? propertyLabelled(definition, label);
        if (!property) throw noSuchProperty([definition], label);
        const value = mapReferences(match ? match.rename(written) : written, (each) => this.#mentionOf(each));
        give(query.layout, draft, property, value, query.manner.conventions);
      }
      return draft;
    } catch (error) {
      throw located({ row, column }, error);
    }
  }

  /** An id that leaves the tree means something only in the store that it is from. */
  #mentionOf({ $element: name, id, store = this.head.store }: TreeReference): Value {
    const mention = { $element: this.#fits.get(name)?.class.name ?? name, id };
    const [inFile, inStore] = [store === this.head.store, store === this.ownStore];
    if (!inFile && !inStore) throw outsider(mention);
    return inFile && inStore ? mention : { ...mention, within: inFile ? 'file' : 'store' };
  }
}
