// The deployment page's machine, in a scratch folder.
import { copyFileSync, mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { ROOT, runShell, spawnServer } from '../support/cli.js';
import { Client } from '../support/client.js';
import { examplesIn } from '../support/pages.js';
import { scratchFolder } from '../support/scratch.js';

export const PAGE = 'docs/deployment.md';

/** The server is started and stopped by the test, and nothing is installed. */
const STAND_INS = 'systemctl() { :; }; npm() { :; }';

export function deployment() {
  const root = scratchFolder();
  const examples = (language: string) =>
    examplesIn(PAGE, language).map((text) => text.replaceAll(/\/(?=(opt|var|etc)\/)/g, `${root}/`));
  const bin = path.join(root, 'opt/notes/node_modules/.bin');
  for (const folder of [bin, 'var/lib/tellwire', 'var/backups', 'etc/ssl'])
    mkdirSync(path.resolve(root, folder), { recursive: true });
  symlinkSync(path.join(ROOT, 'dist/cli/main.js'), path.join(bin, 'tellwire'));
  copyFileSync(path.join(ROOT, 'sdef/ToDo.sdef'), path.join(root, 'opt/notes/Notes.sdef'));
  const env: Record<string, string> = Object.fromEntries(
    [...examples('env')[0].matchAll(/^(\w+)=(.*)$/gm)].map(([, name, value]) => [name, value]),
  );
  return {
    root,
    env,
    examples,
    async serve(changes: Record<string, string> = {}) {
      const server = await spawnServer([], { env: { ...env, ...changes } });
      return { ...server, connect: () => Client.connect(server.url, { token: env.TELLWIRE_TOKEN }) };
    },
    /** Runs the shell example that holds these words. */
    shell(words: string, variables: Record<string, string> = {}) {
      const script = examples('sh').find((text) => text.includes(words));
      const PATH = bin + path.delimiter + process.env.PATH;
      return runShell(`set -eu; ${STAND_INS}\n${script}`, { env: { ...env, ...variables, PATH } });
    },
  };
}
