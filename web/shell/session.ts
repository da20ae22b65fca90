import { createContext, use } from 'react';
import type { Client, ConnectOptions } from 'tellwire/client';
import type { DictionaryView } from '../../src/values/dictionary-view.js';

/** What every page knows of the server. If its dictionary changes, the pages start afresh. */
export interface Session {
  readonly client: Client;
  readonly dictionary: DictionaryView;
  readonly readOnly: boolean;
  /** False while the client is trying to reconnect. */
  readonly connected: boolean;
  /** Opens another client with the same token, for a page that needs its own `answers` or `onLog`. */
  readonly connect: (options?: ConnectOptions) => Promise<Client>;
  /** Aborted when the token is forgotten or the pages start afresh. Work on other clients must then stop. */
  readonly ended: AbortSignal;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('Only the pages of the shell have a session.');
  return session;
}
