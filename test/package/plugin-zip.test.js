import assert from 'node:assert/strict';
import { it } from 'node:test';
import { run } from './consumer.js';

const FAST_CLOCK = 'data:text/javascript,let now = Date.now(); Date.now = () => (now += 2000);';
const WORDPRESS_CHECK =
  "var_export((new ZipArchive())->open('dist/comment-elements.zip', ZipArchive::CHECKCONS));";

it('packs a zip that passes WordPress’s check of uploads, also while the clock moves on', () => {
  run('.', 'npm', 'run', 'build');
  run('.', process.execPath, '--import', FAST_CLOCK, '--import', 'tsx', 'scripts/plugin.ts');
  assert.equal(run('.', 'php', '-r', WORDPRESS_CHECK), 'true');
});
