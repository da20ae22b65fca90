import { onTestFinished } from 'vitest';
import { openApplication } from '../../src/open.js';
import type { Log, Service } from '../../src/scripting/service.js';
import { listen } from '../../src/server/listen.js';
import type { ListenOptions } from '../../src/server/options.js';
import { Client, type ConnectOptions } from './client.js';
import { newStore } from './stores.js';

export type Setup = NonNullable<Parameters<typeof openApplication>[1]> & {
  /** An sdef or a module. The default is the bundled to-do application. */
  app?: string;
  server?: ListenOptions;
};

export interface TestServer {
  readonly url: string;
  readonly httpUrl: string;
  readonly store: string;
  readonly service: Service;
  /** What has been logged, each entry with its `level` and `message`. */
  readonly logs: Record<string, unknown>[];
  /** Shows the server's token, unless the options give another or `undefined`. */
  connect(options?: ConnectOptions): Promise<Client>;
  stop(): Promise<void>;
  /** Stops this server and starts another on the same store. */
  restart(changes?: Setup): Promise<TestServer>;
}

/** So that a busy machine does not fail a test with the limit on work. Tests of that limit set their own. */
const WORK_SECONDS = 600;

/** A real server in this process, on a free port and a new store. It is stopped after the test. */
export async function startServer(setup: Setup = {}): Promise<TestServer> {
  const { app, server, store = await newStore(), ...options } = setup;
  const logs: Record<string, unknown>[] = [];
  const writer = (level: string) => (details: object, message: string) => logs.push({ level, message, ...details });
  const log: Log = { error: writer('error'), warn: writer('warn'), info: writer('info') };

  const limits = { workSeconds: WORK_SECONDS, ...options.limits };
  const service = await openApplication(app, { timeZone: 'UTC', log, ...options, limits, store });
  const listener = await listen(service, { port: 0, log, ...server }).catch(async (error) => {
    await service.close();
    throw error;
  });
  let stopped: Promise<void> | undefined;
  const stop = () => (stopped ??= listener.close().then(() => service.close()));
  onTestFinished(stop);

  return {
    url: listener.url,
    httpUrl: listener.url.replace(/^ws/, 'http'),
    store,
    service,
    logs,
    connect: (options) => Client.connect(listener.url, { token: server?.token, ...options }),
    stop,
    restart: (changes) => stop().then(() => startServer({ ...setup, store, ...changes })),
  };
}

/** A client of a new server, for the many tests that need nothing else. */
export async function startClient(setup?: Setup): Promise<Client> {
  return (await startServer(setup)).connect();
}
