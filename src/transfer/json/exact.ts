import { canonicalDecimal, decimalOfNumber } from '../../values/decimal.js';
import { pastLimit, type TellwireError } from '../../values/errors.js';
import { nestsDeeperThan } from '../../values/nesting.js';
import type { Value } from '../../values/value.js';

const MAY_LOSE_DIGITS = /[\d.]{16}|\d[eE][-+]?\d{3}/;
const TOKEN = /\\.|"|-?\d[\d.]*(?:[eE][-+]?\d+)?/g;

/** `JSON.parse`, but a number that it would round arrives as a decimal. Bad syntax is a `SyntaxError`. */
export function parseExactly(json: string, nesting: number): Value {
  const value = JSON.parse(json) as Value;
  if (typeof value === 'object' && value !== null && json.length > 2 * nesting && nestsDeeperThan(nesting, value))
    throw tooDeep(nesting);
  const exact = MAY_LOSE_DIGITS.test(json) ? withDecimals(json) : json;
  return exact === json ? value : (JSON.parse(exact) as Value);
}

export function tooDeep(nesting: number): TellwireError {
  return pastLimit(`It is nested past the limit of ${nesting} levels.`);
}

/** `replace` would hold every token at once, and the envelope of a large export has millions. */
function withDecimals(json: string): string {
  let [exact, copied, inString] = ['', 0, false];
  for (const { 0: token, index } of json.matchAll(TOKEN)) {
    if (token === '"') inString = !inString;
    if (inString || token === '"' || isKeptWhole(token)) continue;
    exact += `${json.slice(copied, index)}{"$decimal":"${token}"}`;
    copied = index + token.length;
  }
  return exact + json.slice(copied);
}

/** Also where a program has printed 0.1 as 0.10000000000000001. */
function isKeptWhole(token: string): boolean {
  const [number, digits] = [Number(token), canonicalDecimal(token)];
  if (!Number.isFinite(number) || digits === undefined) return false;
  return (
    decimalOfNumber(number) === digits || (digits.includes('.') && canonicalDecimal(number.toPrecision(17)) === digits)
  );
}
