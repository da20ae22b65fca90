import { describe, expect, onTestFinished, test } from 'vitest';
import { connect } from '../../src/client/index.js';
import { ActivityLog } from '../../web/activity/activity-log.js';
import { startServer } from '../support/server.js';
import { sdefFile, STUDIO } from './studio.js';

const BEFORE = `
  make new shelf with properties {name:"Top"}
  make new shelf with properties {name:"Low"}
  make new piece at shelf "Top" with properties {name:"Bowl"}
  make new vase at shelf "Top" with properties {name:"Urn", twin:piece "Bowl"}
  make new piece at shelf "Top" with properties {name:"Cup"}
  make new piece with properties {name:"Loose"}
  make new label at piece "Bowl" with properties {name:"Sold"}`;

async function follow(app) {
  const client = await connect((await startServer({ app })).url);
  onTestFinished(() => client.close());
  const log = new ActivityLog(client, await client.send('dictionary'));
  const scriptOfStep = async (seq) => {
    log.follow();
    const written = () => log.state().entries.find((entry) => entry.seq === seq)?.written;
    await expect.poll(written).toBeDefined();
    return written().script;
  };
  return { client, scriptOfStep };
}

async function openStudio() {
  const studio = await follow(sdefFile(STUDIO));
  await studio.client.runScript(BEFORE, { atomic: true });
  return studio;
}

/** Every object with its values, its owner and its elements in order. Ids differ, so references are by name. */
async function contentsOf(client) {
  const get = (target) => client.send('get', { target });
  const objects = [];
  for (const [$element, ...elements] of [
    ['shelf', 'shelf', 'piece'],
    ['piece', 'label'],
    ['label', 'piece'],
  ]) {
    for (const of of await get({ $element })) {
      const lists = await Promise.all(elements.map((each) => get({ $element: each, of })));
      objects.push({
        ...(await get({ $property: 'properties', of })),
        owner: await get({ $property: 'container', of }),
        lists,
      });
    }
  }
  const names = new Map(objects.map(({ id, name }) => [id, name]));
  const byName = (key, value) => (key === 'id' ? names.get(value) : key === 'serial' ? undefined : value);
  const sorted = objects.toSorted((a, b) => a.name.localeCompare(b.name));
  return [await get({ $property: 'motto' }), JSON.parse(JSON.stringify(sorted, byName))];
}

const bowl = { $element: 'piece', name: 'Bowl' };
const AWKWARD = {
  name: 'A "jug"\\\r\n\t-- end tell ¬ «x» \u0000 😀',
  finish: '1/2 gloss',
  price: { $decimal: '12345678901234567890.123456789' },
  weight: 0,
  fired: { $date: '2026-03-29T01:30:00.250Z' },
  photo: { $file: 'photos/a b.png' },
  stamp: { $data: 'AAEC/w==' },
  extra: { 'two words': [1.5, -1e21, null], end: { Name: 'x' }, it: { $date: '1999-12-31T23:59:59.000Z' } },
  repeat: true,
  'size (cm)': -3,
  twin: bowl,
  finishes: ['raw', 'fine glaze', 'end', 'price'],
};

describe('the script of a step makes the same change', () => {
  test.each([
    ['a plain make', 'make new piece with properties {name:"Jug", finish:fine glaze}'],
    ['a make at the beginning', 'make new piece at beginning of shelf "Top" with properties {name:"Jug"}'],
    ['a make between classes', 'make new vase at before piece "Cup" with properties {name:"Jug"}'],
    ['a make in a container that only links', 'make new label at piece "Cup" with properties {name:"New"}'],
    ['a make with every kind of value', ['make', { new: 'piece', 'with properties': AWKWARD }]],
    ['a set of every kind of value', ['set', { target: { $property: 'properties', of: bowl }, to: AWKWARD }]],
    ['a set of a plural', 'set weight of every piece to 7.5'],
    ['a set of the application', 'set motto of application "Studio" to "Fire twice"'],
    ['a set to missing value', 'set twin of piece "Urn" to missing value'],
    [
      'names that swap',
      'set name of piece "Cup" to "x"\nset name of piece "Bowl" to "Cup"\nset name of piece "x" to "Bowl"',
    ],
    ['a move to another owner', 'move piece "Cup" to shelf "Low"'],
    ['a move of several', 'move {piece "Cup", piece "Loose"} to before piece "Urn"'],
    ['a move to the application', 'move piece "Cup" to end of application "Studio"'],
    ['a copy, which has the links of its original', 'duplicate piece "Bowl" with properties {name:"Dish"}'],
    ['a link', 'add label "Sold" to piece "Cup"'],
    ['an unlink', 'remove label "Sold" from piece "Bowl"'],
    ['a delete that clears a reference', 'delete piece "Bowl"'],
    ['a delete of an owner', 'delete shelf "Top"'],
    [
      'objects that own and refer to each other',
      `set s to make new shelf at shelf "Low" with properties {name:"Inner"}
       set a to make new piece at s with properties {name:"A"}
       set b to make new piece at beginning of s with properties {name:"B", twin:a}
       set twin of a to b
       set best of s to a
       move piece "Cup" to after b
       add label "Sold" to a`,
    ],
  ])('%s', async (_, step) => {
    const [original, replay] = [await openStudio(), await openStudio()];
    await (typeof step === 'string'
      ? original.client.runScript(step, { atomic: true })
      : original.client.send(...step));
    const { source, doubts } = await original.scriptOfStep(2);
    const changed = await contentsOf(original.client);
    expect(await contentsOf(replay.client)).not.toEqual(changed);

    await replay.client.runScript(source).catch((error) => expect.fail(`${error.message}\n${source}`));
    expect(await contentsOf(replay.client), source).toEqual(changed);
    expect(doubts).toEqual([]);
  });

  test('an undo that brings objects back', async () => {
    const [original, replay] = [await openStudio(), await openStudio()];
    for (const { client } of [original, replay]) await client.runScript('delete shelf "Top"');
    await original.client.undo();
    await replay.client.runScript((await original.scriptOfStep(3)).source);
    expect(await contentsOf(replay.client)).toEqual(await contentsOf(original.client));
  });
});

test('a script is as short as a person would write it', async () => {
  const { client, scriptOfStep } = await openStudio();
  await client.runScript('make new piece at shelf "Low" with properties {name:"Jug", finish:fine glaze}');
  expect((await scriptOfStep(2)).source).toBe(
    'tell application "Studio"\n' +
      '\tmake new piece at end of shelf id "2" with properties {name:"Jug", finish:fine glaze, weight:2}\n' +
      'end tell\n',
  );
});

test.each([
  ['set weight of piece "Cup" to 1\nset weight of piece "Cup" to 3', 'The weight of piece id "5" has been set since.'],
  ['set weight of piece "Cup" to 1\ndelete piece "Cup"', 'The piece id "5" has been deleted since'],
  ['move piece "Cup" to shelf "Low"\nmove piece "Cup" to shelf "Top"', 'The piece id "5" has been moved since.'],
  ['move piece "Cup" to before piece "Urn"\ndelete piece "Urn"', 'may have had other neighbours'],
  ['set secret of piece "Cup" to "x"', 'The secret of piece id "5" is write-only'],
  ['make new piece with properties {name:"Jug", maker:"Ann"}', 'The maker of piece id "8" is read-only'],
  [`set extra of piece "Cup" to "${'long '.repeat(5000)}"`, 'The extra of piece id "5" is too long'],
  [
    'set weight of piece "Cup" to 1\nwith transaction\nrepeat 1001 times\nmake new label\nend\nend',
    'Later changes that are not listed',
  ],
])('a script says where it may differ from what was done: %#', async (steps, doubt) => {
  const { client, scriptOfStep } = await openStudio();
  await client.runScript(steps);
  const { doubts, source } = await scriptOfStep(2);
  expect(doubts).toEqual([expect.stringContaining(doubt)]);
  expect(source).toContain(`-- ${doubts[0]}\n`);
});

test('a term that would run into the words beside it is written as its code', async () => {
  const app = sdefFile(`<dictionary title="Post"><suite name="Post" code="Post">
    <class-extension extends="application"><element type="letter"/></class-extension>
    <class name="letter" code="lett">
      <property name="letter id" code="leid" type="text"/><property name="volume level" code="vole" type="integer"/>
    </class>
    <command name="new letter" code="Postnewl"/>
  </suite></dictionary>`);
  const { client, scriptOfStep } = await follow(app);
  const of = await client.send('make', { new: 'letter' });
  await client.runScript((await scriptOfStep(1)).source);
  await client.send('set', { target: { $property: 'volume level', of }, to: 3 });
  const { source } = await scriptOfStep(3);
  await client.undo();
  await client.runScript(source);
  expect(await client.letters.volumeLevel.get()).toEqual([3, 0]);
});

test("a document's new file is written as the save that gave it", async () => {
  const sdef = `<dictionary title="Pad" xmlns:xi="http://www.w3.org/2003/XInclude">
    <xi:include href="file:///System/Library/ScriptingDefinitions/CocoaStandard.sdef"/></dictionary>`;
  const [original, replay] = [await follow(sdefFile(sdef)), await follow(sdefFile(sdef))];
  for (const { client } of [original, replay]) await client.make('document');
  await original.client.runScript('save document 1 in "notes.json"');
  await replay.client.runScript((await original.scriptOfStep(2)).source);
  expect(await replay.client.documents.file.get()).toEqual([{ $file: 'notes.json' }]);
});
