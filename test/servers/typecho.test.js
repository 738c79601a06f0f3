// TYPECHO_URL names a running Typecho, and without it a stand-in is used. The server has to hold comments with
// HOLDME, and answer /control.php as the stand-in does: a POST makes a post, and a GET gives what is stored.
import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { useBrowser } from '../support/reader.js';
import { DROP } from '../support/server.js';
import { RUNS, visit } from './pages.js';
import { call } from './real/process.js';
import { startStandIn } from './typecho-stand-in.js';

useBrowser();
const standIn = process.env.TYPECHO_URL ? undefined : await startStandIn();
after(() => standIn?.close());
const origin = process.env.TYPECHO_URL ?? standIn.url;

const outline = () =>
  [...document.querySelectorAll('li[id^=comment-]')].map(
    ({ id, parentElement }) => `${id} in ${parentElement.closest('li')?.id ?? 'top'}`,
  );

async function scene(t, hasWidget, comments = [{}, {}], options = {}) {
  const post = await call(`${origin}/control.php`, { comments, options });
  const visitor = await visit(t, origin, post.path, hasWidget);
  const { reader, press } = visitor;
  async function send(text, mail = 'reader@example.com') {
    await reader.fill('[name=mail]', mail);
    await reader.write(text);
    return press('#comment-form [type=submit]');
  }
  const stored = async () => (await call(`${origin}/control.php?id=${post.id}`)).slice(comments.length);
  /** The list must be the server's pages, one after the other. */
  async function assertWhole(pages = 1) {
    const shown = await reader.run(outline);
    const printed = [];
    for (let page = 1; page <= pages; page++)
      printed.push(
        ...(await (await reader.visit(`${visitor.site.url}${post.path}comment-page-${page}`)).run(outline)),
      );
    assert.deepEqual(shown, printed);
  }
  async function reply(id) {
    await reader.click(`#comment-${id} > .comment-reply a`);
    await reader.page.waitForSelector(`#comment-${id} textarea`);
  }
  return { ...visitor, post, send, stored, assertWhole, reply };
}

for (const [run, hasWidget] of RUNS) {
  describe(`Typecho ${run}`, () => {
    it('posts the first comment, replies to it and starts another thread', async (t) => {
      const { reader, send, stored, reply, assertWhole } = await scene(t, hasWidget, []);
      await send('First');
      const [{ id }] = await stored();
      await reply(id);
      await send('A reply');
      assert.deepEqual(
        [await reader.count('#comments > .respond'), await reader.text('#response')],
        [1, '添加新评论'],
      );
      await send('Another thread');
      assert.deepEqual(
        (await stored()).map(({ parent }) => parent),
        [null, id, null],
      );
      assert.match(await reader.text('#comments > h3'), /3/);
      await assertWhole();
    });

    it('replies to a comment that came with the page', async (t) => {
      const { post, send, stored, reply, assertWhole } = await scene(t, hasWidget, [{}, { parent: 0 }, {}]);
      await reply(post.ids[1]);
      await send('A reply');
      assert.equal((await stored())[0].parent, post.ids[1]);
      await assertWhole();
    });

    it('gives the reason for a refusal', async (t) => {
      const { reader, send, stored, words } = await scene(t, hasWidget);
      await send('Refused', 'reader@nowhere');
      assert.match(await words(), /邮箱地址不合法/);
      if (!hasWidget) await reader.page.goBack();
      await send('Corrected');
      assert.deepEqual(
        (await stored()).map(({ text }) => text),
        ['Corrected'],
      );
    });

    it('shows a held comment to its writer', async (t) => {
      const { reader, send } = await scene(t, hasWidget);
      const outcome = await send('HOLDME');
      assert.equal(await reader.count('li .comment-awaiting-moderation'), 1);
      if (hasWidget) assert.equal(outcome.held, true);
    });
  });
}

it('cancels a reply on Typecho', async (t) => {
  const { post, reader, reply, send, stored } = await scene(t, true);
  await reply(post.ids[0]);
  await reader.click('#cancel-comment-reply-link');
  await send('A thread');
  assert.equal((await stored())[0].parent, null);
});

for (const order of ['asc', 'desc']) {
  for (const defaultPage of ['first', 'last']) {
    describe(`Typecho’s pages, ${order} from the ${defaultPage}`, () => {
      const paged = (t) => scene(t, true, Array(5).fill({}), { pageSize: 2, order, defaultPage });

      it('load in order, and take a post', async (t) => {
        const { reader, send, assertWhole } = await paged(t);
        await reader.loadAll();
        await send('After loading');
        await assertWhole(3);
      });

      it('load in order after two posts, one of whose answers is lost', async (t) => {
        const { site, reader, send, assertWhole } = await paged(t);
        await send('Before loading');
        site.intercept = async ({ method }, pass) => (method === 'POST' ? (await pass(), DROP) : undefined);
        assert.equal((await send('Lost on the way back')).type, 'comment-posted');
        await reader.loadAll();
        await assertWhole(4);
      });
    });
  }
}
