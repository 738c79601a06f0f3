import assert from 'node:assert/strict';
import { it } from 'node:test';
import { BOX, useBrowser } from '../support/reader.js';
import { DROP, gate } from '../support/server.js';
import { isPage, once } from './site/faults.js';
import { BLOCKS, flat, minute, paged } from './site/index.js';
import { scene } from './site/scene.js';

useBrowser();

for (const order of ['asc', 'desc']) {
  for (const deleted of [1, 5]) {
    it(`skips nothing after ${deleted} deleted and as many posted (${order})`, async (t) => {
      const { post, reader } = await scene(t, { comments: flat(14), options: paged('oldest', order) });
      await reader.loadMore();
      for (const id of post.ids.slice(0, deleted)) await post.remove(id);
      const added = await post.add(...Array(deleted).fill({ text: 'Later' }));
      await reader.loadAll();
      const expected = [...post.ids, ...added];
      assert.deepEqual(await reader.ids(), order === 'asc' ? expected : expected.reverse());
    });
  }
}

it('skips nothing when an old comment is approved while older pages load', async (t) => {
  const { post, reader } = await scene(t, { comments: flat(8), options: paged() });
  await post.add({ text: 'Approved late', date: minute(-1) });
  await reader.loadAll();
  await post.assertShownTo(reader);
});

for (const count of [8, 14]) {
  it(`knows its page among ${count} comments of the same second, whose own links name the wrong one`, async (t) => {
    const comments = flat(count).map((comment) => ({ ...comment, date: minute(0) }));
    const { post, reader } = await scene(t, { theme: BLOCKS, comments, options: paged() });
    await reader.loadAll();
    assert.deepEqual(await reader.ids(), post.ids);
  });
}

it('stays usable while loading is slow, and after it fails', async (t) => {
  const { site, post, reader } = await scene(t, { comments: flat(5), options: paged() });
  const held = gate();
  once(site, isPage, () => held.then(() => DROP));
  await reader.click('load-more button');
  await reader.until(
    () => document.querySelector('load-more [aria-disabled=true]')?.textContent === 'Loading comments…',
  );
  await reader.click('load-more button');
  held.open();
  await reader.page.waitForSelector('load-more [role=alert]');
  assert.deepEqual(await reader.ids(), post.ids.slice(3));
  await reader.loadMore();
  await post.assertShownTo(reader);
});

it('loads and scrolls to the comment in the address, within bounds', async (t) => {
  const { post, reader } = await scene(t, { comments: flat(40), options: paged('oldest', 'asc', 1) });
  await reader.page.goto('about:blank');
  await reader.visit(`${post.url}#comment-${post.ids[6]}`);
  await reader.until(
    (id) =>
      document.activeElement.id === `comment-${id}` &&
      Math.abs(document.activeElement.getBoundingClientRect().top - 300) < 200,
    post.ids[6],
  );
  await reader.run(() => void (location.hash = 'comment-999999'));
  await reader.rest();
  assert.equal((await reader.ids()).length, 7 + 25);
});

it('leaves the caret, the view and an iframe alone when comments arrive', async (t) => {
  const { post, reader } = await scene(t, { comments: flat(9), options: paged() });
  await reader.run((id) => {
    document.documentElement.style.overflowAnchor = 'none';
    document.querySelector(`#comment-${id}`).append(document.createElement('iframe'));
    frames[0].playing = true;
  }, post.ids[8]);
  await reader.write('In the middle of a word');
  const state = (box) => {
    const field = document.querySelector(box);
    return [
      document.activeElement === field,
      field.selectionStart,
      Math.round(field.getBoundingClientRect().top / 3),
      frames[0].playing,
    ];
  };
  await reader.page.keyboard.press('ArrowLeft');
  const before = await reader.run(state, BOX);
  await reader.run(() => document.querySelector('load-more').load());
  assert.equal((await reader.ids()).length, 6);
  assert.deepEqual(await reader.run(state, BOX), before);
});

for (const swapped of ['body', 'main']) {
  it(`follows client-side navigation that replaces ${swapped}`, async (t) => {
    const { site, post, reader } = await scene(t, { comments: flat(5), options: paged() });
    const other = await site.createPost(flat(1));
    const listeners = async () => {
      const session = await reader.page.createCDPSession();
      const { result } = await session.send('Runtime.evaluate', { expression: 'window' });
      return (await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId })).listeners
        .map(({ type }) => type)
        .sort();
    };
    const go = (url) =>
      reader.run(
        async (address, part) => {
          window.saved ??= {};
          window.saved[location.href] = document.querySelector(part).cloneNode(true);
          const fetched = new DOMParser().parseFromString(await (await fetch(address)).text(), 'text/html');
          history.pushState(null, '', address);
          document.querySelector(part).replaceWith(window.saved[address] ?? fetched.querySelector(part));
        },
        url,
        swapped,
      );
    await reader.post('On A');
    const before = await listeners();
    await go(other.url);
    await reader.post('On B');
    await other.assertShownTo(reader);
    await go(post.url);
    await reader.post('On A again');
    await reader.loadAll();
    await post.assertShownTo(reader);
    assert.deepEqual([reader.posts.length, await reader.count('comment-list, comment-form')], [3, 2]);
    assert.deepEqual(await listeners(), before);
  });
}

it('is one widget when the script is included three times', async (t) => {
  const head =
    '<script type="module" src="/js/auto.js"></script><script type="module" src="/js/auto.js?ver=2"></script><script src="/js/auto.classic.js"></script>';
  const { post, reader } = await scene(t, { head, comments: flat(5), options: paged() });
  assert.equal(await reader.count('comment-list, comment-form, load-more'), 3);
  await reader.post('Once');
  await reader.loadAll();
  await post.assertShownTo(reader);
  assert.equal(reader.posts.length, 1);
});
