import { isDate, isDecimal, isFile, type Value } from '../../../src/values/value.js';

/** How values of one type are written in a field. `read` throws an Error for text that cannot even be sent. */
export interface Notation {
  write(value: Value): string;
  read(text: string, before: Value): Value;
}

const NUMERAL = /^[-+]?(\d+\.?\d*|\.\d+)$/;
/** A double keeps this many digits. */
const EXACT_DIGITS = 15;

function plain(value: Value): string {
  return value === null ? '' : typeof value === 'string' ? value : JSON.stringify(value);
}

/** A field turns every line break into LF, so text that had another kind gets it back. */
export const TEXT: Notation = {
  write: (value) => plain(value).replace(/\r\n?/g, '\n'),
  read: (text, before) => text.replaceAll('\n', /\r\n?|\n/.exec(plain(before))?.[0] ?? '\n'),
};

export const OPTIONAL_TEXT: Notation = { ...TEXT, read: (text, before) => (text ? TEXT.read(text, before) : null) };

/** What is not plainly a number goes as text, for the server to read exactly or to refuse in its own words. */
export const NUMBER: Notation = {
  write: plain,
  read(text) {
    const numeral = text.trim();
    return NUMERAL.test(numeral) && numeral.length <= EXACT_DIGITS ? Number(numeral) : numeral || null;
  },
};

export const DECIMAL: Notation = {
  write: (value) => (isDecimal(value) ? value.$decimal : plain(value)),
  read: (text) => (NUMERAL.test(text.trim()) ? { $decimal: text.trim().replace(/^\+/, '') } : text.trim() || null),
};

export const FILE: Notation = {
  write: (value) => (isFile(value) ? value.$file : plain(value)),
  read: (text) => (text ? { $file: text } : null),
};

export const JSON_TEXT: Notation = {
  write: (value) => (value === null ? '' : JSON.stringify(value, null, 2)),
  read(text) {
    try {
      return text.trim() ? (JSON.parse(text) as Value) : null;
    } catch {
      throw new Error('This is not JSON. Write something like {"size": 3} or ["a", "b"].');
    }
  },
};

/** As `<input type="datetime-local">` has it: in the browser's time zone, with seconds only where there are some. */
export const LOCAL_DATE: Notation = {
  write(value) {
    if (!isDate(value)) return '';
    const date = new Date(value.$date);
    const [month, day, hour, minute, second] = [
      date.getMonth() + 1,
      date.getDate(),
      date.getHours(),
      date.getMinutes(),
      date.getSeconds(),
    ].map((part) => String(part).padStart(2, '0'));
    const year = String(date.getFullYear()).padStart(4, '0');
    return `${year}-${month}-${day}T${hour}:${minute}${second === '00' ? '' : `:${second}`}`;
  },
  read: (text) => (text ? { $date: new Date(text).toISOString() } : null),
};
