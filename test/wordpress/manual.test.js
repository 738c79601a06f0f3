// The manual's PHP, run as it is printed, and what else it promises the owner of a WordPress site.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { command, filesIn, folderWith } from '../cli/command.js';
import { example } from '../support/docs.js';
import { useBrowser } from '../support/reader.js';
import { flat, openSite, paged, thread } from './site/index.js';
import { ask, headersOf, postWithSecret, sql, ticketsIn, token } from './site/routes.js';
import { scene as anyScene } from './site/scene.js';
import { startWordPress } from './site/start.js';

useBrowser();

// A new key for tickets and an export both concern the whole site, so it cannot be the shared one.
const wordpress = await startWordPress({ withPlugin: true });
after(wordpress.stop);

const scene = (t, settings) => anyScene(t, { origin: wordpress.url, ourPlugin: true, ...settings });
const phpIn = (page, holding) => example(`docs/${page}.md`, 'php', holding);

async function openPost(t, settings, comments = flat(1)) {
  const site = await openSite(t, { ourPlugin: true, ...settings }, wordpress.url);
  return { site, post: await site.createPost(comments) };
}

/** Writes `code` into a plugin, and gives its name for the setting `plugins`. */
function pluginWith(code) {
  const name = token();
  writeFileSync(join(wordpress.root, `wp-content/mu-plugins/plugins/${name}.php`), `<?php\n${code}`);
  return name;
}

it('takes attributes from the filters', async (t) => {
  const plugins = [phpIn('wordpress', 'no-drafts'), phpIn('troubleshooting', 'debug')].map(pluginWith);
  const { reader } = await scene(t, { plugins });
  await reader.page.evaluateOnNewDocument(() => (console.info = (line) => (window.said ??= line)));
  await reader.visit();
  assert.deepEqual(
    await reader.run(() => [
      document.querySelector('comment-list').live,
      document.querySelector('comment-form').noDrafts,
    ]),
    ['60', true],
  );
  assert.match(await (await reader.until(() => window.said)).jsonValue(), /^comment-elements:/);
});

it('brings news from a route, and writes no file, where pulse files are switched off', async (t) => {
  const plugins = [pluginWith(phpIn('wordpress', 'comment_elements_pulse_files'))];
  const folder = join(wordpress.root, 'wp-content/uploads/comment-elements');
  const pulses = () => (existsSync(folder) ? readdirSync(folder) : []);
  const before = pulses();
  const { post, reader } = await scene(t, { plugins, attributes: { live: 1 } });
  await post.add({ text: 'News' });
  await reader.until(() => document.querySelector('.comments-live')?.textContent === '1 new comment');
  assert.ok(reader.requests.some((request) => request.includes('/comment-elements-pulse/')));
  assert.deepEqual([reader.requests.filter((request) => request.includes('.json')), pulses()], [[], before]);
});

it('limits each route and each reader behind a proxy apart', async (t) => {
  const oneAMinute = "add_filter('comment_elements_rate_limit', fn () => 1, 9);";
  const { post } = await openPost(t, {
    rateLimit: true,
    attributes: { likes: true, preview: true },
    plugins: [oneAMinute, phpIn('wordpress', 'comment_elements_visitor_address')].map(pluginWith),
  });
  const values = { id: post.ids[0], liked: true, reader: token(), text: 'Sample' };
  const statusOf = async (route, address) =>
    (await ask(post, route, values, { 'x-real-ip': address })).status;
  // A new minute may begin between two of them.
  const thrice = async (route) => {
    const statuses = [];
    while (statuses.length < 3) statuses.push(await statusOf(route, '192.0.2.1'));
    return statuses;
  };
  assert.deepEqual(await thrice('like'), [200, 200, 200]);
  assert.ok((await thrice('preview')).includes(429));
  assert.equal(await statusOf('preview', '192.0.2.2'), 200);
});

it('skips no comment once the request’s header is removed', async (t) => {
  const [removal] = /unset\(.*?\);/.exec(readFileSync('docs/security.md', 'utf8'));
  const { site, post, reader } = await scene(t, { comments: flat(20), plugins: [pluginWith(removal)] });
  let answer;
  site.intercept = async ({ headers }, pass) =>
    headers['x-comment-elements'] ? (answer = await pass()) : undefined;
  assert.equal((await reader.post('Mine')).type, 'comment-posted');
  await post.assertShownTo(reader);
  assert.equal(String(answer.body).match(/Sample comment \d+/g).length, 20);
});

it('has no Most liked, on the page or for a program, with sortable set to date', async (t) => {
  const offers = async (sortable) => {
    const { post, reader } = await scene(t, {
      attributes: { sortable, likes: true },
      options: paged('oldest', 'asc', 1),
    });
    await reader.page.waitForSelector('[data-order]');
    const { headers } = await fetch(`${post.url}?comment-elements=${token()}`, {
      headers: { 'x-comment-elements': 'area', 'x-comment-elements-order': 'likes 1' },
    });
    return [await reader.count('[data-order=likes]'), headers.has('x-comment-elements-order')];
  };
  assert.deepEqual(
    [await offers(true), await offers('date')],
    [
      [1, true],
      [0, false],
    ],
  );
});

it('takes an edit for as many minutes as the filter or the setting says', async (t) => {
  const { site, post } = await openPost(t, { attributes: { editable: 30 } });
  const own = await postWithSecret(site, post, 'Twenty minutes old');
  await sql(
    site,
    'UPDATE wp_comments SET comment_date_gmt = comment_date_gmt - INTERVAL 20 MINUTE WHERE comment_ID = %s',
    own.id,
  );
  assert.equal((await ask(post, 'text', own)).status, 200);
  site.settings.attributes = { editable: true };
  assert.equal((await ask(post, 'text', own)).status, 403);
  site.settings.attributes = {};
  site.settings.options = {
    comment_elements: { version: 1, extras: ['editable'], origins: [], edit_minutes: 30 },
  };
  assert.equal((await ask(post, 'text', own)).status, 200);
});

it('keeps tickets under new salts, and ends them once the key is deleted too', async (t) => {
  const { site, post } = await openPost(t, { attributes: { likes: true }, plugins: ['closed-rest'] });
  const [id] = post.ids;
  const like = async (ticket) =>
    (await ask(post, 'like', { id, liked: true, reader: token(), ticket })).status;
  const old = (await ticketsIn(post)).comments[id];
  site.settings.plugins.push(pluginWith('add_filter(\'salt\', fn ($salt) => "new $salt");'));
  assert.equal(await like(old), 200);
  await sql(site, "DELETE FROM wp_options WHERE option_name = 'comment_elements_key'");
  assert.deepEqual([await like(old), await like((await ticketsIn(post)).comments[id])], [403, 200]);
});

it('fires the events of Ajaxify Comments and post-load', async (t) => {
  const fired = [...readFileSync('docs/from-ajaxify.md', 'utf8').matchAll(/`(wpac\w+)` +\| yes/g)].map(
    ([, type]) => type,
  );
  const footer = `<script src="/wp-includes/js/jquery/jquery.js"></script><script>heard = [];
    for (const type of ${JSON.stringify(fired)}) document.addEventListener(type, () => heard.push(type));
    jQuery(document.body).on('post-load', () => heard.push('post-load'));</script>`;
  const { reader } = await scene(t, { footer });
  await reader.post('Heard');
  assert.equal(fired.length, 4);
  assert.deepEqual((await reader.run(() => window.heard)).sort(), ['post-load', ...fired.sort()]);
});

it('imports what Tools → Export writes', async (t) => {
  const { site, post } = await openPost(t, {}, [...thread([null, 0]), { text: 'Withheld', approved: '0' }]);
  await site.createPost([{ text: 'Withheld' }], { post_status: 'private' });
  const headers = await headersOf(site, 'admin');
  const answer = await fetch(`${site.url}/wp-admin/export.php?download=true&content=all`, { headers });
  const folder = folderWith(t, { 'export.xml': await answer.text() });
  assert.match((await command(folder, 'import', 'export.xml', '--out', 'out')).out, /from WordPress/);
  const files = filesIn(join(folder, 'out'));
  const { comments } = JSON.parse(files[`${new URL(post.url).pathname.slice(1)}comments.json`]);
  assert.deepEqual(
    comments.map(({ id, parent, content }) => [
      Number(id),
      Number(parent ?? 0),
      /Sample comment \d/.exec(content)[0],
    ]),
    [
      [post.ids[0], 0, 'Sample comment 0'],
      [post.ids[1], post.ids[0], 'Sample comment 1'],
    ],
  );
  assert.doesNotMatch(Object.values(files).join(), /Withheld|other@example/);
});
