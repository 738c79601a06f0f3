// The zip as the plugin directory wants it, and its life from the first release's to its deletion.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { it } from 'node:test';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { startWordPress } from './site/start.js';

const RELEASE = '9c041fd';
const ZIP = resolve('dist/comment-elements.zip');
const SETTINGS = resolve('test/fixtures/release-0.1/settings.json');
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const git = (...args) => execFileSync('git', args, { encoding: 'utf8' });

/** The first release's PHP. Its scripts play no part in an update, so one line stands for them. */
function releasedZip(folder) {
  const files = { 'js/auto.js': strToU8('// The first release.') };
  for (const path of git('ls-tree', '-r', '--name-only', RELEASE, 'src/wordpress').trim().split('\n'))
    files[path.replace('src/wordpress/', '')] = strToU8(
      git('show', `${RELEASE}:${path}`).replaceAll('BUILD_VERSION', '0.1.0'),
    );
  const zip = join(folder, 'released.zip');
  writeFileSync(zip, zipSync({ 'comment-elements': files }));
  return zip;
}

it('has what the plugin directory asks for', () => {
  const files = Object.entries(unzipSync(readFileSync(ZIP))).map(([name, bytes]) => [
    name.replace('comment-elements/', ''),
    strFromU8(bytes),
  ]);
  const text = Object.fromEntries(files);
  const php = files.filter(([name]) => name.endsWith('.php'));
  assert.ok(
    text['readme.txt'].includes(`Stable tag: ${version}\n`) &&
      text['comment-elements.php'].includes(`Version: ${version}\n`),
  );
  assert.doesNotMatch(text['comment-elements.php'], /Update URI/);
  assert.deepEqual(
    php.filter(([, code]) => !code.includes("defined('ABSPATH') || exit;")),
    [],
  );
  assert.deepEqual(
    files.map(([name]) => name).filter((name) => /(^|\/)\./.test(name)),
    [],
  );
  assert.match(text['source/src/auto.ts'], /attachAutomatically/);

  const [source] = JSON.parse(text['js/auto.js.map']).sources;
  assert.ok(text[posix.join('js', source)], source);
  assert.ok(readFileSync(ZIP).length < 2 * 1024 * 1024, 'PHP’s default upload_max_filesize refuses the zip');

  const count = (pattern) => php.flatMap(([, code]) => code.match(pattern) ?? []).length;
  // A few texts are WordPress's own, and marked so.
  const ownTexts = count(/__\(/g) - count(/I18n\.MissingArgDomain/g);
  assert.equal(text['languages/comment-elements.pot'].match(/\.php:\d+/g).length, ownTexts);
  const screenshots = text['readme.txt'].split('== Screenshots ==')[1].split('==')[0].match(/^\d+/gm);
  for (const number of screenshots)
    assert.ok(readFileSync(`src/wordpress/assets/screenshot-${number}.png`).length > 1000);
});

for (const sites of [1, 2]) {
  it(`is activated, updated from the first release, deactivated and deleted on ${sites > 1 ? 'a network' : 'a single site'}`, async (t) => {
    if (!process.env.RELEASED_ZIP && spawnSync('git', ['cat-file', '-e', RELEASE]).status)
      return t.skip('This clone’s history does not reach the first release.');
    const { root, stop } = await startWordPress();
    t.after(stop);
    const step = (...args) =>
      JSON.parse(
        execFileSync('php', ['test/wordpress/site/lifecycle.php', root, ...args], { encoding: 'utf8' }),
      );
    const forEachSite = (value) => Array(sites).fill(value);
    if (sites > 1) assert.deepEqual([step('makeNetwork'), step('addSite')], [true, 2]);

    assert.deepEqual(
      [step('install', process.env.RELEASED_ZIP ?? releasedZip(root)), step('activate')],
      [true, true],
    );
    step('configure', SETTINGS);
    assert.deepEqual([step('install', ZIP), step('version')], [true, version]);
    assert.deepEqual(step('use'), forEachSite(JSON.parse(readFileSync(SETTINGS, 'utf8')).extras));
    assert.deepEqual(
      step('events').map((hooks) => hooks.sort()),
      forEachSite(['comment_elements_reply', 'comment_elements_send_mails']),
    );
    assert.deepEqual([step('pulses'), step('tables').length], [forEachSite(1), 2 * sites]);
    assert.deepEqual(
      [step('deactivate'), step('events'), step('pulses')],
      [true, forEachSite([]), forEachSite(0)],
    );
    for (const names of step('leftovers'))
      for (const kept of [
        /^comment_elements$/,
        /_address_/,
        /_due_confirmation_/,
        /_due_reply_1$/,
        /_secret$/,
        /_notify$/,
        /^_comment_elements_pictures$/,
      ])
        assert.ok(
          names.some((name) => kept.test(name)),
          `${kept} outlasts the deactivation`,
        );
    assert.deepEqual(step('pictures'), forEachSite(2), 'the picture and the index outlast it too');
    assert.deepEqual([step('delete'), step('version'), step('leftovers')], [true, null, forEachSite([])]);
    assert.deepEqual([step('tables'), step('pictures')], [[], forEachSite(0)]);
  });
}
