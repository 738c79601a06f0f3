import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { openBlog } from '../fixtures/blog.js';
import { html, renderDiscussion, samples, shapes } from '../fixtures/shapes.js';
import { useBrowser } from '../support/reader.js';

useBrowser();

for (const [name, shape] of Object.entries(shapes)) {
  describe(`markup with ${name}`, () => {
    it('grows from no comments into what the server prints', async (t) => {
      const page = (all) => html(renderDiscussion(all, { shape }));
      const { reader, comments } = await openBlog(t, { comments: [], page });
      await reader.post('First thread');
      for (const parent of [1, 1, 2]) {
        await reader.reply(parent);
        await reader.post(`Reply number ${comments.length}`);
      }
      await reader.post('Second thread');
      assert.deepEqual(
        comments.map(({ parent }) => parent),
        [0, 1, 1, 2, 0],
      );
      assert.deepEqual(await reader.outline(), await reader.outline(page(comments)));
      const words = () => document.querySelector('main').innerText;
      const merged = await reader.run(words);
      await reader.visit();
      assert.equal(merged, await reader.run(words));
    });

    it('opens the form right under a parent with 20 replies, and cancels', async (t) => {
      const comments = samples(0, ...Array(20).fill(1), 0);
      const { reader } = await openBlog(t, {
        comments,
        page: (all) => html(renderDiscussion(all, { shape })),
      });
      const markup = () => document.querySelector('main').innerHTML.replace(/ ?style="[^"]*"/g, '');
      const before = await reader.run(markup);
      await reader.reply(1);
      const place = await reader.run(() => {
        const [link, box, reply] = ['.comment-reply-link', 'textarea', '#comment-2'].map((part) =>
          document.querySelector(part).getBoundingClientRect(),
        );
        return {
          under: link.top < box.top && box.top < reply.top,
          inView: box.top >= 0 && box.bottom <= innerHeight,
          focus: document.activeElement.name,
        };
      });
      assert.deepEqual(place, { under: true, inView: true, focus: 'comment' });
      await reader.page.keyboard.press('Escape');
      await reader.until(() => document.activeElement.matches('[data-commentid="1"]'));
      assert.equal(await reader.run(markup), before);
    });

    it('loads older pages above without moving what the reader sees', async (t) => {
      const comments = samples(...Array(60).fill(0));
      const page = (all, url) => {
        const number = Number(url.searchParams.get('cpage') ?? 3);
        const nav = `<nav>${number > 1 ? `<a href="/?cpage=${number - 1}#comments">← Older</a>` : ''}</nav>`;
        const style =
          '<style>*{overflow-anchor:none}</style><script type="module" src="/js/auto.js"></script>';
        return html(
          renderDiscussion(all.slice(number * 20 - 20, number * 20), { shape, nav, count: 60 }),
          style,
        );
      };
      // Nothing but the link to page 2 tells that the first page shown is the last, so its address does.
      const { reader } = await openBlog(t, { comments, page, path: '/?cpage=3' });
      assert.equal(await reader.text('load-more button'), 'Older');
      const top = () => Math.round(document.querySelector('#comment-41').getBoundingClientRect().top);
      const start = await reader.run(top);
      await reader.run(() => document.querySelector('load-more').load());
      assert.ok(Math.abs((await reader.run(top)) - start) <= 1);
      await reader.loadAll();
      assert.deepEqual(
        await reader.ids(),
        comments.map(({ id }) => id),
      );
    });
  });
}

it('takes selectors for markup that it cannot read by itself', async (t) => {
  const options =
    'data-list=".talk" data-item=".entry" data-form=".say" data-count=".sum" data-pagination=".onward"';
  const page = (all, url) => {
    const number = Number(url.searchParams.get('part') ?? 1);
    const entries = all
      .slice(number * 2 - 2, number * 2)
      .map(({ id, text }) => `<div class="entry" id="e${id}">${text}</div>`);
    return html(
      `<div class="talk">${entries.join('')}</div><p class="onward">${number === 1 ? '<a href="?part=2">On</a>' : ''}</p>
      <form class="say" method="post" action="/say"><textarea name="comment"></textarea><input type="submit"></form><p class="sum">${all.length} in all</p>`,
      `<script type="module" src="/js/auto.js" ${options}></script>`,
    );
  };
  const { reader } = await openBlog(t, { comments: samples(0, 0, 0), page, redirect: () => '/?part=2' });
  await reader.post('In unusual markup');
  await reader.loadAll();
  assert.deepEqual(await reader.page.$$eval('.entry', (all) => all.map(({ id }) => id)), [
    'e1',
    'e2',
    'e3',
    'e4',
  ]);
  assert.equal(await reader.text('.sum'), '4 in all');
});
