// In a long list, the extras make their controls as the reader comes near.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { act, button, edit, showsLikes } from '../support/actions.js';
import { useBrowser } from '../support/reader.js';
import { EVERY_EXTRA, faultsOfLines, sampleThreads } from './site/controls.js';
import { scene as anyScene } from './site/scene.js';

useBrowser();

const COUNT = 160;
const ONLY_SCRIPT = (attributes) => ({
  ourPlugin: false,
  head: `<script type="module" src="/js/auto.js" ${attributes}></script>`,
});

async function scene(t, settings) {
  const opened = await anyScene(t, {
    ourPlugin: true,
    attributes: EVERY_EXTRA,
    comments: sampleThreads(COUNT),
    options: { thread_comments_depth: '3' },
    ...settings,
  });
  await opened.reader.page.waitForSelector('.comment-line[data-placed]');
  return opened;
}

const scrollTo = (reader, id) =>
  reader.page.$eval(`#comment-${id}`, (item) => item.scrollIntoView({ behavior: 'instant' }));
const topOf = (reader, id) => reader.page.$eval(`#comment-${id}`, (item) => item.getBoundingClientRect().top);
const placed = (reader, id) => reader.page.waitForSelector(`#div-comment-${id} .comment-line[data-placed]`);

for (const [name, settings] of Object.entries({
  'with the plugin, for a moderator': { user: 'admin' },
  'with the script tag': ONLY_SCRIPT('data-collapsible data-relative-time'),
})) {
  it(`far comments get their controls on the reader’s way, and nothing moves, ${name}`, async (t) => {
    const { post, reader } = await scene(t, settings);
    await reader.page.setViewport({ width: 390, height: 844 });
    await reader.rest();
    assert.ok((await reader.count('.comment-line')) < COUNT / 4);
    assert.ok((await reader.count('[data-relative]')) < COUNT / 4);
    const seen = post.ids.slice(100, 103);
    const before = await reader.run((ids) => {
      const items = ids.map((id) => document.getElementById(`comment-${id}`));
      items[0].scrollIntoView({ behavior: 'instant' });
      return items.map((item) => item.getBoundingClientRect().top);
    }, seen);
    await placed(reader, seen[0]);
    await reader.page.waitForSelector(`#div-comment-${seen[2]} [data-relative]`);
    await reader.rest();
    for (const [place, id] of seen.entries())
      assert.ok(Math.abs((await topOf(reader, id)) - before[place]) <= 1);
    assert.deepEqual(await reader.run(faultsOfLines), []);
  });
}

it('a list that scrolls by itself gets them too, and they scroll with it', async (t) => {
  const { post, reader } = await scene(t, {
    head: '<style>#comments{max-height:500px;overflow:auto}</style>',
  });
  await scrollTo(reader, post.ids[100]);
  await placed(reader, post.ids[100]);
  await reader.page.$eval('#comments', (area) => (area.scrollTop -= 40));
  assert.deepEqual(await reader.run(faultsOfLines), []);
});

it('Tab reaches every control, also where comments have no link to stop at', async (t) => {
  const comments = Array.from({ length: 120 }, (_, index) => ({
    text: 'Sample',
    under: index % 60 === 1 ? index - 1 : null,
  }));
  const { post, reader } = await scene(t, {
    ...ONLY_SCRIPT('data-collapsible'),
    comments,
    footer: `<script>document.querySelectorAll('.comment-list a').forEach((link) => link.remove())</script>`,
  });
  await reader.page.focus('.comment-toggle');
  await reader.page.keyboard.press('Tab');
  assert.equal(await reader.focused(), String(post.ids[60]));
});

it('Shift+Tab from below the list lands on the last comment’s last control', async (t) => {
  const { post, reader } = await scene(t, {
    footer: `<script>document.querySelector('#respond').before(Object.assign(document.createElement('button'), { id: 'below' }))</script>`,
  });
  await reader.page.$eval('#below', (below) => below.focus({ preventScroll: true }));
  await reader.page.keyboard.down('Shift');
  await reader.page.keyboard.press('Tab');
  assert.ok(
    await reader.run((like) => document.activeElement.matches(like), button('like', post.ids.at(-1))),
  );
});

it('far threads start closed, and open for a link, the browser’s search and print', async (t) => {
  const comments = sampleThreads(COUNT).with(61, { under: 60, text: 'A needle' });
  const { post, reader } = await scene(t, {
    comments,
    attributes: { ...EVERY_EXTRA, collapsible: 'collapsed' },
  });
  assert.equal(await reader.count('.comment-collapsed'), COUNT / 4);
  await reader.page.goto(`${post.url}#comment-${post.ids[122]}`);
  await placed(reader, post.ids[122]);
  await reader.page.goto(`${post.url}#:~:text=needle`);
  await reader.page.waitForSelector(`#div-comment-${post.ids[60]} .comment-toggle[aria-expanded=true]`);

  await reader.run(() => dispatchEvent(new Event('beforeprint')));
  await reader.page.emulateMediaType('print');
  assert.equal(await reader.count('[data-relative]'), COUNT);
  assert.ok(await reader.page.$eval(`#comment-${post.ids[158]}`, (item) => item.checkVisibility()));
});

it('new comments are counted wherever they are, and have their badge when the reader gets there', async (t) => {
  const { post, reader } = await scene(t);
  const [id] = await post.add({ text: 'Later', parent: post.ids[100] });
  await reader.visit(`${post.url}?again`);
  await reader.click('.comments-next-new');
  assert.equal(await reader.count(`#comment-${id}.comment-new > .comment-new-badge`), 1);
});

it('the reader’s own comment can be edited, and sorted comments get their controls once', async (t) => {
  const { post, reader } = await scene(t);
  const { id } = await reader.post('Mine');
  await edit(reader, id, 'Changed');
  assert.equal(await reader.run(() => document.activeElement.dataset.commentAction), 'edit');
  for (const [order, first] of [
    ['desc', post.ids[155]],
    ['asc', post.ids[3]],
  ]) {
    await reader.click(`.comments-sort-${order}`);
    await reader.page.waitForSelector(`:not([aria-busy]) > .comments-sort-${order}[aria-pressed=true]`);
    await act(reader, 'like', first);
    await showsLikes(reader, first, 1, true);
    assert.equal(await reader.count(button('like', first)), 1);
  }
});

it('the sort buttons use the element that a very long page comes with, and move nothing', async (t) => {
  const footer = `<script>
    window.room = document.querySelector('.comments-bar-room');
    window.listTop = () => document.querySelector('.comment-list').getBoundingClientRect().top;
    window.before = listTop();
  </script>`;
  const { reader } = await scene(t, { comments: sampleThreads(200), footer });
  await reader.page.waitForSelector('.comments-sort-desc', { visible: true });
  assert.deepEqual(
    await reader.run(() => [window.room.className, Math.round(Math.abs(window.listTop() - window.before))]),
    ['comments-sort', 0],
  );
  assert.equal(await reader.count('.comments-sort'), 1);
});

it('the button for new comments uses the element that a very long page comes with', async (t) => {
  const footer = `<script>window.room = document.querySelector('.comment-list + .comments-floating-room');</script>`;
  const { reader, post } = await scene(t, {
    comments: sampleThreads(200),
    attributes: { live: 1, likes: true },
    footer,
  });
  await post.add({ under: null, text: 'A later comment.' });
  await reader.page.waitForSelector('.comments-live', { visible: true });
  assert.ok(await reader.run(() => window.room.contains(document.querySelector('.comments-live'))));
});
