import type { Server } from 'node:http';
import type { ApplicationDefinition } from './framework/definition.js';
import type { Application } from './framework/embedding.js';
import { openApplication as open, type OpenOptions } from './open.js';
import type { Service } from './scripting/service.js';
import { attach as attachService, type Attachment } from './server/attach.js';
import { listen as listenForService, type Listener } from './server/listen.js';
import type { ListenOptions, ServerOptions } from './server/options.js';
import { router as routerForService, type Middleware } from './server/router.js';
import type { Schema } from './specifiers/chains/schema.js';

export { defineApplication, type ClassDefinition, type Context } from './framework/definition.js';
export type { FeedEvent, Subscription } from './specifiers/chains/listening.js';
export type { Chain } from './specifiers/chains/typed.js';
export { TellwireError } from './values/errors.js';
export type { Application, ApplicationDefinition, OpenOptions, Schema };
export type { Attachment, Listener, ListenOptions, ServerOptions };

/** The front ends need more of an application than its users are given. */
const services = new WeakMap<object, Service>();

/** Starts a definition, a module that exports one, an sdef file, or else the bundled to-do application. */
export async function openApplication<S extends Schema = Schema>(
  app?: ApplicationDefinition<S> | string | URL,
  options?: OpenOptions,
): Promise<Application<S>> {
  const embedded = await open(app, options);
  const application: Application<S> = {
    name: embedded.name,
    get app() {
      return embedded.app;
    },
    send: embedded.send.bind(embedded),
    watch: embedded.watch.bind(embedded),
    subscribe: embedded.subscribe.bind(embedded),
    close: embedded.close.bind(embedded),
  };
  services.set(application, embedded);
  return application;
}

/** Serves an application on a port of its own. */
export async function listen<S extends Schema>(
  application: Application<S>,
  options?: ListenOptions,
): Promise<Listener> {
  return listenForService(serviceOf(application), options);
}

/** Serves an application's WebSocket on an HTTP or HTTPS server. */
export function attach<S extends Schema>(
  application: Application<S>,
  server: Server,
  options?: ServerOptions,
): Attachment {
  return attachService(serviceOf(application), server, options);
}

/** An application's HTTP routes, as express middleware. */
export function router<S extends Schema>(application: Application<S>, options?: ServerOptions): Middleware {
  return routerForService(serviceOf(application), options);
}

function serviceOf(application: object): Service {
  const service = services.get(application);
  if (service) return service;
  throw new TypeError('An application from "await openApplication(…)" is needed.');
}
