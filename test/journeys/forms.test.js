import assert from 'node:assert/strict';
import { it } from 'node:test';
import { openBlog } from '../fixtures/blog.js';
import { form, html, renderDiscussion, renderItems, respond, samples } from '../fixtures/shapes.js';
import { useBrowser } from '../support/reader.js';
import { serve } from '../support/server.js';

useBrowser();

for (const enctype of ['application/x-www-form-urlencoded', 'multipart/form-data']) {
  it(`sends what the browser would have sent, as ${enctype}`, async (t) => {
    const extra = `<input name="action" value="x"><input name="method" value="y"><input name="id" value="z"><input name="elements"><input name="tag" value="a"><input name="tag" value="b">
      <input type="checkbox" name="off"><input name="gone" disabled><input type="file" name="file"><input type="file" name="none">
      <select name="rating" required hidden><option></option></select><button name="intent" value="preview" formaction="/other">Other</button>`;
    const box = respond({ extra, attributes: `action="/say" novalidate enctype="${enctype}"` });
    let head;
    const { reader, posted } = await openBlog(t, {
      page: (all) => html(renderDiscussion(all, { box }), head),
    });
    const fill = async () => {
      await reader.write('Two\nlines & more');
      await (await reader.page.$('[name=file]')).uploadFile('.gitignore');
    };
    await fill();
    await reader.outcome(() => reader.click('[name=intent]'));
    head = '';
    await reader.visit().then(fill);
    await Promise.all([reader.page.waitForNavigation(), reader.click('[name=intent]')]);
    const [ours, browsers] = posted.map(({ path, fields }) => [
      path,
      [...fields].map(([name, value]) => [name, value.name ?? value, value.size]),
    ]);
    assert.deepEqual(ours, browsers);
  });
}

it('leaves a form that posts to another origin to the browser', async (t) => {
  const other = await serve(({ headers }) => `<h1>${headers['sec-fetch-mode']}</h1>`);
  t.after(other.close);
  const box = respond({ attributes: `action="${other.url}/wp-comments-post.php"` });
  const { reader } = await openBlog(t, { page: (all) => html(renderDiscussion(all, { box })) });
  await reader.write('Elsewhere');
  await Promise.all([reader.page.waitForNavigation(), reader.click('[type=submit]')]);
  assert.deepEqual([await reader.text('h1'), reader.posts.length], ['navigate', 1]);
});

it('leaves reply links alone where the form is an iframe', async (t) => {
  const { reader } = await openBlog(t, {
    page: (all) => html(renderDiscussion(all, { box: '<div id="respond"><iframe></iframe></div>' })),
  });
  await Promise.all([reader.page.waitForNavigation(), reader.click('.comment-reply-link')]);
  assert.match(reader.page.url(), /replytocom=1/);
});

it('keeps two posts on one page apart, even while one has no comments', async (t) => {
  const page = (all) =>
    html(
      [1, 2, 3]
        .map(
          (post) =>
            `<article>${renderDiscussion(
              all.filter((comment) => comment.post === post),
              { box: respond({ post }) },
            )}</article>`,
        )
        .join(''),
    );
  const { reader, comments } = await openBlog(t, {
    page,
    comments: samples(0, 0).map((comment) => ({ ...comment, post: comment.id })),
  });
  for (const post of [2, 1, 3]) {
    const within = `main > article:nth-of-type(${post})`;
    if (post < 3)
      await reader
        .click(`${within} .comment-reply-link`)
        .then(() => reader.page.waitForSelector(`#comment-${post} form`));
    await reader.fill(`${within} textarea`, `For post ${post}`);
    const { id } = await reader.outcome(() => reader.click(`${within} [type=submit]`));
    assert.equal(await reader.count(`${within} #comment-${id}`), 1);
  }
  assert.deepEqual(
    comments.slice(2).map(({ post, parent }) => [post, parent]),
    [
      [2, 2],
      [1, 1],
      [3, 0],
    ],
  );
  assert.deepEqual(await reader.outline(), await reader.outline(page(comments)));
});

it('leaves the post to the browser when a script has pointed the form at another post', async (t) => {
  const { reader, comments } = await openBlog(t);
  await reader.write('For another post');
  await reader.run(() => (document.querySelector('[name=comment_post_ID]').value = '2'));
  await Promise.all([reader.page.waitForNavigation(), reader.click('[type=submit]')]);
  assert.equal(comments.at(-1).post, 2);
});

it('keeps the text when a server redirects back with an error', async (t) => {
  const page = (_, { search }) =>
    html((search ? '<p class="error">Too rude.</p>' : '') + renderDiscussion(samples(0)));
  const { reader } = await openBlog(t, { page, redirect: () => '/?failed' });
  await reader.post('Rude');
  assert.deepEqual([await reader.alert(), await reader.value()], ['Too rude.', 'Rude']);
});

const wrapped = (comments, more = '') =>
  `<comment-list><ol>${renderItems(comments)}</ol></comment-list><load-more>${more}</load-more><comment-form>${form()}</comment-form>`;
const head = '<script type="module" src="/js/comment-elements.js"></script>';

it('pages through a newest-first server while posts shift its offsets', async (t) => {
  const page = (all, { searchParams }) => {
    const number = Number(searchParams.get('page') ?? 1);
    return html(
      wrapped(
        all.toReversed().slice(number * 3 - 3, number * 3),
        number * 3 < all.length ? `<a href="?page=${number + 1}">More</a>` : '',
      ),
      head,
    );
  };
  const { reader } = await openBlog(t, { page, comments: samples(...Array(8).fill(0)) });
  for (const text of ['One', 'Two', 'Three', 'Four']) await reader.post(text);
  await reader.loadAll();
  assert.deepEqual(await reader.ids(), [12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
});

it('starts again when the markup inside the elements is replaced', async (t) => {
  const { reader } = await openBlog(t, { page: (all) => html(wrapped(all), head) });
  await reader.post('Before');
  await reader.run(() => {
    for (const element of document.querySelectorAll('comment-list, comment-form')) element.innerHTML += '';
  });
  assert.equal((await reader.post('After')).id, '5');
  assert.equal(await reader.value(), '');
});
