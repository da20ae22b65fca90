import { ErrorCode, TellwireError } from '../../values/errors.js';
import { briefValue } from '../../values/print.js';
import { asList, isDecimal, isFile, isList, type Value, type ValueRecord } from '../../values/value.js';

/** An addition that a script asks of its client. Its parameters are read by type, and are undefined if left out. */
export class Call {
  constructor(
    readonly method: string,
    private readonly params: ValueRecord,
    readonly signal: AbortSignal,
  ) {}

  value(name: string): Value | undefined {
    return this.params[name] ?? undefined;
  }

  required(name = 'target'): Value {
    const value = this.params[name];
    if (value !== undefined) return value;
    const what = name === 'target' ? 'its direct parameter' : `the parameter "${name}"`;
    throw new TellwireError(ErrorCode.missingParameter, `"${this.method}" needs ${what}.`);
  }

  text(name: string): string | undefined {
    const value = this.value(name);
    return value === undefined ? undefined : textOf(value);
  }

  texts(name: string): string[] | undefined {
    const value = this.value(name);
    return value === undefined ? undefined : asList(value).map(textOf);
  }

  number(name: string): number | undefined {
    const value = this.value(name);
    return value === undefined ? undefined : numberOf(value);
  }

  flag(name: string): boolean | undefined {
    const value = this.value(name);
    if (value === undefined || typeof value === 'boolean') return value;
    throw cannotMake(value, 'boolean');
  }
}

export function textOf(value: Value): string {
  if (value === null) return 'missing value';
  if (typeof value !== 'object') return String(value);
  if (isList(value)) return value.map(textOf).join('');
  if (isFile(value)) return value.$file;
  if (isDecimal(value)) return value.$decimal;
  if (typeof value.$date === 'string') return value.$date;
  throw cannotMake(value, 'text');
}

export function numberOf(value: Value): number {
  const number = Number(textOf(value));
  if (!Number.isFinite(number)) throw cannotMake(value, 'number');
  return number;
}

export function cannotMake(value: Value, type: string): TellwireError {
  return new TellwireError(ErrorCode.cannotCoerce, `Can't make ${briefValue(value)} into type ${type}.`);
}

/** Parameters of the right types that make no sense. */
export function badParameter(message: string): TellwireError {
  return new TellwireError(-50, message);
}
