import { defineConfig, type Rolldown, type UserConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

const NOTICE =
  '/*! comment-elements (MIT), with Lit (BSD-3-Clause) and DOMPurify (Apache-2.0). See NOTICES.txt. */';

const shared = {
  target: 'es2022',
  minify: false,
  cssMinify: true,
  sourcemap: true,
  reportCompressedSize: false,
};

// Lit's index imports its templates for their side effects, which the start-up code has no use for.
const treeshake = { moduleSideEffects: (id: string): boolean => !id.includes('node_modules') };

/**
 * One chunk for each moment, named by the files that begin it. A chunk takes all that those import, unless an
 * earlier one has it. Each extra and each translation is a chunk by itself.
 */
const MOMENTS = {
  // With the small things that several later chunks share, which would otherwise cost each a request more.
  start:
    /src\/(exports|support\/|thread\/(?!placement|revision|extent)|backends\/(built-in|backend|networks\/replies)\.|render\/(viewport|hold-view|web-address)|dialects\/wordpress\/tickets|markup\/reading\/(parts|states)|elements\/(define|auto-attach|script-options))/,
  // With what `posting` and `data` share, so that neither needs the other.
  showing:
    /src\/(discussion\/(chunks\/showing|form\/commenter|list\/load-trouble)|backends\/(adapter|http\/request|wordpress\/rest-watch)|markup\/reading\/plain-text)\.ts/,
  posting: /src\/(discussion\/chunks\/posting|elements\/form-observer)\.ts/,
  browsing: /src\/(discussion\/chunks\/browsing|backends\/pages\/page-loading)\.ts/,
  data: /src\/discussion\/(chunks\/data|list\/reconcile)\.ts/,
  extras: /src\/extras\/(catalogue|shared\/)/,
};

/** The bundler keeps its one helper in a chunk of its own, which all later chunks import. */
const RUNTIME = `chunks/runtime-${manifest.version}.js`;

function fileNameOf({ name, facadeModuleId }: Rolldown.PreRenderedChunk): string {
  if (name === 'rolldown-runtime') return RUNTIME;
  // A stale translation only lacks new words, which then come in English.
  return facadeModuleId?.includes('/translations/') ? 'chunks/[name].js' : 'chunks/[name]-[hash:6].js';
}

function firstLineOf({ name, isEntry }: Rolldown.RenderedChunk): string {
  // Fetched beside `start`, it costs no later chunk a round trip.
  if (isEntry) return `import './${RUNTIME}';`;
  // Has Chromium compile this chunk while the reader writes, and not when they press the button.
  return name === 'posting' || name === 'showing' ? '//# allFunctionsCalledOnLoad' : '';
}

/** For a script tag: a small start, with the rest in chunks that load on the first sign of intent. */
const browser: UserConfig = {
  build: {
    ...shared,
    lib: { entry: { 'comment-elements': 'src/index.ts', auto: 'src/auto.ts' }, formats: ['es'] },
    rolldownOptions: {
      treeshake,
      output: {
        minify: true,
        comments: false,
        postBanner: firstLineOf,
        chunkFileNames: fileNameOf,
        // The entries hold no shared code, so that chunks never import them a second time, without the page's `?ver=`.
        codeSplitting: {
          groups: Object.entries(MOMENTS).map(([name, test], index, all) => ({
            name,
            test,
            priority: all.length - index,
          })),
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
    // A comment that names the map would apply to all that is joined with this file.
    sourcemap: 'hidden',
    lib: {
      entry: 'src/auto.ts',
      formats: ['iife'],
      name: 'commentElements',
      fileName: () => 'auto.classic.js',
    },
    // The semicolon ends whatever an optimizer has put before this file.
    rolldownOptions: { treeshake, output: { minify: true, comments: false, postBanner: `;${NOTICE}` } },
  },
};

/** For bundlers, which bring their own Lit and DOMPurify. */
const module: UserConfig = {
  build: {
    ...shared,
    outDir: 'dist/module',
    lib: { entry: { index: 'src/index.ts', auto: 'src/auto.ts' }, formats: ['es'] },
    // A shared chunk is imported as `import(…).then(pick)`, which Vite 6 rewrites wrongly in a site's own build.
    rolldownOptions: {
      external: ['lit', 'dompurify'],
      output: { preserveModules: true, preserveModulesRoot: 'src', entryFileNames: '[name].js' },
    },
  },
};

/** The command, for Node. It has all that it needs but jsdom, which only those who render install. */
const cli: UserConfig = {
  build: {
    ...shared,
    outDir: 'dist/cli',
    sourcemap: false,
    lib: { entry: { main: 'src/cli/main.ts', worker: 'src/cli/render/worker.ts' }, formats: ['es'] },
    rolldownOptions: {
      external: [/^node:/, 'jsdom'],
      output: { postBanner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : '') },
    },
  },
};

export default defineConfig(({ mode }) => ({
  logLevel: 'warn',
  publicDir: false,
  ...({ classic, module, cli }[mode] ?? browser),
}));
