/** Each layer imports only from itself and those before it. */
const LAYERS = [
  ['values/'],
  ['dictionary/'],
  ['specifiers/'],
  ['client/', 'jxa/'],
  ['mcp/'],
  ['store/'],
  ['query/'],
  ['model/'],
  ['scripting/'],
  ['framework/'],
  ['documents/'],
  ['transfer/'],
  ['applescript/'],
  ['server/'],
  ['[^/]+\\.ts$'],
  ['cli/', 'testing/'],
];

const within = (places) => `^src/(${places.join('|')})`;

/** Of `src`, the folder `from` may import only what is in `places`. */
const only = (name, from, places) => ({
  name,
  severity: 'error',
  from: { path: from },
  to: { path: '^src/', pathNot: within(places) },
});

/** What a client needs of the engine, in order to speak to it. */
const WIRE = ['values/', 'specifiers/chains/', 'specifiers/(syntax|print)\\.ts$'];

const layerRules = LAYERS.flatMap((layer, position) =>
  layer.map((place) => only('layers', within([place]), [place, ...LAYERS.slice(0, position).flat()])),
);

export default {
  forbidden: [
    {
      name: 'no-cycles',
      severity: 'error',
      // Specifiers contain tests and tests contain specifiers, so the files that resolve them call each other.
      from: { pathNot: '^src/query/' },
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    ...layerRules,
    only('jxa-reaches-only-the-wire', '^src/jxa/', ['jxa/', ...WIRE]),
    only('mcp-is-only-a-client', '^src/mcp/', ['mcp/', 'client/', 'values/']),
    only('client-runs-in-browsers', '^src/client/', ['client/', ...WIRE]),
    {
      name: 'client-needs-nothing-from-node',
      severity: 'error',
      from: { path: '^src/client/' },
      to: { dependencyTypes: ['core'], dependencyTypesNot: ['type-only'] },
    },
    {
      name: 'folder-in-no-layer',
      severity: 'error',
      from: { path: '^src/', pathNot: within(LAYERS.flat()) },
      to: {},
    },
    {
      name: 'no-development-dependencies',
      severity: 'error',
      from: { path: '^src/' },
      to: { dependencyTypes: ['npm-dev'], dependencyTypesNot: ['npm', 'npm-peer', 'type-only'] },
    },
    only('inspector-is-only-a-client', '^web/', [
      'client/(index|channel)\\.ts$',
      ...WIRE,
      // The editor shares the language's lexer and words, and reads a dialog as the terminal does.
      'applescript/asking/',
      'applescript/syntax/(additions|built-in-terms|keywords|language-words|lexer|phrases|place)\\.ts$',
    ]),
    {
      name: 'inspector-needs-nothing-from-node',
      severity: 'error',
      from: { path: '^web/', pathNot: '^web/vite\\.config\\.ts$' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'inspector-is-served-built',
      severity: 'error',
      from: { path: '^src/' },
      to: { path: '^web/' },
    },
    {
      name: 'parts-know-no-page',
      severity: 'error',
      from: { path: '^web/parts/' },
      to: { path: '^web/', pathNot: '^web/(parts|model)/' },
    },
    {
      name: 'pages-share-only-what-is-outside-them',
      severity: 'error',
      from: { path: '^web/([^/]+)/', pathNot: '^web/shell/shell\\.tsx$' },
      to: { path: '^web/(explorer|dictionary|script|activity)/', pathNot: '^web/$1/' },
    },
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
