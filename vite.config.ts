import { defineConfig, type UserConfig } from 'vite';

const shared: UserConfig['build'] = {
  target: 'es2022',
  minify: false,
  cssMinify: true,
  reportCompressedSize: false,
};

/** For a script tag: a small start, with the rest in chunks that load on the first sign of intent. */
const browser: UserConfig = {
  build: {
    ...shared,
    lib: { entry: { 'comment-elements': 'src/index.ts', auto: 'src/auto.ts' }, formats: ['es'] },
    rolldownOptions: {
      // Lit's index imports its templates for their side effects, which the start-up code has no use for.
      treeshake: { moduleSideEffects: (id) => !id.includes('node_modules') },
      output: {
        minify: true,
        comments: false,
        chunkFileNames: 'chunks/[name]-[hash].js',
        codeSplitting: {
          groups: [
            {
              name: 'start',
              test: (id) => !/src\/(auto|index)\.ts|lit-html|lit-element/.test(id),
              tags: ['$initial'],
              priority: 1,
            },
            { name: 'post', test: /elements\/(form|list)-controller/ },
          ],
        },
      },
    },
  },
};

/** For optimizers that concatenate scripts: everything in one classic script. */
const classic: UserConfig = {
  define: { 'import.meta.url': 'undefined' },
  build: {
    ...shared,
    emptyOutDir: false,
    lib: {
      entry: 'src/auto.ts',
      formats: ['iife'],
      name: 'commentElements',
      fileName: () => 'auto.classic.js',
    },
    rolldownOptions: { output: { minify: true, comments: false } },
  },
};

export default defineConfig(({ mode }) => ({
  logLevel: 'warn',
  publicDir: false,
  ...(mode === 'classic' ? classic : browser),
}));
