import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { startDemo } from '../support/demo.js';
import { DROP } from '../support/server.js';
import { CHALLENGE, isPost, once } from '../wordpress/site/faults.js';
import { BLOCKS, CLASSIC, flat, openSite, paged, thread } from '../wordpress/site/index.js';
import { engines } from './drivers.js';

for (const [name, open] of Object.entries(engines)) {
  describe(name, () => {
    let browser;
    before(async () => console.log((browser = await open()).version));
    after(() => browser?.close());

    async function until(condition, ...values) {
      for (let tries = 0; !(await browser.run(condition, ...values).catch(() => false)); tries++) {
        assert.ok(tries < 600, `never true: ${condition} ${values}`);
        await sleep(50);
      }
    }
    const has = (selector) => until((wanted) => !!document.querySelector(wanted), selector);
    const ids = () =>
      browser.run(() =>
        [...document.querySelectorAll('[class*=depth-]')].map(({ id }) => Number(id.slice(8))),
      );
    async function click(selector) {
      await has(selector);
      await browser.run(
        (wanted) => document.querySelector(wanted).scrollIntoView({ block: 'center', behavior: 'instant' }),
        selector,
      );
      await browser.click(selector);
    }
    async function send(text) {
      await browser.run(() => {
        for (const [field, value] of Object.entries({ author: 'Sample reader', email: 'reader@example.com' }))
          document.querySelector(`[name=${field}]`).value = value;
      });
      await browser.type('textarea', text);
      await click('form [type=submit][name=submit]');
    }
    const post = (text) =>
      send(text).then(() =>
        until(
          (words) =>
            document.activeElement.matches('[class*=depth-]') &&
            document.activeElement.textContent.includes(words),
          text,
        ),
      );
    async function loadAll() {
      while (await browser.run(() => !!document.querySelector('load-more button'))) {
        await click('load-more button');
        await until(() => !document.querySelector('load-more [aria-disabled=true]'));
      }
    }

    it('brings the form to the prompt, formats, undoes, previews and posts on the demo', async (t) => {
      await browser.goto(`${(await startDemo(t)).url}/rest.html`);
      const holds = (text) => until((wanted) => document.querySelector('textarea').value === wanted, text);
      await click('.comments-prompt');
      await has('comment-list textarea:focus');
      await browser.type('textarea', 'Plain');
      await browser.run(() => document.querySelector('textarea').select());
      await click('[data-format=bold]');
      await holds('<strong>Plain</strong>');
      await browser.run(() => document.execCommand('undo'));
      await until(() => !document.querySelector('textarea').value.includes('strong'));
      await browser.run(() => void (document.querySelector('textarea').value = 'An item'));
      await click('[data-format=list]');
      await holds('<ul>\n<li>An item</li>\n</ul>');
      await click('[role=tab][data-comment-action=preview]');
      await has('.comment-preview ul > li');
      await click('[role=tab][data-comment-action=write]');
      await post('!');
      await has('#comment-13 .comment-content ul > li');
    });

    for (const path of ['/', '/rest.html']) {
      it(`replies, cancels, restores a draft, posts and loads more on the demo’s ${path}`, async (t) => {
        const url = (await startDemo(t)).url + path;
        await browser.goto(url);
        for (const id of [1, 4]) {
          await has('load-more button');
          await click(`[data-commentid="${id}"]`);
          await has(`#comment-${id} textarea:focus`);
          if (id === 1) await browser.escape().then(() => has('#comments > comment-form'));
        }
        await browser.type('textarea', 'Before and ');
        await browser.goto(`${url}?again`);
        await has('#comment-4 textarea');
        await post('after');
        await until(() =>
          document.querySelector('#comment-4 #comment-13').textContent.includes('Before and after'),
        );
        await post('Twice');
        await send('Twice');
        await until(() => document.querySelector('[role=alert]').textContent.includes('Duplicate'));
        await loadAll();
        assert.deepEqual(await ids(), [1, 2, 3, 4, 5, 13, 6, 7, 8, 9, 10, 11, 12, 14]);
      });
    }

    for (const theme of [CLASSIC, BLOCKS]) {
      it(`posts, finds a lost answer, pages and sorts on WordPress with ${theme}`, async (t) => {
        const head =
          '<script type="module" src="/js/auto.js" data-sortable data-collapsible data-relative-time></script>';
        const site = await openSite(t, { theme, head, options: paged() });
        const page = await site.createPost(thread([null, null, null, null, 3]));
        await browser.goto(page.url);
        await has('.comment-toggle');
        await click(`[data-commentid="${page.ids[3]}"]`);
        await has('li textarea:focus');
        await post('A reply');
        once(site, isPost, (pass) => pass().then(() => DROP));
        await post('A thread');
        await click('.comments-sort-desc');
        await has('.comments-sort-desc[aria-pressed=true]');
        await loadAll();
        const stored = (await page.stored()).map(({ id }) => id);
        assert.deepEqual(
          await ids(),
          [6, 3, 4, 5, 2, 1, 0].map((index) => stored[index]),
        );
        assert.equal(stored.length, 7);
      });
    }

    it('posts after its code has failed, and without a reload where the browser asks for that again', async (t) => {
      const site = await openSite(t);
      const page = await site.createPost(thread([null]));
      await browser.goto(page.url);
      let failures = 0;
      site.intercept = ({ url }) =>
        /posting/.test(url.pathname) ? (failures++, { status: 503 }) : undefined;
      await click('textarea');
      while (failures < 1) await sleep(50);
      site.intercept = undefined;
      await browser.run(() => void (window.stayed = true));
      if (/firefox/i.test(name)) {
        await send('On the second try');
        await until(() => !window.stayed && document.body.textContent.includes('On the second try'));
        return assert.equal((await page.stored()).length, 2);
      }
      await post('On the second try');
      assert.equal(await browser.run(() => window.stayed), true);
    });

    for (const theme of [CLASSIC, BLOCKS]) {
      it(`replies, edits, likes and loads a long page through the plugin with ${theme}`, async (t) => {
        const attributes = { editable: true, likes: true, instant: true };
        const site = await openSite(t, {
          theme,
          ourPlugin: true,
          attributes,
          options: paged('newest', 'asc', 30),
        });
        const page = await site.createPost(flat(31));
        await browser.goto(page.url);
        // The row of buttons moves the link when it comes.
        await has('[data-comment-action=like]');
        await click(`[data-commentid="${page.ids[30]}"]`);
        await has('li textarea:focus');
        await post('A reply');
        await click('[data-comment-action=like]');
        await has('[aria-pressed=true]');
        await click('[data-comment-action=edit]');
        await has('.comment-actions textarea');
        await browser.type('.comment-actions textarea', ' and more');
        await click('[data-comment-action=save]');
        await has('.comment-edited');
        await loadAll();
        const stored = await page.stored();
        assert.deepEqual(
          await ids(),
          stored.map(({ id }) => id),
        );
        assert.match(stored.at(-1).text, /and more/);
      });
    }

    it('has the browser send a post that a CDN challenges', async (t) => {
      const site = await openSite(t);
      const page = await site.createPost(thread([null]));
      await browser.goto(page.url);
      await has('comment-form');
      once(site, isPost, () => ({ ...CHALLENGE, headers: { 'cf-mitigated': 'challenge' } }));
      await send('Past the challenge');
      await until(() => location.hash.startsWith('#comment-'));
      assert.deepEqual(
        (await page.stored()).slice(1).map(({ text }) => text),
        ['Past the challenge'],
      );
    });

    it('posts once after the reader comes back to the page', async (t) => {
      const site = await openSite(t);
      const page = await site.createPost(thread([null]));
      await browser.goto(page.url);
      await has('comment-form');
      await post('Before leaving');
      await browser.run(() => void (window.wasKept = true));
      await browser.goto(site.url);
      await browser.run(() => void setTimeout(() => history.back()));
      await until((url) => location.href === url && !!document.querySelector('comment-form'), page.url);
      // Whether a page is kept is the browser's choice, and under automation only Chromium's is dependable.
      if (name === 'Chromium') assert.equal(await browser.run(() => window.wasKept), true);
      await post('After coming back');
      assert.deepEqual(
        await ids(),
        (await page.stored()).map(({ id }) => id),
      );
      assert.equal((await ids()).length, 3);
    });
  });
}
