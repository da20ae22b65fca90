import { cancelled, type Channel, type Listeners } from '../../client/channel.js';
import type { JxaSession } from '../../jxa/run.js';
import type { DictionaryView } from '../../values/dictionary-view.js';
import { STAND_IN } from '../../values/stand-in.js';
import { checkTimeZone } from '../../values/time-zone.js';
import type { Value, ValueRecord } from '../../values/value.js';
import { openOptionsOf } from '../application-flags.js';
import { connect } from '../connect.js';
import { Additions } from './additions.js';
import { beep, showNotification } from './additions/notices.js';
import { formOf, type Flags } from './flags.js';
import { LocalChannel } from './local-channel.js';
import type { Script } from './script.js';
import { Terminal } from './terminal.js';

const RUN_HANDLER = /^[ \t]*(?:on|to)[ \t]+run\b.*$/im;

/** Runs scripts against one application, one at a time, and does for them what must be done on the user's side. */
export class Runner {
  #running = new AbortController();
  #javaScript: JxaSession | undefined;

  private constructor(
    private readonly channel: Channel,
    private readonly additions: Additions,
    private readonly flags: Flags,
  ) {}

  static async open(flags: Flags, scriptFile: string | undefined): Promise<Runner> {
    const additions = new Additions({ allowShell: flags.allowShell ?? false, terminal: Terminal.find(), scriptFile });
    const channel = await openChannel(flags, {
      onNotification: show,
      onRequest: (method, params) => runner.#answer(method, params),
    });
    if (flags.standIn) await channel.request(STAND_IN.begin);
    const runner: Runner = new Runner(channel, additions, flags);
    return runner;
  }

  /** Gives the text to print, or null where there is no result. */
  async run(script: Script): Promise<string | null> {
    const running = (this.#running = new AbortController());
    try {
      return await (script.language === 'JavaScript' ? this.#runJavaScript(script) : this.#runAppleScript(script));
    } finally {
      // A dialog or a shell command outlives a script that fails while waiting for it.
      running.abort();
    }
  }

  /** Defines a script's handlers and properties for the scripts after it, without calling its run handler. */
  async load(script: Script): Promise<void> {
    let { source } = script;
    if (script.language === 'AppleScript') {
      // A syntax error is found first, while its place is still that in the file.
      await this.channel.request('run script', { source, check: true });
      source = RUN_HANDLER.test(source) ? source.replace(RUN_HANDLER, '$&\nreturn') : `return\n${source}`;
    }
    await this.run({ ...script, source });
  }

  cancel(): void {
    this.#running.abort();
    void this.#stopJavaScript();
  }

  async dictionary(): Promise<DictionaryView> {
    return (await this.channel.request('dictionary')) as DictionaryView;
  }

  async close(): Promise<void> {
    await this.#stopJavaScript();
    await this.channel.close();
  }

  async #runAppleScript({ source, args }: Script): Promise<string | null> {
    const form = formOf(this.flags);
    const params = { source, arguments: args, form: form === 'json' ? 'value' : form, remember: this.flags.i ?? false };
    const result = await this.channel.request('run script', params, { signal: this.#running.signal });
    return form === 'json' ? JSON.stringify(result) : (result as string | null);
  }

  async #runJavaScript({ source, file, args }: Script): Promise<string | null> {
    const { signal } = this.#running;
    const session = (this.#javaScript ??= await this.#startJavaScript());
    if (signal.aborted) throw cancelled();
    return session.evaluate({ source, file, args: this.flags.i ? undefined : args, form: formOf(this.flags) });
  }

  async #startJavaScript(): Promise<JxaSession> {
    const { JxaSession } = await import('../../jxa/run.js');
    const { name, alias = [], timeZone, standIn } = this.flags;
    if (timeZone !== undefined) process.env.TZ = checkTimeZone(timeZone);
    const stoppedAt = standIn ? await this.channel.request(STAND_IN.clock) : null;
    return new JxaSession({
      stoppedAt: typeof stoppedAt === 'number' ? stoppedAt : undefined,
      request: (method, params) => this.channel.request(method, params, { signal: this.#running.signal }),
      answer: (method, params) => this.#answer(method, params),
      log,
      names: name === undefined ? alias : [name, ...alias],
    });
  }

  /** A busy script can be stopped only with its thread, and its variables go too. */
  async #stopJavaScript(): Promise<void> {
    const session = this.#javaScript;
    this.#javaScript = undefined;
    await session?.close();
  }

  #answer(method: string, params: ValueRecord): Promise<Value> {
    const { signal } = this.#running;
    if (this.flags.standIn) return this.channel.request(STAND_IN.ask, { method, params }, { signal });
    return this.additions.answer(method, params, signal);
  }
}

async function openChannel(flags: Flags, listeners: Listeners): Promise<Channel> {
  if (flags.app === undefined) return connect(flags, listeners);
  const { openApplication } = await import('../../open.js');
  return new LocalChannel(await openApplication(flags.app, openOptionsOf(flags)), listeners);
}

function log(text: string): void {
  process.stderr.write(`${text}\n`);
}

function show(method: string, params: ValueRecord): void {
  if (method === 'log' && typeof params.text === 'string') log(params.text);
  if (method === 'notification') showNotification(params);
  if (method === 'beep') beep();
}
