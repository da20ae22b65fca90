import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import ts from 'typescript';

export interface Server {
  readonly url: string;
  readonly store: string;
  /** From the start of the process to its line that says it is ready. */
  readonly startMilliseconds: number;
  /** The most memory that it has held, where the system says; else what it holds now. */
  megabytes(): number;
  stop(): Promise<void>;
}

const ROOT = join(import.meta.dirname, '..');
const SCRATCH = mkdtempSync(join(tmpdir(), 'tellwire-bench-'));
/** Under the project, where it finds its packages. */
const BASELINE = join(ROOT, 'node_modules', `.bench-baseline-${process.pid}.mjs`);
const children = new Set<ChildProcess>();
let files = 0;

process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  for (const path of [SCRATCH, BASELINE]) rmSync(path, { recursive: true, force: true, maxRetries: 3 });
});
process.on('SIGINT', () => process.exit(1));

export function scratchFile(extension: string): string {
  return join(SCRATCH, `${++files}.${extension}`);
}

export function startNode(args: readonly string[], cwd = ROOT): ChildProcess {
  const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  children.add(child);
  child.on('exit', () => children.delete(child));
  return child;
}

export function startTellwire(store = scratchFile('sqlite'), flags: readonly string[] = []): Promise<Server> {
  const serve = [join(ROOT, 'dist/cli/main.js'), 'serve', join(import.meta.dirname, 'Bench.sdef')];
  return start([...serve, '--port', '0', '--log-level', 'error', ...flags, '--store'], store);
}

/** It runs as plain JavaScript, so that no loader counts against its start-up. */
export function startBaseline(store = scratchFile('sqlite'), file = 'baseline.ts'): Promise<Server> {
  const source = readFileSync(join(import.meta.dirname, file), 'utf8');
  writeFileSync(BASELINE, ts.transpile(source, { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ESNext }));
  return start([BASELINE], store);
}

async function start(args: readonly string[], store: string): Promise<Server> {
  const began = performance.now();
  const child = startNode([...args, store]);
  const exited = once(child, 'exit');
  for await (const line of createInterface(child.stdout ?? process.stdin)) {
    const url = /ws:\/\/\S+/.exec(line)?.[0];
    if (!url) continue;
    const stop = async (): Promise<void> => void (child.kill(), await exited);
    return { url, store, startMilliseconds: performance.now() - began, megabytes: () => megabytesOf(child.pid), stop };
  }
  throw new Error(`${args[0]} did not start.`);
}

function megabytesOf(pid: number | undefined): number {
  const status = `/proc/${pid}/status`;
  const kilobytes = existsSync(status)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]
    : execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' });
  return (Number(kilobytes) * 1024) / 1e6;
}
