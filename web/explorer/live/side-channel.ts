import type { Client } from 'tellwire/client';
import type { Session } from '../../shell/session.js';

/** A second connection, opened when it is first needed. If that fails, the session's own stands in for the moment. */
export class SideChannel {
  #opening: Promise<{ client: Client }> | undefined;

  constructor(private readonly session: Pick<Session, 'client' | 'connect'>) {}

  async send<T>(method: string, parameters?: object): Promise<T> {
    this.#opening ??= this.session.connect().then((client) => ({ client }));
    const { client } = await this.#opening.catch(() => {
      this.#opening = undefined;
      return this.session;
    });
    return (await client.send(method, parameters)) as T;
  }

  close(): void {
    this.#opening?.then(({ client }) => client.close()).catch(() => undefined);
    this.#opening = undefined;
  }
}
