import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { book, type Book } from './books.js';
import { Line } from './line.js';
import { millisecondsOf, table } from './measure.js';
import { scratchFile, startNode, startTellwire, type Server } from './processes.js';

const ROWS_PER_WRITE = 1000;
const FORMATS = {
  csv: { head: 'name,blurb,rating,lent\n', row: (each: Book): string => Object.values(each).join() },
  jsonl: { head: '', row: (each: Book): string => JSON.stringify(each) },
};

/** `tellwire import` of a tenth of `size` rows and of all, each into a shelf of a new server; then the way back. */
export async function imports(size: number): Promise<void> {
  const row = table('import and export', 'seconds', 'µs a row', 'peak MB');
  for (const [format, count] of [
    ['csv', size / 10],
    ['csv', size],
    ['jsonl', size],
  ] as const) {
    const file = await writeBooks(format, count);
    const server = await startTellwire();
    const line = await Line.open(server.url);
    const measure = async (name: string, ...args: string[]): Promise<void> => {
      const milliseconds = await millisecondsOf(() => tellwire(server, args));
      row(name, milliseconds / 1000, (milliseconds * 1000) / count, server.megabytes());
    };
    await line.call('make', { new: 'shelf' });
    await measure(`import ${count} rows of ${format}`, 'import', file, '--new', 'book', '--at', 'shelf 1');
    const made = await line.call<number>('count', { target: { $element: 'book' } });
    if (made !== count) throw new Error(`The import made ${made} books of ${count}.`);
    const extension = format === 'csv' ? 'csv' : 'json';
    await measure(`then export them as ${extension}`, 'export', 'every book', '--to', scratchFile(extension));
    await server.stop();
  }
}

async function writeBooks(format: keyof typeof FORMATS, count: number): Promise<string> {
  const { head, row } = FORMATS[format];
  const file = scratchFile(format);
  function* parts(): Generator<string> {
    yield head;
    for (let first = 0; first < count; first += ROWS_PER_WRITE) {
      const length = Math.min(ROWS_PER_WRITE, count - first);
      yield Array.from({ length }, (_, n) => `${row(book(first + n, count))}\n`).join('');
    }
  }
  await pipeline(parts, createWriteStream(file));
  return file;
}

async function tellwire({ url }: Server, args: readonly string[]): Promise<void> {
  const [status] = (await once(startNode(['dist/cli/main.js', ...args, '--url', url]), 'exit')) as [number];
  if (status !== 0) throw new Error(`tellwire ${args[0]} failed.`);
}
