import { createContext, use, useEffect, useMemo, useState } from 'react';
import { Lexicon } from '../../src/specifiers/chains/lexicon.js';
import { messageOf } from '../../src/values/errors.js';
import { useSession } from '../shell/session.js';
import { Pulse } from './live/pulse.js';
import { SideChannel } from './live/side-channel.js';
import type { Source } from './objects.js';

export interface Notice {
  readonly text: string;
  readonly failed: boolean;
}

/** What all the parts of the Explorer share. */
export interface Explorer {
  readonly source: Source;
  readonly lexicon: Lexicon;
  readonly pulse: Pulse;
  /** Sends a command that changes something. What is shown is then asked for again, without waiting for the feed. */
  readonly change: Source['send'];
  /** Runs an action after those before it. The status bar tells the text that it gives, or why it failed. */
  readonly act: (action: () => Promise<string | undefined>) => void;
  readonly tell: (notice: Notice | undefined) => void;
}

export const ExplorerContext = createContext<Explorer | undefined>(undefined);

export function useExplorer(): Explorer {
  const explorer = use(ExplorerContext);
  if (!explorer) throw new Error('Only the parts of the Explorer have its context.');
  return explorer;
}

export function useNewExplorer(): [Explorer, Notice | undefined] {
  const { client, connect, dictionary, connected } = useSession();
  const [notice, tell] = useState<Notice>();
  const side = useMemo(() => new SideChannel({ client, connect }), [client, connect]);
  useEffect(() => () => side.close(), [side]);
  const explorer = useMemo(() => {
    const send: Source['send'] = (method, parameters) => client.send(method, parameters);
    return explorerOf({ lexicon: new Lexicon(dictionary), send, scan: (...request) => side.send(...request) }, tell);
  }, [client, side, dictionary]);
  // A server that has come back may have another store, so its feed is followed afresh.
  useEffect(() => (connected ? explorer.pulse.follow(client) : undefined), [explorer, client, connected]);
  return [explorer, notice];
}

function explorerOf(source: Source, tell: Explorer['tell']): Explorer {
  const pulse = new Pulse();
  let last = Promise.resolve();
  return {
    source,
    lexicon: source.lexicon,
    pulse,
    tell,
    change: <T>(method: string, parameters?: object) => source.send<T>(method, parameters).finally(pulse.beat),
    act(action) {
      last = last.then(action).then(
        (text) => tell(text === undefined ? undefined : { text, failed: false }),
        (error) => tell({ text: messageOf(error), failed: true }),
      );
    },
  };
}

/** Whether a command could be sent now. A read-only session is not shown the controls at all. */
export function useCanChange(): boolean {
  const { readOnly, connected } = useSession();
  return connected && !readOnly;
}
