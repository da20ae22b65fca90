import type { IncomingMessage, ServerResponse } from 'node:http';
import express from 'express';
import { dictionaryView } from '../dictionary/json-view.js';
import { dictionarySdef } from '../dictionary/sdef-view.js';
import { sendContent } from './content.js';
import { serveAccess, serveAsset, servePage } from './inspector.js';
import { postRpc } from './post-rpc.js';
import { Refusal } from './refusal.js';
import type { Site } from './site.js';
import { getExport } from './transfer-export.js';
import { postImport } from './transfer-import.js';

interface Route {
  readonly method: 'GET' | 'POST';
  /** Needs no token. */
  readonly open?: boolean;
  readonly serve: (request: IncomingMessage, response: ServerResponse, readOnly: boolean) => void | Promise<void>;
}

const INSPECTOR: Record<string, Route> = {
  '/': { method: 'GET', open: true, serve: servePage },
  '/inspector/access': { method: 'GET', serve: serveAccess },
  '/inspector/:file.:extension': { method: 'GET', open: true, serve: serveAsset },
};

/** These use only what Node's own request and response have, so they work outside an express application too. */
export function routes(site: Site): express.Router {
  const { dictionary } = site.service;
  const table: Record<string, Route> = {
    ...(site.inspector && INSPECTOR),
    '/healthz': { method: 'GET', open: true, serve: (_request, response) => sendHealth(site, response) },
    '/dictionary': fixedPage('application/json', () => JSON.stringify(dictionaryView(dictionary))),
    '/dictionary.sdef': fixedPage('application/xml', () => dictionarySdef(dictionary)),
    '/metrics': {
      method: 'GET',
      serve: async (_request, response) => (await import('./metrics-page.js')).sendMetrics(site.metrics, response),
    },
    '/rpc': { method: 'POST', serve: postRpc(site) },
    '/import': { method: 'POST', serve: (...exchange) => postImport(site, ...exchange) },
    '/export': { method: 'GET', serve: (request, response) => getExport(site, request, response) },
  };
  const router = express.Router();
  for (const [path, route] of Object.entries(table)) {
    router.all(site.path + path, (request, response) => {
      response.once('finish', () => site.metrics.countResponse(path, response.statusCode));
      return guard(site, route, request, response);
    });
  }
  return router;
}

async function sendHealth({ service }: Site, response: ServerResponse): Promise<void> {
  const trouble = await service.trouble?.();
  sendContent(response, 'text/plain', `${trouble ?? 'ok'}\n`, trouble ? 503 : 200);
}

function fixedPage(type: string, render: () => string): Route {
  let content: string | undefined;
  return { method: 'GET', serve: (_request, response) => sendContent(response, type, (content ??= render())) };
}

async function guard({ gate }: Site, route: Route, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { origin } = request.headers;
  response.appendHeader('Vary', 'Origin');
  if (origin !== undefined && gate.allows(origin)) response.setHeader('Access-Control-Allow-Origin', origin);

  // A browser sends no token with a preflight.
  const preflight = request.method === 'OPTIONS' && 'access-control-request-method' in request.headers;
  const admission = route.open || preflight ? (gate.screen(request) ?? { readOnly: true }) : gate.admit(request);
  if (admission instanceof Refusal) return admission.send(response);
  if (preflight) return answerPreflight(route, response);

  const method = request.method === 'HEAD' ? 'GET' : request.method;
  if (method === route.method) return route.serve(request, response, admission.readOnly);
  new Refusal(405, `This route takes ${route.method}.`, { Allow: route.method }).send(response);
}

function answerPreflight({ method }: Route, response: ServerResponse): void {
  response.writeHead(204, {
    'Access-Control-Allow-Methods': method,
    'Access-Control-Allow-Headers': 'Authorization, Content-Type',
    'Access-Control-Max-Age': 600,
  });
  response.end();
}
