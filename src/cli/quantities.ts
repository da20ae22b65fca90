import { InvalidArgumentError } from 'commander';

/** How a flag's number is read and shown. */
export interface Quantity {
  readonly placeholder: string;
  readonly parse: (text: string) => number;
  readonly show: (value: number) => string;
}

const MiB = 1024 * 1024;
const GiB = 1024 * MiB;
const UNITS: Record<string, number> = { '': 1, kib: 1024, mib: MiB, gib: GiB };
/** A message or a result is one string, and V8's strings end just short of 512 MiB. */
const MOST_BYTES = 500 * MiB;
/** Node's timers overflow at 24.8 days. */
const MOST_SECONDS = 24 * 24 * 3600;

export const SIZE: Quantity = {
  placeholder: 'size',
  parse: (text) => within(bytesIn(text), 1, MOST_BYTES, 'a size from 1 byte to 500MiB, such as 4096, 64KiB or 16MiB'),
  show: (bytes) => `${bytes / MiB}MiB`,
};

export const FILE_SIZE: Quantity = {
  placeholder: 'size',
  parse: (text) => within(bytesIn(text), 1, Number.MAX_SAFE_INTEGER, 'a size such as 4096, 16MiB or 4GiB'),
  show: (bytes) => `${bytes / GiB}GiB`,
};

export const COUNT: Quantity = {
  placeholder: 'n',
  parse: (text) => within(wholeNumber(text), 1, Number.MAX_SAFE_INTEGER, 'a whole number, 1 or more'),
  show: String,
};

export const SECONDS: Quantity = {
  placeholder: 'seconds',
  parse: (text) => within(Number(text), 0.001, MOST_SECONDS, `a number of seconds from 0.001 to ${MOST_SECONDS}`),
  show: String,
};

export function parsePort(text: string): number {
  return within(wholeNumber(text), 0, 65_535, 'a port from 0 to 65535');
}

function bytesIn(text: string): number {
  const [, digits, unit = ''] = /^(\d+)([KMG]iB)?$/i.exec(text) ?? [];
  return Number(digits) * (UNITS[unit.toLowerCase()] ?? NaN);
}

function wholeNumber(text: string): number {
  return /^\d+$/.test(text) ? Number(text) : NaN;
}

function within(value: number, least: number, most: number, wanted: string): number {
  if (value >= least && value <= most) return value;
  throw new InvalidArgumentError(`Give ${wanted}.`);
}
