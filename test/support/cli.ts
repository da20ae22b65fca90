// Runs the built command line. `npm test` builds first; before `npx vitest`, run `npm run build`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './scratch.js';

export const ROOT = path.join(import.meta.dirname, '../..');
const MAIN = path.join(ROOT, 'dist/cli/main.js');

interface RunOptions {
  /** The default is a new, empty folder. */
  cwd?: string;
  env?: Record<string, string>;
  input?: string | Uint8Array;
}

/** Starts any program. It is killed after the test. */
export function launch(program: string, args: string[], { cwd = scratchFolder(), env, input }: RunOptions) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('TELLWIRE_'));
  const child = spawn(program, args, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  // The program may exit without reading its input.
  child.stdin.on('error', () => {}).end(input);
  const exited = once(child, 'close').then(([status]) => ({ status: status as number | null, ...output }));
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  onTestFinished(async () => void (await stop('SIGKILL')));
  return { child, cwd, output, exited, stop };
}

/** Runs `tellwire` to its end, and resolves with its `status`, `stdout` and `stderr`. */
export function runCli(args: string[], options: RunOptions = {}) {
  return launch(process.execPath, [MAIN, ...args], options).exited;
}

/** Runs a line as a user would type it. */
export function runShell(line: string, options: RunOptions = {}) {
  return launch('sh', ['-c', line], options).exited;
}

/** Starts `tellwire serve` on a free port, and resolves once it is ready. It is killed after the test. */
export async function spawnServer(args: string[] = [], options: RunOptions = {}) {
  const { child, cwd, output, exited, stop } = launch(
    process.execPath,
    [MAIN, 'serve', '--port', '0', ...args],
    options,
  );
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', () => {
      const found = /ws:\/\/\S+(?=\n)/.exec(output.stdout);
      if (found) resolve(found[0]);
    });
    void exited.then(({ stderr }) => reject(new Error(`The server did not start: ${stderr}`)));
  });
  return { url, cwd, output, stop, child };
}
