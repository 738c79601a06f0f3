import assert from 'node:assert/strict';
import { it } from 'node:test';
import { useBrowser } from '../support/reader.js';
import { flat } from './site/index.js';
import { scene } from './site/scene.js';

useBrowser();

const counts = (reader) =>
  reader.page.$$eval('comment-count', (all) => all.map(({ textContent }) => textContent));

it('lists the comments of many posts, where that takes fewer requests than one for each', async (t) => {
  const { site, reader } = await scene(t);
  const sizes = [60, 50, 0, 1, 2];
  const posts = [];
  for (const size of sizes) posts.push(await site.createPost(flat(size)));
  site.settings.footer = posts.map(({ id }) => `<comment-count post="${id}">?</comment-count>`).join('');
  await (await reader.visit()).rest();
  assert.deepEqual(await counts(reader), [
    '60 comments',
    '50 comments',
    'No comments yet',
    '1 comment',
    '2 comments',
  ]);
  assert.equal(reader.requests.filter((request) => request.includes('_fields=post')).length, 2);
});

it('counts over the REST API, in the language’s plurals, and follows the page’s own list', async (t) => {
  const { site, post, reader } = await scene(t);
  const [five, locked] = [
    await site.createPost(flat(5)),
    await site.createPost(flat(2), { post_password: 'sample' }),
  ];
  const count = ({ id }) => `<comment-count lang="ru" post="${id}">?</comment-count>`;
  site.settings.footer = [post, five].map(count).join('');
  await (await reader.visit()).until(() => document.querySelector('comment-count').textContent !== '?');
  assert.deepEqual(await counts(reader), ['3 комментария', '5 комментариев']);
  assert.equal(reader.requests.filter((request) => request.includes('_fields=post')).length, 1);
  await reader.post('One more');
  await reader.until(() => document.querySelector('comment-count').textContent.startsWith('4'));

  site.settings.footer = [five, locked].map(count).join('');
  await (await reader.visit()).until(() => document.querySelector('comment-count').textContent !== '?');
  assert.deepEqual(await counts(reader), ['5 комментариев', '?']);
});
