// The toolbar and the preview's tabs on WordPress, and the lists and code blocks that the plugin keeps for them.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { act, button } from '../support/actions.js';
import { violations } from '../support/axe.js';
import { BOX, useBrowser } from '../support/reader.js';
import { copy, format, LINK_AND_LIST, offered, openTab, preview, PREVIEW_TAB } from '../support/toolbar.js';
import { selectWords, shapeOf, withKey, writeLinkAndList, WRITE_TAB } from '../support/toolbar.js';
import { BLOCKS, CLASSIC } from './site/index.js';
import { ask, ticketsIn } from './site/routes.js';
import { scene } from './site/scene.js';
import { elements, visitStatic } from './site/static-page.js';

useBrowser();
const ON = { ourPlugin: true, attributes: { toolbar: true, preview: true, editable: true } };
const PHONE = { width: 320, height: 700, hasTouch: true };
const TEXT = ':is(.comment-content,.wp-block-comment-content)';

const topOfSubmit = (reader) =>
  reader.page.$eval('#submit', (submit) => submit.getBoundingClientRect().top + scrollY);

/** Holds back the requests that `isMeant` picks, until the function that this returns is called. */
function holdBack(site, isMeant) {
  let release;
  const released = new Promise((resume) => (release = resume));
  site.intercept = async (request) => void (isMeant(request) && (await released));
  return release;
}

it('takes a phone to a link and a list, previews them as they are published, and edits them', async (t) => {
  const { site, post, reader } = await scene(t, ON);
  const release = holdBack(site, ({ url }) => url.pathname.includes('/toolbar-'));
  await reader.page.setCacheEnabled(false);
  await reader.page.setViewport(PHONE);
  await reader.run(() => document.fonts.ready);
  const before = await topOfSubmit(reader);
  assert.equal(await reader.count('.comment-tools'), 0);
  release();
  await reader.page.waitForSelector(PREVIEW_TAB);
  assert.equal(await topOfSubmit(reader), before);
  assert.equal(await offered(reader), 'bold italic link quote code list');

  await reader.page.$eval(BOX, (field) => field.addEventListener('blur', () => (window.hasLeft = true)));
  await writeLinkAndList(reader, (selector) => reader.page.tap(selector));
  assert.equal(await reader.run(() => window.hasLeft), undefined);
  const ours = async () => (await violations(reader)).filter((line) => /role=|comment-|textarea/.test(line));
  assert.deepEqual(await ours(), []);
  await preview(reader);
  assert.deepEqual(await ours(), []);
  assert.equal(await topOfSubmit(reader), before);
  assert.equal(await shapeOf(reader, '.comment-preview > *'), LINK_AND_LIST);
  const { id } = await reader.submit();
  assert.equal(await openTab(reader), 'Write');
  assert.equal(await shapeOf(reader, `#comment-${id} ${TEXT}`), LINK_AND_LIST);
  const look = (item) => [getComputedStyle(item).display, getComputedStyle(item).listStyleType];
  assert.deepEqual(await reader.page.$eval(`#comment-${id} ${TEXT} li`, look), ['list-item', 'disc']);

  await act(reader, 'edit', id);
  await reader.page.keyboard.type('\nif (a < b)\n  go();');
  await selectWords(reader, 'if (a < b)\n  go();', '.comment-editor textarea');
  await reader.click('.comment-editor [data-format=code]');
  await act(reader, 'save', id);
  assert.match(
    (await post.stored()).at(-1).text,
    /<li>two<\/li>[^]*<pre><code>if \(a &lt; b\)\n {2}go\(\);<\/code><\/pre>/,
  );
  await post.assertShownTo(reader);
});

it('has shortcuts, undo and one tab stop, and offers only what WordPress keeps without the plugin', async (t) => {
  const { reader } = await scene(t, {
    plugins: ['honeypot'],
    head: '<script type="module" src="/js/auto.js" data-toolbar></script>',
  });
  const { keyboard } = reader.page;
  await reader.page.waitForSelector(format('bold'));
  assert.equal(await offered(reader), 'bold italic link quote code');
  assert.deepEqual(
    reader.requests.filter((request) => /-action=|posting-/.test(request)),
    [],
  );

  await copy(reader, 'https://a.example/');
  await reader.write('one two\nthree');
  await selectWords(reader, 'one');
  await withKey(reader, 'Control', 'b');
  assert.equal(await reader.value(), '<strong>one</strong> two\nthree');
  await withKey(reader, 'Control', 'z');
  assert.equal(await reader.value(), 'one two\nthree');
  await selectWords(reader, 'two\nthree');
  await withKey(reader, 'Control', 'e');
  await keyboard.type('a<b');
  await selectWords(reader, 'one');
  await withKey(reader, 'Control', 'v');
  assert.equal(await reader.value(), '<a href="https://a.example/">one</a> <code>a&lt;b</code>');

  await reader.fill(BOX, '');
  const session = await reader.page.createCDPSession();
  await session.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 });
  await withKey(reader, 'Control', 'i');
  await reader.click(format('bold'));
  await session.send('Input.insertText', { text: '日' });
  assert.equal(await reader.value(), '日');

  const focused = () =>
    reader.run(() => document.activeElement.dataset.format ?? document.activeElement.localName);
  const after = async (key) => (await keyboard.press(key), focused());
  await reader.page.$eval('#comment', (trap) => (trap.tabIndex = -1));
  await withKey(reader, 'Shift', 'Tab');
  assert.deepEqual(
    [await focused(), await after('ArrowLeft'), await after('Home')],
    ['bold', 'code', 'bold'],
  );
  await reader.run(() => (document.querySelector('#commentform').dir = 'rtl'));
  assert.deepEqual([await after('ArrowLeft'), await after('Tab')], ['italic', 'textarea']);

  await reader.run(() => document.querySelector('comment-form').removeAttribute('toolbar'));
  await reader.until(() => !document.querySelector('.comment-tools, textarea[style*=margin]'));
});

it('returns to Write for whatever needs the text, and drops a stale preview', async (t) => {
  const { site, post, reader } = await scene(t, ON);
  await reader.click(PREVIEW_TAB);
  await reader.until(() => document.querySelector('.comment-preview').textContent === 'Nothing to preview.');
  await reader.page.$eval('#commentform', (form) => (form.noValidate = false));
  await reader.click('#submit');
  assert.deepEqual(
    [await openTab(reader), await reader.run(() => document.activeElement.id)],
    ['Write', 'comment'],
  );

  const release = holdBack(site, ({ body }) => String(body).includes('Older'));
  await reader.write('Older');
  const older = reader.page.waitForRequest((request) => request.postData()?.includes('Older'));
  await reader.click(PREVIEW_TAB);
  await older;
  await reader.click(WRITE_TAB);
  await reader.fill(BOX, 'Newer');
  await preview(reader);
  release();
  await reader.rest();
  assert.equal(await reader.text('.comment-preview'), 'Newer');
  await reader.page.keyboard.press('Tab');
  await reader.page.keyboard.press('Tab');
  assert.deepEqual(
    [await openTab(reader), await reader.run(() => document.activeElement.id)],
    ['Preview', 'author'],
  );

  await reader.reply(post.ids[0]);
  assert.deepEqual(
    [await openTab(reader), await reader.run(() => document.activeElement.id)],
    ['Write', 'comment'],
  );
  await reader.visit();
  await preview(reader);
  assert.equal(await reader.text('.comment-preview'), 'Newer');
  await reader.fill('#author', 'Sample reader');
  await reader.fill('#email', 'no@dot');
  assert.equal((await reader.submit()).code, 'refused');
  assert.deepEqual([await openTab(reader), await reader.value()], ['Write', 'Newer']);

  site.intercept = ({ url }) => (url.search.includes('=preview') ? { status: 503, body: '' } : undefined);
  await reader.click(PREVIEW_TAB);
  await reader.page.waitForSelector('.comment-preview [role=alert]');
  site.intercept = undefined;
  await preview(reader);
  await reader.page.$eval(BOX, (field) => (field.value = 'Set by a script'));
  await reader.page.waitForSelector(`${WRITE_TAB}[aria-selected=true]`);
});

it('keeps stray list tags inside their comment', async (t) => {
  const { post, reader } = await scene(t, { ...ON, theme: BLOCKS, comments: [] });
  const { form: ticket } = await ticketsIn(post);
  const texts = [
    '<li>a<li>b',
    '</li></ul></ol>c',
    '<ol class="children" start="2"><li id="comment-1" class="depth-1">d',
    '<blockquote><ul></blockquote><li>e</li></ul>',
    '<!-- > <ol> --><li>f</li></ol>',
    '<ul><ul></ul><li>g</li></ul>',
    '<b><ul><li><b><li><b></b></li></b></li><li>h</li></ul></b>',
    '<ul/><LI/>i<pre><li>j',
    '<pre><b><pre>k',
  ];
  for (const text of texts) {
    const { html } = await ask(post, 'preview', { text, ticket });
    const isInside = await reader.run((source) => {
      const page = new DOMParser().parseFromString(
        `<ol><li><div id=text>${source}<hr></div></li></ol>`,
        'text/html',
      );
      return !!page.querySelector('#text > hr') && !page.querySelector('#text :is([id],[class],[start])');
    }, html);
    assert.ok(isInside, `${text} became ${html}`);
  }
  await reader.post(texts.join('\n'));
  await reader.visit();
  assert.equal((await reader.ids()).length, 1);
  assert.match(await reader.text(TEXT), /a.*b.*c.*d.*e.*g.*h.*i.*j/);
});

it('puts a reply below a comment’s own list, and keeps that list when a moderator saves it', async (t) => {
  const text = '<ol>\n<li>one</li>\n<li>two</li>\n</ol>';
  const attributes = { ...ON.attributes, instant: true };
  const { site, post, reader } = await scene(t, { ...ON, attributes, comments: [{ text }, { text }] });
  for (const [index, theme] of [BLOCKS, CLASSIC].entries()) {
    site.settings.theme = theme;
    await reader.visit();
    await reader.reply(post.ids[index]);
    await reader.post(`<ul><li>Reply ${index}</li></ul>`);
    await post.assertShownTo(reader);
    assert.equal(await shapeOf(reader, `#comment-${post.ids[index]} ${TEXT}`), '<ol><li>one</><li>two</></>');
  }
  await site.logIn(reader, 'admin');
  await reader.page.goto(`${site.url}/wp-admin/comment.php?action=editcomment&c=${post.ids[0]}`);
  await reader.fill('#content', text.replace('two', 'three'));
  await Promise.all([reader.page.waitForNavigation(), reader.click('#save')]);
  assert.match((await post.stored())[0].text, /^<ol>\s*<li>one<\/li>\s*<li>three<\/li>\s*<\/ol>$/);
});

it('offers what a site’s allowed tags leave, and nothing beside another editor', async (t) => {
  const { site, reader } = await scene(t, { ...ON, plugins: ['few-tags'], tags: ['em', 'code', 'li'] });
  await reader.page.waitForSelector(PREVIEW_TAB);
  assert.equal(await offered(reader), 'italic code');
  const hasOnlyButton = async () => {
    await reader.page.waitForSelector('.comment-preview-button');
    assert.equal(await reader.count('.comment-tools'), 0);
    assert.notEqual(
      await reader.page.$eval('#comment', (field) => getComputedStyle(field).marginTop),
      '40px',
    );
  };
  await reader.page.$eval(BOX, (field) =>
    field.insertAdjacentHTML('afterend', '<div contenteditable></div>'),
  );
  await hasOnlyButton();
  for (const settings of [{ tags: [] }, { plugins: ['editor'] }]) {
    Object.assign(site.settings, settings);
    await reader.visit();
    await hasOnlyButton();
  }
});

it('keeps a list from a static page, and only with the plugin’s toolbar', async (t) => {
  const { site, post, reader } = await scene(t, { ...ON, guestRest: true, comments: [] });
  const api = `"${site.url}/wp-json/wp/v2/comments" post="${post.id}"`;
  await visitStatic(t, reader, elements(`src=${api}`, `action=${api} toolbar preview`), (origin) => {
    site.settings.options = { comment_elements: { version: 1, extras: [], origins: [origin] } };
  });
  await writeLinkAndList(reader);
  await preview(reader);
  assert.equal(await shapeOf(reader, '.comment-preview > *'), LINK_AND_LIST);
  const { id } = await reader.submit();
  assert.equal(await shapeOf(reader, `#comment-${id} ${TEXT}`), LINK_AND_LIST);

  site.settings.attributes = { preview: true };
  await reader.visit();
  await reader.write('<ul><li>Dropped</li></ul>');
  await reader.outcome(() => reader.click(button('preview')));
  assert.equal(await offered(reader), 'bold italic link quote code');
  assert.equal(await shapeOf(reader, '.comment-preview > *'), '<p>Dropped</>');
});
