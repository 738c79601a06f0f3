// Others' replies stay on the page when a writer deletes their comment, whatever overlaps or dies.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { act, edit } from '../support/actions.js';
import { newReader, useBrowser } from '../support/reader.js';
import { gate } from '../support/server.js';
import { openSite, thread } from './site/index.js';
import { ask, giveSecret, headersOf, sql, ticketsIn, token } from './site/routes.js';
import { scene } from './site/scene.js';

useBrowser();

const SETTINGS = {
  ourPlugin: true,
  reachesItself: true,
  attributes: { editable: true },
  plugins: ['interruptions'],
};

/** A post with a chain of replies, each of which its writer may still delete. */
async function chainOn(site, length) {
  const parents = Array.from({ length }, (_, index) => (index ? index - 1 : null));
  const post = await site.createPost(thread(parents).map((comment) => ({ ...comment, date: undefined })));
  const secret = token();
  await giveSecret(site, post.ids, secret);
  const tickets = (await ticketsIn(post)).comments;
  return {
    post,
    remove: (id) => ask(post, 'remove', { id, secret, ticket: tickets[id] }),
    edit: (id, text) => ask(post, 'edit', { id, secret, ticket: tickets[id], text }),
    shown: async () => Object.keys((await ticketsIn(post)).comments).map(Number),
    parents: async () => Object.fromEntries((await post.stored()).map(({ id, parent }) => [id, parent])),
    reply: (parent, comment) =>
      fetch(`${site.url}/wp-comments-post.php`, {
        method: 'POST',
        body: new URLSearchParams({
          comment,
          author: 'Sample reader',
          email: 'reader@example.com',
          comment_post_ID: post.id,
          comment_parent: parent,
        }),
      }),
  };
}

function pauseOn(site) {
  const [paused, resumed] = [gate(), gate()];
  site.intercept = ({ url }) =>
    url.pathname === '/pause' ? (paused.open(), resumed.then(() => 'Go on')) : undefined;
  return { paused, resume: resumed.open };
}

for (const [name, settings] of [
  ['by default', {}],
  ['without a trash', { noTrash: true }],
  ['on a database without locks', { noLocks: true }],
]) {
  it(`moves a reply to the nearest comment that remains when two above it go at once, ${name}`, async (t) => {
    const site = await openSite(t, { ...SETTINGS, ...settings });
    for (let round = 0; round < 10; round++) {
      const { post, remove, shown, parents } = await chainOn(site, 4);
      const [top, a, b, c] = post.ids;
      await Promise.all([remove(a), remove(b)]);
      assert.deepEqual([await shown(), (await parents())[c]], [[top, c], top]);
    }
  });

  it(`shows a reply that is stored after its parent was deleted, ${name}`, async (t) => {
    const site = await openSite(t, { ...SETTINGS, ...settings });
    const { post, remove, shown, parents, reply } = await chainOn(site, 3);
    const [top, a, b] = post.ids;
    const { paused, resume } = pauseOn(site);
    const replying = reply(b, 'Slow reply');
    await paused;
    await remove(b);
    // Nothing tells where a comment stood whose parent is deleted for good too.
    if (!settings.noTrash) await remove(a);
    resume();
    await replying;
    const { id } = (await post.stored()).at(-1);
    const remaining = settings.noTrash ? [top, a] : [top];
    assert.deepEqual([await shown(), (await parents())[id]], [[...remaining, id], remaining.at(-1)]);
  });
}

it('finishes a slow deletion that another request, without the lock, has taken for a dead one', async (t) => {
  const site = await openSite(t, { ...SETTINGS, noLocks: true, slowTrash: true });
  const { post, remove, shown, reply } = await chainOn(site, 3);
  const [top, a, b] = post.ids;
  const { paused, resume } = pauseOn(site);
  const removal = remove(a);
  await paused;
  await reply(top, 'Another reply');
  resume();
  await removal;
  assert.deepEqual(await shown(), [top, b, (await post.stored()).at(-1).id]);
});

it('keeps a reply on the page of a writer whose own parent has just been deleted', async (t) => {
  const { site, post, reader } = await scene(t, { ...SETTINGS, comments: [{ text: 'The parent' }] });
  const [a, secret] = [post.ids[0], token()];
  await reader.reply(a);
  const { id } = await reader.post('Mine');
  const [c] = await post.add({ text: 'A reply to mine', parent: id });
  await (await reader.visit()).rest();
  await giveSecret(site, [a], secret);
  await ask(post, 'remove', { id: a, secret });
  await act(reader, 'delete', id);
  await act(reader, 'confirm', id);
  await reader.rest();
  assert.deepEqual([await reader.count(`#comment-${id}`), await reader.count(`#comment-${c}`)], [0, 1]);
});

it('hides no reply if PHP dies before any one write, and the next reply repairs the thread', async (t) => {
  const site = await openSite(t, SETTINGS);
  const outcomes = new Set();
  for (let write = 1, hasDied = true; hasDied; write++) {
    const { post, remove, shown, parents, reply } = await chainOn(site, 3);
    const [top, a, b] = post.ids;
    site.settings.dieAtWrite = write;
    hasDied = (await remove(a)).died;
    const remaining = await shown();
    assert.ok(remaining.includes(b), `the reply is gone after a death at write ${write}`);
    await reply(top, 'Another reply');
    assert.equal((await parents())[b], remaining.includes(a) ? a : top);
    if (hasDied) outcomes.add(remaining.includes(a) ? 'stays' : 'gone');
  }
  assert.deepEqual([...outcomes], ['stays', 'gone']);
});

for (const [deleted, restored] of [
  ['ab', 'ab'],
  ['ab', 'ba'],
  ['ba', 'ab'],
  ['ba', 'ba'],
]) {
  it(`gives the thread its shape again after deleting ${deleted} and restoring ${restored}`, async (t) => {
    const site = await openSite(t, SETTINGS);
    const { post, remove, parents } = await chainOn(site, 4);
    const [before, ids] = [await parents(), { a: post.ids[1], b: post.ids[2] }];
    for (const name of deleted) await remove(ids[name]);
    for (const name of restored) await post.approve(ids[name]);
    assert.deepEqual(await parents(), before);
  });
}

it('returns the replies that release 0.3.0 has lifted', async (t) => {
  const site = await openSite(t, SETTINGS);
  const post = await site.createPost([{ text: 'Deleted', approved: 'trash' }, { text: 'Lifted' }]);
  const [a, b] = post.ids;
  const lifted = `a:2:{s:7:"version";i:1;s:3:"ids";a:1:{i:0;i:${b};}}`;
  await sql(site, "INSERT INTO wp_commentmeta VALUES (0, %s, '_comment_elements_lifted', %s)", a, lifted);
  await post.approve(a);
  assert.equal((await post.stored())[1].parent, a);
});

it('leaves replies hidden under a comment that a moderator has trashed', async (t) => {
  const site = await openSite(t, SETTINGS);
  const { post, remove, shown, reply } = await chainOn(site, 4);
  await fetch(`${site.url}/?test-trash=${post.ids[1]}`);
  await remove(post.ids[2]);
  await reply(post.ids[0], 'Another reply');
  assert.deepEqual(await shown(), [post.ids[0], (await post.stored()).at(-1).id]);
});

for (const noTrash of [false, true]) {
  it(`leaves replies hidden when a writer deletes what a moderator has held${noTrash ? ', without a trash' : ''}`, async (t) => {
    const site = await openSite(t, { ...SETTINGS, noTrash });
    const { post, remove, shown, reply } = await chainOn(site, 4);
    await site.call({ do: 'setStatus', id: post.ids[1], status: 'hold' });
    assert.equal((await remove(post.ids[1])).status, 200);
    await reply(post.ids[0], 'Another reply');
    const expected = [post.ids[0], (await post.stored()).at(-1).id];
    assert.deepEqual(await shown(), expected);
    // As when the trash is emptied.
    if (!noTrash) await post.remove(post.ids[1]);
    assert.deepEqual(await shown(), expected);
  });
}

it('keeps replies public while an edit is held, and returns them when it is approved', async (t) => {
  const site = await openSite(t, SETTINGS);
  const { post, edit, shown, parents, reply } = await chainOn(site, 3);
  const [top, a, b] = post.ids;
  await edit(a, 'See https://example.com');
  await edit(a, 'See https://example.com again');
  await reply(top, 'Another reply');
  assert.deepEqual((await shown()).slice(0, 2), [top, b]);
  await post.approve(a);
  assert.equal((await parents())[b], a);
  await site.call({ do: 'setStatus', id: a, status: 'hold' });
  assert.ok(!(await shown()).includes(b));
});

it('shows the writer of a held edit what a reload would', async (t) => {
  const { post, reader } = await scene(t, { ...SETTINGS, comments: [] });
  const { id } = await reader.post('Mine');
  const [replyId] = await post.add({ text: 'A reply to mine', parent: id });
  await (await reader.visit()).rest();
  await edit(reader, id, 'See https://example.com');
  await reader.rest();
  const outline = await reader.outline();
  assert.deepEqual(await reader.ids(), [Number(id), replyId]);
  assert.deepEqual(await (await reader.visit()).outline(), outline);
});

it('purges a page cache only when the page is final', async (t) => {
  const attributes = { editable: true, moderate: true };
  const site = await openSite(t, { ...SETTINGS, attributes, plugins: ['purge-log'] });
  const { post, remove, edit } = await chainOn(site, 4);
  const [, a, b] = post.ids;
  const headers = await headersOf(site, 'editor');
  const { nonce } = await ask(post, 'states', { ids: [] }, headers);
  const list = async () =>
    (await (await fetch(post.url)).text()).match(/id="comment-\d+"|depth-\d|Better words|comment-edited/g);
  for (const action of [
    () => edit(a, 'Better words'),
    () => edit(a, 'See https://example.com'),
    () => ask(post, 'moderate', { id: a, step: 'approve', nonce }, headers),
    () => remove(b),
  ]) {
    let cached;
    site.intercept = async ({ url }) =>
      url.pathname === '/purge' ? String((cached = await list())) : undefined;
    await action();
    assert.deepEqual(cached, await list(), String(action));
  }
});

it('returns a reply to its thread whose parent was deleted while an edit above was held', async (t) => {
  const { post, edit, remove, parents } = await chainOn(await openSite(t, SETTINGS), 3);
  const [a, b, c] = post.ids;
  await edit(a, 'See https://example.com');
  await remove(b);
  await post.approve(a);
  assert.equal((await parents())[c], a);
});

for (const place of [0, 1]) {
  it(`shows a moderator what a reload would after approving a held edit at depth ${place + 1}, and after Undo`, async (t) => {
    const site = await openSite(t, { ...SETTINGS, attributes: { editable: true, moderate: true } });
    const { post, edit, shown } = await chainOn(site, 3);
    await post.add(...[1, 2, 3].map((number) => ({ text: `Thread ${number}` })));
    const id = post.ids[place];
    await edit(id, 'See https://example.com');
    const [whileHeld, admin] = [await shown(), await newReader(t)];
    await site.logIn(admin, 'admin');
    await admin.visit(post.url);
    for (const step of ['approve', 'undo']) {
      await act(admin, step, id);
      await admin.rest();
      const reloaded = await admin.run(async () => (await fetch(location.href)).text());
      assert.deepEqual(await admin.outline(), await admin.outline(reloaded), step);
    }
    assert.deepEqual(await shown(), whileHeld);
  });
}
