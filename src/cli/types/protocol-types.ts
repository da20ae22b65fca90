import type { CommandView, DictionaryView } from '../../values/dictionary-view.js';

/** TypeScript types, by a parameter's name or by `result`. */
type Types = Readonly<Record<string, string | undefined>>;

/** What the protocol's commands take and give, where their declarations in sdef are less exact. */
export function protocolTypesOf({ name, standard }: CommandView, { classes }: DictionaryView): Types {
  if (!standard) return {};
  if (name === 'import') return { data: 'Uint8Array | string', result: '{ made: number }' };
  if (name === 'export') return { result: 'string | null' };
  const opensDocuments = name === 'open' && classes.some((each) => each.name === 'document');
  return opensDocuments ? { result: '{ $element: "document" }' } : {};
}
