import { connect, type Client, type ConnectOptions } from 'tellwire/client';
import type { DictionaryView } from '../../src/values/dictionary-view.js';
import { Observable } from '../parts/observable.js';
import { accessWith, keepToken, keptToken } from './access.js';
import type { Session } from './session.js';

type Standing =
  | { readonly kind: 'connecting' | 'unreachable' }
  | { readonly kind: 'locked'; readonly tokenRefused: boolean }
  /** `visit` differs for each client. */
  | { readonly kind: 'admitted'; readonly session: Session; readonly hasToken: boolean; readonly visit: number };

const RETRY_MILLISECONDS = 2000;

/** Gets the page into the server and keeps it there, through restarts that change the token or the dictionary. */
export class Admission extends Observable<{ standing: Standing }> {
  /** Aborted when the page leaves, or comes in again with another client. */
  #stay = new AbortController();
  #client: Client | undefined;
  #visit = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    super({ standing: { kind: 'connecting' } });
    void this.enter(keptToken());
  }

  get #standing(): Standing {
    return this.state().standing;
  }

  async enter(token: string | undefined): Promise<void> {
    const visit = ++this.#visit;
    clearTimeout(this.#timer);
    void this.#client?.close();
    this.#stay.abort();
    this.#stay = new AbortController();
    const access = await accessWith(token);
    if (visit !== this.#visit) return;
    keepToken(access === 'refused' ? undefined : token);
    if (access === 'refused') return this.#tell({ kind: 'locked', tokenRefused: token !== undefined });
    if (access !== 'unreachable' && (await this.#open(token, access === 'read', visit))) return;
    this.#tell({ kind: 'unreachable' });
    this.#later(() => this.enter(token));
  }

  async #open(token: string | undefined, readOnly: boolean, visit: number): Promise<boolean> {
    const url = location.origin + location.pathname.replace(/\/$/, '');
    const connectWith = (options?: ConnectOptions): Promise<Client> => connect(url, { ...options, token });
    const onStatus = (status: string): void => {
      if (visit === this.#visit) this.#note(status === 'connected', token);
    };
    try {
      const client = (this.#client = await connectWith({ onStatus }));
      const dictionary = (await client.send('dictionary')) as DictionaryView;
      const session = { client, dictionary, readOnly, connected: true, connect: connectWith, ended: this.#stay.signal };
      if (visit === this.#visit) this.#tell({ kind: 'admitted', session, hasToken: token !== undefined, visit });
      else void client.close();
      return true;
    } catch {
      return visit !== this.#visit;
    }
  }

  #note(connected: boolean, token: string | undefined): void {
    if (this.#standing.kind !== 'admitted') return;
    this.#tell({ ...this.#standing, session: { ...this.#standing.session, connected } });
    clearTimeout(this.#timer);
    void this.#review(token);
  }

  /** The client would go on trying a token that is no longer right, and go on using the dictionary that it read. */
  async #review(token: string | undefined): Promise<void> {
    const standing = this.#standing;
    if (standing.kind !== 'admitted') return;
    const { client, dictionary, connected, readOnly } = standing.session;
    const access = await accessWith(token);
    const current: unknown = connected ? await client.send('dictionary').catch(() => dictionary) : dictionary;
    if (standing !== this.#standing || standing.visit !== this.#visit) return;
    const sameAccess = access === 'unreachable' || access === (readOnly ? 'read' : 'write');
    if (!sameAccess || JSON.stringify(current) !== JSON.stringify(dictionary)) await this.enter(token);
    else if (!connected) this.#later(() => this.#review(token));
  }

  #later(task: () => Promise<void>): void {
    this.#timer = setTimeout(() => void task(), RETRY_MILLISECONDS);
  }

  #tell(standing: Standing): void {
    this.update({ standing });
  }
}
