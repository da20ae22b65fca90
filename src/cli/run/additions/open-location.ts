import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { badParameter, textOf, type Call } from '../../../applescript/asking/call.js';
import { ErrorCode, messageOf, TellwireError } from '../../../values/errors.js';

/** Hands a URL to the desktop, without waiting for the program that takes it. */
export async function openLocation(call: Call): Promise<null> {
  const url = textOf(call.required());
  // With a scheme, it cannot be taken for one of the opener's flags.
  if (!/^[a-z][a-z\d+.-]*:/i.test(url)) throw badParameter(`"${url}" is not a URL.`);
  const opener = process.platform === 'darwin' ? 'open' : 'xdg-open';
  const child = spawn(opener, [url], { stdio: 'ignore', detached: true });
  try {
    await once(child, 'spawn');
  } catch (error) {
    throw new TellwireError(ErrorCode.failed, `"open location" needs the program ${opener}: ${messageOf(error)}.`);
  }
  child.unref();
  return null;
}
