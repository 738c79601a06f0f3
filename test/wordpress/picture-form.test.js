// The browser's side of pictures on WordPress.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { act, edit } from '../support/actions.js';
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
    assert.deepEqual([await shown(reader), await descriptions(reader)], [['A "red" sky', 'Image 2'], []]);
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

it('waits for its own code before it posts a draft’s picture', async (t) => {
  const { site, reader } = await scene(t, withExtras());
  await add(reader, [png()]);
  await reader.write('Back after a reload');
  await untilStored(reader, 1);
  const code = gate();
  site.intercept = ({ url }, pass) => (/pictures-.*js$/.test(url.pathname) ? code.then(pass) : undefined);
  await (await reader.visit()).until(() => document.querySelector('#comment').value);
  await reader.write(await reader.value());
  await reader.outcome(async () => {
    await reader.click('#submit');
    await reader.page.waitForSelector('form[aria-busy]');
    code.open();
  });
  assert.deepEqual(await shown(reader), ['Image 1']);
});

it('keeps a new picture whose text the server calls a duplicate of an earlier comment', async (t) => {
  const { site, reader } = await scene(t, withExtras());
  await add(reader, [png()]);
  await reader.post('Another one');
  await add(reader, [{ ...png(), description: 'The second' }]);
  once(site, isPost, () => DROP);
  await reader.post('Another one');
  assert.deepEqual([(await reader.resend()).code, await descriptions(reader)], ['refused', ['The second']]);
});

it('deletes the pictures of a held comment that its writer deletes', async (t) => {
  const { reader } = await scene(t, withExtras('editable'));
  await add(reader, [png()]);
  const { id } = await reader.post('Gone before anyone has looked');
  const url = await reader.page.$eval('.comment-pictures img', ({ src }) => src);
  const isThere = async () => (await fetch(url)).headers.get('content-type') === 'image/png';
  assert.equal(await isThere(), true);
  for (const step of ['delete', 'confirm']) await act(reader, step, id);
  await reader.page.waitForSelector(`#comment-${id}`, { hidden: true });
  assert.equal(await isThere(), false);
});
