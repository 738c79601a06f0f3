// What makes the widget quick must not change what the reader gets. The times themselves are in the benchmark.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { button } from '../support/actions.js';
import { useBrowser } from '../support/reader.js';
import { gate } from '../support/server.js';
import { EVERY_EXTRA, sampleThreads } from './site/controls.js';
import { flat, paged, themes } from './site/index.js';
import { scene } from './site/scene.js';

useBrowser();

describe('instant', () => {
  const head = '<script type="module" src="/js/auto.js" data-instant></script>';

  /** Presses the button, and holds the post back until `release` is called. */
  async function press({ site, reader }, text, { email, answer } = {}) {
    const held = gate();
    site.intercept = ({ method }) => (method === 'POST' ? held.then(() => answer) : undefined);
    await reader.write(text, { email });
    await reader.page.waitForNetworkIdle({ idleTime: 200 });
    const pending = await reader.run(() => {
      document.querySelector('#submit').click();
      return new Promise((resolve) =>
        requestAnimationFrame(() => resolve(document.querySelector('.comment-pending')?.innerText)),
      );
    });
    return { pending, release: () => reader.outcome(held.open) };
  }

  for (const theme of themes) {
    it(`shows a comment at once where the server’s will stand in ${theme}`, async (t) => {
      const opened = await scene(t, { theme, head });
      const { post, reader } = opened;
      const { pending, release } = await press(opened, 'At <b>once');
      assert.match(pending, /Sample reader/);
      assert.match(pending, /Sending…[^]*At <b>once/i);
      assert.doesNotMatch(pending, /Other sample|Sample comment/);
      assert.deepEqual(
        [await reader.ids(), await reader.run(() => window.events.at(-1).type)],
        [post.ids, 'comment-submit'],
      );
      const place = (item) => [item.getBoundingClientRect().top + scrollY, item.offsetHeight];
      const before = await reader.page.$eval('.comment-pending', place);
      const { id } = await release();
      const after = await reader.page.$eval(`[class*=depth-][id$="comment-${id}"]`, place);
      assert.ok(
        after.every((value, index) => Math.abs(value - before[index]) < 3),
        `${before} → ${after}`,
      );
      await post.assertShownTo(reader);
    });
  }

  it('puts a reply under its parent, and the first comment above the form', async (t) => {
    const opened = await scene(t, { head, comments: [] });
    const { post, reader } = opened;
    const { id } = await (await press(opened, 'First')).release();
    await reader.reply(id);
    const { release } = await press(opened, 'A reply');
    assert.equal(await reader.count(`#comment-${id} .children .comment-pending`), 1);
    await release();
    await post.assertShownTo(reader);
  });

  for (const [name, options] of [
    ['a refusal', { email: 'reader@nowhere' }],
    ['an unknown outcome', { answer: { status: 502 } }],
  ]) {
    it(`goes after ${name}, and the words are in the box`, async (t) => {
      const opened = await scene(t, { head });
      const { pending, release } = await press(opened, 'Not stored', options);
      assert.match(pending, /Not stored/);
      assert.equal((await release()).type, 'comment-error');
      assert.deepEqual(
        [await opened.reader.count('.comment-pending'), await opened.reader.value()],
        [0, 'Not stored'],
      );
    });
  }
});

describe('the code for loading more', () => {
  for (const savesData of [false, true]) {
    it(`${savesData ? 'waits for the press with Save-Data' : 'comes once the button is in view'}`, async (t) => {
      const footer = `<style>.entry-content { height: 3000px }</style><script>Object.defineProperty(navigator.connection, 'saveData', { value: ${savesData} })</script>`;
      const { reader } = await scene(t, { comments: flat(5), options: paged(), footer });
      const fetched = async () => {
        await reader.page.waitForNetworkIdle({ idleTime: 1000 });
        return reader.requests.filter((request) => /chunks.browsing|comment-page/.test(request)).length;
      };
      assert.equal(await fetched(), 0);
      await reader.page.$eval('load-more', (more) => more.scrollIntoView({ behavior: 'instant' }));
      assert.equal(await fetched(), savesData ? 0 : 1);
    });
  }
});

it('keeps the far end of a long page findable and linkable, and then lays it out as usual', async (t) => {
  const { post, reader } = await scene(t, {
    comments: flat(900),
    options: paged('oldest', 'asc', 800),
    footer: '',
  });
  await reader.visit(`${post.url}comment-page-2/`);
  await reader.loadAll();
  assert.deepEqual(await reader.ids(), post.ids);
  assert.ok((await reader.count('[data-deferred]')) > 600);
  assert.equal(await reader.run(() => window.find('Sample comment 300.')), true);
  await reader.run((id) => void (location.hash = `comment-${id}`), post.ids[500]);
  await reader.until((id) => {
    const item = document.querySelector(`#comment-${id}:not([data-deferred])`);
    return item && Math.abs(item.getBoundingClientRect().top) < innerHeight;
  }, post.ids[500]);
  await reader.until(() => !document.querySelector('[data-deferred]'));
});

it('searches a list in proportion to its length while every extra starts', async (t) => {
  const { site, reader } = await scene(t, { ourPlugin: true, attributes: EVERY_EXTRA, user: 'editor' });
  await reader.page.evaluateOnNewDocument(() => {
    const { querySelectorAll } = Element.prototype;
    window.found = 0;
    Element.prototype.querySelectorAll = function (selector) {
      const nodes = querySelectorAll.call(this, selector);
      window.found += nodes.length;
      return nodes;
    };
  });
  async function elementsFoundWith(count) {
    const post = await site.createPost(sampleThreads(count));
    await reader.visit(post.url);
    await reader.page.waitForSelector(button('spam', post.ids[0]));
    await reader.rest();
    return reader.run(() => window.found);
  }
  const growth = (await elementsFoundWith(880)) / (await elementsFoundWith(220));
  assert.ok(growth < 6, `four times the comments take ${growth} times the work`);
});
