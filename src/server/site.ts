import type { Socket } from 'node:net';
import type { Timing } from '../scripting/peer.js';
import type { Log, Service } from '../scripting/service.js';
import type { Request } from './envelope.js';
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

/** Counts a request that is over, and logs it if it was slow. `code` is the error's number, if it failed. */
export function noteEnd(
  { metrics, slowSeconds, slowLog }: Site,
  request: Request,
  timing: Timing,
  code?: number,
): void {
  const seconds = metrics.endRequest(request.method, timing, code);
  if (seconds < slowSeconds) return;
  metrics.countsFor(request.method).slow++;
  slowLog?.add(request, seconds, code);
}

export function logDrop({ log, metrics }: Site, wire: Socket, reason: string): void {
  metrics.droppedClients++;
  log?.warn({ client: wire.remoteAddress, reason }, 'dropped a client');
}
