// Packs src/wordpress and the built widget into the zip that site owners upload.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import type { Translation } from '../src/locales/messages.js';
import { potFor } from './pot.js';

const filesIn = (folder: string, ending: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

/** A built file. Source maps point to the zip's `source/`, as a second copy would take it past PHP's usual upload limit of 2 MB. */
function built(name: string): Uint8Array {
  const bytes = readFileSync(`dist/${name}`);
  if (!name.endsWith('.map')) return bytes;
  const map = JSON.parse(String(bytes)) as { sources: string[]; sourcesContent: (string | null)[] };
  const sources = map.sources.map((path) => path.replace(/^((?:\.\.\/)+)src\//, '$1source/src/'));
  const sourcesContent = map.sourcesContent.map((text, place) =>
    sources[place] === map.sources[place] ? text : null,
  );
  return strToU8(JSON.stringify({ ...map, sources, sourcesContent }));
}

const files: Record<string, Uint8Array> = {
  LICENSE: readFileSync('LICENSE'),
  'js/NOTICES.txt': readFileSync('dist/NOTICES.txt'),
  'js/auto.js': readFileSync('dist/auto.js'),
  'js/auto.js.map': built('auto.js.map'),
};
for (const name of readdirSync('dist/chunks')
  .filter((each) => each !== 'static')
  .sort())
  files[`js/chunks/${name}`] = built(`chunks/${name}`);
const php = Object.fromEntries(
  filesIn('src/wordpress', '.php').map((name) => [name, readFileSync(`src/wordpress/${name}`, 'utf8')]),
);

const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };
const hash = createHash('sha256')
  .update(Buffer.concat(Object.values(files)))
  .digest('hex');
// PHP prints the "Pinned" label, so that it shows without JavaScript.
const pinned: Record<string, unknown> = {};
for (const name of filesIn('src/locales/translations', '.ts')) {
  const translation = (await import(`../src/locales/translations/${name}`)) as { default: Translation };
  pinned[name.replace('.ts', '')] = translation.default.pinned;
}
const texts = {
  'languages/pinned.json': JSON.stringify(pinned),
  ...php,
  'readme.txt': readFileSync('src/wordpress/readme.txt', 'utf8'),
  'languages/comment-elements.pot': potFor(php, version),
};
for (const [name, text] of Object.entries(texts)) {
  files[name] = strToU8(
    text.replace('PACKAGE_VERSION', version).replace('BUILD_VERSION', `${version}-${hash.slice(0, 8)}`),
  );
}

// The WordPress plugin directory requires the readable source of minified scripts.
const sources = ['src', 'scripts'].flatMap((folder) =>
  [...filesIn(folder, '.ts'), ...filesIn(folder, '.css')].map((name) => `${folder}/${name}`),
);
const buildFiles = [
  'LICENSE',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'tsconfig.types.json',
  'vite.config.ts',
];
for (const name of [...sources, ...buildFiles]) files[`source/${name}`] = readFileSync(name);

// A zip stores each entry's time twice, and WordPress rejects it if the two differ. So all entries get one fixed time.
writeFileSync('dist/comment-elements.zip', zipSync({ 'comment-elements': files }, { mtime: new Date() }));
console.log(`Wrote dist/comment-elements.zip, version ${version}.`);
