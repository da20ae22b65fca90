import type { ServerResponse } from 'node:http';
import { AggregatorRegistry, collectDefaultMetrics, Registry } from 'prom-client';
import { sendContent } from './content.js';
import { BUCKETS, type CommandCounts, type Metrics } from './metrics.js';

interface Sample {
  readonly value: number;
  readonly labels: Readonly<Record<string, string | number>>;
  readonly metricName?: string;
}

const DURATION = 'tellwire_request_duration_seconds';

/** Not prom-client's global registry, which belongs to the program that Tellwire may be a part of. */
const processFigures = new Registry();
collectDefaultMetrics({ register: processFigures });

/** `GET /metrics`, in Prometheus's text format. */
export async function sendMetrics(metrics: Metrics, response: ServerResponse): Promise<void> {
  // The one way to hand prom-client numbers that were counted without it, a histogram's above all.
  const served = AggregatorRegistry.aggregate([familiesOf(metrics)]);
  const pages = await Promise.all([served.metrics(), processFigures.metrics()]);
  response.setHeader('Cache-Control', 'no-store');
  sendContent(response, 'text/plain; version=0.0.4', pages.join('\n'));
}

function familiesOf(metrics: Metrics): object[] {
  const byCommand = (samplesOf: (counts: CommandCounts) => Sample[]): Sample[] =>
    [...metrics.commands].flatMap(([command, counts]) =>
      samplesOf(counts).map((sample) => ({ ...sample, labels: { command, ...sample.labels } })),
    );
  const responses = [...metrics.responses].flatMap(([route, statuses]) =>
    [...statuses].map(([status, value]) => ({ value, labels: { route, status } })),
  );
  const slow = byCommand((counts) => only(counts.slow));
  return [
    family('counter', 'tellwire_requests_total', 'Requests answered.', byCommand(outcomes)),
    family('histogram', DURATION, "Time from a request's turn to its reply.", byCommand(durations)),
    family('counter', 'tellwire_slow_requests_total', 'Requests past the slow-request time.', slow),
    family('gauge', 'tellwire_requests_in_progress', 'Requests not yet answered.', only(metrics.requestsInProgress)),
    family('gauge', 'tellwire_connections', 'Open WebSockets.', only(metrics.openConnections)),
    family('counter', 'tellwire_connections_total', 'WebSockets accepted.', only(metrics.acceptedConnections)),
    family('counter', 'tellwire_dropped_clients_total', 'Clients that were cut off.', only(metrics.droppedClients)),
    family('counter', 'tellwire_http_responses_total', 'HTTP responses, refusals included.', responses),
  ];
}

function family(type: string, name: string, help: string, values: readonly Sample[]): object {
  return { type, name, help, values, aggregator: 'sum' };
}

function only(value: number): Sample[] {
  return [{ value, labels: {} }];
}

function outcomes({ succeeded, failed }: CommandCounts): Sample[] {
  const failures = [...failed].map(([code, value]) => ({ value, labels: { outcome: 'error', code } }));
  return [{ value: succeeded, labels: { outcome: 'ok' } }, ...failures];
}

function durations(counts: CommandCounts): Sample[] {
  let total = 0;
  const buckets = [...counts.durations].map((count, n) => ({
    metricName: `${DURATION}_bucket`,
    labels: { le: BUCKETS[n] ?? '+Inf' },
    value: (total += count),
  }));
  return [
    ...buckets,
    { metricName: `${DURATION}_sum`, labels: {}, value: counts.seconds },
    { metricName: `${DURATION}_count`, labels: {}, value: total },
  ];
}
