// A page whose comments were rendered ahead takes replies before Waline has listed them, or if it fails to.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { it } from 'node:test';
import { command, folderWith, serveFolder } from '../cli/command.js';
import { html } from '../fixtures/shapes.js';
import { newReader, useBrowser } from '../support/reader.js';
import { forward, gate, serve } from '../support/server.js';
import { openWaline } from './apis.js';

useBrowser();
const waline = await openWaline();

const FAILURE = { status: 503, headers: { 'access-control-allow-origin': '*' } };

async function renderedPage(t, path) {
  const post = await waline.createPost([{}, { parent: 0 }, { parent: 1 }], { path: path + randomUUID() });
  const api = await serve((request) => forward(waline.url, request));
  t.after(api.close);
  const folder = folderWith(t, {
    'site/index.html': html(
      `<comment-list id="c" backend="waline" src="${api.url}" post="${post.path}"></comment-list>
          <comment-form for="c"></comment-form>`,
      '<script type="module" src="/js/comment-elements.js"></script>',
    ),
  });
  assert.equal((await command(folder, 'render', 'site')).code, 0);
  const site = await serveFolder(t, join(folder, 'site'));
  return { post, api, site };
}

for (const [name, path] of [
  ['its own key', '/tea/'],
  ['the key of 0.2', encodeURI('/café/')],
]) {
  for (const firstLoad of ['has failed', 'is pending']) {
    it(`keeps a reply to a reply in its thread under ${name}, while the first load ${firstLoad}`, async (t) => {
      const { post, api, site } = await renderedPage(t, path);
      const listed = gate();
      api.intercept = () => (firstLoad === 'is pending' ? listed : FAILURE);
      const reader = await (await newReader(t)).visit(site.url);
      await reader.reply(post.ids[2]);
      await reader.write('A deep reply');
      api.intercept = undefined;
      const { id } = await reader.submit();
      listed.open();
      await reader.rest();

      const { parent, root } = (await waline.stored(post)).at(-1);
      assert.deepEqual([parent, root], [post.ids[2], post.ids[0]]);
      const inPlace = `#comment-${post.ids[2]} #comment-${id}`;
      assert.equal(await reader.count(inPlace), 1);
      await (await reader.visit()).page.waitForSelector(inPlace);
    });
  }
}

it('keeps a reply unsent while neither the page nor Waline can say which key its thread has', async (t) => {
  const { post, api, site } = await renderedPage(t, encodeURI('/café/'));
  // As rendered by release 0.6.
  const page = (await (await fetch(site.url)).text()).replace(/ data-(thread|page)-key="[^"]*"/g, '');
  site.intercept = ({ url }) => (url.pathname === '/' ? page : undefined);
  api.intercept = () => FAILURE;
  const reader = await (await newReader(t)).visit(site.url);
  await reader.reply(post.ids[2]);
  await reader.post('A deep reply');
  assert.deepEqual([reader.posts, await reader.value()], [[], 'A deep reply']);
  assert.match(await reader.alert(), /503/);
  assert.doesNotMatch(await reader.alert(), /may have arrived/);
  api.intercept = undefined;
  assert.equal((await reader.submit()).type, 'comment-posted');
});
