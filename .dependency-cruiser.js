// Imports point down this list and never in a circle. Type imports and import() count too.
const LAYERS = [
  'cli',
  'elements',
  'extras',
  'discussion',
  'backends',
  'dialects',
  'markup',
  'render',
  'thread',
  'locales',
  'support',
];

export default {
  forbidden: [
    { name: 'no-circles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-unknown-files', severity: 'error', from: {}, to: { couldNotResolve: true, path: '^\\.' } },
    {
      name: 'wordpress-is-a-dialect',
      comment:
        'Generic code gets WordPress through a composition root, or the table of dialects, backends or extras.',
      severity: 'error',
      from: {
        path: '^src/',
        pathNot: [
          '/wordpress/',
          '^src/discussion/roots/',
          '^src/dialects/any-server\\.ts$',
          '^src/(backends|extras)/table\\.ts$',
        ],
      },
      to: { path: '^src/.+/wordpress/' },
    },
    ...LAYERS.map((layer, index) => ({
      name: `${layer}-imports-downwards`,
      severity: 'error',
      from: { path: `^src/${layer}/` },
      to: { path: `^src/(${['[^/]+$', ...LAYERS.slice(0, index).map((above) => `${above}/`)].join('|')})` },
    })),
  ],
  options: {
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    exclude: { path: 'node_modules|\\.css' },
  },
};
