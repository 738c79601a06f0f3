// The controls for pictures, with a site's own backend.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { html } from '../fixtures/shapes.js';
import { violations } from '../support/axe.js';
import {
  add,
  DESCRIPTION,
  descriptions,
  give,
  INPUT,
  inspect,
  photo,
  png,
  SECRET,
  untilStored,
  untilThumbnails,
} from '../support/pictures.js';
import { newReader, useBrowser } from '../support/reader.js';
import { DROP, gate, json, serve } from '../support/server.js';

useBrowser();

const POLICY =
  "default-src 'self'; require-trusted-types-for 'script'; trusted-types comment-elements lit-html";
const backend = (members) => `import '/js/comment-elements.js';
  async function call(path, body) {
    const response = await fetch(path, body && { method: 'POST', body });
    const value = await response.json();
    if (!response.ok) throw Object.assign(new Error(value.message), { status: response.status });
    return value;
  }
  document.querySelector('comment-list').backend = {
    load: async () => ({ comments: await call('/comments') }),
    send: ({ text, author, parent }) => call('/comments', JSON.stringify({ content: text, author, parent })),
    uploadPicture: (picture) => call('/pictures', picture),
    ${members}
  };`;

/** A site under a strict content security policy, which keeps its `comments` and `uploads`. */
async function scene(t, { form = '', members = '' } = {}) {
  const [comments, uploads] = [[{ id: 1, author: 'Ann', content: 'First.' }], []];
  const elements = `<comment-list id="c"></comment-list><comment-form for="c" pictures ${form}></comment-form>`;
  const site = await serve(({ method, url: { pathname }, body }) => {
    if (pathname === '/site.js')
      return { body: backend(members), headers: { 'content-type': 'text/javascript' } };
    if (pathname === '/pictures') return json(`/uploads/(${uploads.push(body)})`);
    if (pathname.startsWith('/uploads/'))
      return { body: uploads[0], headers: { 'content-type': 'image/png' } };
    if (pathname !== '/comments') {
      const page = html(elements, '<script type="module" src="/site.js"></script>');
      return { body: page, headers: { 'content-security-policy': POLICY } };
    }
    if (method === 'POST') comments.push({ id: comments.length + 1, ...JSON.parse(body) });
    return json(method === 'POST' ? comments.at(-1) : comments);
  });
  t.after(site.close);
  const reader = await (await newReader(t)).visit(site.url);
  await reader.page.waitForSelector('.comments-title');
  return { site, reader, comments, uploads };
}

const onPost = (site, path, handle) =>
  (site.intercept = ({ method, url }, pass) =>
    method === 'POST' && url.pathname === path ? handle(pass) : undefined);
const problems = async (reader) =>
  (
    await (
      await reader.until(() => document.querySelector('.comment-pictures-row [role=alert]')?.textContent)
    ).jsonValue()
  ).split('\n');

it('takes pictures that are chosen, pasted and dropped, and sends them small, upright and without metadata', async (t) => {
  const { reader, comments, uploads } = await scene(t);
  await reader.page.setViewport({ width: 320, height: 700 });
  await add(reader, [{ ...(await photo(reader)), description: 'A "quoted" <b> & more' }]);
  await add(reader, [png('wrong.png')], 'paste');
  await add(reader, [{ ...png(), description: 'Kept' }], 'drop');
  assert.deepEqual(await violations(reader), []);
  assert.equal(await reader.run(() => document.documentElement.scrollWidth), 320);
  await reader.click('[aria-label="Remove picture 2"]');
  assert.ok(await reader.page.$(`${INPUT}:focus`));
  assert.deepEqual(reader.posts, []);

  assert.equal((await reader.post('Look.')).type, 'comment-posted');
  assert.equal(
    comments[1].content,
    'Look.\n\n<img src="/uploads/(2)" alt="A &#34;quoted&#34; &#60;b&#62; &#38; more">\n\n<img src="/uploads/(1)" alt="Kept">',
  );
  const [drawing, portrait] = await Promise.all(uploads.map((bytes) => inspect(reader, bytes)));
  assert.deepEqual(drawing, { width: 40, height: 40, colours: ['red', 'none'] });
  assert.deepEqual(portrait.colours, ['red', 'blue']);
  assert.ok(portrait.height <= 1600 && portrait.height > 1200 && portrait.width < portrait.height);
  assert.ok(uploads.every((bytes) => bytes.length <= 300_000 && !bytes.includes(SECRET)));
  assert.deepEqual(await descriptions(reader), []);
  await untilStored(reader, 0);
});

it('leaves a paste from a spreadsheet to the browser', async (t) => {
  const { reader } = await scene(t);
  await reader.page.waitForSelector(INPUT);
  const wasLeft = await reader.page.$eval('textarea', (box) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/html', '<table><td>42</table>');
    clipboardData.setData('text/plain', '42');
    clipboardData.items.add(new File([''], 'image.png', { type: 'image/png' }));
    return box.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  });
  assert.ok(wasLeft);
});

it('names each file that it cannot take and why, and keeps the text and the other pictures', async (t) => {
  const { reader } = await scene(t);
  await reader.write('Still here.');
  await add(reader, [{ ...png(), description: 'Good' }]);
  const whole = await photo(reader);
  await give(reader, [
    { name: 'notes.jpg', type: 'image/jpeg', bytes: Buffer.from('Only text') },
    {
      name: 'logo.svg',
      type: 'image/svg+xml',
      bytes: Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'),
    },
    { ...whole, name: 'cut.jpg', bytes: whole.bytes.subarray(0, 9000) },
    { ...png('heavy.png'), padding: 31e6 },
    png('vast.png', 30_000),
    ...['2.png', '3.png', '4.png'].map((name) => png(name)),
  ]);
  assert.deepEqual(await problems(reader), [
    '“notes.jpg” is not a picture in a supported format.',
    '“logo.svg” is not a picture in a supported format.',
    '“cut.jpg” is damaged, or this browser cannot read it.',
    '“heavy.png” is too large (over 30 MB or 70 megapixels).',
    '“vast.png” is too large (over 30 MB or 70 megapixels).',
    '“4.png” was not added. A comment can have up to three pictures.',
  ]);
  assert.deepEqual([await reader.value(), await descriptions(reader)], ['Still here.', ['Good', '', '']]);
});

it('waits for a picture that is being prepared, and does not post without one that fails', async (t) => {
  const { site, reader, comments } = await scene(t, { members: "format: 'markdown'" });
  await reader.page.waitForSelector(INPUT);
  const code = gate();
  site.intercept = ({ url }, pass) => (url.pathname.includes('tray') ? code.then(pass) : undefined);
  await reader.write('```\nopen');
  await give(reader, [png(), png('vast.png', 30_000)]);
  const failed = await reader.outcome(async () => {
    await reader.click('[type=submit]');
    await reader.page.waitForSelector('form[aria-busy]');
    code.open();
  });
  assert.deepEqual([failed.type, comments.length], ['comment-error', 1]);

  await reader.fill(DESCRIPTION, 'a] *b*');
  await reader.page.keyboard.press('Enter');
  await reader.run(() => {
    const decode = createImageBitmap;
    const clicked = new Promise((done) => addEventListener('submit', () => setTimeout(done)));
    window.createImageBitmap = (blob) => clicked.then(() => decode(blob));
  });
  await give(reader, [png()]);
  await reader.submit();
  assert.equal(
    comments[1].content,
    '![a\\] \\*b\\*](/uploads/%281%29)\n\n![Attachment](/uploads/%282%29)\n\n```\nopen',
  );
});

it('keeps pictures through a failed upload, a refusal, a reply and a reload, and uploads each once', async (t) => {
  const { site, reader, comments, uploads } = await scene(t);
  await add(reader, [{ ...png(), description: 'Mine' }]);
  await untilStored(reader, 1);
  await reader.visit();
  await untilThumbnails(reader, 1);
  await reader.click('[type=submit]');
  assert.deepEqual(await problems(reader), ['Write some text to go with your picture.']);

  await reader.reply(1);
  onPost(site, '/pictures', () => json({ message: 'The disk is full.' }, 507));
  await reader.post('A reply.');
  assert.equal(await reader.alert(), 'A picture could not be uploaded. The disk is full.');
  onPost(site, '/comments', () => json({ message: 'Too fast.' }, 429));
  for (const press of [1, 2]) assert.equal((await reader.submit()).code, 'refused', `press ${press}`);
  site.intercept = undefined;
  await reader.visit();
  await untilThumbnails(reader, 1);
  assert.equal((await reader.post('A reply.')).type, 'comment-posted');
  assert.deepEqual(
    [uploads.length, comments[1].parent, comments[1].content],
    [1, '1', 'A reply.\n\n<img src="/uploads/(1)" alt="Mine">'],
  );
});

it('clears only the pictures that were sent', async (t) => {
  const { site, reader } = await scene(t, { form: 'instant' });
  await add(reader, [png()]);
  await reader.write('One picture.');
  const response = gate();
  onPost(site, '/comments', (pass) => response.then(pass));
  await reader.outcome(async () => {
    await reader.click('[type=submit]');
    await reader.page.waitForSelector('.comment-pending canvas');
    await add(reader, [{ ...png(), description: 'For the next' }]);
    response.open();
  });
  assert.deepEqual(
    [await reader.count('.comment-content img'), await descriptions(reader)],
    [1, ['For the next']],
  );
});

it('drops the pictures when the lookup after a reload finds their comment', async (t) => {
  const { site, reader, comments } = await scene(t);
  await add(reader, [png()]);
  await untilStored(reader, 1);
  await reader.write('It arrived.');
  const stored = gate();
  onPost(site, '/comments', (pass) => Promise.resolve(pass()).then(() => (stored.open(), gate())));
  await reader.click('[type=submit]');
  await stored;
  site.intercept = ({ method }) => (method === 'POST' ? DROP : undefined);
  await reader.visit();
  await untilStored(reader, 0);
  assert.deepEqual([await reader.value(), await descriptions(reader), comments.length], ['', [], 2]);
});

it('stores nothing with no-drafts, keeps pictures over a restart, and leaves nothing when switched off', async (t) => {
  const { reader } = await scene(t, { form: 'no-drafts' });
  await reader.page.waitForSelector(INPUT);
  assert.ok(!reader.requests.some((request) => request.includes('tray')));
  await add(reader, [{ ...png(), description: 'Mine' }]);
  await reader.run(() => (document.querySelector('comment-form').pictures = false));
  await reader.until(() => !document.querySelector('.comment-pictures-row'));
  await reader.run(() => (document.querySelector('comment-form').pictures = true));
  await untilThumbnails(reader, 1);
  assert.deepEqual(await descriptions(reader), ['Mine']);
  assert.deepEqual(await reader.run(async () => [await indexedDB.databases(), localStorage.length]), [[], 0]);
});

it('posts pictures where storage is blocked', async (t) => {
  const { reader, uploads } = await scene(t);
  await reader.run(() => {
    IDBFactory.prototype.open = Storage.prototype.setItem = () => {
      throw new DOMException('Blocked', 'SecurityError');
    };
  });
  await add(reader, [png()]);
  assert.deepEqual([(await reader.post('Look.')).type, uploads.length], ['comment-posted', 1]);
});

it('fits pictures into a backend’s room as JPEG, where the browser cannot make WebP', async (t) => {
  const { reader, uploads } = await scene(t, { members: 'roomForPictures: () => 30_000' });
  await reader.run(() => {
    const { toBlob } = HTMLCanvasElement.prototype;
    // As Safari does.
    HTMLCanvasElement.prototype.toBlob = function (done, type, quality) {
      toBlob.call(this, done, type.replace('webp', 'png'), quality);
    };
  });
  await add(reader, [await photo(reader), png()]);
  await reader.post('Small.');
  const [drawing, portrait] = uploads;
  assert.ok(
    drawing.length + portrait.length <= 30_000 && portrait.length > 15_000 && portrait.includes('JFIF'),
  );
});

it('offers nothing where the backend takes no pictures', async (t) => {
  const { reader } = await scene(t, { members: 'uploadPicture: undefined' });
  await reader.rest();
  assert.equal(await reader.count('.comment-pictures-row'), 0);
});
