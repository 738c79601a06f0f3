// The extras beside other readers, a site's own scripts and the rest of its page.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { act, button, edit, like, showsLikes } from '../support/actions.js';
import { newReader, useBrowser } from '../support/reader.js';
import { gate } from '../support/server.js';
import { EVERY_EXTRA } from './site/controls.js';
import { BLOCKS, CLASSIC, flat, paged, thread } from './site/index.js';
import { scene as anyScene } from './site/scene.js';
import { elements, visitStaticOn } from './site/static-page.js';

useBrowser();

const scene = (t, settings) => anyScene(t, { ourPlugin: true, attributes: EVERY_EXTRA, ...settings });
const LIVE = { ...EVERY_EXTRA, live: 1 };
const boxOf = (reader, selector) =>
  reader.page.$eval(selector, (node) => node.getBoundingClientRect().toJSON());

async function twoReaders(t, attributes) {
  const { post, reader } = await scene(t, { attributes });
  return { id: post.ids[0], readers: [reader, await (await newReader(t)).visit(post.url)] };
}

it('two readers who like at about the same time both see both likes', async (t) => {
  const { id, readers } = await twoReaders(t, LIVE);
  for (const reader of readers) await like(reader, id);
  for (const reader of readers) await showsLikes(reader, id, 2, true);
});

it('a count that may lack the reader’s own like is taken once that has settled, also without live', async (t) => {
  const { id, readers } = await twoReaders(t, { likes: true });
  const [first, second] = readers;
  await first.run(() => {
    const { setTimeout } = window;
    window.setTimeout = (run, delay) =>
      delay === 15_000 ? ((window.settle = run), 1) : setTimeout(run, delay);
  });
  for (const reader of [second, first, second]) await like(reader, id);
  await showsLikes(first, id, 2, true);
  await first.run(() => window.settle());
  await showsLikes(first, id, 1, true);
});

it('a comment that has been replaced or removed is freed', async (t) => {
  const { site, post, reader } = await scene(t, {
    attributes: LIVE,
    user: 'admin',
    comments: thread([null, 0, 1, null, 3]),
  });
  const { id } = await reader.post('Mine');
  const last = await reader.post('The last post is remembered');
  await reader.page.waitForSelector(button('edit', last.id));
  await reader.until(() => !document.querySelector('.comment-flash'));
  const ids = [post.ids[1], post.ids[2], post.ids[4], id];
  await reader.run((all) => {
    window.old = all.map((one) => new WeakRef(document.getElementById(`comment-${one}`)));
  }, ids);
  for (const one of [post.ids[1], id])
    await site.call({ do: 'updateComment', fields: { comment_ID: one, comment_content: 'Changed' } });
  await post.remove(post.ids[4]);
  while (await reader.run(() => window.old.some((old) => old.deref()?.isConnected))) {
    await reader.click('.comments-live');
    await reader.rest();
  }
  const session = await reader.page.createCDPSession();
  for (let pass = 0; pass < 3; pass++) {
    await reader.rest();
    await session.send('HeapProfiler.collectGarbage');
  }
  assert.deepEqual(await reader.run(() => window.old.flatMap((old) => old.deref()?.id ?? [])), []);
});

it('a linked comment stays in its place when a picture arrives above it, until the reader scrolls', async (t) => {
  const text = '<img alt="" src="/late.svg">';
  const head = '<style>*{overflow-anchor:none}</style>';
  const { site, post, reader } = await scene(t, { head, comments: flat(12) });
  const target = `#comment-${post.ids[6]}`;
  await reader.page.goto('about:blank');
  await (await reader.visit(post.url + target)).rest();
  const { top } = await boxOf(reader, target);
  const body = '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="1200"/>';
  site.intercept = ({ url }) =>
    url.pathname === '/late.svg' ? { body, headers: { 'content-type': 'image/svg+xml' } } : undefined;
  const addPicture = async () => {
    await reader.page.$eval(
      `#comment-${post.ids[5]} p`,
      (words, html) => words.insertAdjacentHTML('beforeend', html),
      text,
    );
    await reader.rest();
    await reader.until(() => [...document.images].every(({ complete }) => complete));
    await reader.rest();
  };
  await addPicture();
  assert.ok(Math.abs((await boxOf(reader, target)).top - top) <= 1);
  await reader.run(() => scrollTo({ top: 0, behavior: 'instant' }));
  await addPicture();
  assert.equal(await reader.run(() => scrollY), 0);
});

it('so does one in a list from data, with the picture on the screen', async (t) => {
  const comments = flat(12).with(5, { ...flat(12)[5], text: 'Look: <img alt="" src="/late.svg">' });
  const { site, post, reader } = await scene(t, { comments });
  const arrival = gate();
  await visitStaticOn(
    site,
    reader,
    elements(`src="/wp-json/wp/v2/comments" post="${post.id}"`, 'action="/"'),
  );
  const page = site.intercept;
  const body = '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="1200"/>';
  site.intercept = (request) =>
    request.url.pathname === '/late.svg'
      ? arrival.then(() => ({ body, headers: { 'content-type': 'image/svg+xml' } }))
      : page(request);
  const target = `#comment-${post.ids[6]}`;
  await reader.page.goto('about:blank');
  await reader.page.goto(`${site.url}/static${target}`, { waitUntil: 'domcontentloaded' });
  await reader.page.waitForSelector(`${target}:focus`);
  await reader.rest();
  const { top } = await boxOf(reader, target);
  arrival.open();
  await reader.until(() => document.querySelector('.comment-content img').height > 500);
  await reader.rest();
  assert.ok(Math.abs((await boxOf(reader, target)).top - top) <= 1);
});

/** As Turbo does: it keeps a copy of the body, and puts that back. */
async function goAwayAndBack(reader) {
  await reader.run(async () => {
    const copy = document.body.cloneNode(true);
    document.body.replaceWith(document.createElement('body'));
    await new Promise((resume) => setTimeout(resume));
    document.body.replaceWith(copy);
  });
  await reader.rest();
}

it('a page that comes back from a saved copy shows a comment’s words or its edit box, and its replies', async (t) => {
  const { post, reader } = await scene(t);
  const { id } = await reader.post('Mine');
  await reader.click('.comment-toggle');
  await act(reader, 'edit', id);
  await goAwayAndBack(reader);
  await reader.page.waitForSelector(`#comment-${id} .comment-content`, { visible: true });
  await reader.page.waitForSelector(`#comment-${post.ids[1]}`, { visible: true });
  await act(reader, 'edit', id);
  await reader.fill(`#comment-${id} textarea`, 'Unsaved');
  await goAwayAndBack(reader);
  assert.equal(await reader.value(`#comment-${id} textarea`), 'Unsaved');
  await act(reader, 'cancel', id);
  await reader.page.waitForSelector(`#comment-${id} .comment-content`, { visible: true });
});

for (const holder of ['html', 'main']) {
  it(`the controls follow a dark class on ${holder}, whose colours fade in`, async (t) => {
    // The theme's own rules for buttons would win.
    const head = `<script>document.querySelectorAll('link[rel=stylesheet]').forEach((link) => link.remove())</script>
      <style>#submit{border:0} #submit,.comment-reply-link{transition:color .2s,background-color .2s}
      #submit{background:rgb(1,2,3)!important} .dark #submit{background:rgb(200,210,220)!important}
      .dark .comment-reply-link{color:rgb(230,230,250)!important}</style>`;
    const { reader } = await scene(t, {
      head,
      attributes: { likes: true },
      comments: flat(5),
      options: paged('oldest'),
    });
    await reader.page.waitForSelector('.comment-line[data-placed]');
    await reader.rest();
    await reader.page.$eval(holder, (element) => element.classList.add('dark'));
    await reader.until(() => {
      const styleOf = (selector) => getComputedStyle(document.querySelector(selector));
      const like = styleOf('[data-comment-action=like]');
      const colors = [
        styleOf('load-more button').backgroundColor,
        like.getPropertyValue('--page-accent'),
        like.color,
      ];
      return colors.join() === 'rgb(200, 210, 220),rgb(200, 210, 220),rgb(230, 230, 250)';
    });
  });
}

for (const theme of [CLASSIC, BLOCKS]) {
  for (const ourPlugin of [true, false]) {
    it(`a byline’s count follows, in ${theme} ${ourPlugin ? 'with' : 'without'} the plugin`, async (t) => {
      const { reader } = await scene(t, { theme, ourPlugin, comments: [], plugins: ['byline'] });
      const counts = async () => [await reader.text('.byline-count'), await reader.text('.other-count')];
      const ids = [];
      for (const count of ['1 Comment', '2 Comments', '3 Comments']) {
        ids.push((await reader.post(`Makes ${count}`)).id);
        assert.deepEqual(await counts(), [count, '2 Comments']);
      }
      for (const count of ourPlugin ? ['2 Comments', '1 Comment', 'Leave a comment'] : []) {
        const id = ids.pop();
        await act(reader, 'delete', id);
        await act(reader, 'confirm', id);
        await reader.rest();
        assert.deepEqual(await counts(), [count, '2 Comments']);
      }
    });
  }

  it(`a held comment’s “Edited” has a line of its own in ${theme}`, async (t) => {
    const { reader } = await scene(t, { theme, options: { comment_moderation: '1' } });
    const { id } = await reader.post('Held');
    await edit(reader, id, 'Edited twice');
    assert.equal(await reader.text(`#comment-${id} p.comment-edited`), 'Edited');
    assert.match(
      await reader.page.$eval(`#comment-${id}`, ({ innerText }) => innerText),
      /Edited twice\n+Edited\n/,
    );
  });
}

it('a static page’s byline follows too', async (t) => {
  const { site, post, reader } = await scene(t, { guestRest: true, ourPlugin: false });
  const where = `="/wp-json/wp/v2/comments" post="${post.id}"`;
  const links = '<a id="own" href="#c">3 Comments</a><a id="other" href="/other/#comments">3 Comments</a>';
  await visitStaticOn(site, reader, links + elements(`src${where}`, `action${where}`));
  await reader.post('One more');
  assert.deepEqual([await reader.text('#own'), await reader.text('#other')], ['4 Comments', '3 Comments']);
});

for (const rule of [
  '#commentform input{width:100%!important}',
  '#commentform input{min-width:100%;display:block} #commentform label{display:block}',
  '#commentform p{display:flex;justify-content:space-between} #commentform input{flex:1}',
]) {
  it(`the box for mails stands beside its label, with ${rule}`, async (t) => {
    const { reader } = await scene(t, { theme: BLOCKS, head: `<style>${rule}</style>` });
    await reader.page.waitForSelector('.comment-notify');
    await reader.rest();
    const [box, label] = [
      await boxOf(reader, '.comment-notify input'),
      await boxOf(reader, '.comment-notify label'),
    ];
    assert.ok(
      box.width < 40 && label.left >= box.right && label.left - box.right < 30 && label.top < box.bottom,
    );
  });
}
