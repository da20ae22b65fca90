// A throw-away PostgreSQL on loopback. It does not import vitest, so commands and benchmarks can use it too.
import { execFile, execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';
/** In Turkish, `lower('I')` is not "i", so anything that is left to the database's locale shows. */
const AWKWARD_LOCALE = ['--locale-provider=icu', '--icu-locale=tr-TR'];

export interface Cluster {
  /** Of the database `postgres`, with a user who can make others. */
  readonly url: string;
  /** Stops it, and keeps its data for `start`. A crash leaves it to recover from its log. */
  stop(how?: 'cleanly' | 'crash'): Promise<void>;
  start(): Promise<void>;
  /** Stops it, and deletes its folder. */
  remove(): Promise<void>;
}

/** Without `sync`, commits outlast a crash of PostgreSQL but not one of the machine, and tests run faster. */
export async function startCluster({ sync = true } = {}): Promise<Cluster> {
  const programs = findPrograms();
  if (!programs) throw new Error('PostgreSQL is not installed: initdb and postgres are not on the PATH.');
  const folder = mkdtempSync(path.join(tmpdir(), 'tellwire-postgres-'));
  const [data, passwordFile] = [path.join(folder, 'data'), path.join(folder, 'password')];
  const password = randomBytes(12).toString('hex');
  writeFileSync(passwordFile, password);
  const user = unprivilegedUser();
  if (user) for (const each of [folder, passwordFile]) chownSync(each, user.uid, user.gid);
  const options = { ...user, cwd: folder, env: { PATH: process.env.PATH, LC_ALL: 'C' } };
  const port = await freePort();
  const settings = {
    port,
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    max_connections: 200,
    fsync: sync,
  };

  const initialise = (locale: string[]) => {
    const flags = ['-D', data, '-U', 'tellwire', '--pwfile', passwordFile, '-A', 'scram-sha-256', '-E', 'UTF8', '-N'];
    return promisify(execFile)(path.join(programs, 'initdb'), [...flags, ...locale], options);
  };
  let server: ChildProcess | undefined;
  const start = () => {
    const flags = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
    server = spawn(path.join(programs, 'postgres'), ['-D', data, ...flags], { ...options, stdio: 'pipe' });
    return ready(server);
  };
  const stop: Cluster['stop'] = async (how) => {
    if (server?.kill(how === 'crash' ? 'SIGQUIT' : 'SIGINT')) await once(server, 'exit');
  };
  const remove = () => stop('crash').then(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  try {
    // ICU came with PostgreSQL 15, and not every build has it.
    await initialise(AWKWARD_LOCALE).catch(() => initialise([]));
    await start();
  } catch (error) {
    await remove();
    throw error;
  }
  return { url: `postgres://tellwire:${password}@127.0.0.1:${port}/postgres`, stop, start, remove };
}

/** The folder of PostgreSQL's programs, if it is installed. */
export function findPrograms(): string | undefined {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS).sort((a, b) => +b - +a) : [];
  const folders = [
    ...(process.env.PATH ?? '').split(path.delimiter),
    ...versions.map((version) => path.join(DEBIAN_VERSIONS, version, 'bin')),
  ];
  return folders.find((folder) => ['initdb', 'postgres'].every((name) => existsSync(path.join(folder, name))));
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function ready(server: ChildProcess): Promise<void> {
  let log = '';
  return new Promise((resolve, reject) => {
    server.stderr?.on('data', (text) => {
      log = (log + text).slice(-4000);
      if (log.includes('ready to accept connections')) resolve();
    });
    server.on('error', reject).on('exit', () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
  });
}
