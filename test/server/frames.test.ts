import { expect, test } from 'vitest';
import { LONGEST_SHORT_TEXT } from '../../src/server/text-frame.js';
import { startClient } from '../support/server.js';
import { property } from '../support/specifiers.js';

/** About what a reply has beside its result. */
const ENVELOPE = 37;

const around = (length: number) => Array.from({ length: 13 }, (_, n) => Math.max(0, Math.floor(length) - 6 + n));

test.for(['a', 'é', '€', '😀'])('replies of %s arrive whole and in order, around each size of frame', async (unit) => {
  const client = await startClient();
  const bytes = Buffer.byteLength(unit);
  const edges = [
    0,
    (126 - ENVELOPE) / bytes,
    (LONGEST_SHORT_TEXT - ENVELOPE) / unit.length,
    (65_536 - ENVELOPE) / bytes,
  ];
  const texts = edges.flatMap(around).flatMap((length) => [unit.repeat(length), 'short']);
  const tasks = await Promise.all(texts.map((notes) => client.make('task', { notes })));
  const heard: unknown[] = [];
  client.socket.on('message', (reply) => heard.push(JSON.parse(String(reply)).result));
  await Promise.all(tasks.map((task) => client.get(property('notes', task))));
  expect(heard).toEqual(texts);
});
