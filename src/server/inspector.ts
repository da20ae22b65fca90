import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import path from 'node:path';
import { sendContent } from './content.js';
import { Refusal } from './refusal.js';

/** Where `npm run build` puts the page. The way there is the same from src/ and from dist/. */
const BUILT = path.join(import.meta.dirname, '../../dist/web');

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const TYPES = new Map([
  ['.html', 'text/html'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.svg', 'image/svg+xml'],
]);

const NOT_BUILT = new Refusal(404, 'The inspector has not been built. Run "npm run build".');
const NO_FILE = new Refusal(404, 'The inspector has no such file.');

/** The page names its files and its socket relative to itself, so its address has to end with a slash. */
export function servePage(
  request: IncomingMessage & { originalUrl?: string },
  response: ServerResponse,
): Promise<void> {
  const folder = lastSegment(request.originalUrl ?? request.url);
  if (folder === '') return sendFile(response, 'index.html', 'no-cache', NOT_BUILT);
  response.writeHead(302, { Location: `./${folder}/` }).end();
  return Promise.resolve();
}

/** A file's name has a hash of its content, so browsers may keep it. */
export async function serveAsset(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const name = lastSegment(request.url);
  if (!/^[\w-][\w.-]{0,99}$/.test(name)) return NO_FILE.send(response);
  return sendFile(response, path.join('inspector', name), 'max-age=31536000, immutable', NO_FILE);
}

/** A browser's WebSocket does not say why it was refused, so the page tries its token here first. */
export function serveAccess(_request: IncomingMessage, response: ServerResponse, readOnly: boolean): void {
  response.setHeader('Cache-Control', 'no-store');
  sendContent(response, 'application/json', JSON.stringify({ readOnly }));
}

function lastSegment(url = ''): string {
  return url.replace(/\?.*/s, '').split('/').at(-1) ?? '';
}

async function sendFile(response: ServerResponse, file: string, caching: string, absent: Refusal): Promise<void> {
  const type = TYPES.get(path.extname(file));
  const content = type && (await readBuilt(file));
  if (!type || content === undefined) return absent.send(response);
  response.setHeader('Content-Security-Policy', POLICY);
  response.setHeader('Referrer-Policy', 'no-referrer');
  response.setHeader('Cache-Control', caching);
  sendContent(response, type, content);
}

async function readBuilt(file: string): Promise<string | undefined> {
  try {
    return await readFile(path.join(BUILT, file), 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}
