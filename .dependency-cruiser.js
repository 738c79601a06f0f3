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
