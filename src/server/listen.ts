import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import type { Service } from '../scripting/service.js';
import { messageOf, StartupError } from '../values/errors.js';
import { attach } from './attach.js';
import { checkAccess } from './gate.js';
import { DEFAULT_HOST, DEFAULT_PORT, type ListenOptions } from './options.js';
import { waitAtMost } from './patience.js';
import { Refusal } from './refusal.js';
import { router } from './router.js';
import { siteOf, type Site } from './site.js';

export interface Listener {
  /** `ws://HOST:PORT`, and the path if there is one. */
  readonly url: string;
  /** Answers what has been asked, then closes every connection. The service stays open. */
  close(): Promise<void>;
}

const NOT_FOUND = new Refusal(404, 'Nothing is here. Open a WebSocket, POST to /rpc, or GET /dictionary.');
const FAILED = new Refusal(500, 'The server failed. Its log has the details.');
const CLOSING = new Refusal(503, 'The server is shutting down.', { Connection: 'close' });

/** Node's own limit on the time that a request takes to arrive is for all routes, and would cut a long import short. */
const TIMEOUTS = { requestTimeout: 0, headersTimeout: 60_000 };
const ARRIVAL_MILLISECONDS = 300_000;

/** Serves an application on a port of its own. */
export async function listen(service: Service, options: ListenOptions = {}): Promise<Listener> {
  checkAccess(options);
  const { host = DEFAULT_HOST, port = DEFAULT_PORT } = options;
  const site = siteOf(service, options);
  const route = router(service, options);
  const unanswered = new Set<ServerResponse>();
  const server: Server = createServer(TIMEOUTS, (request, response) => {
    if (!server.listening) return CLOSING.send(response);
    if (request.url?.split('?')[0] !== `${site.path}/import`) limitArrival(request);
    unanswered.add(response);
    response.once('close', () => unanswered.delete(response));
    route(request, response, (error) => answerUnrouted(site, request, response, error));
  });
  await bind(server, host, port);
  server.on('error', (error) => site.log?.error({ err: error }, 'could not accept a connection'));
  const attachment = attach(service, server, options);

  let closed: Promise<void> | undefined;
  async function close(): Promise<void> {
    server.close();
    await Promise.all([attachment.close(), finishResponses(site, unanswered)]);
    server.closeAllConnections();
  }
  return {
    url: `ws://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}${site.path}`,
    close: () => (closed ??= close()),
  };
}

function limitArrival(request: IncomingMessage): void {
  const timer = setTimeout(() => request.complete || request.destroy(), ARRIVAL_MILLISECONDS).unref();
  request.once('close', () => clearTimeout(timer));
}

async function bind(server: Server, host: string, port: number): Promise<void> {
  try {
    // Node's queue of 511 overflows when thousands of clients come back at once.
    await once(server.listen({ host, port, backlog: 4096 }), 'listening');
  } catch (error) {
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = inUse ? 'it is already in use. Choose another with --port' : messageOf(error);
    throw new StartupError(`Can't listen on port ${port} of ${host}: ${cause}.`, { cause: error });
  }
}

function answerUnrouted({ gate, log }: Site, request: IncomingMessage, response: ServerResponse, error: unknown): void {
  if (error) {
    log?.error({ err: error }, 'an HTTP request failed');
    if (response.headersSent) response.destroy();
    else FAILED.send(response);
    return;
  }
  const admission = gate.admit(request);
  (admission instanceof Refusal ? admission : NOT_FOUND).send(response);
}

/** A slow client gets the shutdown time. A request that is being worked on gets its time for work too. */
async function finishResponses({ service, limits }: Site, unanswered: ReadonlySet<ServerResponse>): Promise<void> {
  const allClosed = (responses: ServerResponse[]): Promise<unknown> =>
    Promise.all(responses.map((response) => new Promise((resolve) => response.once('close', resolve))));
  await waitAtMost(limits.shutdownSeconds, allClosed([...unanswered]));
  const working = [...unanswered].filter((response) => response.req.complete && !response.writableEnded);
  await waitAtMost(service.limits.workSeconds, allClosed(working));
}
