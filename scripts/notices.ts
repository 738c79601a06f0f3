// Collects the licences of the packages that are bundled into dist/.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const BUNDLED = [
  'lit',
  'lit-html',
  '@lit/reactive-element',
  'dompurify',
  'parse5',
  'entities',
  'markdown-it',
  'markdown-it/node_modules/entities',
  'markdown-it-emoji',
  'markdown-it-sub',
  'markdown-it-sup',
  'linkify-it',
  'mdurl',
  'punycode.js',
  'uc.micro',
  'sql.js',
  'yaml',
  'saxes',
  'xmlchars',
];

const notices = BUNDLED.map((name) => {
  const read = (file: string): string => readFileSync(`node_modules/${name}/${file}`, 'utf8');
  const copyright =
    name === 'dompurify' ? `${/Copyright.*|\(c\)[^|]*/.exec(read('src/license_header'))?.[0]}\n\n` : '';
  const { version, license, author } = JSON.parse(read('package.json')) as Record<string, string>;
  const file = readdirSync(`node_modules/${name}`).find((each) => each.startsWith('LICENSE'));
  return `${name.replace(/.*node_modules\//, '')} ${version}\n\n${copyright}${file ? read(file).trim() : `${license} licence, by ${author}.`}\n`;
});
writeFileSync(
  'dist/NOTICES.txt',
  [`comment-elements\n\n${readFileSync('LICENSE', 'utf8')}`, ...notices].join(`\n${'-'.repeat(80)}\n\n`),
);
