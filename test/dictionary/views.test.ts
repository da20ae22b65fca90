import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Dictionary } from '../../src/dictionary/dictionary.js';
import { dictionaryView } from '../../src/dictionary/json-view.js';
import { dictionarySdef } from '../../src/dictionary/sdef-view.js';
import type { Value } from '../../src/values/value.js';
import { loadFile, loadSuite, names, STANDARD_INCLUDE } from './sdef-files.js';
import { examplesIn } from '../support/pages.js';

const SAMPLE = `${STANDARD_INCLUDE}
  <class name="team" code="Team" description="Says &quot;go&quot;&#10;&lt;loudly&gt; &amp; 🎉">
    <element type="player" m:inverse="team"/><element type="file" m:owns="no"/>
    <contents name="motto" type="text" m:pattern="[^&lt;]*" m:required="yes"/>
  </class>
  <class name="player" hidden="yes"><synonym name="member"/>
    <property name="team" type="team" m:on-delete="cascade"/>
    <property name="scores"><type type="missing value"/><type list="yes"><type type="integer"/><type type="mystery"/></type></property>
  </class>
  <class name="captain" inherits="player"><responds-to command="subscribe"/></class>
  <class name="file"/>
  <command name="subscribe" code="SmplSubs"><direct-parameter type="text"/><parameter name="target" code="Targ"/></command>
  <command name="make" code="SmplMake"><parameter name="quietly" type="boolean"/></command>`;

function expectToLoadAgain(dictionary: Dictionary) {
  const again = loadFile(dictionarySdef(dictionary));
  expect(again.warnings).toEqual([]);
  expect(dictionaryView(again)).toEqual(dictionaryView(dictionary));
}

test('the JSON view lists declared and inherited members, with their shapes', () => {
  const view = dictionaryView(loadSuite(SAMPLE).dictionary);
  expect(JSON.parse(JSON.stringify(view satisfies Value))).toStrictEqual(view);
  expect(view.classes.find(({ name }) => name === 'team')).toMatchObject({
    plural: 'teams',
    inherits: null,
    contents: 'motto',
    elements: [{ type: 'player', owns: false, inverse: 'team' }, { type: 'file' }],
  });
  expect(view.classes.find(({ name }) => name === 'captain')?.properties).toMatchObject([
    { name: 'team', access: 'rw', shape: { kind: 'object', class: 'team' }, rules: { onDelete: 'cascade' } },
    { name: 'scores', shape: { members: [{ kind: 'missing value' }, { kind: 'list', item: { kind: 'union' } }] } },
  ]);
  expect(names(view.suites)).toEqual(['Standard Suite', 'Tellwire Suite', 'Sample Suite']);
});

test('the sdef view loads again, rules included', () => {
  expectToLoadAgain(loadSuite(SAMPLE).dictionary);
});

test('the sdef view loads again, however names collide', () => {
  const name = fc.constantFrom(
    'a',
    'b',
    'text',
    'rich text',
    'file',
    'list',
    'point',
    'type',
    'item',
    'any',
    'application',
  );
  const kind = fc.constantFrom('class', 'value-type', 'enumeration', 'record-type');
  const type = fc.oneof(
    name,
    fc.tuple(kind, name).map((parts) => parts.join('-')),
    name.map((item) => `list of ${item}`),
  );
  const property = fc
    .tuple(
      fc.constantFrom('p', 'q', 'id', 'name', 'container'),
      fc.constantFrom('', 'ID  ', 'ctxt'),
      fc.array(type, { maxLength: 2 }),
    )
    .map(([label, code, types]) => `<property name="${label}" code="${code}" type="${types.join('|')}"/>`);
  const term = fc
    .tuple(kind, name, name, fc.array(property, { maxLength: 3 }))
    .map(
      ([tag, own, parent, members]) =>
        `<${tag} name="${own}" id="${tag}-${own}" inherits="${parent}">${members.join('')}</${tag}>`,
    );
  fc.assert(
    fc.property(fc.array(term, { maxLength: 10 }), (terms) =>
      expectToLoadAgain(loadSuite(STANDARD_INCLUDE + terms.join('')).dictionary),
    ),
    { seed: 1728, numRuns: 60 },
  );
});

test("the manual's example does what the manual says", () => {
  const example = (language: string) => examplesIn('docs/dictionaries.md', language)[0];
  const dictionary = loadFile(example('xml'));
  expect([dictionary.name, dictionary.warnings]).toEqual(['Library', []]);
  const properties = dictionaryView(dictionary).classes.flatMap((each) => each.properties);
  expect(properties.find(({ name }) => name === 'borrower')).toMatchObject(JSON.parse(example('json')) as object);
});
