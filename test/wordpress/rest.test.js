import assert from 'node:assert/strict';
import { it } from 'node:test';
import { randomParents, seeded } from '../support/random.js';
import { newReader, useBrowser } from '../support/reader.js';
import { flat, minute, openSite, paged, thread } from './site/index.js';
import { elements, visitStatic, visitStaticOn } from './site/static-page.js';

useBrowser();

async function start(t, comments, settings) {
  const site = await openSite(t, { guestRest: true, plugins: ['own-endpoints'], ...settings });
  const [post, reader] = await Promise.all([site.createPost(comments), newReader(t)]);
  const rest = `${site.url}/${settings?.options?.permalink_structure === '' ? '?rest_route=' : 'wp-json'}/wp/v2/comments`;
  const viaRest = (list = '', form = '') =>
    elements(`src="${rest}" post="${post.id}" ${list}`, `action="${rest}" post="${post.id}" ${form}`);
  const nonce = async (action) => (await reader.page.goto(`${site.url}/?test-nonce=${action}`)).text();
  return { site, post, reader, rest, viaRest, nonce };
}

// WordPress also marks a comment as a parent when its replies are flattened beside it.
const withoutParentClass = (outline) => outline.map((line) => line.replace(' parent', ''));

for (let seed = 0; seed < 6; seed++) {
  it(`builds the tree that WordPress prints for random thread ${seed}`, async (t) => {
    const random = seeded(seed);
    const [order, depth, reversed] = [seed % 2 ? 'desc' : 'asc', [2, 3, 10][seed % 3], seed > 2];
    const comments = thread(randomParents(seed < 4 ? 60 : 260, random));
    const options = {
      comment_order: order,
      thread_comments_depth: `${depth}`,
      ...(seed === 5 && { permalink_structure: '' }),
    };
    const { post, reader, viaRest } = await start(t, comments, {
      options,
      listArgs: { reverse_children: reversed },
    });
    await visitStatic(
      t,
      reader,
      viaRest(`order="${order}" max-depth="${depth}" per-page="10" ${reversed ? 'reverse-children' : ''}`),
    );
    assert.equal(await reader.count('.depth-1'), 10);
    assert.equal(await reader.text('.comments-title'), `${comments.length} comments`);
    await reader.loadAll();
    assert.deepEqual(
      withoutParentClass(await reader.outline()),
      withoutParentClass(await reader.outline(await post.unpaged())),
    );
    assert.ok(reader.requests.filter((request) => request.includes('v2')).length < comments.length / 3);
  });
}

it('reaches every public comment of a long discussion once, while it changes', async (t) => {
  const held = { text: 'Held', approved: '0', date: minute(200) };
  const chain = Array.from({ length: 40 }, (_, index) => ({
    text: 'Deep',
    under: index ? 122 + index - 1 : 0,
    date: minute(300 + index),
  }));
  const { post, reader, viaRest } = await start(t, [
    ...flat(120),
    held,
    { text: 'Orphan', under: 120, date: minute(201) },
    ...chain,
  ]);
  await visitStatic(t, reader, viaRest('per-page="50"'));
  assert.ok(reader.requests.filter((request) => request.includes('v2')).length < 16);
  for (const id of post.ids.slice(10, 18)) await post.remove(id);
  const own = await reader.post('Posted in between');
  await reader.loadAll();
  assert.deepEqual(
    (await reader.ids()).sort(),
    [...post.ids.filter((_, index) => index !== 120), Number(own.id)].sort(),
  );
  assert.equal((await reader.ids()).at(-1), Number(own.id));
});

it('posts and replies over REST from another origin', async (t) => {
  const { site, post, reader, viaRest } = await start(t, flat(2));
  await visitStatic(t, reader, viaRest());
  await reader.reply(post.ids[0]);
  const { id } = await reader.post('Grüße, "world"');
  assert.equal(
    await reader.text(`#comment-${post.ids[0]} #comment-${id} .comment-content`),
    'Grüße, “world”',
  );
  assert.equal(await reader.text('.comments-title'), '3 comments');
  await reader.post('Wrong address', { email: 'no@dot' });
  assert.match(await reader.alert(), /Invalid email address/);
  assert.equal(await reader.run(() => document.activeElement.name), 'email');
  site.settings.options = { comment_moderation: '1' };
  assert.match(await reader.text(`#comment-${(await reader.post('Hold me')).id}`), /awaiting moderation/);
});

it('names the setting where guests may not post over REST', async (t) => {
  const { reader, viaRest } = await start(t, [], { guestRest: false });
  await visitStatic(t, reader, viaRest());
  await reader.post('Let me in');
  assert.match(await reader.alert(), /rest_allow_anonymous_comments/);
  assert.equal(await reader.value(), 'Let me in');
});

it('reads with a stale nonce, and posts as a user with a good one', async (t) => {
  const { site, post, reader, viaRest, nonce } = await start(t, flat(2), { guestRest: false });
  await visitStaticOn(site, reader, viaRest('wp-nonce="stale"'));
  assert.deepEqual(await reader.ids(), post.ids);
  await site.logIn(reader);
  await visitStaticOn(
    site,
    reader,
    viaRest('', `wp-nonce="${await nonce('wp_rest')}" logged-in-as="member"`),
  );
  await reader.post('As a member');
  assert.equal((await post.stored()).at(-1).user, 2);
});

for (const first of ['newest', 'oldest']) {
  it(`continues the server’s ${first} page from REST`, async (t) => {
    const head = `<script type="module" src="/js/comment-elements.js"></script>`;
    const { site, post, reader, rest } = await start(
      t,
      thread([null, 0, null, null, null, 4, null, null, null]),
      { head, options: paged(first) },
    );
    site.settings.footer = `<comment-list target=".comment-list" src="${rest}" post="${post.id}" per-page="3" first-page="${first}" order="asc"></comment-list><load-more></load-more>`;
    await (await reader.visit(post.url)).loadAll();
    await post.assertShownTo(reader);
  });
}

it('posts to an admin-ajax handler with its action and nonce', async (t) => {
  const { site, post, reader, rest, nonce } = await start(t, flat(1));
  const page = (attributes) =>
    elements(
      `src="${rest}" post="${post.id}"`,
      `action="/wp-admin/admin-ajax.php" post="${post.id}" ${attributes}`,
    );
  const good = await nonce('sample');
  for (const [attributes, message] of [
    ['ajax-action="sample_comment" wp-nonce="stale"', /security token/],
    ['ajax-action="unknown"', /action “unknown”/],
  ]) {
    await visitStaticOn(site, reader, page(attributes));
    await reader.post('By admin-ajax');
    assert.match(await reader.alert(), message);
  }
  await visitStaticOn(site, reader, page(`ajax-action="sample_comment" wp-nonce="${good}"`));
  await reader.reply(post.ids[0]);
  const { id } = await reader.post('By admin-ajax');
  assert.equal(await reader.count(`#comment-${post.ids[0]} #comment-${id}.depth-2`), 1);
});

it('lists from and posts to a custom route', async (t) => {
  const { site, post, reader } = await start(t, thread([null, 0, null, null, 3, null, null]));
  const route = `${site.url}/wp-json/sample/v1/comments`;
  await visitStatic(
    t,
    reader,
    elements(
      `src="${route}" format="html" post="${post.id}" per-page="2"`,
      `action="${route}" post="${post.id}"`,
    ),
  );
  await reader.post('By a custom route');
  await reader.post('By a custom route');
  assert.match(await reader.alert(), /Duplicate comment/);
  await reader.loadAll();
  await post.assertShownTo(reader);
  assert.equal(await reader.text('.comments-title'), '8 comments');
});
