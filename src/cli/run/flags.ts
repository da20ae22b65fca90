import type { ApplicationFlags } from '../application-flags.js';
import type { ServerFlags } from '../server-flags.js';

export const LANGUAGES = ['AppleScript', 'JavaScript'] as const;
export type Language = (typeof LANGUAGES)[number];

export type Form = 'human' | 'source' | 'json';

export interface Flags extends ServerFlags, ApplicationFlags {
  readonly e?: readonly string[];
  readonly l?: Language;
  /** The letters of every `-s`, in order. Of two that contradict each other, the later counts. */
  readonly s?: string;
  readonly i?: boolean;
  readonly json?: boolean;
  readonly allowShell?: boolean;
  /** The server is a test's, and stands in for the user's side. */
  readonly standIn?: boolean;
  readonly app?: string;
}

export function formOf({ json, s = '', i }: Flags): Form {
  if (json) return 'json';
  const letter = s.match(/[hs]/g)?.at(-1) ?? (i ? 's' : 'h');
  return letter === 's' ? 'source' : 'human';
}

export function errorStreamOf({ s = '' }: Flags): NodeJS.WriteStream {
  return s.match(/[eo]/g)?.at(-1) === 'o' ? process.stdout : process.stderr;
}
