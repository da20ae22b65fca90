import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { badParameter, textOf, type Call } from '../../../applescript/asking/call.js';
import { cancelled } from '../../../client/channel.js';
import { ErrorCode, hasCode } from '../../../values/errors.js';
import { asList, type FileValue, type Value } from '../../../values/value.js';
import type { Ask, Terminal } from '../terminal.js';
import { pathOf, withHome } from './paths.js';
import { headingOf, numbered, pick } from './menu.js';

type Choice = (call: Call, terminal: Terminal) => Promise<Value>;

export const CHOICES: Readonly<Record<string, Choice>> = {
  'choose from list': chooseFromList,
  'choose file': (call, terminal) => chooseExisting(call, terminal, 'file'),
  'choose folder': (call, terminal) => chooseExisting(call, terminal, 'folder'),
  'choose file name': chooseFileName,
  'choose color': chooseColor,
  'choose application': (call, terminal) => chooseText(call, terminal, 'Application: '),
  'choose remote application': (call, terminal) => chooseText(call, terminal, 'Application: '),
  'choose URL': (call, terminal) => chooseText(call, terminal, 'URL: '),
};

/** As on a Mac, cancelling this one gives `false` rather than an error. */
async function chooseFromList(call: Call, terminal: Terminal): Promise<Value> {
  const items = asList(call.required());
  if (items.length === 0) throw badParameter('"choose from list" needs a list with at least one item.');
  try {
    const positions = await terminal.converse(call.signal, (ask) => select(call, ask, items.map(textOf)));
    return items.filter((_item, position) => positions.includes(position));
  } catch (error) {
    if (call.signal.aborted || !hasCode(error, ErrorCode.cancelled)) throw error;
    return false;
  }
}

async function select(call: Call, ask: Ask, names: readonly string[]): Promise<number[]> {
  const several = call.flag('multiple selections allowed');
  const marked = (call.texts('default items') ?? []).filter((name) => names.includes(name));
  const usual = several ? marked : marked.slice(0, 1);
  const prompt = `${several ? 'Numbers, with commas' : 'Number'}${usual.length > 0 ? ` [${usual.join(', ')}]` : ''}: `;
  const request = call.text('with prompt') ?? 'Please make your selection:';
  let heading = headingOf(call.text('with title'), request, numbered(names, '\n'));
  for (; ; heading = `Type a number from 1 to ${names.length}, or a name.`) {
    const typed = (await ask({ heading, prompt })).trim();
    if (typed === '' && usual.length === 0 && !call.flag('empty selection allowed')) throw cancelled();
    if (typed === '') return usual.map((name) => names.indexOf(name));
    const positions = (several ? typed.split(',') : [typed]).map((each) => pick(names, each));
    if (positions.every((position) => position !== undefined)) return positions;
  }
}

function chooseExisting(call: Call, terminal: Terminal, kind: 'file' | 'folder'): Promise<Value> {
  const several = call.flag('multiple selections allowed');
  return terminal.converse(call.signal, async (ask) => {
    const chosen: FileValue[] = [];
    let heading = call.text('with prompt') ?? `Choose a ${kind}:`;
    for (;;) {
      const path = await askPath(call, ask, heading);
      if (path === undefined && chosen.length === 0) throw cancelled();
      if (path === undefined) return chosen;
      const found = kindOf(path) === kind;
      const file = { $file: kind === 'folder' ? path.replace(/\/?$/, '/') : path };
      if (found && !several) return file;
      if (found) chosen.push(file);
      heading = found ? 'Another, or Return to finish:' : `There is no ${kind} at ${path}.`;
    }
  });
}

function chooseFileName(call: Call, terminal: Terminal): Promise<Value> {
  return terminal.converse(call.signal, async (ask) => {
    for (;;) {
      const heading = call.text('with prompt') ?? 'Specify new file name and location:';
      const path = await askPath(call, ask, heading, call.text('default name'));
      if (path === undefined) throw cancelled();
      if (!kindOf(path) || /^y/i.test(await ask({ prompt: `${path} exists. Replace it? [y/N] ` })))
        return { $file: path };
    }
  });
}

async function askPath(call: Call, ask: Ask, heading: string, draft?: string): Promise<string | undefined> {
  const folder = resolve(pathOf(call.value('default location') ?? '.'));
  const typed = (await ask({ heading, prompt: `Path, from ${folder}: `, draft })).trim();
  return typed === '' ? undefined : resolve(folder, withHome(typed));
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

/** A colour is its red, green and blue, each up to 65535. */
function chooseColor(call: Call, terminal: Terminal): Promise<Value> {
  return terminal.converse(call.signal, async (ask) => {
    for (;;) {
      const typed = (await ask({ prompt: 'Color, as #RRGGBB: ' })).trim();
      const parts = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(typed);
      if (parts) return parts.slice(1).map((part) => parseInt(part + part, 16));
      if (typed === '') return call.value('default color') ?? Promise.reject(cancelled());
    }
  });
}

function chooseText(call: Call, terminal: Terminal, prompt: string): Promise<Value> {
  return terminal.converse(call.signal, async (ask) => {
    const heading = headingOf(call.text('with title'), call.text('with prompt'));
    const typed = (await ask({ heading, prompt })).trim();
    if (typed === '') throw cancelled();
    return call.flag('multiple selections allowed') ? typed.split(/\s*,\s*/) : typed;
  });
}
