import { createHash } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Upload } from '../scripting/streams.js';
import { checkImportSize } from '../transfer/content.js';
import { Spool } from '../transfer/spool.js';
import { ErrorCode, hasCode, TellwireError, wrongShape } from '../values/errors.js';
import { sendContent } from './content.js';
import { logDrop, type Site } from './site.js';
import { watchForStall } from './stall.js';
import { parametersIn, sendCommand, sendError } from './transfer-request.js';

type Post = IncomingMessage & { body?: unknown };

/** `POST /import`. The store is not asked until the whole body is here, so a slow client holds up nobody. */
export async function postImport(
  site: Site,
  request: Post,
  response: ServerResponse,
  readOnly: boolean,
): Promise<void> {
  const spool = new Spool();
  let upload: Upload | undefined;
  try {
    if (readOnly) throw new TellwireError(ErrorCode.notAllowed, '"import" is not allowed with the read token.');
    const parameters = parametersIn(site, request, 'import', ['target', 'data']);
    upload = await receive(site, request, response, spool);
    sendContent(
      response,
      'application/json',
      await sendCommand(site, response, false, ['import', parameters], { upload }),
    );
  } catch (error) {
    if (!upload) discardRest(site, request);
    sendError(response, error, !upload && hasCode(error, ErrorCode.pastLimit) ? 413 : undefined);
  } finally {
    await spool.close();
  }
}

async function receive(site: Site, request: Post, response: ServerResponse, spool: Spool): Promise<Upload> {
  const { limits } = site.service;
  if (/^multipart\//i.test(request.headers['content-type'] ?? ''))
    throw wrongShape('Send the file itself as the body, not in a form.');
  checkImportSize(Number(request.headers['content-length'] ?? 0), limits);
  const hash = createHash('sha256');
  // With a listener here, Node leaves the socket's timeouts to us.
  response.on('timeout', () => undefined);
  const stopWatching = watchForStall(request.socket, site.limits.stallSeconds, () => {
    logDrop(site, request.socket, 'it stopped sending');
    response.destroy();
  });
  try {
    for await (const chunk of bodyOf(request)) {
      checkImportSize(spool.size + chunk.length, limits);
      hash.update(chunk);
      await spool.write(chunk);
    }
  } finally {
    stopWatching();
  }
  const extension = /(\.\w+)"?$/.exec(request.headers['content-disposition'] ?? '')?.[1];
  return { extension, size: spool.size, digest: hash.digest('base64'), chunks: () => spool.chunks() };
}

/** In a program's own express application, a parser of that program's may have read the body first. */
function bodyOf(request: Post): AsyncIterable<Buffer> | Buffer[] {
  const { body } = request;
  if (!request.readableEnded) return request.iterator({ destroyOnReturn: false });
  return [Buffer.isBuffer(body) ? body : Buffer.from(typeof body === 'string' ? body : JSON.stringify(body ?? ''))];
}

/** Closing at once could lose the refusal, since a client that is still sending may not have read it. */
function discardRest({ limits }: Site, request: Post): void {
  const timer = setTimeout(() => request.complete || request.destroy(), limits.stallSeconds * 1000).unref();
  request.once('close', () => clearTimeout(timer)).resume();
}
