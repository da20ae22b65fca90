import type { Command } from 'commander';
import type { OpenOptions } from '../open.js';
import { collect } from './collect.js';

/** For an application that a command opens in its own process. */
export interface ApplicationFlags {
  readonly store?: string;
  readonly documents?: string;
  readonly name?: string;
  readonly alias?: readonly string[];
  readonly timeZone?: string;
}

export function addApplicationFlags(command: Command): Command {
  return command
    .option('--store <store>', 'a SQLite file or a PostgreSQL URL (default: in memory, and lost at exit)')
    .option('--documents <folder>', 'the folder for its documents (default: "documents" beside the store, or here)')
    .option('--name <name>', "its name (default: from the dictionary's title)")
    .option('--alias <name>', 'another name that it answers to; repeatable', collect)
    .option('--time-zone <zone>', "the zone of its dates (default: the machine's)");
}

export function openOptionsOf(flags: ApplicationFlags): OpenOptions {
  const { store = ':memory:', name, alias: aliases, timeZone, documents } = flags;
  return { store, name, aliases, timeZone, documents };
}
