import { messageOf } from '../../values/errors.js';
import { isList, type Value, type ValueRecord } from '../../values/value.js';
import { FORMAT_NAME } from '../tree/envelope.js';
import { damaged } from '../tree/tree.js';

/** It comes first in our files, so even one that is cut short is known by it. */
export const JSON_SIGNATURE = new RegExp(`"format"\\s*:\\s*"${FORMAT_NAME}"`);

/** One line for each member of the record's lists, so that a change to one object is a change to one line. */
export function writeJson(record: ValueRecord): string {
  const spread = (value: Value): string =>
    isList(value) && typeof value[0] === 'object'
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
  const fields = Object.entries(record).map(([label, value]) => `  ${JSON.stringify(label)}: ${spread(value)}`);
  return `{\n${fields.join(',\n')}\n}\n`;
}

export function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw damaged(`it is not JSON (${messageOf(error)})`);
  }
}
