// An update replaces the plugin's folder, so a tab that is open meanwhile asks for chunks that are gone.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { strFromU8, unzipSync } from 'fflate';
import { fileAt, lacking } from '../support/history.js';
import { BOX, newReader, useBrowser } from '../support/reader.js';
import { EVERY_EXTRA } from './site/controls.js';
import { flat, openSite, paged } from './site/index.js';

useBrowser();

const TEXT = 'Written across an update';
/** The commit that has the chunks of release 0.2 as they were shipped. */
const WITH_CHUNKS_OF_0_2 = 'd6cc82e';

const today = () => ({
  entry: readFileSync('dist/auto.js', 'utf8'),
  chunk: (name) => readFileSync(`dist/chunks/${name}`),
});
const entryOf02 = JSON.parse(readFileSync('test/fixtures/release-0.2/actions.json', 'utf8')).script;
function release02() {
  const chunks = unzipSync(fileAt(WITH_CHUNKS_OF_0_2, 'src/wordpress/chunks-0.2.zip'));
  return { entry: entryOf02, chunk: (name) => strFromU8(chunks[name]) };
}

/** No code is fetched ahead for a button that is far away. */
const LONG_POST = '<style>.entry-content { min-height: 400vh }</style>';
const script = (body) => ({ body, headers: { 'content-type': 'text/javascript' } });

/** A tab that runs `build`. After `update()`, none of its chunks is left, and new pages get today's. */
async function openTab(t, { entry, chunk }, settings) {
  const site = await openSite(t, {
    ourPlugin: true,
    head: LONG_POST,
    options: paged('newest', 'asc', 4),
    ...settings,
  });
  const [post, reader] = await Promise.all([site.createPost(flat(10)), newReader(t)]);
  site.intercept = ({ url: { pathname } }) => {
    if (pathname.endsWith('/js/auto.js')) return script(entry.replaceAll('./chunks/', './old/'));
    const [, name] = pathname.split('/js/old/');
    return name && script(chunk(name));
  };
  await (await reader.visit(post.url)).rest();
  const update = () =>
    (site.intercept = ({ url }) => (url.pathname.includes('/js/old/') ? { status: 404 } : undefined));
  return { site, post, reader, update };
}

/** Presses the button, and waits for the comment in this page or in the one that the browser goes to. */
async function send({ post, reader }, parent) {
  assert.equal(await reader.value(), TEXT);
  await reader.click('#submit');
  const place = parent ? `#comment-${parent} .depth-2` : '.depth-1';
  await reader.page.waitForSelector(`${place}[id^=comment-] .comment-content ::-p-text(${TEXT})`);
  await reader.until((box) => document.readyState === 'complete' && !document.querySelector(box).value, BOX);
  await reader.rest();
  assert.deepEqual(
    (await post.stored()).filter(({ text }) => text === TEXT).map((comment) => comment.parent),
    [parent],
  );
  assert.equal(await reader.value(), '', 'the text does not come back as a draft');
}

/** Each leaves the text in the form, and gives the parent that the reader has chosen. */
const MOMENTS = {
  async 'before the reader has touched the form'({ reader, update }) {
    update();
    await reader.write(TEXT);
    return 0;
  },
  async 'before the reader has pressed a reply link'({ post, reader, update }) {
    update();
    await reader.write(TEXT);
    await reader.reply(post.ids[9]);
    return post.ids[9];
  },
  async 'after typing'({ reader, update }) {
    await reader.write(TEXT);
    await reader.rest();
    update();
    return 0;
  },
  async 'with a reply open'({ post, reader, update }) {
    await reader.reply(post.ids[9]);
    await reader.write(TEXT);
    await reader.rest();
    update();
    return post.ids[9];
  },
  async 'after a first post'({ reader, update }) {
    const { id } = await reader.post('A first comment');
    await reader.rest();
    update();
    await reader.reply(id);
    await reader.write(TEXT);
    return Number(id);
  },
  async 'after loading more'({ post, reader, update }) {
    // With `endless`, the button may be gone before a press reaches it.
    await reader.page.$eval('load-more', (element) => element.load());
    await reader.page.waitForSelector(`#comment-${post.ids[5]}`);
    await reader.rest();
    update();
    await reader.reply(post.ids[5]);
    await reader.write(TEXT);
    return post.ids[5];
  },
};
const EXTRAS = { 'no extra': {}, 'every extra': { ...EVERY_EXTRA, endless: true } };

for (const [extras, attributes] of Object.entries(EXTRAS)) {
  for (const [name, build, skip] of [
    ['today’s build', today],
    ['release 0.2', release02, lacking(WITH_CHUNKS_OF_0_2)],
  ]) {
    describe(`a tab of ${name} with ${extras} posts once, if its chunks go`, { skip }, () => {
      for (const [moment, write] of Object.entries(MOMENTS)) {
        it(moment, async (t) => {
          const tab = await openTab(t, build(), { attributes });
          await send(tab, await write(tab));
        });
      }
    });
  }

  it(`posts a reply once with ${extras}, where a cache still gives the entry script of release 0.2`, async (t) => {
    const site = await openSite(t, { ourPlugin: true, attributes });
    site.intercept = ({ url }) => (url.pathname.endsWith('/js/auto.js') ? script(entryOf02) : undefined);
    const post = await site.createPost(flat(1));
    const reader = await (await newReader(t)).visit(post.url);
    await reader.write(TEXT);
    await reader.reply(post.ids[0]);
    await send({ post, reader }, post.ids[0]);
    assert.equal(await reader.count('comment-form'), 0, 'the script has not run');
  });
}

describe('a text that is written without the code for drafts', () => {
  async function writtenTab(t, settings, parentIndex) {
    const tab = await openTab(t, today(), settings);
    tab.update();
    if (parentIndex) await tab.reader.reply(tab.post.ids[parentIndex]);
    await tab.reader.write(TEXT);
    return tab;
  }
  async function leave({ reader }, action) {
    await Promise.all([reader.page.waitForNavigation(), action()]);
    await reader.rest();
    // Only a ticked consent box has these remembered.
    await reader.fill('[name=author]', 'Sample reader');
    await reader.fill('[name=email]', 'reader@example.com');
  }

  it('is posted by the browser, and leaves no draft', async (t) => {
    const tab = await writtenTab(t);
    await tab.reader.run(() => (window.stayed = true));
    await send(tab, 0);
    assert.equal(await tab.reader.run(() => window.stayed), undefined);
  });

  it('follows the reader to the page that "load more" falls back to', async (t) => {
    const tab = await writtenTab(t);
    await leave(tab, () => tab.reader.click('load-more button'));
    await send(tab, 0);
  });

  it('follows them to the page of a reply link, where the theme has no script for that', async (t) => {
    const tab = await writtenTab(t, { commentReply: false });
    const parent = tab.post.ids[9];
    await leave(tab, () => tab.reader.click(`.comment-reply-link[data-commentid="${parent}"]`));
    await send(tab, parent);
  });

  it('outlasts a reload, with its parent', async (t) => {
    const tab = await writtenTab(t, {}, 9);
    await leave(tab, () => tab.reader.page.reload());
    await send(tab, tab.post.ids[9]);
  });

  it('outlasts a click on a button that does not send the form', async (t) => {
    const tab = await writtenTab(t);
    await tab.reader.run(() => {
      const button = Object.assign(document.createElement('button'), { type: 'button' });
      document.querySelector('#commentform').appendChild(button).click();
    });
    await leave(tab, () => tab.reader.page.reload());
    await send(tab, 0);
  });

  it('is not stored with no-drafts', async (t) => {
    const tab = await writtenTab(t, { attributes: { 'no-drafts': true } });
    await leave(tab, () => tab.reader.page.reload());
    assert.doesNotMatch(await tab.reader.run(() => JSON.stringify(localStorage)), new RegExp(TEXT));
  });

  it('is not shown to the next guest if a member has written it', async (t) => {
    const { site, post, reader, update } = await openTab(t, today());
    await site.logIn(reader);
    await reader.visit(post.url);
    update();
    await reader.write(TEXT);
    await reader.rest();
    const context = reader.page.browserContext();
    await context.deleteCookie(...(await context.cookies()));
    await (await reader.visit()).rest();
    assert.equal(await reader.value(), '');
    await site.logIn(reader);
    await (await reader.visit(post.url)).rest();
    assert.equal(await reader.value(), TEXT);
  });
});

it('takes a reader who only scrolls to no other page, with `endless`', async (t) => {
  const { post, reader, update } = await openTab(t, today(), {
    attributes: { endless: true },
    options: paged('oldest', 'asc', 4),
  });
  update();
  await reader.page.$eval('load-more', (button) => button.scrollIntoView());
  await reader.page.waitForSelector('load-more [role=alert]');
  assert.equal(reader.page.url(), post.url);
  await Promise.all([reader.page.waitForNavigation(), reader.click('load-more button')]);
  assert.match(reader.page.url(), /comment-page-2/);
});
