// Pins, Most liked and the pulse tell of no more and no less than the site's own list shows.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { it } from 'node:test';
import { act, edit, like, showsLikes } from '../support/actions.js';
import { newReader, useBrowser } from '../support/reader.js';
import { BLOCKS, CLASSIC, flat, openSite, paged } from './site/index.js';
import { ask, pulseUrlsOf, ticketsIn, token } from './site/routes.js';
import { scene } from './site/scene.js';

useBrowser();

const ON = { ourPlugin: true, attributes: { sortable: true, likes: true, live: 1 } };
const limited = (t, limit, more) => openSite(t, { ...ON, plugins: ['list-limits'], limit, ...more });
const give = (post, id) => ask(post, 'like', { id, liked: true, reader: token() });
const read = async (url) => (await fetch(url)).json();

async function placesAt(post, urls, headers) {
  const pages = await Promise.all(urls.map(async (url) => (await fetch(url, { headers })).text()));
  const ids = [...pages.join().matchAll(/<li id="comment-(\d+)"/g)].map(([, id]) => Number(id));
  return [...new Set(ids)].map((id) => post.ids.indexOf(id)).sort();
}

for (const [limit, options, theme] of [
  ['number'],
  ['query', undefined, BLOCKS],
  ['number', paged('oldest', 'asc', 3)],
  ['firstPage', paged('oldest', 'asc', 2)],
  ['twoPages', paged('oldest', 'asc', 2)],
]) {
  it(`keeps pins and Most liked within a list that is limited by ${limit}, ${options ? 'paged' : 'unpaged'}`, async (t) => {
    const site = await limited(t, limit, { options, theme: theme ?? CLASSIC, ourPlugin: false });
    const post = await site.createPost(flat(6));
    const pages = options ? [1, 2, 3].map((page) => `${post.url}comment-page-${page}/`) : [post.url];
    const control = await placesAt(post, pages);
    assert.ok(control.includes(0) && !control.includes(5));

    site.settings.ourPlugin = true;
    for (const place of [0, 5]) await site.call({ do: 'pin', id: post.ids[place] });
    assert.deepEqual(await placesAt(post, pages), control);
    const headers = { 'X-Comment-Elements': 'area', 'X-Comment-Elements-Order': 'likes 9' };
    const sorted = await placesAt(post, [`${post.url}?comment-elements=${token()}`], headers);
    assert.ok(sorted.includes(0) && sorted.every((place) => control.includes(place)), String(sorted));
  });
}

it('sorts a limited list by likes in the browser', async (t) => {
  const { post, reader } = await scene(t, {
    ...ON,
    plugins: ['list-limits'],
    limit: 'number',
    comments: flat(6),
  });
  await like(reader, post.ids[1]);
  await reader.click('[data-order=likes]');
  await reader.page.waitForSelector(':not([aria-busy]) > [data-order=likes][aria-pressed=true]');
  assert.deepEqual(await reader.ids(), [post.ids[1], post.ids[0]]);
});

for (const [limit, more] of [['number'], ['clauses'], ['clauses', { theme: BLOCKS, options: paged() }]]) {
  it(`names no pulse in a list that is limited by ${limit}${more ? ', in paged blocks' : ''}`, async (t) => {
    const site = await limited(t, limit, more);
    const post = await site.createPost(flat(3));
    assert.deepEqual(await pulseUrlsOf(site, post), []);
    site.settings.plugins = [];
    assert.equal((await pulseUrlsOf(site, post)).length, 2);
  });
}

for (const theme of [CLASSIC, BLOCKS]) {
  it(`does not announce types that the list's query leaves out, in ${theme}`, async (t) => {
    const site = await limited(t, 'reactions', { theme });
    const post = await site.createPost(flat(1));
    const [file] = await pulseUrlsOf(site, post);
    await post.add({ text: 'Liked', type: 'like' }, { text: 'Boosted', type: 'repost' }, { text: 'Written' });
    assert.equal((await read(file)).changes.length, 1);
  });
}

it('lists no likes of a type that guests are not shown, and leaves a member their count', async (t) => {
  const site = await limited(t, 'reviews');
  const post = await site.createPost([...flat(1), { text: 'A review', type: 'review' }]);
  const [comment, review] = post.ids;
  const member = await newReader(t);
  await site.logIn(member);
  await like(await member.visit(post.url), review);
  const [file] = await pulseUrlsOf(site, post);
  await post.add({ text: 'Another review', type: 'review' });
  assert.deepEqual([(await read(file)).likes, (await read(file)).changes], [{}, []]);
  await member.visit();
  await give(post, comment);
  await showsLikes(member, comment, 1, false);
  await showsLikes(member, review, 1, true);
});

it('gives the announce filter the whole comment, and applies it to likes', async (t) => {
  const site = await limited(t, 'announce');
  const post = await site.createPost(flat(1));
  const [file] = await pulseUrlsOf(site, post);
  const ids = await post.add({ text: 'By a member', user: 2 }, { text: 'By a guest' });
  for (const id of ids) await give(post, id);
  const name = (await ticketsIn(post)).comments[ids[1]].slice(0, 10);
  const { likes, changes } = await read(file);
  assert.deepEqual([likes, changes.map((change) => change.name)], [{ [name]: 1 }, [name]]);
});

it('never claims a revision whose comment a page lacks, with an object cache', async (t) => {
  const objectCache = mkdtempSync(join(tmpdir(), 'cache-'));
  t.after(() => rmSync(objectCache, { recursive: true }));
  const plugins = ['object-cache', 'late-purge'];
  const site = await openSite(t, { ...ON, plugins, objectCache, reachesItself: true });
  const post = await site.createPost(flat(1));
  const [file] = await pulseUrlsOf(site, post);
  let page;
  site.intercept = async ({ url }) =>
    url.pathname === '/purge' ? (page = await (await fetch(post.url)).text()) : undefined;
  const body = new URLSearchParams({
    comment: 'News',
    author: 'Sample',
    email: 'a@example.com',
    comment_post_ID: post.id,
  });
  await fetch(`${site.url}/wp-comments-post.php`, { method: 'POST', body });
  const isOffered = (await read(file)).changes[0].revision > Number(/comment-pulse-\w+-(\d+)/.exec(page)[1]);
  assert.notEqual(page.includes('<p>News</p>'), isOffered);
});

for (const storage of [false, true]) {
  it(`removes the pulse's file once uploads have moved to ${storage ? 'a storage service' : 'a CDN'}`, async (t) => {
    const { site, post, reader } = await scene(t, ON);
    const [file] = await pulseUrlsOf(site, post);
    Object.assign(site.settings, { plugins: ['cdn-uploads'], storage });
    await post.add({ text: 'News' });
    assert.equal((await fetch(file)).status, 404);
    await reader.until(() => document.querySelector('.comments-live')?.textContent === '1 new comment');
  });
}

it('serves the extras that a filter switches on for single posts, and only there', async (t) => {
  const { site, post, reader } = await scene(t, { ourPlugin: true, plugins: ['by-page'], user: 'admin' });
  await like(reader, post.ids[0]);
  await showsLikes(await reader.visit(), post.ids[0], 1, true);
  await edit(reader, (await reader.post('First words')).id, 'Better words');
  await act(reader, 'hold', post.ids[2]);
  assert.deepEqual(
    (await post.stored()).slice(2).map(({ approved, text }) => `${approved} ${text}`),
    ['0 Sample comment 2.', '1 Better words'],
  );

  const { comments } = await ticketsIn(post);
  const other = await site.createPost();
  await post.update({ post_title: 'Plain' });
  const values = { id: post.ids[0], ticket: comments[post.ids[0]], liked: true, reader: token() };
  for (const named of [post, other])
    assert.equal((await ask(named, 'like', { ...values, post: named.id })).status, 403);
});

it('names no pulse where the query leaves out some reviews', async (t) => {
  const site = await limited(t, 'byAuthor');
  const post = await site.createPost([0, 2].map((user) => ({ text: 'A review', type: 'review', user })));
  assert.deepEqual(await pulseUrlsOf(site, post), []);
});

it('does not rewrite the pulse as guests go between pages that differ in what they withhold', async (t) => {
  const site = await limited(t, 'oneReview', { options: paged('oldest', 'asc', 2) });
  const post = await site.createPost(
    flat(4).map((comment, place) => ({ ...comment, type: 'review', ...(!place && { text: 'Withheld' }) })),
  );
  await (await fetch(post.url)).text();
  const log = () => site.call({ do: 'option', name: `comment_elements_changes_${post.id}` });
  const before = await log();
  for (const url of [post.url, `${post.url}comment-page-2/`]) await (await fetch(url)).text();
  assert.deepEqual([before.types, await log()], [{ not: ['review'] }, before]);
});
