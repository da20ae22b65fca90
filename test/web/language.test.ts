import { describe, expect, test } from 'vitest';
import { Glossary } from '../../web/applescript/glossary.js';
import { spansOf } from '../../web/applescript/spans.js';
import { candidatesAt } from '../../web/script/completions.js';
import { indentAfter } from '../../web/script/indentation.js';
import { startClient } from '../support/server.js';

const toDo = async () => Glossary.of(await (await startClient()).call('dictionary'));

describe('highlighting', () => {
  test.each([
    ['set Due  Date of t to 2nd', 'keyword:set|property:Due  Date|keyword:of|variable:t|keyword:to|number:2nd'],
    ['postpone tasks by 1.5', 'command:postpone|class:tasks|parameter:by|number:1.5'],
    [
      'display dialog "a -- b" with icon note',
      'command:display dialog|text:"a -- b"|parameter:with icon|constant:note',
    ],
    ['display dialog 1\nbuttons', 'command:display dialog|number:1|variable:buttons'],
    ['the (* a (* b *)\n *) |task| # c', 'keyword:the|comment:(* a (* b *)\n *)|variable:|task||comment:# c'],
    ['due ¬\n date', 'property:due|keyword:¬|property:date'],
    ['x is not missing value', 'variable:x|keyword:is not|constant:missing value'],
    ['log "open\nend', 'command:log|text:"open\nend'],
    ['(* open', 'comment:(* open'],
  ])('%j', async (source, expected) => {
    const spans = spansOf(source, await toDo());
    expect(spans.map(({ from, to, style }) => `${style}:${source.slice(from, to)}`).join('|')).toBe(expected);
  });
});

describe('completion', () => {
  test.each([
    ['get due d', 'get due date'],
    ['get MODIFICATION', 'get modification date'],
    ['make new task with pr', 'make new task with properties'],
    ['display dialog "x" ¬\n default an', 'display dialog "x" ¬\n default answer'],
    ['set myTotal to 1\nlog myT', 'set myTotal to 1\nlog myTotal'],
    ['end te', 'end tell'],
    ['get task', 'get task'],
    ['log "a" & prio', 'log "a" & priority'],
  ])('%j becomes %j', async (source, expected) => {
    const [{ from, name }] = candidatesAt(source, source.length, await toDo());
    expect(source.slice(0, from) + name).toBe(expected);
  });

  test.each(['log "prio', '-- prio', '(* prio', 'unsubsc', 'zzz'])('%j has none', async (source) => {
    expect(candidatesAt(source, source.length, await toDo())).toEqual([]);
  });
});

test.each([
  ['tell application "a to b"', '', 1],
  ['tell task 1 to complete', '', 0],
  ['if x then -- why', '', 1],
  ['if x then return', '', 0],
  ['on greet(x)', 'end greet', 0],
  ['log 1', 'else', -1],
  ['log 1', 'on error', -1],
  ['log 1', 'ending', 0],
  ['total', '', 0],
])('after %j, %j is indented by %i', (previous, line, levels) => {
  expect(indentAfter(previous, line)).toBe(levels);
});
