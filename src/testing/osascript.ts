import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** By way of the package's root, so that it is the built file even when this one runs as TypeScript. */
const TELLWIRE = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

const installed = new Set<Osascript>();
process.once('exit', () => installed.forEach((osascript) => osascript.remove()));

/** An `osascript` that talks to one server, in a folder of its own. */
export class Osascript {
  readonly #folder = mkdtempSync(join(tmpdir(), 'tellwire-osascript-'));

  constructor(
    private readonly url: string,
    timeZone: string,
  ) {
    installed.add(this);
    const words = [process.execPath, TELLWIRE, 'run', '--stand-in', '--url', url, '--time-zone', timeZone];
    const script = `#!/bin/sh\nexec ${words.map(quoted).join(' ')} "$@"\n`;
    writeFileSync(join(this.#folder, 'osascript'), script, { mode: 0o755 });
  }

  /** This process's environment, without the variables that were meant for another `tellwire`. */
  get env(): Record<string, string> {
    const { PATH = '/usr/bin:/bin' } = process.env;
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('TELLWIRE_'));
    return { ...Object.fromEntries(inherited), PATH: this.#folder + delimiter + PATH, TELLWIRE_URL: this.url };
  }

  remove(): void {
    installed.delete(this);
    rmSync(this.#folder, { recursive: true, force: true });
  }
}

function quoted(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}
