// How the extras' controls sit in a theme's comments.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { act, button, quote } from '../support/actions.js';
import { violations } from '../support/axe.js';
import { BOX, useBrowser } from '../support/reader.js';
import { EVERY_EXTRA, faultsOfLines, sampleThreads } from './site/controls.js';
import { flat, paged, themes } from './site/index.js';
import { scene as anyScene } from './site/scene.js';

useBrowser();

const PHONE = { width: 390, height: 844 };
const scene = (t, settings) =>
  anyScene(t, {
    ourPlugin: true,
    attributes: EVERY_EXTRA,
    comments: sampleThreads(4),
    options: { thread_comments_depth: '3' },
    ...settings,
  });
const boxOf = (reader, selector) =>
  reader.page.$eval(selector, (node) => node.getBoundingClientRect().toJSON());
const styleOf = (reader, selector, ...names) =>
  reader.page.$eval(selector, (node, wanted) => wanted.map((name) => getComputedStyle(node)[name]), names);

for (const theme of themes) {
  it(`controls stand in the Reply link’s line, wide and narrow, in ${theme}`, async (t) => {
    const { post, reader } = await scene(t, { theme, user: 'admin' });
    await reader.page.waitForSelector(button('trash', post.ids[3]));
    for (const viewport of [{ width: 1200, height: 800 }, PHONE]) {
      await reader.page.setViewport(viewport);
      await reader.page.$eval('.comment-line', (row) => row.scrollIntoView({ behavior: 'instant' }));
      await reader.rest();
      // Some themes have a width of their own, and no style for phones.
      const isFixed = await reader.run(() => document.documentElement.scrollWidth > innerWidth * 1.5);
      const faults = await reader.run(faultsOfLines);
      assert.deepEqual(isFixed ? faults.filter((fault) => !fault.includes('leaves')) : faults, []);
    }
  });
}

it('rare controls go behind More, which the keyboard opens and closes, and a heart has no 0', async (t) => {
  const { post, reader } = await scene(t, { user: 'admin' });
  const [id] = post.ids;
  await reader.page.setViewport({ ...PHONE, width: 340 });
  await reader.page.waitForSelector(button('more', id));
  assert.equal(await reader.text(button('like', id)), '');
  const before = await violations(reader);
  await reader.page.focus(button('more', id));
  await reader.page.keyboard.press('Enter');
  assert.ok(await reader.run(() => document.activeElement.matches('div.comment-actions > button')));
  await reader.page.waitForSelector(button('trash', id), { visible: true });
  assert.deepEqual(await violations(reader), before);
  assert.deepEqual(
    before.filter((line) => /comment-(action|line|toggle)/.test(line)),
    [],
  );
  await reader.page.keyboard.press('Escape');
  assert.equal(await reader.run(() => document.activeElement.dataset.commentAction), 'more');
});

for (const ourPlugin of [true, false]) {
  it(`nothing in view moves when they arrive, ${ourPlugin ? 'with the plugin' : 'with the script tag'}`, async (t) => {
    const head = ourPlugin
      ? ''
      : '<script type="module" src="/js/auto.js" data-collapsible data-sortable data-relative-time></script>';
    const { site, post, reader } = await scene(t, { ourPlugin, head, comments: sampleThreads(12) });
    await reader.rest();
    let arrive;
    const arrival = new Promise((resolve) => (arrive = resolve));
    site.intercept = ({ url }) => (url.pathname.includes('extras-') ? arrival : undefined);
    await reader.page.setCacheEnabled(false);
    await reader.page.setViewport(PHONE);
    await reader.visit();
    await reader.page.$eval('.comments-title', (title) => title.scrollIntoView({ behavior: 'instant' }));
    const tops = () =>
      Promise.all(
        post.ids.slice(0, 4).map(async (id) => Math.round((await boxOf(reader, `#comment-${id} p`)).top)),
      );
    const before = await tops();
    assert.equal(await reader.count('.comment-line,.comments-sort'), 0);
    arrive();
    await reader.page.waitForSelector('.comment-toggle');
    await reader.rest();
    const moves = (await tops()).map((top, place) => Math.abs(top - before[place]));
    assert.deepEqual([moves.filter((move) => move > 1), await reader.count('.comments-sort')], [[], 1]);
  });
}

it('the edit box takes the place of the words alone, where their wrapper is a row with the same name', async (t) => {
  const { reader } = await scene(t, { comments: [], plugins: ['nested-content'] });
  const { id } = await reader.post('Hi');
  await act(reader, 'edit', id);
  const box = `#comment-${id} textarea`;
  const [short, item] = [await boxOf(reader, box), await boxOf(reader, `#comment-${id}`)];
  assert.ok(short.width > item.width / 2);
  assert.ok((await boxOf(reader, `#comment-${id} .fn`)).width > 0);
  assert.equal((await boxOf(reader, `#comment-${id} .comment-content p`)).height, 0);
  assert.deepEqual(
    await styleOf(reader, box, 'fontSize', 'fontFamily'),
    await styleOf(reader, BOX, 'fontSize', 'fontFamily'),
  );
  await reader.fill(box, 'A line\n'.repeat(8));
  assert.ok((await boxOf(reader, box)).height > 2 * short.height);
});

it('a member’s unsaved edit is not shown to the next guest', async (t) => {
  const { site, post, reader } = await scene(t, { user: 'member' });
  const { id } = await reader.post('Public words');
  await act(reader, 'edit', id);
  await reader.fill(`#comment-${id} textarea`, 'Private words');
  await reader.page.browserContext().deleteCookie(...(await reader.page.browserContext().cookies()));
  await (await reader.visit()).rest();
  assert.equal(await reader.count(`#comment-${id} textarea, ${button('edit')}`), 0);
  await site.logIn(reader);
  await (await reader.visit(post.url)).page.waitForSelector(`#comment-${id} textarea`);
  assert.equal(await reader.value(`#comment-${id} textarea`), 'Private words');
});

it('Load more looks like the form’s button, in line with a padded list', async (t) => {
  const head =
    '<style>#submit{border-radius:19px;font-size:23px} .comment-list{padding:0 41px;list-style:none}</style>';
  const { reader } = await scene(t, { head, comments: flat(5), options: paged('oldest') });
  await reader.rest();
  assert.deepEqual(await styleOf(reader, 'load-more button', 'borderRadius', 'fontSize'), ['19px', '23px']);
  assert.equal((await boxOf(reader, 'load-more button')).left, (await boxOf(reader, '.depth-1')).left);
});

it('the browser’s search finds closed replies, and opens them', async (t) => {
  const { reader } = await scene(t, { head: '<style>[hidden]{display:none}</style>' });
  await reader.click('.comment-toggle');
  assert.equal((await boxOf(reader, '.comment-collapsed')).height, 0);
  // A link to a text reveals it as the search does.
  await reader.page.goto(`${reader.page.url()}#:~:text=second%20paragraph`);
  await reader.until(
    () => !document.querySelector('.comment-collapsed,.comment-toggle[aria-expanded=false]'),
  );
});

it('a quote keeps a picture’s words and can be undone, and the tick for mails outlasts a reload', async (t) => {
  const { post, reader } = await scene(t, {
    comments: [{ text: 'So <img alt="glad" src="/wp-includes/images/blank.gif"> now' }],
  });
  await reader.write('Mine');
  await quote(reader, post.ids[0]);
  await reader.until(() => document.querySelector('form textarea').value.includes('<'));
  assert.equal(await reader.value(), 'Mine\n\n<blockquote>So glad now</blockquote>\n\n');
  await reader.page.keyboard.press('z', { commands: ['undo'] });
  assert.equal(await reader.value(), 'Mine');
  await reader.click('.comment-notify input');
  await (await reader.visit()).page.waitForSelector('.comment-notify :checked');
  await reader.post('Sent');
  await (await reader.visit()).page.waitForSelector('.comment-notify input:not(:checked)');
});
