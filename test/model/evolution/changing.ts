import { expect } from 'vitest';
import { startServer } from '../../support/server.js';
import { every, property } from '../../support/specifiers.js';
import { contentsOf } from '../../support/stores.js';
import { sdef } from '../rules/sdef.js';

/** One store, served by one dictionary after another. */
export async function changing(...first: string[]) {
  let server = await startServer({ app: sdef(...first) });
  const app = {
    store: server.store,
    client: await server.connect(),
    all: (name: string, kind: string) => app.client.get(property(name, every(kind))),
    stop: () => server.stop(),
    /** Gives the changes that the server logs. */
    async become(...parts: string[]) {
      server = await server.restart({ app: sdef(...parts) });
      app.client = await server.connect();
      return server.logs.flatMap(({ changes }) => changes ?? []);
    },
    /** Gives the reason, having checked that the store is as it was. */
    async refuse(...parts: string[]) {
      await server.stop();
      const before = await contentsOf(app.store);
      const error = await server.restart({ app: sdef(...parts) }).catch((reason) => reason);
      expect(error).toBeInstanceOf(Error);
      expect((await contentsOf(app.store)).equals(before)).toBe(true);
      return error.message;
    },
  };
  return app;
}
