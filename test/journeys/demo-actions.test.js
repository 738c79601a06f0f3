import assert from 'node:assert/strict';
import { it } from 'node:test';
import { act, button, edit, like, quote, showsLikes } from '../support/actions.js';
import { startDemo } from '../support/demo.js';
import { newReader, useBrowser } from '../support/reader.js';

useBrowser();

for (const path of ['/', '/rest.html']) {
  it(`the demo at ${path} previews, quotes, edits, likes and deletes`, async (t) => {
    const { url } = await startDemo(t);
    const reader = await (await newReader(t)).visit(url + path);
    await like(reader, 1);
    await showsLikes(await reader.visit(), 1, 1, true);

    await quote(reader, 1);
    await reader.write(`${await reader.value()}<b>Agreed</b>`);
    await reader.outcome(() => reader.click(button('preview')));
    assert.deepEqual(
      [await reader.count('.comment-preview blockquote'), await reader.count('.comment-preview b')],
      [1, 0],
    );
    const { id } = await reader.submit();
    await edit(reader, id, 'Changed my mind');
    await (await reader.visit()).page.waitForSelector(button('delete', id));
    assert.match(await reader.text(`#comment-${id} .comment-content`), /^Changed my mind\s*Edited$/);
    await act(reader, 'delete', id);
    await act(reader, 'confirm', id);
    assert.equal(await (await reader.visit()).count(`#comment-${id}`), 0);
  });
}

it('reports extras whose code does not arrive, with no uncaught error', async (t) => {
  const { url } = await startDemo(t);
  const reader = await newReader(t);
  const { page } = reader;
  await page.evaluateOnNewDocument(() =>
    sessionStorage.setItem('demo-options', 'likes= network=good language=en'),
  );
  await page.setRequestInterception(true);
  page.on('request', (request) =>
    /chunks.(words|extras)/.test(request.url()) ? request.abort() : request.continue(),
  );
  const reported = [];
  page.on('console', (message) => reported.push(message.text()));
  await reader.visit(url);
  await page.waitForNetworkIdle();
  assert.match(reported.join(), /dynamically imported module/);
  assert.deepEqual(reader.errors, []);
});
