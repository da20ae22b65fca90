import { bindSpecifier } from '../../query/binding.js';
import { notSingle } from '../../query/failures.js';
import type { Query } from '../../query/query.js';
import type { BoundText } from '../../specifiers/bound.js';
import { ShapeCheck } from '../../specifiers/shape.js';
import { APPLICATION_SPECIFIER } from '../../specifiers/syntax.js';
import type { TextUnit } from '../../values/segments.js';
import { isList, isObject, type Value } from '../../values/value.js';
import type { Side } from './splicing.js';

/** One side of a text, or of one element of it. */
export interface TextLocation {
  readonly beside: BoundText;
  readonly side: Side;
}

/** Reads a location, or a container, which stands for its end. Undefined unless it is in text. */
export async function bindLocation(query: Query, json: Value, unit: TextUnit): Promise<TextLocation | undefined> {
  if (isList(json)) return undefined;
  const isLocation = isObject(json) && '$location' in json;
  const location = isLocation ? new ShapeCheck(query.setting.limits).location(json) : undefined;
  const bound = await bindSpecifier(
    query,
    location ? (location.of ?? APPLICATION_SPECIFIER) : (json ?? APPLICATION_SPECIFIER),
  );
  const place = location?.$location ?? 'end';
  const isWithin = place === 'beginning' || place === 'end';
  const text = query.binder.textIn(bound, unit);
  // Before or after an object is outside its contents.
  if (!text || (!isWithin && bound.kind !== 'text' && text.source !== bound)) return undefined;
  const side = place === 'beginning' || place === 'before' ? 'before' : 'after';
  const last = text.steps.at(-1);
  if (!isWithin || last?.selector.form !== 'every') return { beside: text, side };
  // `end of every word of X` is the end of X.
  if (last.test || last.unit !== unit) throw notSingle(query, text.written);
  const steps = text.steps.slice(0, -1);
  return { beside: { ...text, steps, plural: [text.source, ...steps].some((each) => each?.plural) }, side };
}
