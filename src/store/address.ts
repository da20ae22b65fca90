/** Whether a store is given as a PostgreSQL URL, rather than as a file. */
export function isPostgresUrl(store: string): boolean {
  return /^\s*postgres(ql)?:/i.test(store);
}

/** A store as messages and logs may show it: a URL loses its user, its password and its parameters. */
export function shownStore(store: string): string {
  const [, scheme, rest] = /^\s*(postgres(?:ql)?:\/*|[a-z][a-z\d+]+:\/\/)(.*)$/is.exec(store) ?? [];
  if (rest === undefined) return store;
  const kept = withoutPasswordParameter(rest);
  return `${scheme}${kept.slice(kept.lastIndexOf('@') + 1).replace(/[?#].*/s, '')}`;
}

/** Whether an `@` comes after the host has ended, so that part of a password might be taken for a host or a database. */
export function hasStrayAt(url: string): boolean {
  return /^[^/]*\/\/[^/?#]*[/?#].*@/s.test(withoutPasswordParameter(url));
}

function withoutPasswordParameter(url: string): string {
  return url.replace(/password=[^&]*/gi, '');
}
