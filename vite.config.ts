import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { minify } from 'terser';
import { defineConfig, type Plugin, type UserConfig } from 'vite';

const { version: purifyVersion } = JSON.parse(
  readFileSync('node_modules/dompurify/package.json', 'utf8'),
) as { version: string };

const NOTICE =
  '/*! comment-elements (MIT), with Lit (BSD-3-Clause) and DOMPurify (Apache-2.0). See NOTICES.txt. */';

const shared = { target: 'es2022', minify: false, cssMinify: true, reportCompressedSize: false };

// Lit's index imports its templates for their side effects, which the start-up code has no use for.
const treeshake = { moduleSideEffects: (id: string): boolean => !id.includes('node_modules') };

/** A second pass over the two chunks that the byte budget counts, which saves 1% after gzip. */
const squeeze: Plugin = {
  name: 'squeeze',
  async generateBundle(_, files) {
    for (const file of Object.values(files)) {
      if (file.type !== 'chunk' || !/^(start|post)$/.test(file.name)) continue;
      // Arrows are unsafe only for a plain function that is called with `new`, and the chunks have none.
      const compress = { passes: 2, keep_fargs: false, unsafe_arrows: true };
      file.code = (await minify(file.code, { module: true, ecma: 2020, compress })).code ?? file.code;
    }
  },
};

/** For a script tag: a small start, with the rest in chunks that load on the first sign of intent. */
const browser: UserConfig = {
  plugins: [squeeze],
  // DOMPurify's own source, without the helpers for old browsers that its build adds.
  resolve: { alias: { dompurify: resolve('node_modules/dompurify/src/purify.ts') } },
  define: { VERSION: JSON.stringify(purifyVersion) },
  build: {
    ...shared,
    lib: { entry: { 'comment-elements': 'src/index.ts', auto: 'src/auto.ts' }, formats: ['es'] },
    rolldownOptions: {
      treeshake,
      checks: { pluginTimings: false },
      output: {
        minify: true,
        comments: false,
        generatedCode: { symbols: false },
        // A stale translation only lacks new words, which then come in English.
        chunkFileNames: ({ facadeModuleId }) =>
          facadeModuleId?.includes('/translations/') ? 'chunks/[name].js' : 'chunks/[name]-[hash:6].js',
        // Few large chunks compress better than many small ones. The entries hold no shared code,
        // so that chunks never import them a second time, without the page's `?ver=`.
        codeSplitting: {
          groups: [
            {
              name: 'start',
              test: /src\/(elements\/(define|auto-attach|events)|thread\/(build-tree|ids)|render\/viewport)\.ts/,
              priority: 2,
            },
            { name: 'post', test: /elements\/controllers/, priority: 1 },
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
    rolldownOptions: { external: ['lit', 'dompurify'] },
  },
};

export default defineConfig(({ mode }) => ({
  logLevel: 'warn',
  publicDir: false,
  ...({ classic, module }[mode] ?? browser),
}));
