import { ConnectionError } from './connection-error.js';
import type { Socket, SocketEvents } from './socket.js';

/** A page cannot set headers, so the token travels as a subprotocol. */
export function openSocket(url: string, token: string | undefined, events: SocketEvents): Promise<Socket> {
  const protocols = token === undefined ? ['tellwire'] : ['tellwire', bearerProtocol(token)];
  const socket = new WebSocket(url.replace(/^http/, 'ws'), protocols);
  return new Promise((resolve, reject) => {
    socket.onerror = (): void => {
      // A browser keeps the cause from the page.
      const message = `Can't connect to ${url}: no server is there, or it refused the token or this page's origin.`;
      reject(new ConnectionError('unreachable', message));
    };
    socket.onopen = (): void => {
      socket.onmessage = ({ data }): void => events.message(String(data));
      socket.onclose = ({ code }): void => events.close(code);
      resolve({
        // A browser logs an error for each message that is sent between the start of closing and its `close` event.
        send: (text) => void (socket.readyState === WebSocket.OPEN && socket.send(text)),
        close: () => socket.close(),
      });
    };
  });
}

/** A subprotocol cannot hold marks such as `/` and `=`, which a token in base 64 has. */
function bearerProtocol(token: string): string {
  if (/^[\w!#$%&'*+.^`|~-]+$/.test(token)) return `bearer.${token}`;
  return `bearer-hex.${Array.from(new TextEncoder().encode(token), (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
