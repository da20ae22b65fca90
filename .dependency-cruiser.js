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

const layerRules = LAYERS.flatMap((layer, position) =>
  layer.map((place) => ({
    name: 'layers',
    severity: 'error',
    from: { path: within([place]) },
    to: { path: '^src/', pathNot: within([place, ...LAYERS.slice(0, position).flat()]) },
  })),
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
    {
      name: 'jxa-reaches-only-the-wire',
      severity: 'error',
      from: { path: '^src/jxa/' },
      to: { path: '^src/', pathNot: '^src/(jxa/|values/|specifiers/(chains/|(syntax|print)\\.ts$))' },
    },
    {
      name: 'mcp-is-only-a-client',
      severity: 'error',
      from: { path: '^src/mcp/' },
      to: { path: '^src/', pathNot: '^src/(mcp/|client/|values/)' },
    },
    {
      name: 'client-runs-in-browsers',
      severity: 'error',
      from: { path: '^src/client/' },
      to: { path: '^src/', pathNot: '^src/(client/|values/|specifiers/(chains/|(syntax|print)\\.ts$))' },
    },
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
    {
      name: 'inspector-is-only-a-client',
      severity: 'error',
      from: { path: '^web/' },
      to: {
        path: '^src/',
        pathNot: [
          '^src/(client/(index|channel)\\.ts$|values/|specifiers/(chains/|(syntax|print)\\.ts$))',
          // The editor shares the language's lexer and words, and reads a dialog as the terminal does.
          '^src/applescript/(asking/|syntax/(additions|built-in-terms|keywords|language-words|lexer|phrases|place)\\.ts$)',
        ],
      },
    },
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
