import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { textOf, type Call } from '../../../applescript/asking/call.js';
import { colonPathOf } from '../../../applescript/values/files.js';
import { TellwireError } from '../../../values/errors.js';
import type { Value } from '../../../values/value.js';
import { FileError } from './file-error.js';

const IN_HOME: Readonly<Record<string, string>> = {
  home: '',
  'current user': '',
  desktop: 'Desktop',
  documents: 'Documents',
  downloads: 'Downloads',
  movies: 'Movies',
  music: 'Music',
  pictures: 'Pictures',
  public: 'Public',
  sites: 'Sites',
  library: 'Library',
  'application support': 'Library/Application Support',
  preferences: 'Library/Preferences',
  scripts: 'Library/Scripts',
  fonts: 'Library/Fonts',
  trash: '.Trash',
};

const ELSEWHERE: Readonly<Record<string, string>> = {
  'startup disk': '/',
  applications: '/Applications',
  utilities: '/Applications/Utilities',
  system: '/System',
  users: '/Users',
  'shared documents': '/Users/Shared',
};

const ITSELF = ['me', 'current application'];

/** Folders are where a Mac has them. None is created. */
export function pathTo(call: Call, scriptFile: string | undefined): Value {
  const name = textOf(call.required());
  const path = ITSELF.includes(name)
    ? resolve(scriptFile ?? process.argv[1] ?? '')
    : folderNamed(name, call.text('from'));
  return /text|string/i.test(call.text('as') ?? '') ? colonPathOf(path) : { $file: path };
}

function folderNamed(name: string, domain = 'user domain'): string {
  const key = name.toLowerCase().replace(/ folder$/, '');
  if (key === 'temporary items') return join(tmpdir(), '/');
  const inHome = Object.hasOwn(IN_HOME, key) ? IN_HOME[key] : undefined;
  if (inHome?.startsWith('Library') && domain !== 'user domain')
    return join(domain === 'system domain' ? '/System' : '/', inHome, '/');
  if (inHome !== undefined) return join(homedir(), inHome, '/');
  const elsewhere = Object.hasOwn(ELSEWHERE, key) ? ELSEWHERE[key] : undefined;
  if (elsewhere === undefined) throw new TellwireError(FileError.notFound, `There is no path to ${name} here.`);
  return join(elsewhere, '/');
}
