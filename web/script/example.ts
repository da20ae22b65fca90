import type { DictionaryView } from '../../src/values/dictionary-view.js';
import { printValue } from '../../src/values/print.js';
import { APPLICATION_CLASS, classNamed } from '../model/classes.js';

/** A first script, in the application's own terms. It changes nothing. */
export function exampleFor(dictionary: DictionaryView): string {
  const elements = classNamed(dictionary, APPLICATION_CLASS)?.elements ?? [];
  const named = elements
    .flatMap(({ type }) => classNamed(dictionary, type) ?? [])
    .find(({ properties }) => properties.some(({ name }) => name === 'name'));
  const body = named ? [`log (count every ${named.name})`, `get name of every ${named.name}`] : ['get its properties'];
  return [`tell application ${printValue(dictionary.name)}`, ...body.map((line) => `\t${line}`), 'end tell\n'].join(
    '\n',
  );
}
