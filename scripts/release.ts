// Writes all that a release hands out into release/. The build and the plugin's zip have to be there.
import { execSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { browserFilesIn } from '../src/cli/browser-files.js';

rmSync('release', { recursive: true, force: true });
mkdirSync('release');
copyFileSync('dist/comment-elements.zip', 'release/comment-elements.zip');

const js = Object.fromEntries(browserFilesIn('dist').map((file) => [file, readFileSync(`dist/${file}`)]));
writeFileSync('release/comment-elements-browser.zip', zipSync({ js }, { mtime: new Date() }));

// Packing builds dist/ anew, which removes the plugin's zip from it.
execSync('npm pack --silent --pack-destination release', { stdio: ['ignore', 'ignore', 'inherit'] });
copyFileSync('release/comment-elements.zip', 'dist/comment-elements.zip');

for (const name of readdirSync('release')) console.log(`Wrote release/${name}`);
