import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { startServer } from '../support/server.js';
import { makeTasks, startHost, TO_DO } from './host.js';

test('five tools say what they do, and the instructions name the application', async () => {
  const { client } = await startHost([TO_DO]);
  const { tools } = await client.listTools();
  expect(tools.map(({ name, annotations }) => [name, annotations?.readOnlyHint, annotations?.destructiveHint])).toEqual(
    [
      ['look_up', true, undefined],
      ['get', true, undefined],
      ['change', false, true],
      ['run_script', false, true],
      ['undo', false, true],
    ],
  );
  expect(client.getInstructions()).toMatch(/"To Do".*list, task, tag.*at most 100 objects/s);
});

test("the examples in the tools' descriptions work", async () => {
  const { client, call } = await startHost([TO_DO]);
  await call('run_script', {
    source: `make new list with properties {name:"Home"}\nmake new list with properties {name:"Work"}
      make new tag with properties {name:"Errand"}\n${makeTasks(4).source}`,
  });
  const { tools } = await client.listTools();
  const examplesOf = (tool: string) =>
    tools.find(({ name }) => name === tool)?.description?.match(/(?<=^- ).*/gm) ?? [];
  expect([examplesOf('get').length, examplesOf('change').length]).toEqual([3, 8]);
  for (const target of examplesOf('get')) await call('get', { target });
  for (const example of examplesOf('change')) await call('change', JSON.parse(example.replace(/[^}]*$/, '')));
  expect(await call('get', { target: 'name of every task of tag "Errand"' })).toMatchObject({ items: ['Tea'] });
});

test('terms are listed, described and searched for', async () => {
  const { text, fail } = await startHost([TO_DO]);
  const overview = await text('look_up');
  expect(overview).toMatch(/^class task \(plural: tasks\).*^command postpone/ms);
  expect(overview).not.toContain('subscribe');
  expect(await text('look_up', { term: 'Tasks' })).toMatch(/elements: tag.*property overdue: boolean \(read-only\)/s);
  expect(await text('look_up', { term: 'postpone' })).toContain('parameter by: number (optional)');
  expect(await text('look_up', { term: 'close' })).toMatch(/saving: save options \[yes, no/);
  expect(await text('look_up', { term: 'no hurry' })).toMatch(/^property due date: date, of task/);
  expect((await fail('look_up', { term: 'tsak' })).error).toMatchObject({
    code: -1731,
    data: { suggestions: expect.arrayContaining(['task']) },
  });
});

test('a target is reference text, JSON, or JSON in a string', async () => {
  const { call } = await startHost([TO_DO]);
  await call('run_script', makeTasks(2));
  const specifier = { $property: 'name', of: { $element: 'task', index: 2 } };
  for (const target of ['name of task 2', specifier, JSON.stringify(specifier)])
    expect(await call('get', { target })).toEqual({ value: 'Task 2' });
  expect(await call('get', { target: 'task 1', properties: ['name'] })).toEqual({ value: { name: 'Task 1' } });
});

test('errors keep their number, their suggestions and their place', async () => {
  const { call, fail, refusal } = await startHost([TO_DO]);
  await call('run_script', makeTasks(1));
  const target = { $property: 'nmae', of: { $element: 'task' } };
  expect((await fail('get', { target })).error).toMatchObject({ code: -1731, data: { suggestions: ['name'] } });
  expect((await fail('change', { command: 'delte' })).error).toMatchObject({
    code: -32601,
    data: { suggestions: expect.arrayContaining(['delete']) },
  });
  expect(await fail('run_script', { source: 'log "before"\nerror "No." number 7' })).toMatchObject({
    error: { code: 7, message: 'No.', data: { line: 2 } },
    log: ['before'],
  });
  for (const [target, code, term] of [
    ['every tsak', -2741, 'task'],
    ['every task whose priorty is 1', -2753, 'priority'],
  ] as const) {
    const error = { code, data: { line: 1, suggestions: expect.arrayContaining([term]) } };
    expect(await fail('get', { target })).toMatchObject({ error });
    expect(await fail('run_script', { source: target })).toMatchObject({ error });
  }
  expect(await refusal('change', { command: 'delete', target: 'task 1', dryRun: true })).toContain('dryRun');
});

test("changes and scripts are previewed, made, undone and redone, and so are the application's own commands", async () => {
  const { call, count } = await startHost(['--url', (await startServer()).url]);
  expect(await call('run_script', { ...makeTasks(3), preview: true })).toMatchObject({ counts: { made: 3 } });
  expect(await count('every task')).toBe(0);
  await call('run_script', makeTasks(3));
  const complete = { command: 'complete', target: 'tasks 1 thru 2' };
  const done = () => count('every task whose completed is true');
  expect(await call('change', { ...complete, preview: true })).toMatchObject({ preview: true, counts: { set: 2 } });
  expect(await done()).toBe(0);
  expect(await call('change', complete)).toEqual({ done: true, result: null });
  expect(await done()).toBe(2);
  await call('undo');
  expect(await done()).toBe(0);
  await call('undo', { redo: true });
  expect(await done()).toBe(2);
});

test('a model can lower the cap but not raise it', async () => {
  const { call, fail, refusal, count } = await startHost([TO_DO, '--at-most', '2']);
  for (const n of [2, 1]) await call('run_script', makeTasks(n));
  const deleteAll = { command: 'delete', target: 'every task' };
  expect(await fail('change', deleteAll)).toMatchObject({
    error: { code: 1551 },
    note: expect.stringContaining('--at-most'),
  });
  expect((await fail('run_script', { source: 'delete every task' })).error.code).toBe(1551);
  expect((await fail('change', { command: 'delete', target: 'task 1', atMost: 0 })).error.code).toBe(1551);
  expect(await refusal('change', { ...deleteAll, atMost: 3 })).toContain('at most 2');
  expect(await refusal('run_script', { source: 'delete every task', atMost: 3 })).toContain('at most 2');
  expect((await fail('change', { ...deleteAll, parameters: { $atMost: 3 } })).error.code).toBe(-32602);
  expect((await fail('change', { command: 'Subscribe' })).error.code).toBe(-32602);
  expect(await count('every task')).toBe(3);
});

test('dialogs and shell commands are never run', async () => {
  const { fail, cwd } = await startHost([TO_DO]);
  for (const source of ['do shell script "touch ran"', 'display dialog "Sure?"'])
    expect((await fail('run_script', { source })).error.code).toBe(-1708);
  expect(existsSync(path.join(cwd, 'ran'))).toBe(false);
});

test('scripts sent together keep their own logs, and a cancelled one is taken back', async () => {
  const { client, call, count } = await startHost([TO_DO]);
  const source = 'on run argv\nlog item 1 of argv\nend run';
  const replies = await Promise.all(['a', 'b'].map((word) => call('run_script', { source, arguments: [word] })));
  expect(replies.map(({ log }) => log)).toEqual([['a'], ['b']]);
  const endless = { name: 'run_script', arguments: { source: 'make new task\nrepeat\nend repeat' } };
  await expect(client.callTool(endless, { signal: AbortSignal.timeout(200) })).rejects.toThrow();
  expect(await call('run_script', { source: 'count tasks' })).toMatchObject({ result: 0 });
  expect(await count('every task')).toBe(0);
});

test('--read-only changes nothing over a connection that could write', async () => {
  const server = await startServer();
  const owner = await server.connect();
  await server.service.connect({ readOnly: false, backlog: () => undefined }).request('run script', makeTasks(1));
  const { client, call, fail, raw } = await startHost(['--url', server.url, '--read-only']);
  const { tools } = await client.listTools();
  expect(tools.map(({ name, annotations }) => [name, annotations?.readOnlyHint])).toEqual([
    ['look_up', true],
    ['get', true],
    ['run_script', true],
  ]);
  for (const source of ['delete task 1', 'complete task 1', 'try\nmake new task\nend try', 'undo'])
    await fail('run_script', { source });
  await fail('get', { target: 'task (count {make new task})' });
  await raw('run_script', { source: 'delete (make new task)' });
  await expect(client.callTool({ name: 'undo', arguments: {} })).rejects.toThrow(/undo/);
  expect(await call('run_script', { source: '{name, completed} of every task' })).toEqual({
    result: [['Task 1'], [false]],
  });

  // The owner's step is still the latest.
  await server.service.connect({ readOnly: false, backlog: () => undefined }).request('undo', {});
  expect(await owner.count({ $element: 'task' })).toBe(0);
});

test('--read-only holds for an application in this process', async () => {
  const { call, fail } = await startHost([TO_DO, '--read-only']);
  expect((await fail('run_script', makeTasks(1))).error.code).toBe(-10004);
  expect(await call('run_script', { source: 'count tasks' })).toEqual({ result: 0 });
});
