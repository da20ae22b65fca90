import { expect, test } from 'vitest';
import { every } from '../../support/specifiers.js';
import { holds, kind } from '../rules/sdef.js';
import { changing } from './changing.js';

test('a link shows on both sides once its two classes list each other', async () => {
  const [task, mutualTag] = [kind('task', holds('tag')), kind('tag', holds('task'))];
  const app = await changing(task, kind('tag'));
  const [milk, errand] = [await app.client.make('task'), await app.client.make('tag')];
  await app.client.call('add', { target: errand, to: milk });

  expect(await app.become(task, mutualTag)).toContain('the links in task now show on both sides');
  expect(await app.client.get(every('task', errand))).toEqual([milk]);
  expect(await app.become(task, mutualTag)).toEqual([]);
  await app.client.call('remove', { target: milk, from: errand });
  expect(await app.client.get(every('tag', milk))).toEqual([]);
});
