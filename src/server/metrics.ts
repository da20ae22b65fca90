import type { EventEmitter } from 'node:events';
import type { Timing } from '../scripting/peer.js';
import type { Service } from '../scripting/service.js';
import { ErrorCode } from '../values/errors.js';

/** The upper bounds of the duration buckets, in seconds. One more bucket takes the rest. */
export const BUCKETS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];

/** A script can fail with any number, so only these get a series of their own. */
const KNOWN_CODES = new Set<number>([...Object.values(ErrorCode), -2700, -2741, -2753, -43, -48, -50]);

export class CommandCounts {
  succeeded = 0;
  /** By error number, or `other`. */
  readonly failed = new Map<string, number>();
  slow = 0;
  seconds = 0;
  /** The requests in each bucket alone. */
  readonly durations = new Float64Array(BUCKETS.length + 1);

  /** `code` is the error's number, if it failed. */
  add(seconds: number, code: number | undefined): void {
    if (code === undefined) this.succeeded++;
    else increment(this.failed, KNOWN_CODES.has(code) ? String(code) : 'other');
    let bucket = 0;
    while (seconds > (BUCKETS[bucket] ?? Infinity)) bucket++;
    this.durations[bucket] = (this.durations[bucket] ?? 0) + 1;
    this.seconds += seconds;
  }
}

/** What has been served of one application, as plain numbers. `metrics-page.ts` reads them when it is scraped. */
export class Metrics {
  static readonly #byService = new WeakMap<Service, Metrics>();

  /** By the dictionary's own name for the command, so that no client can add a series. */
  readonly commands = new Map<string, CommandCounts>();
  /** By route, then by status. */
  readonly responses = new Map<string, Map<string, number>>();
  requestsInProgress = 0;
  openConnections = 0;
  acceptedConnections = 0;
  droppedClients = 0;

  private constructor(private readonly service: Service) {}

  /** The WebSocket and the routes are set up apart, and must count in one place. */
  static of(service: Service): Metrics {
    const metrics = Metrics.#byService.get(service) ?? new Metrics(service);
    Metrics.#byService.set(service, metrics);
    return metrics;
  }

  beginRequest(): Timing {
    this.requestsInProgress++;
    return { began: performance.now() };
  }

  /** Gives the seconds that it took. `code` is the error's number, if it failed. */
  endRequest(method: string, { began }: Timing, code: number | undefined): number {
    const seconds = Math.max(performance.now() - began, 0) / 1000;
    this.requestsInProgress--;
    this.countsFor(method).add(seconds, code);
    return seconds;
  }

  /** Counts a message that never reached a session. `method` is absent for one that is no request. */
  countRefusal(code: number, method?: string): void {
    this.countsFor(method).add(0, code);
  }

  countsFor(method: string | undefined): CommandCounts {
    const name = (method !== undefined && this.service.dictionary.commands.find(method)?.name) || '(unknown)';
    let counts = this.commands.get(name);
    if (!counts) this.commands.set(name, (counts = new CommandCounts()));
    return counts;
  }

  countConnection(socket: EventEmitter): void {
    this.acceptedConnections++;
    this.openConnections++;
    socket.once('close', () => this.openConnections--);
  }

  countResponse(route: string, status: number): void {
    const statuses = this.responses.get(route) ?? new Map<string, number>();
    this.responses.set(route, statuses);
    increment(statuses, String(status));
  }
}

function increment(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
