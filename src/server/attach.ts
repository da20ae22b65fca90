import type { Server } from 'node:http';
import { createRequire } from 'node:module';
import type * as Ws from 'ws';
import type { Service } from '../scripting/service.js';
import { Connection } from './connection.js';
import { startHeartbeat } from './heartbeat.js';
import type { ServerOptions } from './options.js';
import { Refusal } from './refusal.js';
import { siteOf } from './site.js';
import { claimUpgrades } from './upgrades.js';

const SUBPROTOCOL = 'tellwire';

export interface Attachment {
  /** Answers what has been asked, then closes every WebSocket with 1001. The server and the service stay open. */
  close(): Promise<void>;
}

/** Serves the application's WebSocket on an HTTP or HTTPS server, at `options.path`. `router` serves its routes. */
export function attach(service: Service, server: Server, options: ServerOptions = {}): Attachment {
  const site = siteOf(service, options);
  const connections = new Set<Connection>();
  const handshakes = webSocketServer(service.limits.messageBytes);
  const stopUpgrades = claimUpgrades(server, site.path, (request, wire, head) => {
    const admission = site.gate.admit(request);
    if (admission instanceof Refusal) return admission.sendToUpgrade(wire);
    handshakes.handleUpgrade(request, wire, head, (socket) => {
      const connection = new Connection(site, socket, request.socket, admission.readOnly);
      connections.add(connection);
      socket.on('close', () => connections.delete(connection));
      site.metrics.countConnection(socket);
    });
  });
  const stopHeartbeat = startHeartbeat(site.limits.pingSeconds, () => {
    for (const connection of connections) connection.checkPulse();
  });

  let closed: Promise<void> | undefined;
  async function close(): Promise<void> {
    stopUpgrades();
    stopHeartbeat();
    await Promise.all([...connections].map((connection) => connection.close()));
  }
  return { close: () => (closed ??= close()) };
}

function webSocketServer(maxPayload: number): Ws.WebSocketServer {
  // ws loads in half the time this way: its ES wrapper has Node scan each CommonJS file for exports.
  const { WebSocketServer } = createRequire(import.meta.url)('ws') as typeof Ws;
  return new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload,
    // Left to itself ws would echo the first one offered, which may be the token.
    handleProtocols: (offered) => offered.has(SUBPROTOCOL) && SUBPROTOCOL,
  });
}
