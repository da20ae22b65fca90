import type { Dictionary } from '../../dictionary/dictionary.js';
import type { Catalog } from '../../store/catalog.js';
import { readCounter, SERIAL_COUNTER } from '../../store/counters.js';
import type { Engine } from '../../store/engine.js';
import { upgrade } from '../../store/format.js';
import { APPLICATION } from '../../store/keys.js';
import { Layout } from '../../store/layout.js';
import { Meter } from '../../store/meter.js';
import { clearUndo } from '../../store/steps.js';
import { reshapeTables } from '../../store/tables.js';
import { TallyKeeper } from '../../store/tally-keeper.js';
import { Writer } from '../../store/writer.js';
import type { Editor } from '../editor.js';
import { Journal } from '../journal.js';
import type { Rulebook } from '../rules/rulebook.js';
import { mirrorOldLinks } from './mutual.js';
import { classNotes, propertyNotes } from './notes.js';
import { checkOwnership } from './ownership.js';
import { planClasses } from './plan-classes.js';
import { planProperties, type CodeTerms, type Provision } from './plan-properties.js';
import { provide } from './provide.js';
import { rehouse } from './rehouse.js';
import { relinkInverses } from './relink.js';
import { adoptInverseLists } from './adopt-lists.js';
import { upkeepFor } from './upkeep.js';

export interface Evolution {
  readonly layout: Layout;
  /** What had to be done to a store that another dictionary had opened. */
  readonly notes: readonly string[];
}

export interface Newcomer {
  readonly dictionary: Dictionary;
  readonly code: CodeTerms;
  readonly rulebook: Rulebook;
  editorFor(writer: Writer, journal: Journal): Editor;
}

/** The way from the catalog that a store has to the one that the dictionary needs. */
interface Plan {
  readonly old: Catalog;
  /** The classes in their new families, with their old properties. */
  readonly rehoused: Catalog;
  readonly layout: Layout;
  readonly provisions: readonly Provision[];
}

/** Fits a store to a dictionary, inside the caller's transaction. It throws StartupError rather than lose anything. */
export async function evolve(engine: Engine, newcomer: Newcomer): Promise<Evolution> {
  const plan = await planFor(engine, newcomer);
  const { old, layout } = plan;
  const isFit = JSON.stringify(layout.catalog) === JSON.stringify(old);
  return { layout, notes: isFit ? [] : await carryOut(engine, newcomer, plan) };
}

async function planFor(engine: Engine, { dictionary, code }: Newcomer): Promise<Plan> {
  const old = await upgrade(engine);
  const classPlan = planClasses(dictionary, old);
  const nextSerial = (await readCounter(engine.connection, SERIAL_COUNTER)) ?? 1;
  const { catalog, provisions } = planProperties(classPlan, code, nextSerial);
  const layout = new Layout(dictionary, code, catalog, classPlan.numbers);
  return { old, rehoused: classPlan.catalog, layout, provisions };
}

async function carryOut(engine: Engine, newcomer: Newcomer, plan: Plan): Promise<string[]> {
  const { connection, dialect } = engine;
  const { old, rehoused, layout } = plan;
  const tallies = new TallyKeeper(connection, dialect);
  const editorBy = (view: Layout): Editor => {
    const writer = new Writer(
      { connection, dialect, layout: view, tallies, serials: { next: NaN } },
      Meter.unlimited(),
    );
    return newcomer.editorFor(writer, new Journal(writer, { recording: false }));
  };
  const asItWas = editorBy(earlierView(layout, old)).step.writer;
  await checkOwnership(engine.name, asItWas, layout.dictionary);
  await reshapeTables(engine, old, layout.catalog);
  const moved = await rehouse(asItWas, editorBy(earlierView(layout, rehoused)));
  const editor = editorBy(layout);
  const notes = await (old.classes.length === 0
    ? makeApplication(editor)
    : refitObjects(editor, plan, newcomer.rulebook, moved.length > 0));
  await tallies.settle();
  return notes;
}

/** The new tables, seen with classes as another catalog has them. */
function earlierView({ dictionary, computed, catalog }: Layout, { classes }: Catalog): Layout {
  return new Layout(dictionary, computed, { ...catalog, classes }, new Map());
}

async function makeApplication(editor: Editor): Promise<string[]> {
  const { family, parts, columns } = editor.blueprintOf(editor.layout.dictionary.application);
  const row = [APPLICATION, null, 0, ...parts.map(({ start }) => start)] as const;
  await editor.journal.apply({ kind: 'insert', family, columns, rows: [row] }, null);
  return [];
}

async function refitObjects(editor: Editor, plan: Plan, rulebook: Rulebook, rehoused: boolean): Promise<string[]> {
  const { old, layout, provisions } = plan;
  const upkeeps = upkeepFor(provisions, old);
  await provide(editor, upkeeps, rulebook);
  const inverses = [
    ...(await relinkInverses(editor, old)),
    ...(await adoptInverseLists(editor, old, rulebook)),
    ...(await mirrorOldLinks(editor, old)),
  ];
  const notes = [...classNotes(old, layout.catalog), ...upkeeps.flatMap(propertyNotes), ...inverses];
  const bindsAnew = upkeeps.some(({ converts, gainedRules }) => converts || gainedRules.length > 0);
  if (!bindsAnew && !rehoused && inverses.length === 0) return notes;
  await clearUndo(editor.step.writer);
  return [...notes, 'the undo history is cleared'];
}
