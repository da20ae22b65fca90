import { expect, test } from 'vitest';
import { overviewOf, surroundingsOf } from '../../web/dictionary/containment.js';
import { BOX_HEIGHT, draw } from '../../web/dictionary/layout.js';
import { containersOf, propertiesByOrigin, usesOf } from '../../web/dictionary/relations.js';
import { TermSearch } from '../../web/dictionary/search.js';
import { topicsOf } from '../../web/dictionary/terms.js';
import { classNamed } from '../../web/model/classes.js';
import { startClient } from '../support/server.js';
import { sdefFile, STUDIO } from './studio.js';

const viewOf = async (sdef = STUDIO) => (await startClient({ app: sdefFile(sdef) })).call('dictionary');
const names = (terms) => terms.map(({ name }) => name);

test('a property is listed under the class that last declares it', async () => {
  const dictionary = await viewOf();
  const [own, inherited] = propertiesByOrigin(dictionary, classNamed(dictionary, 'vase'));
  expect(names(own[1])).toEqual(['weight', 'neck']);
  expect(inherited[0].name).toBe('piece');
  expect(names(inherited[1])).toContain('finish');
  expect(names(inherited[1])).not.toContain('weight');
});

test('a class is contained by whatever holds its ancestors', async () => {
  const dictionary = await viewOf();
  expect(names(containersOf(dictionary, classNamed(dictionary, 'vase')))).toEqual(['application', 'shelf', 'label']);
});

test('the uses of a type include lists of it, and leave out what is inherited', async () => {
  const dictionary = await viewOf();
  const finish = topicsOf(dictionary).find(({ key }) => key === 'finish');
  const uses = usesOf(dictionary, finish).map(({ topic, member }) => `${topic.key}/${member}`);
  expect(uses).toEqual(['piece/finish', 'piece/finishes', 'fire/aiming at']);
});

test("a namesake of one of the protocol's commands has an address of its own", async () => {
  const watches = topicsOf(await viewOf()).filter(({ view }) => view.name === 'watch');
  expect(watches.map(({ key }) => key)).toEqual(['«event Studwtch»', 'watch']);
});

test.each([
  ['shelves', 'shelf'],
  ['FINE_GLAZE', 'finish/fine glaze'],
  ['glaze', 'finish/fine glaze'],
  ['finish', 'finish'],
  ['phot', 'piece/photo'],
  ['weig', 'piece/weight'],
  ['kiln hot', 'fire'],
  ['pot', 'piece'],
])('a search for %j finds %s first', async (query, expected) => {
  const [{ topic, member }] = new TermSearch(await viewOf()).find(query);
  expect([topic.key, member?.view.name].filter(Boolean).join('/')).toBe(expected);
});

test('where every class holds every other, the diagram has each once, with no box over another', async () => {
  const classes = Array.from({ length: 30 }, (_, n) => `kind ${'x'.repeat(n + 1)}`);
  const elements = classes.map((name) => `<element type="${name}"/>`).join('');
  const dictionary = await viewOf(`<dictionary><suite name="S" code="Suit">
    <class-extension extends="application">${elements}</class-extension>
    ${classes.map((name, n) => `<class name="${name}" code="k${n}">${elements}</class>`).join('')}
    <class name="stray" code="stra"><element type="crumb"/></class><class name="crumb" code="crum"/>
  </suite></dictionary>`);
  const overview = overviewOf(dictionary);
  expect(overview.arrows.map(({ to }) => to).sort()).toEqual([...classes, 'crumb'].sort());

  for (const containment of [overview, surroundingsOf(dictionary, classNamed(dictionary, classes[3]))]) {
    const { boxes, width, height } = draw(containment, (text) => text.length * 7);
    for (const box of boxes) {
      const overlaps = ({ x, y, width }) =>
        x < box.x + box.width && box.x < x + width && Math.abs(y - box.y) < BOX_HEIGHT;
      expect(boxes.filter(overlaps)).toEqual([box]);
      expect([box.x >= 0, box.x + box.width <= width, box.y >= 0, box.y + BOX_HEIGHT <= height]).not.toContain(false);
    }
  }
});

test('an arrow that goes round the boxes stays within the drawing', async () => {
  const dictionary = await (await startClient()).call('dictionary');
  const { arrows, top, height } = draw(overviewOf(dictionary), (text) => text.length * 7);
  const levels = arrows.flatMap(({ path }) => path.match(/(?<=,)-?[\d.]+/g).map(Number));
  expect(Math.min(...levels)).toBeGreaterThan(top);
  expect(Math.max(...levels)).toBeLessThan(top + height);
});
