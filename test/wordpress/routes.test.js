// Tickets, and what the plugin's routes do beside themes and other plugins.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { act, button, like, showsLikes } from '../support/actions.js';
import { newReader, useBrowser } from '../support/reader.js';
import { BLOCKS, CLASSIC, flat, openSite, paged, thread } from './site/index.js';
import { ask, headersOf, postWithSecret, sql, ticketsIn, token } from './site/routes.js';
import { scene as anyScene } from './site/scene.js';

useBrowser();

const ALL = { ourPlugin: true, attributes: { preview: true, editable: true, likes: true, moderate: true } };
const scene = (t, settings) => anyScene(t, { ...ALL, ...settings });
const liking = (id, ticket) => ({ id, ticket, liked: true, reader: token() });

async function openPost(t, settings, comments = flat(2), fields = {}) {
  const site = await openSite(t, { ...ALL, ...settings });
  return { site, post: await site.createPost(comments, fields) };
}

it('prints the same tickets for everyone, and gives them with the REST API', async (t) => {
  const { site, post } = await openPost(t);
  const tickets = await ticketsIn(post);
  assert.equal(new Set([...Object.values(tickets.comments), tickets.form]).size, 3);
  assert.deepEqual(await ticketsIn(post, await headersOf(site, 'member')), tickets);
  const rows = await (await fetch(`${site.url}/wp-json/wp/v2/comments?post=${post.id}`)).json();
  assert.deepEqual(
    Object.fromEntries(rows.map((row) => [row.id, row.comment_elements_ticket])),
    tickets.comments,
  );
});

it('works where the REST API is closed to guests, and takes no other comment’s ticket there', async (t) => {
  const { post, reader } = await scene(t, { plugins: ['closed-rest'] });
  const [first, second] = post.ids;
  await like(reader, first);
  await showsLikes(await reader.visit(), first, 1, true);
  await reader.write('A preview');
  assert.equal((await reader.outcome(() => reader.click(button('preview')))).type, 'comment-preview');
  const { comments, form } = await ticketsIn(post);
  for (const ticket of [comments[first], form])
    assert.equal((await ask(post, 'like', liking(second, ticket))).status, 403);
});

for (const closedBy of ['url', 'constant', 'response', 'output']) {
  it(`takes nothing without a ticket where a plugin closes the REST API by its ${closedBy}`, async (t) => {
    const { site, post } = await openPost(t, { plugins: ['closed-rest'], closedBy });
    const listed = await (await fetch(`${site.url}/wp-json/wp/v2/comments?post=${post.id}`)).text();
    assert.doesNotMatch(listed, /Sample comment/);
    assert.equal((await ask(post, 'like', liking(post.ids[0]))).status, 403);
    assert.equal((await ask(post, 'preview', { text: 'Sample' })).status, 403);
  });
}

it('answers no route in place of a page or of another endpoint', async (t) => {
  const { site, post } = await openPost(t);
  for (const query of ['action=features', 'action=like', 'action=unknown', 'mail=confirm&key=0']) {
    const response = await fetch(`${post.url}?comment-elements-${query}`);
    assert.match(`${response.status} ${await response.text()}`, /^200 .*Sample comment 1/s, query);
  }
  const body = JSON.stringify({ ...liking(post.ids[0]), post: post.id });
  for (const path of ['wp-login.php', 'wp-admin/admin-ajax.php', 'wp-comments-post.php']) {
    const response = await fetch(`${site.url}/${path}?comment-elements-action=like`, {
      method: 'POST',
      body,
    });
    assert.doesNotMatch(await response.text(), /"likes"/, path);
  }
  for (const url of [`${site.url}/?`, `${post.url}?comment-elements=${token()}&`])
    assert.ok(
      (await (await fetch(`${url}comment-elements-action=features`)).json()).features.includes('likes'),
    );
});

it('prunes the counts of past minutes with WordPress’s daily clean-up', async (t) => {
  const { site } = await openPost(t, { plugins: ['daily'] });
  const name = `comment_elements_rate_2_29000000_${token()}`;
  await sql(
    site,
    "INSERT INTO wp_options (option_name, option_value, autoload) VALUES (%s, '1', 'no')",
    name,
  );
  assert.deepEqual(await sql(site, 'SELECT 1 FROM wp_options WHERE option_name = %s', name), []);
});

it('lets no comment’s text pass for a comment or for the form', async (t) => {
  const settings = { plugins: ['gates', 'closed-rest'], gate: 'teaser' };
  const { site, post } = await openPost(t, settings, flat(3));
  const withheld = post.ids[2];
  const fields = {
    comment_ID: post.ids[0],
    comment_content: `<abbr title="x id=comment-${withheld}">comment_post_ID</abbr>`,
  };
  await site.call({ do: 'updateComment', fields });
  assert.equal((await ask(post, 'like', liking(withheld))).status, 403);
  assert.equal((await ask(post, 'preview', { text: 'Sample' })).status, 403);
});

it('answers with JSON alone beside a plugin that closes the buffers and sends the headers', async (t) => {
  const { site, post } = await openPost(t, { plugins: ['careless', 'pageless'] });
  const headers = await headersOf(site, 'editor');
  const { nonce } = await ask(post, 'states', { ids: [] }, headers);
  const body = JSON.stringify({ nonce, text: '<img src="x" onerror="alert(1)">' });
  const answer = await fetch(`${post.url}?comment-elements=${token()}&comment-elements-action=preview`, {
    method: 'POST',
    headers,
    body,
  });
  assert.match(answer.headers.get('content-type'), /^application\/json/);
  const text = await answer.text();
  assert.doesNotMatch(text, /<|onerror/);
  assert.match(JSON.parse(text).html, /<img/);

  const memo = await site.createPost(flat(1), { post_type: 'memo' });
  const refusal = await ask({ url: `${site.url}/?p=${memo.id}` }, 'like', liking(memo.ids[0]));
  assert.match(refusal.message, /not available/);
});

it('gives the secret to the writer’s comment alone, whatever another plugin inserts meanwhile', async (t) => {
  const { site, post } = await openPost(t, { plugins: ['inserter'] }, []);
  const { id: own, secret } = await postWithSecret(site, post, 'Mine');
  const ids = (await post.stored()).map(({ id }) => id);
  assert.equal(ids.length, 6);
  for (const id of ids) {
    const { status } = await ask(post, 'edit', { id, secret, text: `Changed ${id}` });
    assert.equal(status, id === own ? 200 : 403);
  }
});

it('leaves a question that is kept in the session alone', async (t) => {
  const { reader } = await scene(t, { plugins: ['question'] });
  await reader.write('After a preview');
  await reader.outcome(() => reader.click(button('preview')));
  const [first, sum] = (await reader.text('.question')).match(/\d+/g);
  await reader.fill('[name=answer]', String(sum - first));
  assert.equal((await reader.submit()).type, 'comment-posted');
});

it('takes a like for every comment of a list that the theme pages in its own way', async (t) => {
  const comments = flat(9).map((comment, index) => (index < 3 ? { ...comment, type: 'pingback' } : comment));
  const { post, reader } = await scene(t, { plugins: ['without-pings'], comments, options: paged('oldest') });
  for (const address of [post.url, `${post.url}comment-page-2/`]) {
    const ids = await (await reader.visit(address)).ids();
    assert.equal(ids.length, 3);
    for (const id of ids) {
      await like(reader, id);
      await showsLikes(reader, id, 1, true);
    }
  }
});

for (const theme of [CLASSIC, BLOCKS]) {
  it(`shows a moderator every held comment, with links that lead guests to the right page, in ${theme}`, async (t) => {
    const held = [0, 1, 4, 7, 9];
    const comments = thread([null, null, null, null, null, null, null, 6, null, null]);
    for (const index of held) comments[index].approved = '0';
    const { post, reader } = await scene(t, {
      theme,
      comments,
      user: 'admin',
      options: paged('newest', 'asc', 2),
    });
    await reader.loadAll();
    assert.deepEqual(await reader.ids(), post.ids);
    const guest = await newReader(t);
    for (const id of post.ids.filter((_, index) => !held.includes(index))) {
      const link = await reader.page.$eval(`a[href$="#comment-${id}"]`, ({ href }) => href);
      assert.ok(
        (await guest.outline(await (await fetch(link)).text())).some((line) =>
          line.startsWith(`comment-${id} `),
        ),
        link,
      );
    }
    await act(reader, 'approve', post.ids[0]);
    assert.equal((await post.stored())[0].approved, '1');
  });
}

it('limits an IPv6 network as one, and the visitors behind a proxy each by themselves', async (t) => {
  const { post } = await openPost(t, { plugins: ['proxy'] });
  const likeFrom = async (address) =>
    (await ask(post, 'like', liking(post.ids[0]), { 'x-real-ip': address })).status;
  const statuses = [];
  // The count starts afresh with each minute, so five hold three of one minute.
  for (let host = 1; host <= 5; host++) statuses.push(await likeFrom(`2001:db8:0:1::${host}`));
  assert.ok(statuses.includes(429));
  const others = ['2001:db8:0:2::1', '::ffff:192.0.2.1', '::ffff:192.0.2.2', '::ffff:192.0.2.3'];
  for (const address of others) assert.equal(await likeFrom(address), 200, address);
});

it('keeps what other plugins add to its script tag', async (t) => {
  const { post, reader } = await scene(t, { plugins: ['script-tag'] });
  assert.equal(await reader.count('script#comment-elements-js[type=module][data-cfasync][data-likes]'), 1);
  assert.equal(await reader.run(() => window.ranBefore), true);
  await showsLikes(reader, post.ids[0], 0, false);
});
