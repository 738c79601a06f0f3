// Previews, edits, likes, quotes and moderation, through the plugin.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { act, announced, button, edit, like, quote, showsLikes } from '../support/actions.js';
import { violations } from '../support/axe.js';
import { newReader, useBrowser } from '../support/reader.js';
import { BLOCKS, CLASSIC, flat, paged, themes, thread } from './site/index.js';
import { ask, secretOf, ticketsIn, token } from './site/routes.js';
import { scene as anyScene } from './site/scene.js';
import { elements, visitStatic } from './site/static-page.js';

useBrowser();

const ALL = { preview: true, editable: true, likes: true, quote: true, moderate: true, notify: true };
const scene = (t, settings) => anyScene(t, { ourPlugin: true, attributes: ALL, ...settings });

for (const theme of themes) {
  it(`previews, posts, edits, likes and deletes in ${theme}`, async (t) => {
    const { post, reader } = await scene(t, { theme });
    const typed = 'It\'s <b>bold</b> <script>x</script> \\ "quoted"';
    await reader.write(typed);
    await reader.outcome(() => reader.click(button('preview')));
    const previewed = await reader.text('.comment-preview');
    assert.deepEqual(
      [previewed, await reader.count('.comment-preview b'), (await post.stored()).length],
      ['It’s bold x \\ “quoted”', 1, 3],
    );

    const { id } = await reader.submit();
    await act(await reader.visit(), 'edit', id);
    assert.equal(await reader.value(`#comment-${id} textarea`), 'It\'s <b>bold</b> x \\ "quoted"');
    await reader.click(button('cancel', id));
    await edit(reader, id, 'Said <em>better</em><iframe></iframe> \\');
    assert.equal((await post.stored()).at(-1).text, 'Said <em>better</em> \\');
    assert.match(await reader.text(`#comment-${id}`), /Said better \\\s*Edited/);
    assert.equal(await announced(reader), 'Your comment was saved.');

    await like(reader, post.ids[0]);
    await showsLikes(await reader.visit(), post.ids[0], 1, true);
    await act(reader, 'delete', id);
    assert.equal((await post.stored()).at(-1).approved, '1');
    await act(reader, 'confirm', id);
    assert.deepEqual(
      [(await post.stored()).at(-1).approved, await reader.count(`#comment-${id}`)],
      ['trash', 0],
    );
  });
}

describe('editing', () => {
  it('leaves others’ replies readable after a deletion', async (t) => {
    const { post, reader } = await scene(t);
    const { id } = await reader.post('To be deleted');
    const [reply] = await post.add({ text: 'Someone’s reply', parent: Number(id) });
    await reader.visit();
    await act(reader, 'delete', id);
    await act(reader, 'confirm', id);
    assert.equal(await reader.count(`#comment-${id}`), 0);
    assert.match(await reader.text(`#comment-${reply}.depth-1`), /Someone’s reply/);
    await reader.until(() => document.querySelector('.comments-title').textContent.trim().startsWith('4'));
    assert.match(await (await reader.visit()).text(`#comment-${reply}`), /Someone’s reply/);
  });

  it('passes moderation, and never releases a held comment', async (t) => {
    const { post, reader } = await scene(t, { options: { moderation_keys: 'doubtful' } });
    const { id } = await reader.post('Harmless');
    await edit(reader, id, 'A doubtful word');
    assert.match(await announced(reader), /awaiting review/);
    await edit(reader, id, 'Harmless again');
    const { text, approved } = (await post.stored()).at(-1);
    assert.deepEqual([text, approved], ['Harmless again', '0']);
  });

  it('keeps the words of a failed save, after a reload too', async (t) => {
    const { site, reader } = await scene(t);
    const { id } = await reader.post('First words');
    site.intercept = ({ method }) => (method === 'POST' ? { status: 502 } : undefined);
    await edit(reader, id, 'Better words');
    assert.match(await reader.alert(), /502/);
    await (await reader.visit()).page.waitForSelector(`#comment-${id} textarea`);
    assert.equal(await reader.value(`#comment-${id} textarea`), 'Better words');
  });

  it('is refused to another guest, after the time, and for too long a text', async (t) => {
    const { site, post, reader } = await scene(t);
    const { id } = await reader.post('Mine');
    const secret = await secretOf(reader, id);
    const other = await (await newReader(t)).visit(post.url);
    await showsLikes(other, id, 0, false);
    assert.equal(await other.count(button('edit')), 0);

    const refusals = [
      await ask(post, 'edit', { id, text: 'Theirs', secret: token() }),
      await ask(post, 'remove', { id: post.ids[0], secret: '' }),
      await ask(post, 'edit', { id, text: 'x'.repeat(70_000), secret }),
      await ask(post, 'preview', { text: 'x'.repeat(600_000) }),
    ];
    const date = new Date(Date.now() - 16 * 60_000).toISOString().slice(0, 19).replace('T', ' ');
    await site.call({ do: 'updateComment', fields: { comment_ID: id, comment_date: date } });
    refusals.push(await ask(post, 'edit', { id, text: 'Late', secret }));
    assert.deepEqual(
      refusals.map(({ status }) => status),
      [403, 403, 413, 413, 403],
    );
    assert.match(refusals.at(-1).message, /time .* is over/);
    assert.deepEqual(
      (await post.stored()).map(({ approved }) => approved).join('') + (await post.stored()).at(-1).text,
      '1111Mine',
    );
  });
});

describe('what the page withholds', () => {
  const ways = {
    'a private post': ({ post }) => post.update({ post_status: 'private' }),
    'a password': ({ post }) => post.update({ post_password: 'sample' }),
    ...Object.fromEntries(
      ['template', 'paywall', 'teaser', 'callback'].map((gate) => [
        `a gate by ${gate}`,
        ({ site }) => Object.assign(site.settings, { plugins: ['gates', 'closed-rest'], gate }),
      ]),
    ),
    'a gate on a block': ({ site }) =>
      Object.assign(site.settings, { plugins: ['gates', 'closed-rest'], gate: 'group', theme: BLOCKS }),
  };
  for (const [name, withhold] of Object.entries(ways)) {
    it(`behind ${name} is neither told nor changed`, async (t) => {
      const opened = await scene(t);
      const { post, reader } = opened;
      const { id } = await reader.post('Mine');
      const values = {
        id,
        ids: [id],
        text: 'Changed',
        secret: await secretOf(reader, id),
        reader: token(),
        liked: true,
      };
      assert.equal((await ask(post, 'states', values)).states[id].likes, 0);
      await withhold(opened);
      const before = await post.stored();
      assert.equal((await ticketsIn(post)).comments[id], undefined);
      assert.deepEqual((await ask(post, 'states', values)).states, {});
      for (const action of ['edit', 'remove', 'like'])
        assert.equal((await ask(post, action, values)).status, 403, action);
      assert.equal((await ask(post, 'preview', values)).status, 403);
      assert.deepEqual(await post.stored(), before);
    });
  }

  it('includes another post’s comments, and features that are off', async (t) => {
    const { site, post } = await scene(t);
    const other = await site.createPost(flat(1));
    const values = { id: other.ids[0], reader: token(), liked: true };
    assert.equal((await ask(post, 'like', values)).status, 403);
    site.settings.attributes = { preview: true };
    assert.match((await ask(other, 'like', values)).message, /switched that off/);
  });
});

describe('likes', () => {
  it('come with the page, are taken back, and roll back on failure', async (t) => {
    const { site, post, reader } = await scene(t, { comments: flat(6), options: paged() });
    const [first, last] = [post.ids[0], post.ids[5]];
    await showsLikes(reader, last, 0, false);
    assert.equal(reader.posts.length, 0);
    await reader.loadMore();
    await like(reader, first);
    await showsLikes(reader, first, 1, true);
    await like(reader, first);
    await showsLikes(reader, first, 0, false);
    site.intercept = () => ({ status: 503 });
    await like(reader, last);
    await showsLikes(reader, last, 0, false);
    assert.match(await reader.alert(), /503/);
  });

  it('lose none and count each reader once when many arrive together', async (t) => {
    const { post } = await scene(t);
    const [id] = post.ids;
    const readers = Array.from({ length: 12 }, token);
    await Promise.all(
      [...readers, ...readers].map((reader) => ask(post, 'like', { id, reader, liked: true })),
    );
    assert.equal((await ask(post, 'states', { ids: [id] })).states[id].likes, 12);
  });

  it('are limited in their rate', async (t) => {
    const { post } = await scene(t, { rateLimit: true, comments: flat(1) });
    let answer;
    // The count starts afresh with each minute.
    for (let tries = 0; tries < 125 && answer?.status !== 429; tries++)
      answer = await ask(post, 'like', { id: post.ids[0], reader: token(), liked: true });
    assert.match(answer.message, /too often/);
  });
});

for (const theme of [CLASSIC, BLOCKS]) {
  it(`lets a moderator approve, hold, trash and undo in ${theme}`, async (t) => {
    const comments = thread([null, null]);
    comments[1].approved = '0';
    const { post, reader } = await scene(t, { theme, comments, user: 'admin' });
    const [shown, held] = post.ids;
    const statuses = async () => (await post.stored()).map(({ approved }) => approved).join();
    for (const [step, id, after] of [
      ['approve', held, '1,1'],
      ['hold', shown, '0,0'],
      ['spam', shown, 'spam,0'],
      ['trash', held, '1,trash'],
    ]) {
      await act(reader, step, id);
      assert.equal(await statuses(), after);
      assert.equal(await reader.run(() => document.activeElement.dataset.commentAction), 'undo');
      await act(reader, 'undo');
      assert.equal(await statuses(), '1,0');
    }
    const withoutNonce = await reader.run(
      (id, random) =>
        fetch(`?comment-elements=${random}&comment-elements-action=moderate`, {
          method: 'POST',
          body: JSON.stringify({ id, step: 'trash' }),
        }).then(({ status }) => status),
      shown,
      token(),
    );
    assert.deepEqual(
      [withoutNonce, (await ask(post, 'moderate', { id: shown, step: 'trash' })).status, await statuses()],
      [403, 403, '1,0'],
    );
  });
}

for (const user of [undefined, 'member']) {
  it(`gives a ${user ?? 'guest'} neither moderators’ buttons, their code nor held comments`, async (t) => {
    const { post, reader } = await scene(t, {
      user,
      comments: [{ text: 'Public' }, { text: 'Held', approved: '0' }],
    });
    await showsLikes(reader, post.ids[0], 0, false);
    assert.deepEqual([await reader.count(button('trash')), await reader.ids()], [0, [post.ids[0]]]);
    assert.ok(!reader.requests.some((request) => request.includes('chunks/moderate')));
  });
}

it('quotes the selected words as HTML', async (t) => {
  const { post, reader } = await scene(t, { comments: [{ text: 'If a &lt; b &amp; c' }] });
  await showsLikes(reader, post.ids[0], 0, false);
  await quote(reader, post.ids[0]);
  await reader.page.keyboard.type('Then so.');
  assert.equal(await reader.value(), '<blockquote>If a &lt; b &amp; c</blockquote>\n\nThen so.');
  const { id } = await reader.post(await reader.value());
  assert.equal(await reader.text(`#comment-${id} blockquote`), 'If a < b & c');
});

it('shows no control without the plugin, and posts nothing to find that out', async (t) => {
  const head =
    '<script type="module" src="/js/auto.js" data-likes data-preview data-notify data-editable></script>';
  const { reader } = await scene(t, { ourPlugin: false, head });
  await reader.page.waitForNetworkIdle({ idleTime: 300 });
  assert.deepEqual([await reader.count('[data-comment-action], .comment-notify'), reader.posts], [0, []]);
});

it('does not double another plugin’s controls', async (t) => {
  const footer = `<script>commentform.insertAdjacentHTML('beforeend', '<input type=checkbox name=subscribe_comments><button type=button id=my-preview>Look</button>');
    document.querySelector('.comment-content').insertAdjacentHTML('afterend', '<a class="my-like-button">Like</a>')</script>`;
  const { post, reader } = await scene(t, { footer, comments: flat(2) });
  await showsLikes(reader, post.ids[1], 0, false);
  assert.equal(await reader.count('[data-comment-action], .comment-notify'), 1);
});

it('works from a static page on a listed origin', async (t) => {
  const { site, post, reader } = await scene(t, { fields: { post_type: 'page' } });
  const api = `"${site.url}/wp-json/wp/v2/comments" post="${post.id}"`;
  await visitStatic(t, reader, elements(`src=${api} likes editable`, `action=${api} preview`), (origin) => {
    site.settings.options = { comment_elements: { version: 1, extras: [], origins: [origin] } };
  });
  await like(reader, post.ids[0]);
  await showsLikes(reader, post.ids[0], 1, true);
  const { id } = await reader.post('From afar');
  await edit(reader, id, 'Edited from afar');
  assert.equal((await post.stored()).at(-1).text, 'Edited from afar');
  assert.match(await reader.text(`#comment-${id} .comment-content`), /^Edited from afar\s*Edited$/);
});

it('floats one button at most, in the theme’s colour and clear of the page’s controls', async (t) => {
  const footer = '<style>#submit { background: rgb(0, 90, 0) !important } .reply { text-align: end }</style>';
  const { post, reader } = await scene(t, {
    attributes: { live: 1, 'mark-new': true },
    comments: flat(12),
    footer,
  });
  await reader.until(() => JSON.stringify(localStorage).includes('visit'));
  await post.add({ text: 'Since the last visit' });
  await (await reader.visit()).page.waitForSelector('.comments-next-new');
  await post.add({ text: 'Just now' });
  const live = await reader.page.waitForSelector('.comments-live');
  assert.equal(await reader.count('.comments-floating button'), 1);
  assert.equal(await live.evaluate((node) => getComputedStyle(node).backgroundColor), 'rgb(0, 90, 0)');

  await reader.page.setViewport({ width: 320, height: 600 });
  await reader.page.$eval(`#comment-${post.ids[5]} .reply a`, (link) =>
    scrollBy({ top: link.getBoundingClientRect().bottom - innerHeight + 18, behavior: 'instant' }),
  );
  await reader.until(() => {
    const box = document.querySelector('.comments-live').getBoundingClientRect();
    const overlaps = (other) =>
      other.left < box.right && other.right > box.left && other.top < box.bottom && other.bottom > box.top;
    return (
      box.bottom <= innerHeight &&
      ![...document.querySelectorAll('li a')].some((link) => overlaps(link.getBoundingClientRect()))
    );
  });
});

it('adds nothing that axe objects to, and works by keyboard', async (t) => {
  const { site, post, reader } = await scene(t, { user: 'admin', attributes: {} });
  const before = await violations(reader);
  site.settings.attributes = ALL;
  const { id } = await (await reader.visit()).post('Mine');
  await showsLikes(reader, post.ids[0], 0, false);
  await reader.page.focus(button('edit', id));
  await reader.page.keyboard.press('Enter');
  await reader.page.waitForSelector(`#comment-${id} textarea`);
  const ours = (await violations(reader)).filter(
    (line) => !before.includes(line) && /data-extra|comment-(action|notify)/.test(line),
  );
  assert.deepEqual(ours, []);
  await reader.page.keyboard.press('Escape');
  assert.equal(await reader.run(() => document.activeElement.dataset.commentAction), 'edit');
});
