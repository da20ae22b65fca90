import http, { type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { messageOf, StartupError } from '../values/errors.js';
import { DEFAULT_URL } from './environment.js';
import type { ServerFlags } from './server-flags.js';

interface Upload {
  readonly body: AsyncIterable<Buffer>;
  readonly size: number | undefined;
  /** Its extension tells the server what format to expect. */
  readonly name: string;
}

/** Asks `/import` or `/export`, and gives the response if it is a success. `fetch` would give up after five minutes. */
export async function askRoute(
  route: string,
  parameters: Record<string, string | undefined>,
  { url = DEFAULT_URL, token }: ServerFlags,
  upload?: Upload,
): Promise<IncomingMessage> {
  const address = addressOf(url, route);
  for (const [name, value] of Object.entries(parameters))
    if (value !== undefined) address.searchParams.set(name, value);
  const headers = {
    ...(token !== undefined && { authorization: `Bearer ${token}` }),
    ...(upload?.size !== undefined && { 'content-length': upload.size }),
    ...(upload && {
      'content-disposition': `attachment; filename*=UTF-8''${encodeURIComponent(basename(upload.name))}`,
    }),
  };
  const response = await send(address, headers, upload).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ECONNREFUSED')
      throw new StartupError(`No server is at ${url}. Start one with "tellwire serve".`);
    throw new StartupError(`The ${route} broke off: ${messageOf(error)}.`);
  });
  if (response.statusCode === 200) return response;
  throw new StartupError(await refusalIn(response));
}

function addressOf(url: string, route: string): URL {
  const address = URL.parse(url.replace(/^(?![a-z]+:\/\/)/i, 'ws://').replace(/^ws/i, 'http'));
  if (!address || !/^https?:$/.test(address.protocol))
    throw new StartupError(`"${url}" is not the address of a server. Write one like ${DEFAULT_URL}.`);
  address.pathname = address.pathname.replace(/\/?$/, `/${route}`);
  return address;
}

function send(address: URL, headers: OutgoingHttpHeaders, upload: Upload | undefined): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const options = { method: upload ? 'POST' : 'GET', headers };
    const request = (address.protocol === 'https:' ? https : http).request(address, options, resolve);
    request.on('error', reject);
    if (!upload) return void request.end();
    Readable.from(upload.body)
      .on('error', (error) => request.destroy(error))
      .pipe(request);
  });
}

async function refusalIn(response: IncomingMessage): Promise<string> {
  if (response.statusCode === 401) return 'The token is missing or wrong. Give it with --token or TELLWIRE_TOKEN.';
  const body = await text(response).catch(() => '');
  try {
    const { error } = JSON.parse(body) as { error: { code: number; message: string } };
    return `${error.message} (${error.code})`;
  } catch {
    return `The server answered ${response.statusCode}: ${body.slice(0, 200)}`;
  }
}
