/** Whether a store is given as a PostgreSQL URL, rather than as a file. */
export function isPostgresUrl(store: string): boolean {
  return /^\s*postgres(ql)?:/i.test(store);
}

/** The form `host=… password=…` counts too: taken for a file, it would put a password in a file's name. */
export function isUrl(store: string): boolean {
  return /^\s*[a-z][a-z\d+:]+:\/\/|(^|\s)password\s*=/i.test(store);
}

/** A store as messages and logs may show it: a URL loses its user, its password and its parameters. */
export function shownStore(store: string): string {
  const [, scheme, rest] = /^\s*(postgres(?:ql)?:\/*)(.*)$/is.exec(store) ?? [];
  if (rest === undefined) return isUrl(store) ? 'at that address' : store;
  const kept = withoutPasswordParameter(rest);
  return `${scheme}${kept.slice(kept.lastIndexOf('@') + 1).replace(/[?#].*/s, '')}`;
}

/** Whether an `@` comes after the host has ended, so that part of a password might be taken for a host. */
export function hasStrayAt(url: string): boolean {
  return /^[^/]*\/\/[^/?#]*[/?#].*@/s.test(withoutPasswordParameter(url));
}

function withoutPasswordParameter(url: string): string {
  return url.replace(/password=[^&]*/gi, '');
}
