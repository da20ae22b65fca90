import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { formatNamed, type Format } from '../transfer/formats.js';
import { Spool } from '../transfer/spool.js';
import type { Value } from '../values/value.js';
import { logDrop, type Site } from './site.js';
import { watchForStall } from './stall.js';
import { parametersIn, sendCommand, sendError } from './transfer-request.js';

const KINDS: Record<Format, readonly [mediaType: string, extension: string]> = {
  json: ['application/json', 'json'],
  csv: ['text/csv', 'csv'],
  plist: ['application/x-plist', 'plist'],
  text: ['text/plain', 'txt'],
};

/**
 * `GET /export`. The content is spooled before any is sent. So a slow client holds nothing of the store, a failure has
 * a status of its own, and the length shows whether all of it arrived.
 */
export async function getExport(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const spool = new Spool();
  try {
    const parameters = parametersIn(site, request, 'export', ['to', 'replacing', '$select', '$preview']);
    const format = formatNamed(parameters.as) ?? 'json';
    // Whatever the token, a GET changes nothing: any web page can make a browser send one.
    const json = await sendCommand(site, response, true, ['export', { ...parameters, as: format }], {
      download: spool,
    });
    // An application's own handler gives its content as the result.
    const result = JSON.parse(json) as Value;
    if (result !== null) await spool.write(Buffer.from(typeof result === 'string' ? result : json));
    await sendSpool(site, response, spool, format);
  } catch (error) {
    sendError(response, error);
  } finally {
    await spool.close();
  }
}

async function sendSpool(site: Site, response: ServerResponse, spool: Spool, format: Format): Promise<void> {
  const [mediaType, extension] = KINDS[format];
  const { socket } = response.req;
  response.writeHead(200, {
    'Content-Type': `${mediaType}; charset=utf-8`,
    'Content-Length': spool.size,
    'Content-Disposition': `attachment; filename="export.${extension}"`,
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  });
  // With a listener here, Node leaves the socket's timeouts to us.
  response.on('timeout', () => undefined);
  const stopWatching = watchForStall(socket, site.limits.stallSeconds, () => {
    logDrop(site, socket, 'it stopped reading');
    response.destroy();
  });
  response.prependOnceListener('finish', stopWatching);
  await pipeline(spool.chunks(), response);
}
