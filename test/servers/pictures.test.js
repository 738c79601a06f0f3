// Pictures on the real Waline, whose MySQL column holds 65,535 bytes.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { add, descriptions, photo, png } from '../support/pictures.js';
import { useBrowser } from '../support/reader.js';
import { DROP } from '../support/server.js';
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

it('shows no SVG from a data URL', async (t) => {
  const text =
    '<img alt="drawn" src="data:image/svg+xml,%3Csvg%20xmlns=%22http://www.w3.org/2000/svg%22/%3E">';
  const { reader } = await scene(t, waline, [{ text }]);
  assert.equal(await reader.count('.comment-content img[alt=drawn]:not([src])'), 1);
});
