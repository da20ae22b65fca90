import type { Name } from '../syntax/tree.js';

export function propertyNameOf(name: Name): string {
  return name.application?.property ?? name.text;
}

/** The key by which a value of the script's own knows a property. */
export function propertyKeyOf(name: Name): string {
  return (name.builtIn?.property ?? name.application?.property)?.toLowerCase() ?? name.key;
}

export function builtInClassOf({ builtIn }: Name): string | undefined {
  return builtIn?.class ?? builtIn?.plural;
}

export function applicationClassOf({ application }: Name): string | undefined {
  return application?.class ?? application?.plural;
}
