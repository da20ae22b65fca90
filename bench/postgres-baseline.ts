// A server on ws and pg as one would write it by hand: one table, a pool, prepared statements, a durable commit for
// each write, and one socket write for each tick. It knows only the requests that the benchmark sends.
import type { AddressInfo } from 'node:net';
import pg from 'pg';
import { WebSocketServer } from 'ws';
import type { Book } from './books.js';

interface Params {
  target: { of: { id?: string; name?: string } };
  to: number;
  'with properties': Book;
}

const pool = new pg.Pool({ connectionString: process.argv.at(-1), options: '-c synchronous_commit=on' });
await pool.query(`
  CREATE TABLE IF NOT EXISTS book (id bigserial PRIMARY KEY, name text, blurb text, rating bigint, lent boolean);
  CREATE INDEX IF NOT EXISTS book_name ON book (lower(name) COLLATE "C")`);

const STATEMENTS = {
  id: 'SELECT name FROM book WHERE id = $1',
  name: 'SELECT name FROM book WHERE lower(name) COLLATE "C" = lower($1) LIMIT 1',
  set: 'UPDATE book SET rating = $1 WHERE id = $2 RETURNING NULL',
  make: 'INSERT INTO book (name, blurb, rating, lent) VALUES ($1, $2, $3, $4) RETURNING id',
};

async function cell(name: keyof typeof STATEMENTS, ...values: unknown[]): Promise<unknown> {
  const { rows } = await pool.query({ name, text: STATEMENTS[name], values, rowMode: 'array' });
  return rows[0]?.[0];
}

async function answer(method: string, { target, to, 'with properties': book }: Params): Promise<unknown> {
  if (method === 'get') return target.of.id ? cell('id', target.of.id) : cell('name', target.of.name);
  if (method === 'set') return cell('set', to, target.of.id);
  return { $element: 'book', id: await cell('make', book.name, book.blurb, book.rating, book.lent) };
}

const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
server.on('listening', () => console.log(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`));
server.on('connection', (socket, { socket: stream }) => {
  socket.on('message', async (bytes: Buffer) => {
    const { id, method, params } = JSON.parse(bytes.toString()) as { id: number; method: string; params: Params };
    const result = await answer(method, params);
    if (stream.writableCorked === 0) {
      stream.cork();
      process.nextTick(() => stream.uncork());
    }
    socket.send(JSON.stringify({ jsonrpc: '2.0', id, result }));
  });
});
