import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import type { Schema } from '../specifiers/chains/schema.js';
import { toWire } from '../specifiers/chains/wire.js';
import { suggest } from '../values/terms.js';
import { machineTimeZone } from '../values/time-zone.js';
import { Closures } from './closures.js';
import { DocumentsFolder } from './documents-folder.js';
import { failureOf, isNumbered, Line } from './line.js';
import type { ServerSide, Stub, TestSide } from './messages.js';
import { Osascript } from './osascript.js';
import type { AnswerOptions, LaunchOptions, TestServer } from './test-server.js';
import { openPort, warmThread } from './warm-thread.js';

const OPTIONS: readonly (keyof LaunchOptions)[] = [
  'setup',
  'clock',
  'name',
  'aliases',
  'timeZone',
  'limits',
  'documents',
];
const CLOSED = 'The test server has been closed.';

// The engine loads while the tests do.
warmThread();

/** Starts an application in memory, on a free port: an sdef file, a module, or else the bundled to-do application. */
export async function launch<S extends Schema = Schema>(
  app?: string | URL,
  options: LaunchOptions = {},
): Promise<TestServer<S>> {
  checkOptions(options);
  const file = app === undefined ? undefined : fileOf(app);
  const timeZone = options.timeZone ?? machineTimeZone();
  const line: Line<TestSide, ServerSide> = new Line<TestSide, ServerSide>(openPort(), {
    invoke: (invocation) => closures.invoke(invocation),
  });
  const closures = new Closures<S>(line);
  const folder = new DocumentsFolder(options.documents);
  try {
    const url = await line.call('launch', file, { ...options, timeZone, documents: folder.path });
    return serverOver(line, closures, url, new Osascript(url, timeZone), folder);
  } catch (error) {
    line.close(CLOSED);
    folder.remove();
    throw error;
  }
}

function serverOver<S extends Schema>(
  line: Line<TestSide, ServerSide>,
  closures: Closures<S>,
  url: string,
  osascript: Osascript,
  folder: DocumentsFolder,
): TestServer<S> {
  let closed: Promise<void> | undefined;
  const stub = (command: string, response: Stub['response'], { when }: AnswerOptions = {}): Promise<void> => {
    if (when !== undefined && typeof when !== 'string' && !types.isRegExp(when))
      throw new TypeError('"when" must be text or a regular expression.');
    return line.call('stub', { command, response, when });
  };
  return {
    url,
    env: osascript.env,
    get documents(): string {
      return folder.made();
    },
    answer: async (command, result, options) => stub(command, fixedResponse(result), options),
    handle: async (command, handler, options) => stub(command, { handler: closures.add(handler) }, options),
    async failNext(code, { command, message } = {}) {
      if (!Number.isSafeInteger(code)) throw new TypeError('"failNext" needs an error number, such as -1743.');
      return line.call('failNext', code, command, message);
    },
    setClock: async (time) => line.call('setClock', millisecondsOf(time)),
    commands: () => line.call('commands'),
    reset: () => (closures.clear(), line.call('reset').then(() => folder.empty())),
    close: () =>
      (closed ??= line.call('close').finally(() => (line.close(CLOSED), osascript.remove(), folder.remove()))),
  };
}

function fixedResponse(result: unknown): Stub['response'] {
  if (typeof result === 'function') throw new TypeError('"answer" takes a fixed result. Give a function to "handle".');
  return isNumbered(result) ? { failure: failureOf(result) } : { result: toWire(result) };
}

function fileOf(app: string | URL): string {
  if (typeof app === 'string') return resolve(app);
  if ('href' in Object(app)) return fileURLToPath(app.href);
  throw new TypeError('"launch" needs the path of an sdef file or a module: a definition cannot leave this thread.');
}

function checkOptions(options: LaunchOptions): void {
  const unknown = Object.keys(options).find((key) => !OPTIONS.some((option) => option === key));
  if (unknown !== undefined) {
    const [near] = suggest(unknown, OPTIONS);
    const hint = near === undefined ? `Its options are ${OPTIONS.join(', ')}.` : `Did you mean "${near}"?`;
    throw new TypeError(`"launch" has no option "${unknown}". ${hint}`);
  }
  const { setup = '', aliases = [], clock, documents = '' } = options;
  if (typeof documents !== 'string') throw new TypeError('"documents" must be the path of a folder.');
  if (typeof setup !== 'string') throw new TypeError('"setup" must be the text of a script.');
  if (!Array.isArray(aliases)) throw new TypeError('"aliases" must be a list of names.');
  if (clock !== undefined) millisecondsOf(clock);
}

function millisecondsOf(time: Date): number {
  if (types.isDate(time) && time.getUTCFullYear() >= 1 && time.getUTCFullYear() <= 9999) return time.getTime();
  throw new TypeError('The clock needs a Date in the years 1 to 9999.');
}
