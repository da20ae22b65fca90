import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { StartupError } from '../values/errors.js';
import { isLoopback, namesLoopback } from './loopback.js';
import { DEFAULT_HOST, type AccessOptions, type ListenOptions } from './options.js';
import { Refusal } from './refusal.js';

const FOREIGN_ORIGIN = new Refusal(403, 'Pages from this origin may not connect. See --allow-origin.');
const FOREIGN_HOST = new Refusal(403, 'Without a token, this server answers only on loopback, under a loopback name.');
const NO_TOKEN = new Refusal(401, 'The token is missing or wrong. Send "Authorization: Bearer TOKEN".', {
  'WWW-Authenticate': 'Bearer',
});

const BEARER_PROTOCOL = 'bearer.';
/** For a token with marks that a subprotocol cannot hold. */
const HEX_BEARER_PROTOCOL = 'bearer-hex.';

/** Decides who may come in, the same way for requests and upgrades. */
export class Gate {
  private readonly token: Buffer | undefined;
  private readonly readToken: Buffer | undefined;
  private readonly origins: ReadonlySet<string>;

  constructor({ token, readToken, allowOrigins = [] }: AccessOptions) {
    if (token !== undefined && token === readToken)
      throw new StartupError('The read token must differ from the token.');
    this.token = storedToken(token, 'token');
    this.readToken = storedToken(readToken, 'read token');
    this.origins = new Set(allowOrigins.map(allowedOrigin));
  }

  /** Checks where a request comes from. This holds even for routes that need no token. */
  screen({ headers: { origin, host }, socket }: IncomingMessage): Refusal | undefined {
    if (origin !== undefined && !this.allows(origin) && !isOwnOrigin(origin, host)) return FOREIGN_ORIGIN;
    if (this.token || this.readToken) return undefined;
    // The name stops DNS rebinding. The address matters on a program's own server, which may listen anywhere.
    const local = socket.remoteAddress === undefined || isLoopback(socket.remoteAddress);
    return local && namesLoopback(host) ? undefined : FOREIGN_HOST;
  }

  /** Checks where a request comes from, then its token. */
  admit(request: IncomingMessage): Refusal | { readonly readOnly: boolean } {
    const refusal = this.screen(request);
    if (refusal) return refusal;
    if (!this.token && !this.readToken) return { readOnly: false };
    const shown = digest(shownToken(request));
    if (this.token && timingSafeEqual(shown, this.token)) return { readOnly: false };
    if (this.readToken && timingSafeEqual(shown, this.readToken)) return { readOnly: true };
    return NO_TOKEN;
  }

  allows(origin: string): boolean {
    return this.origins.has(origin) || this.origins.has('*');
  }
}

/** Throws what `listen` would about these options, so that a caller can find out before it opens a store. */
export function checkAccess(options: ListenOptions): void {
  const { host = DEFAULT_HOST, token } = options;
  if (token === undefined && !isLoopback(host)) {
    throw new StartupError(
      `Other machines could reach "${host}", so it needs a token: give --token or TELLWIRE_TOKEN.`,
    );
  }
  new Gate(options);
}

/** Digests have one length, so comparing them takes the same time whatever was sent. */
function digest(token: string): Buffer {
  return createHash('sha256').update(token).digest();
}

function storedToken(token: string | undefined, label: string): Buffer | undefined {
  if (token === undefined) return undefined;
  if (!/^[!-~]+$/.test(token))
    throw new StartupError(`The ${label} must be printable ASCII, not empty, with no spaces.`);
  return digest(token);
}

function shownToken({ headers }: IncomingMessage): string {
  const inHeader = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  if (inHeader !== undefined) return inHeader;
  const protocols = headers['sec-websocket-protocol']?.split(',').map((protocol) => protocol.trim());
  const after = (prefix: string): string | undefined =>
    protocols?.find((protocol) => protocol.startsWith(prefix))?.slice(prefix.length);
  return after(BEARER_PROTOCOL) ?? Buffer.from(after(HEX_BEARER_PROTOCOL) ?? '', 'hex').toString();
}

/** As a browser would write it. `URL.origin` will not do: it is "null" for an extension's scheme. */
function allowedOrigin(text: string): string {
  if (text === '*') return text;
  const url = URL.parse(text);
  if (!url?.host) throw new StartupError(`"${text}" is not an origin. Write one like https://example.com:8443.`);
  return `${url.protocol}//${url.host}`;
}

/** Either scheme counts, since a proxy in front may be the one that speaks TLS. */
function isOwnOrigin(origin: string, host: string | undefined): boolean {
  return host !== undefined && ['http', 'https'].some((scheme) => URL.parse(`${scheme}://${host}`)?.origin === origin);
}
