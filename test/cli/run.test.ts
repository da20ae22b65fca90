import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { launch, ROOT, runCli, runShell } from '../support/cli.js';
import { examplesIn } from '../support/pages.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { startServer } from '../support/server.js';
import { failure } from './failure.js';

const TO_DO = path.join(ROOT, 'sdef/ToDo.sdef');
const ECHO = 'on run argv\nargv\nend run';

async function run(args: string[], input?: string) {
  return runCli(['run', ...args], { input, env: { TELLWIRE_URL: (await startServer()).url } });
}

test.each<[string[], string]>([
  [['-e', '{"a", 1}'], 'a, 1\n'],
  [['-ss', '-e{"a", 1}'], '{"a", 1}\n'],
  [['-s', 's', '-s', 'eh', '-e', '"a"'], 'a\n'],
  [['--json', '-e', '{a:missing value}'], '{"a":null}\n'],
  [['-e', 'on f()', '-e', 'end f'], ''],
  [['-e', ECHO, '--', '-x', 'y'], '-x, y\n'],
  [['-e', ECHO, 'x', '--version', '-e'], 'x, --version, -e\n'],
  [['-lJavaScript', '-e', 'function run(argv) { return argv }', 'a', 'b'], 'a, b\n'],
])('%j', async (args, stdout) => {
  expect(await run(args)).toEqual({ status: 0, stdout, stderr: '' });
});

test('the script comes from standard input or a file, and all after it is its arguments', async () => {
  expect((await run([], '1 + 1')).stdout).toBe('2\n');
  expect((await run(['-', '-i'], ECHO)).stdout).toBe('-i\n');
  expect((await run([scratchFile('a.scpt', ECHO), '--help', '--'])).stdout).toBe('--help, --\n');
  expect((await run([scratchFile('a.js', '[1].length')])).stdout).toBe('1\n');
});

test.each([
  Buffer.from('if 1 \xad 2 then \xc2\r"na\x95ve"\r', 'latin1'),
  Buffer.from('\ufeffif 1 ≠ 2 then ¬\r\n"naïve"', 'utf16le').swap16(),
  Buffer.from('\ufeff#!/usr/bin/osascript\n"naïve"'),
])('encoding %#', async (bytes) => {
  expect((await run([scratchFile('a.applescript', bytes)])).stdout).toBe('naïve\n');
});

test("a script's error has its place, after the file's name if there is one", async () => {
  const line = '2:22: execution error: No. (7)\n';
  const source = '1\nerror "No." number 7';
  expect(await run(['-e', source])).toEqual({ status: 1, stdout: '', stderr: line });
  const file = scratchFile('a.applescript', source);
  expect(await run(['-so', file])).toEqual({ status: 1, stdout: `${file}:${line}`, stderr: '' });
  expect((await run(['-e', 'set x to'])).stderr).toMatch(/^\d+:\d+: syntax error: .* \(-2741\)\n$/);
});

test('every other failure is one line that names the cause', async () => {
  expect(await run([scratchFile('a.scpt', 'FasdUAS 1.101.10\x0e\0')])).toMatchObject(failure('osadecompile'));
  expect(await run(['gone.applescript'])).toMatchObject(failure('gone.applescript: no such file'));
  expect(await run(['-l', 'Perl'])).toMatchObject(failure('AppleScript and JavaScript'));
  expect(await run(['--store', 'a.sqlite'])).toMatchObject(failure('--store needs --app'));
});

test('log goes to standard error, a dialog is cancelled, and the shell needs its flag', async () => {
  const asked = await run(['-e', 'log "hi"', '-e', 'display dialog "?"']);
  expect(asked).toMatchObject({ status: 1, stderr: expect.stringMatching(/^hi\n.*User canceled. \(-128\)\n$/) });
  const source = ['-e', 'do shell script "echo a"'];
  expect((await run(source)).stderr).toContain('--allow-shell');
  expect((await run(['--allow-shell', ...source])).stdout).toBe('a\n');
});

test('a script writes and reads files beside itself', async () => {
  const source = `set f to POSIX file ((POSIX path of (path to me)) & ".txt")
    set n to open for access f with write permission
    write "café" & linefeed to n as «class utf8»
    write "tea" to n starting at eof
    close access n
    paragraphs of (read f as «class utf8»)`;
  const file = scratchFile('a.applescript', source);
  expect(await run(['--allow-shell', file])).toEqual({ status: 0, stdout: 'café, tea\n', stderr: '' });
  expect(readFileSync(`${file}.txt`, 'utf8')).toBe('café\ntea');
});

test('--app keeps its objects only with --store', async () => {
  const cwd = scratchFolder();
  const source = ['-e', 'make new task with properties {name:"a"}', '-e', 'count tasks'];
  const counts = [];
  for (const store of [['--store', 'a.sqlite'], ['--store', 'a.sqlite'], []])
    counts.push((await runCli(['run', '--app', TO_DO, ...store, ...source], { cwd })).stdout);
  expect(counts).toEqual(['1\n', '2\n', '1\n']);
});

test.each([
  ['AppleScript', 'log "go"\nrepeat\ntry\ndelay 20\nend try\nend repeat'],
  ['JavaScript', 'console.log("go"); for (;;);'],
])('Ctrl-C cancels %s', async (language, source) => {
  const args = [path.join(ROOT, 'dist/cli/main.js'), 'run', '--app', TO_DO, '-l', language, '-e', source];
  const { output, stop } = launch(process.execPath, args, {});
  await expect.poll(() => output.stderr).toBe('go\n');
  expect(await stop('SIGINT')).toMatchObject({ status: 130, stderr: expect.stringMatching(/\(-128\)\n$/) });
});

test("the manual's commands", async () => {
  const env = { TELLWIRE_URL: (await startServer()).url };
  const [example] = examplesIn('docs/run.md', 'console');
  for (const step of example.split(/^\$ /m).slice(1)) {
    const [line, ...printed] = step.split('\n');
    const { stdout, stderr } = await runShell(`tellwire() { node dist/cli/main.js "$@"; }; ${line}`, {
      cwd: ROOT,
      env,
    });
    expect(stdout + stderr).toBe(printed.join('\n'));
  }
});

test('a script can write to a pipe', async () => {
  const script = `write "early " to "/dev/stdout"\n"late"`;
  const line = `node dist/cli/main.js run --app sdef/ToDo.sdef --allow-shell -e '${script}' | cat`;
  expect((await runShell(line, { cwd: ROOT })).stdout).toBe('early late\n');
});
