import { useMemo, useSyncExternalStore } from 'react';

/** What follows the `#`. For `#/dictionary/class/to%20do?find=x`, `page` is `dictionary` and `path` has two names. */
export interface Address {
  readonly page: string;
  readonly path: readonly string[];
  readonly query: URLSearchParams;
}

/** The `href` of a page and the path within it. Entries of `query` that are empty are left out. */
export function hrefOf(segments: readonly string[], query: Record<string, string | undefined> = {}): string {
  const search = new URLSearchParams();
  for (const [key, value] of Object.entries(query)) if (value) search.set(key, value);
  return `#/${segments.map(encodeURIComponent).join('/')}${search.size > 0 ? `?${search.toString()}` : ''}`;
}

/** With `replace`, the Back button skips the address that is being left. */
export function navigate(href: string, { replace = false } = {}): void {
  if (href === location.hash) return;
  if (replace) history.replaceState(null, '', href);
  else history.pushState(null, '', href);
  // The browser's own event comes later, which would make a field that shows part of the address lose its caret.
  dispatchEvent(new Event('hashchange'));
}

export function useAddress(): Address {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return useMemo(() => parseAddress(hash), [hash]);
}

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

function parseAddress(hash: string): Address {
  const [, route = '', search = ''] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  const [page = '', ...path] = route.split('/').filter(Boolean).map(decodeSegment);
  return { page, path, query: new URLSearchParams(search) };
}

/** An address that was typed may have a bare `%`. */
export function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
