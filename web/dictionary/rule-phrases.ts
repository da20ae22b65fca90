import type { PropertyView, Shape } from '../../src/values/dictionary-view.js';

const ON_DELETE = {
  nullify: 'cleared when its object is deleted',
  cascade: 'deleted with its object',
  deny: 'keeps its object from being deleted',
};

/** A property's access and rules, a phrase for each. */
export function rulePhrases({ access, rules, shape }: PropertyView): string[] {
  const unit = unitOf(shape);
  return [
    access === 'r' && 'read-only',
    access === 'w' && 'write-only',
    rules.required && 'required',
    rules.default !== undefined && `starts as ${rules.default}`,
    rules.min !== undefined && `at least ${rules.min}${unit(rules.min)}`,
    rules.max !== undefined && `at most ${rules.max}${unit(rules.max)}`,
    rules.pattern !== undefined && `matches ${rules.pattern}`,
    rules.unique && `unique in ${rules.unique === 'container' ? 'its container' : 'the application'}`,
    rules.sequence && 'numbered in sequence',
    rules.indexed && 'indexed',
    rules.onDelete && ON_DELETE[rules.onDelete],
    rules.inverse !== undefined && `inverse of ${rules.inverse}`,
  ].filter((phrase) => typeof phrase === 'string');
}

/** The bounds of text and of a list are on its length. */
function unitOf(shape: Shape): (bound: string) => string {
  const kinds = (shape.kind === 'union' ? shape.members : [shape]).map(({ kind }) => kind);
  const noun = kinds.includes('text') ? 'character' : kinds.includes('list') && 'item';
  return (bound) => (noun ? ` ${noun}${bound === '1' ? '' : 's'}` : '');
}
