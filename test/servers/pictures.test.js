// Pictures on the real Waline, whose MySQL column holds 65,535 bytes.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { styleOf } from '../support/colors.js';
import { add, descriptions, photo, png } from '../support/pictures.js';
import { useBrowser } from '../support/reader.js';
import { DROP } from '../support/server.js';
import { preview } from '../support/toolbar.js';
import { openWaline, scene } from './apis.js';

useBrowser();
const waline = await openWaline();

it('fits three photos into a comment, and shows them within a phone’s width', async (t) => {
  const { post, reader, open } = await scene(t, waline, [], { form: 'pictures' });
  await reader.page.setViewport({ width: 320, height: 700 });
  const file = await photo(reader);
  const described = ['Tom & Jerry, "at home" (1/3)', '$5 for ~2 m of my_cable <3', 'Ünïcödé 写真'];
  await add(
    reader,
    described.map((description) => ({ ...file, description })),
  );
  assert.equal((await reader.post('Três fotos. '.repeat(100))).type, 'comment-posted');
  const [{ text }] = await waline.stored(post);
  assert.match(text, /fotos\.(\n\n!\[.+\]\(data:image\/webp;base64,[\w+/=]+\)){3}$/);

  await open(reader);
  const shown = await reader.page.$$eval('.comment-content img', async (all) => {
    for (const picture of all) await Object.assign(picture, { loading: 'eager' }).decode();
    return all.map((picture) => [
      picture.alt,
      picture.naturalHeight > 200,
      picture.getBoundingClientRect().right <= 320,
    ]);
  });
  assert.deepEqual(
    shown,
    described.map((alt) => [alt, true, true]),
  );
});

it('recognises the comment after a lost response, and stores it once', async (t) => {
  const { post, api, reader } = await scene(t, waline, [], { form: 'pictures' });
  await add(reader, [png()]);
  api.intercept = async ({ method }, pass) => (method === 'POST' ? (await pass(), DROP) : undefined);
  const outcome = await reader.post('See [this](https://example.com/a)!\n\n1. one\n2. two');
  assert.deepEqual(
    [outcome.type, (await waline.stored(post)).length, await descriptions(reader)],
    ['comment-posted', 1, []],
  );
});

it('says so when the text leaves no room for a picture', async (t) => {
  const { reader } = await scene(t, waline, [], { form: 'pictures' });
  await add(reader, [await photo(reader)]);
  await reader.post('語'.repeat(21_800));
  assert.match(await reader.alert(), /too large for the server/);
  assert.deepEqual([reader.posts, await descriptions(reader)], [[], ['']]);
});

it('keeps a picture out of markup that the text leaves open, and shows it in the preview', async (t) => {
  const { reader } = await scene(t, waline, [], { form: 'pictures toolbar preview' });
  const texts = [
    '1. ```js\n   go()\n   ```',
    'Why is my <textarea> so small?',
    'A <select> too',
    '<pre>open',
  ];
  for (const text of texts) {
    await add(reader, [png()]);
    await reader.write(text);
    await preview(reader);
    assert.equal(await reader.count('.comment-preview canvas'), 1);
    const { id } = await reader.submit();
    assert.equal(await reader.count(`#comment-${id} .comment-content img[src^=data]`), 1, text);
  }
});

it('leaves a list in a comment to the site’s own styles', async (t) => {
  const body = ({ path }) => `<style>.site ul { list-style: square }</style>
    <comment-list backend="waline" src="https://waline.example.com" post="${path}"><ol class="site"></ol></comment-list>`;
  const { reader } = await scene(t, waline, [{ text: '- An item' }], { body });
  await reader.page.waitForSelector('.site ul');
  assert.equal(await styleOf(reader, '.site ul', 'listStyleType'), 'square');
});
