import type { Socket } from 'node:net';
import type { Log, Service } from '../scripting/service.js';
import { Gate } from './gate.js';
import { Metrics } from './metrics.js';
import { DEFAULT_SLOW_SECONDS, DEFAULT_TRANSPORT_LIMITS, type ServerOptions, type TransportLimits } from './options.js';
import { SlowLog } from './slow-log.js';

/** A service as it is offered under one path, with every option settled. */
export interface Site {
  readonly service: Service;
  /** Without a final slash, so the root is empty. */
  readonly path: string;
  readonly inspector: boolean;
  readonly gate: Gate;
  readonly limits: TransportLimits;
  readonly log: Log | undefined;
  readonly metrics: Metrics;
  readonly slowSeconds: number;
  readonly slowLog: SlowLog | undefined;
}

export function siteOf(service: Service, options: ServerOptions): Site {
  const given = Object.entries(options.limits ?? {}).filter(([, value]) => value !== undefined);
  return {
    service,
    path: (options.path ?? '').replace(/^\/?/, '/').replace(/\/$/, ''),
    inspector: options.inspector ?? true,
    gate: new Gate(options),
    limits: { ...DEFAULT_TRANSPORT_LIMITS, ...Object.fromEntries(given) },
    log: options.log,
    metrics: Metrics.of(service),
    slowSeconds: options.slowSeconds ?? DEFAULT_SLOW_SECONDS,
    slowLog: options.log && new SlowLog(service, options.log),
  };
}

export function logDrop({ log, metrics }: Site, wire: Socket, reason: string): void {
  metrics.droppedClients++;
  log?.warn({ client: wire.remoteAddress, reason }, 'dropped a client');
}
