import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { BOX, useBrowser } from '../support/reader.js';
import { paged, themes, thread } from './site/index.js';
import { scene } from './site/scene.js';

useBrowser();

const COUNT = '.comments-title-wrap, #comments-title, .comments-title, .comments-header, :is(h2,h3)#comments';
const TEN_THREADS = thread([null, 0, 1, null, null, null, 5, null, null, null, null, 10, null, null]);

/** Size, place and colours of everything that the server sent. */
function looks(selector) {
  const origin =
    selector === 'body' ? { x: 0, y: -scrollY } : document.querySelector(selector).getBoundingClientRect();
  return [...document.querySelector(selector).querySelectorAll(':not(script,[data-auto],[data-auto] *)')].map(
    (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const { color, backgroundColor, fontSize } = getComputedStyle(element);
      const box = width || height ? [x - origin.x, y - origin.y, width, height].map(Math.round) : [];
      return [element.localName, ...box, color, backgroundColor, fontSize].join(' ');
    },
  );
}

/** A new comment must look as it does after a reload. */
async function assertLooksReloaded(reader, id) {
  await reader.until(() => !document.querySelector('.comment-flash'));
  await reader.page.mouse.move(0, 0);
  const count = await reader.text(COUNT);
  const inserted = await reader.run(looks, `#comment-${id}`);
  await reader.visit();
  assert.deepEqual(inserted, await reader.run(looks, `#comment-${id}`));
  assert.equal(count, await reader.text(COUNT));
}

const head =
  '<script type="module" src="/js/auto.js"></script><style>:root{--comment-flash-duration:.2s}*{transition:none!important}</style>';

for (const theme of themes) {
  describe(theme, () => {
    it('changes nothing about an unpaged post', async (t) => {
      const { site, reader } = await scene(t, { theme });
      assert.equal(await reader.count('comment-list, comment-form'), 2);
      await reader.run(() => document.fonts.ready);
      const enhanced = await reader.run(looks, 'body');
      site.settings.head = '';
      await reader.visit();
      await reader.run(() => document.fonts.ready);
      assert.deepEqual(enhanced, await reader.run(looks, 'body'));
    });

    for (const commentReply of [true, false]) {
      it(`posts and replies in place, ${commentReply ? 'with' : 'without'} comment-reply.js`, async (t) => {
        const { post, reader } = await scene(t, { theme, commentReply, head });
        await reader.run(() => (window.first = document.querySelector('[class*=depth-1]')));
        const own = await reader.post('A "new" thread -- with <em>markup</em>... :)');
        assert.equal(await reader.focused(), own.id);
        assert.equal(await reader.value(), '');

        const title = await reader.text('#reply-title');
        await reader.reply(own.id);
        assert.match(await reader.text('#reply-title'), /^Reply to Sample reader/);
        assert.equal(await reader.run((box) => document.activeElement.matches(box), BOX), true);
        await reader.click('#cancel-comment-reply-link');
        assert.equal(await reader.value('#comment_parent'), '0');
        assert.equal(await reader.text('#reply-title'), title);

        let last;
        for (const parent of [own.id, post.ids[0], post.ids[1]]) {
          await reader.reply(parent);
          assert.equal(
            await reader.run(() =>
              document.querySelector('#respond').closest('[class*=depth-]').id.replace(/\D/g, ''),
            ),
            String(parent),
          );
          last = await reader.post(`A reply to ${parent}`);
          assert.equal(await reader.focused(), last.id);
          assert.equal(await reader.count('[class*=depth-] #respond'), 0);
        }
        await post.assertShownTo(reader);
        assert.equal(await reader.run(() => window.first.isConnected), true);
        assert.equal(reader.posts.length, 4);
        await assertLooksReloaded(reader, last.id);
      });
    }

    it('creates the list for the first comment', async (t) => {
      const { post, reader } = await scene(t, { theme, comments: [], head });
      const first = await reader.post('The very first');
      await reader.reply(first.id);
      await reader.post('And its reply');
      await post.assertShownTo(reader);
      const isAboveForm = () =>
        document.querySelector('.depth-1').compareDocumentPosition(document.querySelector('#respond'));
      const place = await reader.run(isAboveForm);
      await assertLooksReloaded(reader, first.id);
      assert.equal(place, await reader.run(isAboveForm));
    });

    it('shows a refusal, and then a held comment with its notice', async (t) => {
      const { reader } = await scene(t, { theme, options: { comment_moderation: '1' } });
      assert.equal((await reader.post('Hold me', { email: 'no@dot' })).type, 'comment-error');
      assert.equal(await reader.alert(), 'Error: Please enter a valid email address.');
      assert.equal(await reader.value(), 'Hold me');
      const { id, held } = await reader.post('Hold me');
      assert.equal(held, true);
      assert.match(await reader.text(`#comment-${id}`), /awaiting moderation/);
      assert.equal(await reader.count('.comment-notice'), 0);
    });

    for (const first of ['newest', 'oldest']) {
      for (const order of ['asc', 'desc']) {
        it(`loads every page with ${first} first and order ${order}`, async (t) => {
          const { post, reader } = await scene(t, {
            theme,
            comments: TEN_THREADS,
            options: paged(first, order),
          });
          const visibleLinks = () =>
            [...document.querySelectorAll('a[href*=comment-page-][href$="#comments"]')].filter(
              (link) => link.offsetParent,
            ).length;
          assert.equal(await reader.run(visibleLinks), 0);
          await reader.loadAll();
          await post.assertShownTo(reader);
          assert.equal(reader.page.url(), post.url);

          for (const page of [2, 3]) {
            await reader.visit(`${post.url}comment-page-${page}/`);
            await reader.post(`Posted from page ${page}`);
            await reader.loadAll();
            await post.assertShownTo(reader);
          }
        });
      }
    }
  });
}
