// Each action with PHP dying before each of its writes, and then sent again. The tables have no transactions.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { flat, openSite, thread } from './site/index.js';
import { ask, giveSecret, headersOf, pulseUrlsOf, sql, ticketsIn, token } from './site/routes.js';
import { startWordPress } from './site/start.js';

const SETTINGS = {
  ourPlugin: true,
  attributes: { editable: true, likes: true, moderate: true, live: true },
  plugins: ['interruptions'],
};

let wordpress;
const open = (t, settings) => openSite(t, { ...SETTINGS, ...settings }, wordpress.url);

before(async () => {
  wordpress = await startWordPress({ withPlugin: true });
  const site = await open({ after() {} });
  const post = await site.createPost(flat(1));
  await ask(post, 'like', { id: post.ids[0], liked: true, reader: token() });
  for (const table of [
    'comments',
    'commentmeta',
    'options',
    'comment_elements_likes',
    'comment_elements_totals',
  ])
    await sql(site, `ALTER TABLE wp_${table} ENGINE = MyISAM`);
  site.close();
});
after(() => wordpress.stop());

/** A thread of three, whose middle comment the routes are asked about: by its writer, or by `user`. */
async function middleOn(site, user) {
  const post = await site.createPost(
    thread([null, 0, 1]).map((comment) => ({ ...comment, date: undefined })),
  );
  const [secret, id] = [token(), post.ids[1]];
  await giveSecret(site, [id], secret);
  const headers = user && (await headersOf(site, user));
  const { nonce } = await ask(post, 'states', { ids: [] }, headers);
  const proofs = { id, secret, nonce, post: post.id, ticket: (await ticketsIn(post)).comments[id] };
  const [file] = await pulseUrlsOf(site, post);
  return {
    post,
    id,
    send: (route, values) => ask(post, route, { ...proofs, ...values }, headers),
    pulse: async () => (await fetch(file)).json(),
    page: async () => (await fetch(post.url)).text(),
    shown: async () =>
      Object.keys((await ticketsIn(post)).comments).map((key) => post.ids.indexOf(Number(key))),
  };
}

/** Runs `trial` with a function that sends a request to its death at the first write, then at the second, and so on. */
async function atEachWrite(site, trial) {
  let write = 1;
  for (let hasDied = true; hasDied; write++) {
    await trial(async (send) => {
      site.settings.dieAtWrite = write;
      hasDied = (await send()).died;
      site.settings.dieAtWrite = undefined;
    });
  }
  assert.ok(write > 3, 'the request has died at several writes');
}

for (const liked of [true, false]) {
  it(`keeps a total equal to its rows when ${liked ? 'a like' : 'taking a like back'} dies`, async (t) => {
    const site = await open(t);
    await atEachWrite(site, async (kill) => {
      const { id, send, pulse, page } = await middleOn(site);
      const values = { reader: token(), liked };
      if (!liked) await send('like', { ...values, liked: true });
      await kill(() => send('like', values));
      const rows = (await sql(site, 'SELECT 1 FROM wp_comment_elements_likes WHERE comment_id = %s', id))
        .length;
      assert.equal((await send('states', { ids: [id] })).states[id].likes, rows);
      assert.match(await page(), new RegExp(`id="comment-${id}" class="[^"]*comment-tally-${rows}\\b`));

      assert.equal((await send('like', values)).likes, Number(liked));
      assert.deepEqual(Object.values((await pulse()).likes), liked ? [1] : []);
    });
  });
}

for (const noLocks of [false, true]) {
  it(`counts likes that overlap${noLocks ? ', on a database without locks' : ''}`, async (t) => {
    const { id, send } = await middleOn(await open(t, { noLocks }));
    const readers = Array.from({ length: 15 }, token);
    await Promise.all([...readers, ...readers].map((reader) => send('like', { reader, liked: true })));
    await Promise.all(
      readers.slice(5).flatMap((reader) => [1, 2].map(() => send('like', { reader, liked: false }))),
    );
    assert.equal((await send('states', { ids: [id] })).states[id].likes, 5);
  });
}

const LINK = { text: 'See https://example.com', base: 'Sample comment 1.' };
for (const [name, route, values, shownAfter, kind, { user, ...settings } = {}] of [
  ['a deletion', 'remove', {}, [0, 2], 'removed'],
  ['a deletion without a trash', 'remove', {}, [0, 2], 'removed', { noTrash: true }],
  ['an edit', 'edit', { ...LINK, text: 'Better words' }, [0, 1, 2], 'edited'],
  ['an edit that is held', 'edit', LINK, [0, 2], 'removed'],
  ['Hold', 'moderate', { step: 'hold' }, [0], 'removed', { user: 'editor' }],
  ['Trash', 'moderate', { step: 'trash' }, [0], 'removed', { user: 'editor' }],
]) {
  it(`finishes ${name} that is sent again, wherever it has died`, async (t) => {
    const site = await open(t, settings);
    await atEachWrite(site, async (kill) => {
      const { post, send, pulse, page, shown } = await middleOn(site, user);
      await kill(() => send(route, values));
      if (!user) assert.ok((await shown()).includes(2), 'the reply never leaves the page');
      if ((await page()).includes('Better words')) assert.match(await page(), /comment-edited/);

      assert.equal((await send(route, values)).status, 200);
      assert.deepEqual(await shown(), shownAfter);
      assert.equal((await pulse()).changes.at(-1).kind, kind);
      const [{ comment_count: count }] = await sql(
        site,
        'SELECT comment_count FROM wp_posts WHERE ID = %s',
        post.id,
      );
      assert.equal(Number(count), (await post.stored()).filter(({ approved }) => approved === '1').length);
    });
  });
}

it('takes Approve, Undo and Trash twice, also where there is no trash', async (t) => {
  const site = await open(t);
  const { send, shown } = await middleOn(site, 'editor');
  assert.equal((await send('moderate', { step: 'approve' })).status, 200);
  const { undo } = await send('moderate', { step: 'spam' });
  for (const step of ['approve', 'hold']) assert.equal((await send('moderate', { step })).status, 409);
  for (let round = 0; round < 2; round++)
    assert.equal((await send('moderate', { step: 'undo', undo })).status, 200);
  assert.deepEqual(await shown(), [0, 1, 2]);
  site.settings.noTrash = true;
  for (let round = 0; round < 2; round++)
    assert.equal((await send('moderate', { step: 'trash' })).status, 200);
});

it('tells nobody without the secret or the ticket that a comment has been deleted', async (t) => {
  const site = await open(t);
  const { id, send } = await middleOn(site);
  await send('remove');
  assert.equal((await send('remove', { secret: token() })).status, 403);
  await site.call({ do: 'deleteComment', id });
  assert.equal((await send('remove', { ticket: '' })).status, 403);
});

it('does not publish an edit by undoing Hold', async (t) => {
  const { send, shown } = await middleOn(await open(t), 'editor');
  const { undo } = await send('moderate', { step: 'hold' });
  assert.equal((await send('moderate', { step: 'hold' })).undo, '');
  assert.equal((await send('edit', LINK)).held, true);
  assert.equal((await send('moderate', { step: 'undo', undo })).status, 409);
  assert.deepEqual(await shown(), [0]);
});

it('makes a deleted member’s likes anonymous, and keeps the count', async (t) => {
  const site = await open(t);
  const user = await site.call({ do: 'addUser', name: 'leaving', email: 'leaving@example.com' });
  const { id, send, page } = await middleOn(site, 'leaving');
  await send('like', { liked: true });
  await site.call({ do: 'deleteUser', id: user });
  const [{ reader }] = await sql(
    site,
    'SELECT reader FROM wp_comment_elements_likes WHERE comment_id = %s',
    id,
  );
  assert.match(reader, /^1 guest \w{32}$/);
  assert.match(await page(), /comment-tally-1\b/);
});

it('lets a deletion that is sent again and again cost one purge', async (t) => {
  const site = await open(t, { plugins: ['purge-log'], reachesItself: true });
  const { id, send } = await middleOn(site);
  await site.call({ do: 'deleteComment', id });
  let purges = 0;
  site.intercept = ({ url }) => (url.pathname === '/purge' ? String(++purges) : undefined);
  for (let round = 0; round < 3; round++) assert.equal((await send('remove', { secret: '' })).status, 200);
  assert.equal(purges, 1);
});

it('offers no Undo for Trash on a comment that its writer has deleted', async (t) => {
  const { send } = await middleOn(await open(t), 'editor');
  await send('remove');
  assert.equal((await send('moderate', { step: 'trash' })).undo, '');
});
