// Features that have failed in combination. The generated scenarios look for more.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { act } from '../support/actions.js';
import { pollNow } from '../support/clock.js';
import { useBrowser } from '../support/reader.js';
import { BLOCKS, CLASSIC, flat, minute, paged, thread } from './site/index.js';
import { ask, giveSecret, token } from './site/routes.js';
import { scene as anyScene } from './site/scene.js';

useBrowser();

const OLDER_NEWER = 'twentytwentytwo';
const attributes = { live: true, sortable: true, editable: 10_000_000, moderate: true };
const scene = (t, settings) => anyScene(t, { ourPlugin: true, attributes, ...settings });
const pin = (site, id) => site.call({ do: 'pin', id });

/** Gives what the button has offered. */
async function takeNews(reader) {
  await pollNow(reader);
  const label = await reader.text('.comments-live');
  await reader.click('.comments-live');
  await reader.rest();
  return label;
}

async function returnFromElsewhere(reader) {
  await reader.page.goto(new URL('/wp-includes/images/blank.gif', reader.page.url()).href);
  await reader.page.goBack();
  await reader.rest();
}

describe('a pinned thread', () => {
  it('leaves the pages in order, in a theme with only older and newer links', async (t) => {
    const { site, post, reader } = await scene(t, {
      theme: OLDER_NEWER,
      comments: flat(13),
      options: paged('newest', 'asc', 5),
    });
    await pin(site, post.ids[3]);
    for (let visits = 0; visits < 2; visits++) {
      await (await reader.visit()).rest();
      await reader.loadAll();
      assert.deepEqual(await reader.ids(), [post.ids[3], ...post.ids.toSpliced(3, 1)]);
    }
  });

  it('is offered when its own page is not loaded', async (t) => {
    const { site, post, reader } = await scene(t, { comments: flat(7), options: paged() });
    await pin(site, post.ids[1]);
    assert.equal(await takeNews(reader), 'Show changes');
    assert.deepEqual(await reader.ids(), [post.ids[1], post.ids[6]]);
  });
});

describe('live', () => {
  for (const status of ['trash', 'hold']) {
    it(`offers a comment that is back after ${status}, with its replies`, async (t) => {
      const { site, post, reader } = await scene(t);
      await site.call({ do: 'setStatus', id: post.ids[0], status });
      await takeNews(reader);
      assert.deepEqual(await reader.ids(), [post.ids[2]]);
      await post.approve(post.ids[0]);
      assert.equal(await takeNews(reader), '1 new comment');
      await post.assertShownTo(reader);
    });
  }

  it('offers a reply whose parent has come and gone between two polls', async (t) => {
    const { site, post, reader } = await scene(t);
    const [id] = await post.add({ text: 'Soon deleted' }, { text: 'A reply', under: 0 });
    const secret = token();
    await giveSecret(site, [id], secret);
    await ask(post, 'remove', { id, secret, ticket: await site.call({ do: 'ticket', id }) });
    assert.equal(await takeNews(reader), '1 new comment');
    await post.assertShownTo(reader);
  });

  it('moves the replies up when a moderator deletes their parent for good', async (t) => {
    const { post, reader } = await scene(t, {
      comments: thread([null, null, 0, null]),
      options: paged('oldest', 'asc', 1),
    });
    await post.remove(post.ids[0]);
    await takeNews(reader);
    assert.deepEqual(await reader.ids(), [post.ids[2]]);
    await reader.loadAll();
    await post.assertShownTo(reader);
  });

  it('brings all of more comments than the pulse lists, on more pages than one go reads', async (t) => {
    const { post, reader } = await scene(t, { comments: flat(2), options: paged('newest', 'asc', 5) });
    await post.add(...flat(75).map(({ text }) => ({ text })));
    await post.add(...flat(75).map(({ text }) => ({ text })));
    assert.equal(await takeNews(reader), '100+ new comments');
    await reader.loadAll();
    await post.assertShownTo(reader);
  });

  it('offers the rest of new comments that lie on more pages than one click reads', async (t) => {
    const { post, reader } = await scene(t, { comments: flat(1), options: paged('newest', 'asc', 1) });
    await post.add(...flat(30).map(({ text }) => ({ text })));
    assert.equal(await takeNews(reader), '30 new comments');
    assert.equal(await takeNews(reader), '5 new comments');
    await post.assertShownTo(reader);
  });

  it('goes on after a poll that gets a 404', async (t) => {
    const { site, post, reader } = await scene(t);
    await reader.rest();
    site.intercept = () => ({ status: 404 });
    await pollNow(reader);
    site.intercept = undefined;
    await post.add({ text: 'News' });
    assert.equal(await takeNews(reader), '1 new comment');
  });

  it('takes the note off the reader’s comment once it is approved', async (t) => {
    const { post, reader } = await scene(t, { options: { comment_moderation: '1' } });
    await post.approve(Number((await reader.post('Held at first')).id));
    await takeNews(reader);
    assert.equal(await reader.count('.comment-awaiting-moderation'), 0);
    await post.assertShownTo(reader);
  });

  it('keeps the reader’s held reply when its parent is edited', async (t) => {
    const { site, post, reader } = await scene(t, { options: { comment_moderation: '1' } });
    await reader.reply(post.ids[2]);
    await reader.post('A held reply');
    await reader.post('A held thread');
    const before = await reader.ids();
    await site.call({ do: 'updateComment', fields: { comment_ID: post.ids[2], comment_content: 'Changed' } });
    await takeNews(reader);
    assert.deepEqual(await reader.ids(), before);
    assert.match(await reader.text(`#comment-${post.ids[2]}`), /Changed.*A held reply/);
  });
});

describe('a guest’s held comments', () => {
  const held = { theme: BLOCKS, options: { comment_moderation: '1' } };

  for (const count of [0, 1]) {
    it(`stand in their order after ${count} others, with no reload`, async (t) => {
      const { post, reader } = await scene(t, { ...held, comments: flat(count) });
      const own = [await reader.post('The first'), await reader.post('The second')].map(({ id }) =>
        Number(id),
      );
      assert.deepEqual(await reader.ids(), [...post.ids, ...own]);
    });
  }

  it('are found where WordPress redirects to the wrong page, as it does for old replies without threading', async (t) => {
    const options = { ...held.options, ...paged('newest', 'asc', 2), thread_comments: '0' };
    const { reader } = await scene(t, { options, comments: thread([null, 0, 0, 0, 0]) });
    const { id } = await reader.post('Held');
    assert.equal((await reader.ids()).at(-1), Number(id));
  });

  it('bring the heading once one is approved', async (t) => {
    const { post, reader } = await scene(t, { ...held, comments: [] });
    await post.approve(Number((await reader.post('The first')).id));
    await takeNews(reader);
    assert.match(await reader.text('.wp-block-comments-title'), /^One response/);
  });
});

describe('the reader’s place', () => {
  const topOf = (reader, id) =>
    reader.page.$eval(`#comment-${id}`, (item) => Math.round(item.getBoundingClientRect().top));
  const moves = { 'a reload': async (reader) => (await reader.visit()).rest(), Back: returnFromElsewhere };
  const setUps = {
    'all is loaded and sorted': (reader) => reader.click('.comments-sort-desc'),
    'a new thread shifts the pages': (reader, post) => post.add({ text: 'Opens a page' }),
  };
  for (const [move, comeBack] of Object.entries(moves)) {
    for (const [name, setUp] of Object.entries(setUps)) {
      it(`is the same after ${move}, where ${name}`, async (t) => {
        const { post, reader } = await scene(t, { comments: flat(20), options: paged('newest', 'asc', 5) });
        await reader.loadAll();
        await setUp(reader, post);
        await reader.rest();
        const [before, id] = [await reader.ids(), post.ids[9]];
        await reader.page.$eval(`#comment-${id}`, (item) => item.scrollIntoView({ behavior: 'instant' }));
        await comeBack(reader);
        assert.deepEqual((await reader.ids()).slice(0, before.length), before);
        assert.ok(Math.abs(await topOf(reader, id)) <= 2);
      });
    }
  }

  it('has the page that has begun meanwhile, after Back from the browser’s cache', async (t) => {
    const { post, reader } = await scene(t, {
      attributes: {},
      comments: flat(12),
      options: paged('newest', 'asc', 5),
    });
    await reader.loadAll();
    await post.add(...flat(4).map(({ text }) => ({ text })));
    await returnFromElsewhere(reader);
    await post.assertShownTo(reader);
  });

  for (const ourPlugin of [true, false]) {
    it(`has their comment after Back from the browser’s cache, with the ${ourPlugin ? 'plugin' : 'script tag'}`, async (t) => {
      const { post, reader } = await scene(t, { ourPlugin });
      await reader.post('Mine');
      await returnFromElsewhere(reader);
      await post.assertShownTo(reader);
      await pollNow(reader);
      assert.equal(await reader.count('.comments-live'), 0);
    });
  }
});

for (const theme of [CLASSIC, BLOCKS]) {
  it(`Undo brings back a held thread that stands after a full page, in ${theme}`, async (t) => {
    const comments = [...flat(5), { text: 'Held', approved: '0', date: minute(9) }];
    const { post, reader } = await scene(t, {
      theme,
      comments,
      user: 'admin',
      options: paged('newest', 'asc', 5),
    });
    await act(reader, 'trash', post.ids[5]);
    await act(reader, 'undo');
    assert.deepEqual([await reader.ids(), await reader.count('[role=alert]:not(:empty)')], [post.ids, 0]);
  });
}
