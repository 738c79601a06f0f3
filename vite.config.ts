import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { transform } from 'esbuild';
import { minify } from 'terser';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { shortenPrivateNames } from './scripts/private-names.js';

const { version: purifyVersion } = JSON.parse(
  readFileSync('node_modules/dompurify/package.json', 'utf8'),
) as { version: string };

const NOTICE =
  '/*! comment-elements (MIT), with Lit (BSD-3-Clause) and DOMPurify (Apache-2.0). See NOTICES.txt. */';

const shared = { target: 'es2022', minify: false, cssMinify: true, reportCompressedSize: false };

// Lit's index imports its templates for their side effects, which the start-up code has no use for.
const treeshake = { moduleSideEffects: (id: string): boolean => !id.includes('node_modules') };

/**
 * One chunk for each moment, named by the files that begin it. A chunk takes all that those import, unless an
 * earlier one has it. Each extra and each translation is a chunk by itself.
 */
const MOMENTS = {
  start: /src\/(elements\/(define|auto-attach|script-options)|thread\/build-tree)\.ts/,
  // With what both posting and the extras need.
  words:
    /src\/(locales\/words|thread\/ids|thread\/random|render\/viewport|markup\/parts|discussion\/storage)\.ts/,
  // What reaches an API needs no more than this.
  api: /src\/backends\/(named|values)\.ts/,
  languages: /src\/locales\/translations\.ts/,
  posting: /src\/(discussion\/(acting|supply)|elements\/form-observer)\.ts/,
  browsing: /src\/(discussion\/browsing|backends\/page-loading)\.ts/,
  data: /src\/(discussion\/data-list|backends\/data-answer)\.ts/,
  extras: /src\/extras\/catalogue\.ts/,
  controls: /src\/extras\/controls\.ts/,
};

/** Does what the bundler's one helper does: it makes a module's exports of their getters. */
const EXPORTS_HELPER = 'e=>new Proxy(e,{get:(e,t)=>e[t]?.()})';

/** The bundler keeps that helper in a chunk of its own, which would cost every moment a further round trip. */
const inlineRuntime: Plugin = {
  name: 'inline-runtime',
  generateBundle(_, files) {
    const chunks = Object.values(files).filter((file) => file.type === 'chunk');
    const runtime = chunks.find(({ name }) => name === 'rolldown-runtime');
    if (!runtime) return;
    if (runtime.exports.length !== 1 || !runtime.code.includes('toStringTag'))
      throw new Error('The bundler’s runtime is no longer the one helper that this replaces.');
    for (const chunk of chunks) {
      chunk.code = chunk.code.replace(
        /import\{\w+ as ([\w$]+)\}from"[^"]*rolldown-runtime[^"]*"/,
        (_, name: string) => `const ${name}=${EXPORTS_HELPER}`,
      );
    }
    Reflect.deleteProperty(files, runtime.fileName);
  },
};

/** The widget needs constructed style sheets, so Lit's way round them for older browsers can be left out. */
const modernLit: Plugin = {
  name: 'modern-lit',
  transform(code, id) {
    if (!id.endsWith('reactive-element/css-tag.js')) return undefined;
    return code.replace(/\w+\.ShadowRoot&&.*?"replace"in CSSStyleSheet\.prototype/, 'true');
  },
};

/**
 * Firefox remembers that a module has failed, and so has whatever imports it. A second slash in the address gives
 * the chunk and all its imports new ones.
 */
const RETRYING_IMPORT = `
  const failedChunks = new Set();
  let slashes = '//';
  const importChunk = (path) =>
    import(path).catch((error) => {
      if (failedChunks.has(path)) return import('..' + slashes + 'chunks/' + path.slice(2)).catch((again) => { slashes += '/'; throw again; });
      failedChunks.add(path);
      throw error;
    });`;

const retryImports: Plugin = {
  name: 'retry-imports',
  renderChunk(code, { name }) {
    if (!['start', 'posting'].includes(name)) return null;
    return code.replace(/(?<![\w.])import\((?=["`])/g, 'importChunk(') + RETRYING_IMPORT;
  },
};

/** A minifier cannot tell by itself which properties are private. */
function shortenProperties(): Plugin {
  let mangleCache: Record<string, string> | undefined;
  return {
    name: 'shorten-properties',
    enforce: 'post',
    async transform(source, id) {
      if (!id.endsWith('.ts') || id.includes('node_modules')) return undefined;
      mangleCache ??= shortenPrivateNames();
      const mangleProps = new RegExp(`^(${Object.keys(mangleCache).join('|')})$`);
      const { code } = await transform(source, { mangleProps, mangleCache });
      return code;
    },
  };
}

/** A second minifier finds another 1% after gzip. */
const squeeze: Plugin = {
  name: 'squeeze',
  async generateBundle(_, files) {
    for (const file of Object.values(files)) {
      if (file.type !== 'chunk' || !/^(start|words|posting)$/.test(file.name)) continue;
      // Arrows are unsafe only for a plain function that is called with `new`, and the chunks have none.
      const compress = { passes: 3, keep_fargs: false, unsafe_arrows: true };
      const shrink = async (source: string): Promise<string> =>
        (await minify(source, { module: true, ecma: 2020, compress })).code ?? source;
      // It chooses names by the letters in its input, so a second run finds ones that compress better.
      const code = await shrink(await shrink(file.code));
      // Has Chromium compile this chunk while the reader writes, and not when they press the button.
      file.code = file.name === 'posting' ? `//# allFunctionsCalledOnLoad\n${code}` : code;
    }
  },
};

/** For a script tag: a small start, with the rest in chunks that load on the first sign of intent. */
const browser: UserConfig = {
  plugins: [modernLit, shortenProperties(), retryImports, inlineRuntime, squeeze],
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

export default defineConfig(({ mode }) => ({
  logLevel: 'warn',
  publicDir: false,
  ...({ classic, module }[mode] ?? browser),
}));
