// Compiled by types.test.ts, never run. Each expected error is an assertion: tsc fails if the line compiles.
import { expectTypeOf } from 'vitest';
import type { Chain } from '../../../src/specifiers/chains/root.js';
import type { Unlocked } from '../../../src/specifiers/chains/schema.js';

interface ToDo {
  classes: {
    application: { properties: { readonly name: string }; elements: { lists: 'list'; tasks: 'task'; tags: 'tag' } };
    list: { properties: { name: string | null }; elements: { tasks: 'task' } };
    tag: { properties: { name: string | null } };
    task: {
      properties: {
        name: string | null;
        completed: boolean;
        priority: number;
        status: 'open' | 'on hold';
        dueDate: Date | null;
        readonly creationDate: Date;
        cost: { $decimal: string };
        blocker: { $element: 'task' } | null;
        waiting: { $element: 'task' }[];
        count: number;
      };
      elements: { tags: 'tag' };
    };
    'phone call': { inherits: 'task'; properties: { number: string } };
  };
  commands: {
    putOff: { parameters: { target: { $element: 'task' }; byDays: number }; result: Date };
    greet: { parameters: { target: string; loudly?: boolean }; result: string };
    tidy: object;
  };
}

export async function right(app: Chain<ToDo>, own: Chain<Unlocked<ToDo>, 'task'>) {
  const home = app.lists.byName('Home');
  const tea = await home.make('task', { name: 'Tea', dueDate: new Date(), cost: '1.10', creationDate: new Date() });
  const call = await home.make('phone call', { number: '555', blocker: tea }, { at: tea.after() });
  await home.tasks.whose({ completed: false, priority: { gte: 3 } }).completed.set(true);
  await app.tasks.whose({ or: [{ blocker: { name: { beginsWith: 'T' } } }, { not: { blocker: null } }] }).delete();
  await app.tasks.whose({ container: { name: 'Home' }, tags: { contains: app.tags.first() } }).count();
  await app.tasks.whose((it) => ({ dueDate: { lt: it.creationDate }, status: { in: ['open'] } })).exists();
  await tea.blocker.set(call, { expecting: null, $once: 'key' });
  await tea.waiting.set(home.tasks);
  await tea.waiting.set([call, tea.blocker]);
  await tea.name.set(home.name);
  await tea.properties.set({ status: 'on hold' });
  await tea.move({ to: home.tasks.end() });
  await own.creationDate.set(new Date());
  await app.delete([tea, call]);
  await app.undo();
  await app.tidy();
  await (call satisfies Chain<ToDo, 'task'>).delete();
  await (own satisfies Chain<ToDo, 'task'>).delete();

  expectTypeOf(await tea.dueDate.get()).toEqualTypeOf<Date | null>();
  expectTypeOf(await call.priority.get()).toEqualTypeOf<number>();
  expectTypeOf(await app.lists.tasks.completed.get()).toEqualTypeOf<boolean[][]>();
  expectTypeOf(await app.lists.tasks.first().completed.get()).toEqualTypeOf<boolean[]>();
  expectTypeOf(await tea.waiting.priority.get()).toEqualTypeOf<number[]>();
  expectTypeOf(await tea.blocker.blocker.cost.get()).toEqualTypeOf<{ $decimal: string }>();
  expectTypeOf(await tea.$property('count').get()).toEqualTypeOf<number>();
  expectTypeOf(await tea.putOff({ byDays: 1 })).toEqualTypeOf<Date>();
  expectTypeOf(await app.putOff(app.tasks, { byDays: 1 })).toEqualTypeOf<Date>();
  expectTypeOf(await app.greet('Ann')).toEqualTypeOf<string>();
  expectTypeOf(await app.tasks.get({ properties: ['id', 'completed'], sort: 'dueDate' })).toEqualTypeOf<
    { id: string; completed: boolean }[]
  >();
  return (await app.tasks.get({ limit: 2 })) satisfies Chain<ToDo, 'task'>[];
}

export async function wrong(app: Chain<ToDo>, tea: Chain<ToDo, 'task'>) {
  // @ts-expect-error no such property
  await tea.colour.get();
  // @ts-expect-error no such class
  await app.make('tsak');
  // @ts-expect-error lists hold no tags
  await app.lists.first().make('tag');
  // @ts-expect-error no such property
  await app.make('task', { nmae: 'Tea' });
  // @ts-expect-error not a number
  await tea.priority.set('high');
  // @ts-expect-error a chain to text, not to a number
  await tea.priority.set(tea.name);
  // @ts-expect-error no such enumerator
  await tea.status.set('closed');
  // @ts-expect-error a list, not a task
  await tea.blocker.set(app.lists.first());
  // @ts-expect-error many tasks, not one
  await tea.blocker.set(app.tasks);
  // @ts-expect-error read-only
  await tea.creationDate.set(new Date());
  // @ts-expect-error read-only
  await tea.properties.set({ creationDate: new Date() });
  // @ts-expect-error no such property
  app.tasks.whose({ done: true });
  // @ts-expect-error not a number
  app.tasks.whose({ priority: { gte: 'high' } });
  // @ts-expect-error no such property
  await app.tasks.get({ sort: 'urgency' });
  // @ts-expect-error one object has no key forms
  tea.byIndex(1);
  // @ts-expect-error a parameter is missing
  await tea.putOff();
  // @ts-expect-error not a command of lists
  await app.lists.first().putOff({ byDays: 1 });
}

export async function loose(app: Chain): Promise<Date> {
  const tea = await app.lists.byName('Home').make('task', { anything: 1 });
  await (await app.make('list')).tasks.whose({ priority: { gte: 3 } }).completed.set(true);
  return tea.dueDate.get();
}

interface Notes {
  classes: {
    application: { elements: { notes: 'note' } };
    note: { properties: { body: string | null; readonly stamp: string }; text: 'body' };
    memo: { inherits: 'note' };
  };
}

export async function text(app: Chain<Notes>, memo: Chain<Notes, 'memo'>, task: Chain<ToDo, 'task'>) {
  expectTypeOf(await app.notes.paragraphs.words.first().get()).toEqualTypeOf<string[][]>();
  expectTypeOf(await memo.words.whose({ beginsWith: 'a' }).length.get()).toEqualTypeOf<number[]>();
  expectTypeOf(await memo.make('word', {}, { withData: 'x', at: memo.words.last().after() })).toEqualTypeOf<string>();
  await task.name.words.whose({ length: { gt: 3 } }).set(memo.stamp.words.first());
  await app.notes.whose({ words: { contains: 'x' }, stamp: { words: { contains: 'y' } } }).delete();
  // @ts-expect-error: the property is read-only
  await memo.stamp.words.delete();
  // @ts-expect-error: a task has no text contents
  await task.words.get();
  // @ts-expect-error: words have no ids
  await memo.words.byId(1).get();
}
