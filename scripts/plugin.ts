// Packs src/wordpress and the built widget into the zip that site owners upload.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';

const filesIn = (folder: string, ending: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

const files: Record<string, Uint8Array> = {
  LICENSE: readFileSync('LICENSE'),
  'js/NOTICES.txt': readFileSync('dist/NOTICES.txt'),
  'js/auto.js': readFileSync('dist/auto.js'),
};
for (const name of filesIn('dist/chunks', '.js'))
  files[`js/chunks/${name}`] = readFileSync(`dist/chunks/${name}`);
for (const name of filesIn('src/wordpress', '.php')) files[name] = readFileSync(`src/wordpress/${name}`);

const hash = createHash('sha256')
  .update(Buffer.concat(Object.values(files)))
  .digest('hex');
const version = `${process.env.npm_package_version}-${hash.slice(0, 8)}`;
files['comment-elements.php'] = strToU8(
  String(files['comment-elements.php']).replaceAll('BUILD_VERSION', version),
);

writeFileSync('dist/comment-elements.zip', zipSync({ 'comment-elements': files }));
console.log(`Wrote dist/comment-elements.zip, version ${version}.`);
