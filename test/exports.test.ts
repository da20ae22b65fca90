import path from 'node:path';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../src/client/index.js';
import { listen, openApplication } from '../src/index.js';
import { launch } from '../src/testing/index.js';
import { ROOT } from './support/cli.js';

const SERVER_OPTIONS = 'allowOrigins inspector limits log path readToken slowSeconds token';
const SHARED = {
  Chain: '',
  FeedEvent: 'changes name seq truncated value',
  Schema: 'classes commands',
  Subscription: 'close',
  TellwireError: 'code data name toJSON',
};

/** Each entry point's exports, with their members. All that is here must keep working: add, but never take away. */
const EXPORTS = {
  'index.d.ts': {
    ...SHARED,
    attach: '',
    defineApplication: '',
    listen: '',
    openApplication: '',
    router: '',
    Application: 'app close name send subscribe watch',
    ApplicationDefinition: 'classes commands dictionary firstRun schedules',
    Attachment: 'close',
    ClassDefinition: 'changed commands deleting due elements made moved properties validate',
    Context: 'app emit now',
    Listener: 'close url',
    ListenOptions: `${SERVER_OPTIONS} host port`.split(' ').sort().join(' '),
    OpenOptions: 'aliases documents limits log name store timeZone',
    ServerOptions: SERVER_OPTIONS,
  },
  'client/index.d.ts': {
    ...SHARED,
    connect: '',
    Client: '',
    ConnectOptions: 'answers onLog onNotification onStatus reconnect signal timeout token',
  },
  'testing/index.d.ts': {
    launch: '',
    HandlerContext: 'app emit now params standard',
    LaunchOptions: 'aliases clock documents limits name setup timeZone',
    ReceivedCommand: 'name params',
    TestServer: 'answer close commands documents env failNext handle reset setClock url',
  },
  'testing/vitest.d.ts': { testWith: '' },
};

const DIST = path.join(ROOT, 'dist');
const program = ts.createProgram(
  Object.keys(EXPORTS).map((entry) => path.join(DIST, entry)),
  { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
);
const checker = program.getTypeChecker();

const sorted = (names: string[]) => names.sort().join(' ');
const ownNames = (object: object) => sorted(Object.getOwnPropertyNames(object));

function membersOf(exported: ts.Symbol) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  if (!(symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class))) return '';
  return sorted(checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol)).map(({ name }) => name));
}

test.each(Object.entries(EXPORTS))('%s exports what it has promised, and no more', (entry, promised) => {
  const module = checker.getSymbolAtLocation(program.getSourceFile(path.join(DIST, entry))!)!;
  const exported = checker.getExportsOfModule(module).map((symbol) => [symbol.name, membersOf(symbol)]);
  expect(Object.fromEntries(exported)).toEqual(promised);
});

test("the types need no package's but Node's and vitest's", () => {
  const imported = program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.startsWith(DIST))
    .flatMap(({ text }) => ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName));
  expect(imported.filter((name) => !/^(\.|node:)/.test(name))).toEqual(['vitest']);
});

test('the objects that users are handed have no members beyond their types', async () => {
  const promised = EXPORTS['index.d.ts'];
  const application = await openApplication(undefined, { store: ':memory:' });
  const listener = await listen(application, { port: 0 });
  const client = await connect(listener.url);
  const server = await launch();
  onTestFinished(async () => {
    for (const each of [server, client, listener, application]) await each.close();
  });

  expect(Object.getPrototypeOf(application)).toBe(Object.prototype);
  expect(ownNames(application)).toBe(promised.Application);
  expect(ownNames(listener)).toBe(promised.Listener);
  expect(ownNames(server)).toBe(EXPORTS['testing/index.d.ts'].TestServer);
  expect(ownNames(client)).toBe('close runScript send subscribe transaction watch');
  for (const each of [application, client])
    expect(ownNames(await each.subscribe(() => {}))).toBe(promised.Subscription);
  expect(ownNames(Object.getPrototypeOf(application.app))).toBe(
    '$command $elements $pages $property after before beginning byId byIndex byName constructor end first get last ' +
      'make middle range set some toJSON toString whose',
  );
});
