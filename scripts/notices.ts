// Collects the licences of the packages that are bundled into dist/.
import { readFileSync, writeFileSync } from 'node:fs';

const BUNDLED = ['lit', 'lit-html', '@lit/reactive-element', 'dompurify'];

const notices = BUNDLED.map((name) => {
  const read = (file: string): string => readFileSync(`node_modules/${name}/${file}`, 'utf8');
  const copyright =
    name === 'dompurify' ? `${/Copyright.*|\(c\)[^|]*/.exec(read('src/license_header'))?.[0]}\n\n` : '';
  return `${name} ${(JSON.parse(read('package.json')) as { version: string }).version}\n\n${copyright}${read('LICENSE').trim()}\n`;
});
writeFileSync(
  'dist/NOTICES.txt',
  [`comment-elements\n\n${readFileSync('LICENSE', 'utf8')}`, ...notices].join(`\n${'-'.repeat(80)}\n\n`),
);
