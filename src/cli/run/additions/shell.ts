import { isUtf8 } from 'node:buffer';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import type { Readable } from 'node:stream';
import { textOf, type Call } from '../../../applescript/asking/call.js';
import { cancelled } from '../../../client/channel.js';
import { decodeText } from '../../../dictionary/decode-text.js';
import { ErrorCode, TellwireError } from '../../../values/errors.js';
import type { Value } from '../../../values/value.js';
import { checkSize, decodeAs } from './content.js';

interface Ending {
  readonly status: number | null;
  readonly killedBy: NodeJS.Signals | null;
  readonly output: Buffer;
  readonly errors: Buffer;
}

/** A Mac numbers a command that a signal ended from here. */
const SIGNALLED = 1000;

export async function doShellScript(call: Call): Promise<Value> {
  if (call.flag('administrator privileges'))
    throw new TellwireError(ErrorCode.notAllowed, '"do shell script" cannot take administrator privileges here.');
  const decode = call.flag('altering line endings') === false ? asWritten : withMacLineEndings;
  const { status, killedBy, output, errors } = await runShell(textOf(call.required()), call.signal);
  if (status === 0) return decodeAs(output, call.text('as'), decode);
  const message = decode(errors);
  if (status !== null) throw new TellwireError(status, message || 'The command exited with a non-zero status.');
  const code = SIGNALLED + (killedBy ? constants.signals[killedBy] : 0);
  throw new TellwireError(code, message || 'The command terminated due to receipt of a signal.');
}

/** UTF-8 is tried first, since output such as that of `find -print0` has zero bytes without being UTF-16. */
function asWritten(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : decodeText(bytes);
}

function withMacLineEndings(bytes: Buffer): string {
  return asWritten(bytes).replace(/\r?\n/g, '\r').replace(/\r$/, '');
}

async function runShell(command: string, signal: AbortSignal): Promise<Ending> {
  // A process group of its own lets a cancel end all that the command started.
  const child = spawn('/bin/sh', ['-c', command], { stdio: ['ignore', 'pipe', 'pipe'], detached: true });
  try {
    const closed = once(child, 'close', { signal }) as Promise<[number | null, NodeJS.Signals | null]>;
    const [[status, killedBy], output, errors] = await Promise.all([closed, drain(child.stdout), drain(child.stderr)]);
    return { status, killedBy, output, errors };
  } catch (error) {
    if (child.pid !== undefined) endGroup(child.pid);
    throw signal.aborted ? cancelled() : error;
  }
}

async function drain(stream: Readable): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    checkSize((size += chunk.length), "The command's output");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function endGroup(leader: number): void {
  try {
    process.kill(-leader, 'SIGTERM');
  } catch {
    // It has already ended.
  }
}
