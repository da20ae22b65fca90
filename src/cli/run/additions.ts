import { Call } from '../../applescript/asking/call.js';
import { cancelled } from '../../client/channel.js';
import { ErrorCode, TellwireError } from '../../values/errors.js';
import type { Value, ValueRecord } from '../../values/value.js';
import { CHOICES } from './additions/choices.js';
import { Clipboard } from './additions/clipboard.js';
import { DIALOGS } from './additions/dialogs.js';
import { Files } from './additions/files.js';
import { pathTo } from './additions/folders.js';
import { MACHINE } from './additions/machine.js';
import { NOTICES } from './additions/notices.js';
import { openLocation } from './additions/open-location.js';
import { doShellScript } from './additions/shell.js';
import type { Terminal } from './terminal.js';

export interface Surroundings {
  readonly allowShell: boolean;
  readonly terminal?: Terminal | undefined;
  /** What `path to me` is. */
  readonly scriptFile?: string | undefined;
}

type Addition = (call: Call) => Promise<Value> | Value;

const AT_THE_TERMINAL = new Map(Object.entries({ ...DIALOGS, ...CHOICES }));

/** The Standard Additions that are done on the user's side, for AppleScript and JavaScript alike. */
export class Additions {
  /** Those that need `--allow-shell`. */
  readonly #guarded: ReadonlyMap<string, Addition>;

  constructor(private readonly surroundings: Surroundings) {
    const files = new Files();
    const clipboard = new Clipboard();
    this.#guarded = new Map<string, Addition>([
      ...Object.entries(MACHINE),
      ['do shell script', doShellScript],
      ['open location', openLocation],
      ['path to', (call) => pathTo(call, surroundings.scriptFile)],
      ['the clipboard', (call) => clipboard.get(call)],
      ['set the clipboard to', (call) => clipboard.set(call)],
      ['clipboard info', (call) => clipboard.info(call)],
      ['open for access', (call) => files.open(call)],
      ['close access', (call) => files.close(call)],
      ['read', (call) => files.read(call)],
      ['write', (call) => files.write(call)],
      ['get eof', (call) => files.getEof(call)],
      ['set eof', (call) => files.setEof(call)],
    ]);
  }

  /** Aborting `signal` ends a dialog or a shell command with -128. */
  async answer(
    method: string,
    params: ValueRecord,
    signal: AbortSignal = new AbortController().signal,
  ): Promise<Value> {
    if (signal.aborted) throw cancelled();
    const notice = NOTICES.get(method);
    if (notice) return notice(params);
    const call = new Call(method, params, signal);
    const { terminal, allowShell } = this.surroundings;
    const dialog = AT_THE_TERMINAL.get(method);
    if (dialog) {
      if (!terminal) throw cancelled();
      return dialog(call, terminal);
    }
    const addition = this.#guarded.get(method);
    if (!addition) throw new TellwireError(ErrorCode.noSuchCommand, `tellwire run has no "${method}".`);
    if (!allowShell) throw new TellwireError(ErrorCode.notAllowed, `"${method}" is allowed only with --allow-shell.`);
    return addition(call);
  }
}
