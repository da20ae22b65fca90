import { useSession, type Session } from './session.js';

/** A hook that gives one object for each session's client, so that it outlives the page that uses it. */
export function lasting<T>(create: (session: Session) => T): () => T {
  const made = new WeakMap<object, T>();
  const find = (session: Session): T => {
    const found = made.get(session.client) ?? create(session);
    made.set(session.client, found);
    return found;
  };
  return function useLasting() {
    return find(useSession());
  };
}
