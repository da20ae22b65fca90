import { readdirSync, statSync } from 'node:fs';
import { homedir, hostname, totalmem, userInfo } from 'node:os';
import { basename, extname, join } from 'node:path';
import type { Call } from '../../../applescript/asking/call.js';
import { dateValue, type Value } from '../../../values/value.js';
import { pathOf } from './paths.js';
import { attempt } from './file-error.js';

/** The additions that describe the user's machine and its files. */
export const MACHINE = {
  'system attribute': systemAttribute,
  'system info': systemInfo,
  'info for': infoFor,
  'list folder': listFolder,
};

function systemAttribute(call: Call): Value {
  const name = call.text('target');
  return name === undefined ? Object.keys(process.env) : (process.env[name] ?? '');
}

function systemInfo(): Value {
  const { username, uid } = userInfo();
  return {
    'short user name': username,
    'long user name': username,
    'user ID': uid,
    'home directory': { $file: join(homedir(), '/') },
    'computer name': hostname(),
    'host name': hostname(),
    'CPU type': process.arch,
    'physical memory': Math.round(totalmem() / 2 ** 20),
  };
}

function infoFor(call: Call): Value {
  const path = pathOf(call.required());
  const stats = attempt('examine', path, () => statSync(path));
  const name = basename(path);
  return {
    name,
    'displayed name': name,
    'name extension': extname(name).slice(1) || null,
    'creation date': dateValue(stats.birthtimeMs),
    'modification date': dateValue(stats.mtimeMs),
    size: stats.size,
    folder: stats.isDirectory(),
    visible: !name.startsWith('.'),
  };
}

function listFolder(call: Call): Value {
  const path = pathOf(call.required());
  const names = attempt('list', path, () => readdirSync(path)).sort();
  return call.flag('invisibles') === false ? names.filter((name) => !name.startsWith('.')) : names;
}
