// After each action, the page is what a reload shows.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { act, button, edit } from '../support/actions.js';
import { Reader, useBrowser } from '../support/reader.js';
import { BLOCKS, CLASSIC, flat, paged, thread } from './site/index.js';
import { scene as anyScene } from './site/scene.js';

useBrowser();

const attributes = { editable: true, moderate: true, likes: true, collapsible: true };
const scene = (t, settings) => anyScene(t, { ourPlugin: true, attributes, ...settings });
/** Colours code as a highlighter does: at the start, and when WordPress's endless scrolling says that more has come. */
const HIGHLIGHTER = `<script>
  const highlight = () => document.querySelectorAll('code:not(.lit)').forEach((code) => code.classList.add('lit'));
  document.addEventListener('wpacAfterUpdateComments', highlight);
  highlight();
</script>`;

/** The heading, and each comment's place, words, links and controls. */
async function describePage(reader) {
  await reader.rest();
  const details = await reader.run(() => {
    const ITEM = '[class*=depth-][id*=comment-]';
    const own = (item, selector) =>
      [...item.querySelectorAll(selector)].filter((part) => part.closest(ITEM) === item);
    return [
      document.querySelector('.comments-title,.wp-block-comments-title')?.textContent.trim() ?? '',
      ...[...document.querySelectorAll(ITEM)].map((item) =>
        [
          item.classList.contains('comment-pinned'),
          ...own(item, 'p:not(.comment-notice),em').map(({ textContent }) => textContent),
          ...own(item, 'code,.comment-reply-link').map(({ className }) => className),
          ...own(item, '.comment-line > :not([data-comment-action=more])').map(
            (control) => control.textContent + control.ariaPressed,
          ),
        ].join(' | '),
      ),
    ];
  });
  return [await reader.outline(), details];
}

async function assertAsReloaded(reader, step) {
  const other = await Reader.open(reader.page.browserContext());
  await other.visit(reader.page.url());
  await other.loadAll();
  const reloaded = await describePage(other);
  await other.page.close();
  await reader.loadAll();
  assert.deepEqual(await describePage(reader), reloaded, step);
}

const eventsOf = async (reader) =>
  (await reader.run(() => window.events.splice(0)))
    .filter(({ type }) => /updated|removed/.test(type))
    .map(({ type, id }) => `${type} ${id}`);

for (const theme of [CLASSIC, BLOCKS]) {
  for (const options of [undefined, paged('newest', 'desc', 2)]) {
    it(`after each of a moderator’s and a writer’s steps, in ${theme}${options ? ', with pages' : ''}`, async (t) => {
      const comments = thread([null, 0, 1, null, null, 4, null]);
      comments[3].approved = '0';
      const { post, reader } = await scene(t, {
        theme,
        options,
        comments,
        user: 'admin',
        footer: HIGHLIGHTER,
      });
      const [parent, reply, deepest, held, other, lastReply] = post.ids;
      await reader.loadAll();
      const own = (await reader.post('Some <code>code</code>')).id;
      await reader.reply(own);
      const answer = (await reader.post('An answer')).id;
      const [updated, removed] = ['updated', 'removed'].map((type) => (id) => `comment-${type} ${id}`);
      const steps = [
        ['approve', () => act(reader, 'approve', held), [updated(held)]],
        ['undo that', () => act(reader, 'undo'), [updated(held)]],
        ['trash a parent', () => act(reader, 'trash', parent), [parent, reply, deepest].map(removed)],
        ['undo that', () => act(reader, 'undo'), [updated(parent)]],
        ['pin', () => act(reader, 'pin', other), [updated(other)]],
        ['spam an only reply', () => act(reader, 'spam', lastReply), [removed(lastReply)]],
        ['undo that', () => act(reader, 'undo'), [updated(lastReply)]],
        ['unpin', () => act(reader, 'pin', other), [updated(other)]],
        ['edit', () => edit(reader, own, 'Other <code>code</code>'), [updated(own)]],
        [
          'delete a parent',
          () => act(reader, 'delete', own).then(() => act(reader, 'confirm', own)),
          [removed(own)],
        ],
      ];
      for (const [name, take, events] of steps) {
        await take();
        await assertAsReloaded(reader, name);
        assert.deepEqual(await eventsOf(reader), events, name);
      }
      assert.ok((await reader.ids()).includes(Number(answer)));
    });
  }

  it(`after the only comment is deleted and another is posted, in ${theme}`, async (t) => {
    const { reader } = await scene(t, { theme, comments: [] });
    const { id } = await reader.post('Alone');
    await act(reader, 'delete', id);
    await act(reader, 'confirm', id);
    await assertAsReloaded(reader);
    await reader.post('Again');
    await assertAsReloaded(reader);
  });
}

it('a guest’s edit that is held shows as their held post would', async (t) => {
  const { reader } = await scene(t);
  const { id } = await reader.post('Plain');
  await edit(reader, id, 'See https://a.example');
  assert.match(await reader.text(`#comment-${id}`), /awaiting moderation.*a\.example/);
  assert.equal(await reader.count(button('like', id)), 0);
});

it('a reply that is being written stays under a comment that is edited, and in the page when that is trashed', async (t) => {
  const { reader } = await scene(t, { user: 'admin', comments: flat(1) });
  const { id } = await reader.post('Mine');
  await reader.reply(id);
  await reader.write('Half a reply');
  await reader.click(button('edit', id));
  await reader.page.waitForSelector('.comment-editor');
  await reader.fill('.comment-editor textarea', 'Still mine');
  await act(reader, 'save', id);
  assert.equal(await reader.value(`#comment-${id} form textarea`), 'Half a reply');
  await act(reader, 'trash', id);
  assert.deepEqual(
    [await reader.value(), await reader.value('[name=comment_parent]')],
    ['Half a reply', '0'],
  );
});

it('an edit shows even if the page cannot be fetched afterwards', async (t) => {
  const { site, reader } = await scene(t);
  const { id } = await reader.post('Mine');
  site.intercept = ({ url }) => (url.searchParams.has('fresh') ? { status: 502 } : undefined);
  await edit(reader, id, 'Still mine');
  await reader.rest();
  assert.match(await reader.text(`#comment-${id} .comment-content`), /^Still mine/);
  assert.equal(await reader.count('.comment-editor'), 0);
});
