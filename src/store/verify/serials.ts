import { SERIAL_COUNTER } from '../counters.js';
import { CLASS_BITS, serialOf, type Key } from '../keys.js';
import type { Snapshot } from './snapshot.js';

/** No two objects have one id, and none that has been given will be given again. */
export function* checkSerials(store: Snapshot): Iterable<string> {
  const next = nextSerial(store);
  const newest = store.number(`SELECT max(key) FROM ${store.everyObject}`) ?? 0;
  if (!(serialOf(newest) < next)) yield `the next id is ${next}, but ${store.name(newest)} exists already`;
  for (const [one, other] of store.rows<[Key, Key]>(
    `SELECT min(key), max(key) FROM ${store.everyObject} GROUP BY key >> ${CLASS_BITS} HAVING count(*) > 1`,
  ))
    yield `${store.name(one)} and ${store.name(other)} share an id`;
}

export function nextSerial(store: Snapshot): number {
  return store.number(`SELECT value FROM counter WHERE name = '${SERIAL_COUNTER}'`) ?? 1;
}
