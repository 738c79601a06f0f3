// The browser's side of pictures on WordPress.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { edit } from '../support/actions.js';
import { violations } from '../support/axe.js';
import {
  add,
  descriptions,
  INPUT,
  photo,
  png,
  SECRET,
  untilStored,
  untilThumbnails,
} from '../support/pictures.js';
import { newReader, useBrowser } from '../support/reader.js';
import { DROP, gate } from '../support/server.js';
import { isPost, once } from './site/faults.js';
import { BLOCKS, CLASSIC, openSite } from './site/index.js';
import { scene } from './site/scene.js';
import { elements, visitStatic } from './site/static-page.js';

useBrowser();

const withExtras = (...extras) => ({
  ourPlugin: true,
  attributes: Object.fromEntries(['pictures', ...extras].map((name) => [name, true])),
});
const shown = (reader) =>
  reader.page.$$eval(':is(.comment-pictures,[data-pictures]) a img[width][height]', (all) =>
    all.map(({ alt }) => alt),
  );
const typeOf = ({ headers }) => headers['content-type'].replace(/;.*/, '');

for (const theme of [CLASSIC, BLOCKS]) {
  it(`arrives without a shift, posts a photo in the comment’s own request and keeps it in an edit, on ${theme}`, async (t) => {
    const site = await openSite(t, { theme, ...withExtras('editable', 'instant') });
    const [post, reader] = await Promise.all([site.createPost([{ text: 'First.' }]), newReader(t)]);
    await site.logIn(reader, 'admin');
    await reader.page.setViewport({ width: 390, height: 800 });
    const [code, posts] = [gate(), []];
    site.intercept = (request, pass) => {
      if (request.url.pathname === '/wp-comments-post.php') posts.push(request);
      return /pictures-.*js$/.test(request.url.pathname) ? code.then(pass) : undefined;
    };
    await reader.visit(post.url);
    const height = () => document.querySelector('#commentform').offsetHeight;
    const before = await reader.run(height);
    code.open();
    await reader.page.waitForSelector(INPUT);
    assert.equal(await reader.run(height), before);

    await add(reader, [{ ...(await photo(reader)), description: 'A "red" sky' }, png()]);
    assert.deepEqual(
      (await violations(reader)).filter((line) => /picture/.test(line)),
      [],
    );
    const { id } = await reader.post('Two pictures.');
    assert.deepEqual([await shown(reader), await descriptions(reader)], [['A "red" sky', 'Picture 2'], []]);
    assert.ok(![SECRET, 'IMG_0001', 'drawing.png'].some((word) => posts[0].body.includes(word)));
    await edit(reader, id, 'Still two.');
    await reader.page.waitForSelector(`#comment-${id} .comment-edited`);
    assert.equal((await shown(reader)).length, 2);

    await reader.post('No picture.');
    assert.deepEqual(posts.map(typeOf), ['multipart/form-data', 'application/x-www-form-urlencoded']);
  });
}

it('keeps pictures that have no text or are refused as too large, and stores them once after a lost response', async (t) => {
  const { site, post, reader } = await scene(t, { ...withExtras(), user: 'admin' });
  await add(reader, [{ ...png(), description: 'Mine' }]);
  await reader.post(' ');
  assert.deepEqual([await reader.alert(), reader.posts], ['Write some text to go with your picture.', []]);
  for (const text of ['Once', 'Twice']) {
    once(site, isPost, () => ({
      status: 413,
      body: '<html><title>413 Request Entity Too Large</title></html>',
    }));
    await reader.post(text);
    assert.match(await reader.alert(), /^The comment is too large for the server/);
  }
  once(site, isPost, async (pass) => (await pass(), DROP));
  assert.equal((await reader.submit()).type, 'comment-posted');
  assert.deepEqual(
    [(await post.stored()).length, await shown(reader), await descriptions(reader)],
    [4, ['Mine'], []],
  );
});

it('stores a guest’s held comment once when its response is lost and it is sent again', async (t) => {
  const { site, post, reader } = await scene(t, withExtras());
  await add(reader, [png()]);
  once(site, isPost, async (pass) => (await pass(), DROP));
  assert.equal((await reader.post('Held.')).type, 'comment-error');
  await add(reader, [{ ...png(), description: 'Added since' }]);
  assert.equal((await reader.submit()).code, 'sentBefore');
  await reader.submit();
  assert.deepEqual(
    [(await post.stored()).length, await reader.value(), await descriptions(reader)],
    [4, '', ['Added since']],
  );
});

for (const [name, prepare] of Object.entries({
  'a CDN challenges our request': (site) =>
    once(site, isPost, () => ({ status: 403, headers: { 'cf-mitigated': 'challenge' } })),
  'the form has a captcha that we do not know': (_, reader) =>
    reader.page.$eval('#commentform', (form) =>
      form.append(
        Object.assign(document.createElement('input'), { type: 'hidden', name: 'captcha', value: 'solved' }),
      ),
    ),
})) {
  it(`has the browser itself post the pictures when ${name}`, async (t) => {
    const { site, reader } = await scene(t, { ...withExtras(), user: 'admin' });
    await add(reader, [{ ...png(), description: 'Mine' }]);
    await reader.write('By the browser.');
    await prepare(site, reader);
    await Promise.all([reader.page.waitForNavigation(), reader.click('#submit')]);
    await untilStored(reader, 0);
    assert.deepEqual([await shown(reader), await descriptions(reader)], [['Mine'], []]);
  });
}

it('offers the pictures again with the text, when the browser’s own post did not arrive', async (t) => {
  const { site, post, reader } = await scene(t, withExtras());
  await add(reader, [{ ...png(), description: 'Mine' }]);
  await untilStored(reader, 1);
  await reader.write('Held up.');
  site.intercept = (request) =>
    isPost(request) ? { status: 403, headers: { 'cf-mitigated': 'challenge' }, body: 'Wait' } : undefined;
  await Promise.all([reader.page.waitForNavigation(), reader.click('#submit')]);
  await reader.visit(post.url);
  await reader.click('[data-comment-action=restore]');
  await untilThumbnails(reader, 1);
  assert.deepEqual([await reader.value(), await descriptions(reader)], ['Held up.', ['Mine']]);
});

it('posts pictures from a static page to the REST API, and shows them with their size', async (t) => {
  const site = await openSite(t, withExtras());
  const [post, reader] = await Promise.all([site.createPost(), newReader(t)]);
  const where = `="${site.url}/wp-json/wp/v2/comments" post="${post.id}"`;
  await visitStatic(t, reader, elements(`src${where}`, `action${where} pictures`), (origin) => {
    site.settings.options = { comment_elements: { origins: [origin] } };
  });
  await add(reader, [{ ...png(), description: 'Mine' }]);
  const { id, held } = await reader.post('From afar.');
  assert.deepEqual([held, await shown(reader)], [true, ['Mine']]);
  await post.approve(id);
  await reader.visit();
  await reader.page.waitForSelector('[data-pictures]');
  assert.deepEqual(await shown(reader), ['Mine']);
});
