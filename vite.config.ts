import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { defineConfig, type Rolldown, type UserConfig } from 'vite';
import { chunkOf, SHARED_ENTRIES, STATIC_ENTRIES, staticChunkOf } from './scripts/chunks.js';

const NOTICE =
  '/*! comment-elements (MIT), with Lit (BSD-3-Clause) and DOMPurify (Apache-2.0). See NOTICES.txt. */';

const shared = {
  target: 'es2022',
  minify: false,
  cssMinify: true,
  sourcemap: true,
  reportCompressedSize: false,
};

/** DOMPurify's published build is compiled for old browsers. With its source, loading comments takes 40% less time. */
function withBrowserBuilds(): UserConfig {
  const folder = join(dirname(createRequire(import.meta.url).resolve('dompurify')), '..');
  const source = join(folder, 'src/purify.ts');
  if (!existsSync(source))
    throw new Error(`DOMPurify has no ${source} any more. Point the alias in vite.config.ts at its source.`);
  const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { version: string };
  // markdown-it's main build needs a helper of the bundler, which would then become a further chunk for every page to wait for.
  const alias = { dompurify: source, 'markdown-it': 'markdown-it/browser' };
  return { resolve: { alias }, define: { VERSION: JSON.stringify(version) } };
}

function chunkOutput(folder: string, entries: object, nameOf: typeof chunkOf): Rolldown.OutputOptions {
  return {
    minify: true,
    comments: false,
    // Has Chromium compile this chunk while the reader writes, and not when they click the button.
    postBanner: ({ name }) =>
      name === 'posting' || name === 'showing' ? '//# allFunctionsCalledOnLoad' : '',
    // A stale translation only lacks new messages, which then come in English.
    chunkFileNames: ({ facadeModuleId }) =>
      facadeModuleId?.includes('/translations/') ? 'chunks/[name].js' : `${folder}/[name]-[hash:7].js`,
    entryFileNames: ({ name }) => (name in entries ? `${folder}/[name]-[hash:7].js` : '[name].js'),
    codeSplitting: {
      includeDependenciesRecursively: false,
      groups: [{ name: nameOf, debugName: 'by importers' }],
    },
  };
}

/** For a script tag: a small start, with the rest in chunks that load on the first sign of intent. */
const browser: UserConfig = {
  ...withBrowserBuilds(),
  build: {
    ...shared,
    // The entries hold no shared code, so that chunks never import them a second time, without the page's `?ver=`.
    lib: {
      entry: { 'comment-elements': 'src/index.ts', auto: 'src/auto.ts', ...SHARED_ENTRIES },
      formats: ['es'],
    },
    rolldownOptions: {
      preserveEntrySignatures: 'allow-extension',
      output: chunkOutput('chunks', SHARED_ENTRIES, chunkOf),
    },
  },
};

/** For a page whose comments come as data: one file that shows them, with chunks of its own for the rest. */
const staticPage: UserConfig = {
  ...withBrowserBuilds(),
  build: {
    ...shared,
    emptyOutDir: false,
    lib: { entry: { static: 'src/static.ts', ...STATIC_ENTRIES }, formats: ['es'] },
    rolldownOptions: {
      preserveEntrySignatures: 'allow-extension',
      // What the other entries fetch later, this one has from the start.
      checks: { ineffectiveDynamicImport: false },
      output: chunkOutput('chunks/static', STATIC_ENTRIES, staticChunkOf),
    },
  },
};

/** Goes before that, and shares no file with it. */
const prefetch: UserConfig = {
  build: {
    ...shared,
    emptyOutDir: false,
    lib: { entry: { prefetch: 'src/prefetch.ts' }, formats: ['es'] },
    rolldownOptions: { output: { minify: true, comments: false } },
  },
};

/** For optimizers that concatenate scripts: everything in one classic script. */
const classic: UserConfig = {
  ...withBrowserBuilds(),
  define: { ...withBrowserBuilds().define, 'import.meta.url': 'undefined' },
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
    rolldownOptions: { output: { minify: true, comments: false, postBanner: `;${NOTICE}` } },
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
      external: ['lit', '@lit/reactive-element', 'dompurify'],
      output: {
        preserveModules: true,
        preserveModulesRoot: 'src',
        // Only Waline's preview needs markdown-it, so it is bundled and no dependency. npm packs no `node_modules`.
        entryFileNames: ({ name }) =>
          `${name.replace(/^.*?node_modules/, 'vendor').replaceAll('node_modules/', '')}.js`,
      },
    },
  },
};

/** The command, for Node. It has all that it needs but jsdom, which only those who render install. */
const cli: UserConfig = {
  // npm makes the file executable when it first links it, but `npx` in a clone has to run later builds too.
  plugins: [{ name: 'executable', writeBundle: () => chmodSync('dist/cli/main.js', 0o755) }],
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
  ...({ static: staticPage, prefetch, classic, module, cli }[mode] ?? browser),
}));
