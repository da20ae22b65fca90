import { spawnSync, type SpawnSyncOptions, type SpawnSyncReturns } from 'node:child_process';
import { textOf, type Call } from '../../../applescript/asking/call.js';
import { ErrorCode, TellwireError } from '../../../values/errors.js';
import { DEFAULT_LIMITS } from '../../../values/limits.js';
import { printValue } from '../../../values/print.js';
import type { Value } from '../../../values/value.js';

interface Tool {
  readonly usable: () => boolean;
  readonly copy: readonly [string, ...string[]];
  readonly paste: readonly [string, ...string[]];
}

const PATIENCE_MILLISECONDS = 5000;
const onX11 = (): boolean => Boolean(process.env.DISPLAY);

const TOOLS: readonly Tool[] = [
  { usable: () => process.platform === 'darwin', copy: ['pbcopy'], paste: ['pbpaste'] },
  { usable: () => Boolean(process.env.WAYLAND_DISPLAY), copy: ['wl-copy'], paste: ['wl-paste', '--no-newline'] },
  { usable: onX11, copy: ['xclip', '-selection', 'clipboard'], paste: ['xclip', '-selection', 'clipboard', '-out'] },
  { usable: onX11, copy: ['xsel', '--clipboard', '--input'], paste: ['xsel', '--clipboard', '--output'] },
];

/** The desktop's clipboard. Where there is no desktop, one that lasts for this run. */
export class Clipboard {
  /** The desktop holds only text, so the value is kept here for as long as the desktop has its text. */
  #held: { readonly value: Value; readonly text: string } = { value: '', text: '' };

  get(call: Call): Value {
    const text = paste() ?? this.#held.text;
    const value = text === this.#held.text ? this.#held.value : text;
    return /text|string|utf8/i.test(call.text('as') ?? '') ? textOf(value) : value;
  }

  set(call: Call): null {
    const value = call.required();
    const text = typeof value === 'string' ? value : printValue(value);
    copy(text);
    this.#held = { value, text };
    return null;
  }

  info(call: Call): Value {
    const size = Buffer.byteLength(paste() ?? this.#held.text);
    const wanted = call.text('for') ?? 'string';
    return size > 0 && /text|string|utf8/i.test(wanted) ? [[wanted, size]] : [];
  }
}

function copy(text: string): void {
  // These tools stay behind to serve the text, and would hold a pipe open.
  const run = runFirstTool('copy', { input: text, stdio: ['pipe', 'ignore', 'ignore'] });
  if (run && run.status !== 0) throw failed(run.program, run.error);
}

function paste(): string | undefined {
  const run = runFirstTool('paste', { maxBuffer: DEFAULT_LIMITS.messageBytes });
  // The status is no guide: some of them fail when the clipboard is empty.
  if (run?.error) throw failed(run.program, run.error);
  return run?.stdout;
}

/** Undefined if none of this desktop's tools is installed. */
function runFirstTool(
  action: 'copy' | 'paste',
  options: SpawnSyncOptions,
): (SpawnSyncReturns<string> & { program: string }) | undefined {
  for (const tool of TOOLS.filter(({ usable }) => usable())) {
    const [program, ...args] = tool[action];
    const run = spawnSync(program, args, { ...options, encoding: 'utf8', timeout: PATIENCE_MILLISECONDS });
    if (!isAbsent(run.error)) return { ...run, program };
  }
  return undefined;
}

function isAbsent(error: NodeJS.ErrnoException | undefined): boolean {
  return error?.code === 'ENOENT';
}

function failed(program: string, error: Error | undefined): TellwireError {
  return new TellwireError(
    ErrorCode.failed,
    `${program} could not reach the clipboard${error ? `: ${error.message}` : ''}.`,
  );
}
