import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Dictionary } from './dictionary/dictionary.js';
import { loadDictionary } from './dictionary/load.js';
import { documentCommands } from './documents/commands.js';
import { Folder } from './documents/folder.js';
import { resumeDocuments } from './documents/resume.js';
import { Code } from './framework/code.js';
import type { ApplicationDefinition } from './framework/definition.js';
import { Embedded } from './framework/embedded.js';
import { readSource } from './framework/source.js';
import { TO_DO } from './framework/to-do.js';
import type { Application } from './scripting/application.js';
import { Assembly } from './scripting/assemble.js';
import { NO_BEHAVIOUR } from './scripting/behaviour.js';
import type { Language } from './scripting/language.js';
import type { Log } from './scripting/service.js';
import type { Schema } from './specifiers/chains/schema.js';
import { isPostgresUrl } from './store/address.js';
import { openEngine, openTrialCopy } from './store/open-engine.js';
import { transferCommands } from './transfer/commands.js';
import { StartupError } from './values/errors.js';
import { DEFAULT_LIMITS, type Limits } from './values/limits.js';
import { checkTimeZone, machineTimeZone } from './values/time-zone.js';

export interface OpenOptions {
  /** A SQLite file, `:memory:` or a PostgreSQL URL. The default is a file here, named after the application. */
  readonly store?: string | undefined;
  readonly name?: string | undefined;
  readonly aliases?: readonly string[] | undefined;
  /** For dates written without an offset. The default is the machine's. */
  readonly timeZone?: string | undefined;
  /** The folder whose files clients can open and save. The default is `documents`, beside the store. */
  readonly documents?: string | undefined;
  readonly limits?: Partial<Limits> | undefined;
  readonly log?: Log | undefined;
}

export interface Findings {
  readonly dictionary: Dictionary;
  /** What opening the store would do. */
  readonly store?: { readonly refusal?: string; readonly changes: readonly string[] };
}

/** What the test kit sets, and other callers leave alone. */
interface Rig {
  readonly clock?: () => number;
  /** Runs the application's module again, even if it has been loaded before. */
  readonly afresh?: boolean;
}

interface Prepared {
  readonly dictionary: Dictionary;
  readonly store: string;
  readonly assembly: Assembly;
  readonly code: Code | undefined;
}

const ERRORS_ONLY: Log = { error: (details, message) => console.error(message, details), warn() {}, info() {} };

/** Starts an application: a definition, a module that exports one, an sdef file, or else the bundled to-do application. */
export async function openApplication<S extends Schema = Schema>(
  app?: ApplicationDefinition<S> | string | URL,
  options: OpenOptions = {},
): Promise<Embedded<S>> {
  return new Embedded(await startEngine(app, options));
}

export async function startEngine(
  app: object | string | undefined,
  options: OpenOptions,
  rig?: Rig,
): Promise<Application> {
  const { store, assembly, code } = await prepare(app, options, rig);
  const application = await assembly.open(await openEngine(store));
  try {
    await resumeDocuments(application);
    await code?.start(application);
  } catch (error) {
    await application.close();
    throw error;
  }
  return application;
}

/** Loads an application, and tries it on a copy of a store. */
export async function checkApplication(app: string | undefined, options: OpenOptions = {}): Promise<Findings> {
  const { dictionary, assembly } = await prepare(app, options);
  if (options.store === undefined) return { dictionary };
  const folder = await mkdtemp(join(tmpdir(), 'tellwire-check-'));
  try {
    const engine = await openTrialCopy(options.store, join(folder, 'copy.sqlite'));
    const { notes } = await assembly.fit(engine).finally(() => engine.close());
    return { dictionary, store: { changes: notes } };
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    return { dictionary, store: { refusal: error.message, changes: [] } };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function prepare(app: object | string | undefined, options: OpenOptions, rig: Rig = {}): Promise<Prepared> {
  const { clock = (): number => Date.now(), afresh } = rig;
  // Taken for a file's name, it would be shown with its password.
  if (typeof app === 'string' && isPostgresUrl(app))
    throw new StartupError('An application is an .sdef file or a module. A PostgreSQL URL goes after --store.');
  const { definition, dictionaryFile } = await readSource(app ?? TO_DO, afresh);
  const dictionary = loadDictionary(dictionaryFile, { name: options.name });
  const timeZone = options.timeZone === undefined ? machineTimeZone() : checkTimeZone(options.timeZone);
  const circumstances = { timeZone, log: options.log ?? ERRORS_ONLY, clock };
  const code = definition && (await Code.of(definition, dictionary, circumstances));
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const store = options.store ?? defaultStore(dictionary);
  const folder = new Folder(options.documents, store);
  const commands = { ...documentCommands(folder), ...transferCommands(folder) };
  const plan = { ...circumstances, dictionary, limits, aliases: options.aliases ?? [], language, commands };
  const assembly = await Assembly.prepare({ ...plan, behaviour: code ?? NO_BEHAVIOUR });
  return { dictionary, store, assembly, code };
}

function defaultStore(dictionary: Dictionary): string {
  return `${dictionary.name.replace(/[\p{Cc}/\\:*?"<>|]/gu, '_')}.sqlite`;
}

let loadingLanguage: Promise<Language> | undefined;

function language(): Promise<Language> {
  return (loadingLanguage ??= import('./applescript/serving/language.js').then(({ APPLESCRIPT }) => APPLESCRIPT));
}
