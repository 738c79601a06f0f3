import assert from 'node:assert/strict';
import { it } from 'node:test';
import { useBrowser } from '../support/reader.js';
import { BLOCKS, CLASSIC, flat, paged } from './site/index.js';
import { scene } from './site/scene.js';

useBrowser();

for (const theme of [CLASSIC, BLOCKS]) {
  it(`posts and replies when logged in (${theme})`, async (t) => {
    const { post, reader } = await scene(t, { theme, user: 'admin' });
    await reader.reply(post.ids[2]);
    const { id } = await reader.post('From the author');
    assert.equal(await reader.count(`#comment-${post.ids[2]} #comment-${id}.bypostauthor`), 1);
    await post.assertShownTo(reader);
  });

  it(`pages with plain permalinks (${theme})`, async (t) => {
    const { post, reader } = await scene(t, {
      theme,
      comments: flat(9),
      options: { ...paged(), permalink_structure: '' },
    });
    assert.match(post.url, /\?p=\d+$/);
    await reader.post('Opens a fourth page');
    await reader.loadAll();
    await post.assertShownTo(reader);
  });

  const untouched = {
    closed: { fields: { comment_status: 'closed' } },
    'must-log-in': { options: { comment_registration: '1' } },
    'password-protected': { fields: { post_password: 'secret' } },
  };
  for (const [name, settings] of Object.entries(untouched)) {
    it(`leaves a ${name} page as it is (${theme})`, async (t) => {
      const { site, reader } = await scene(t, { theme, ...settings });
      assert.equal(await reader.count('comment-form, load-more'), 0);
      const words = () => document.body.innerText.trim();
      const enhanced = await reader.run(words);
      site.settings.head = '';
      assert.equal(enhanced, await (await reader.visit()).run(words));
    });
  }
}

it('cancels a reply that the server opened', async (t) => {
  const { post, reader } = await scene(t);
  await reader.visit(`${post.url}?replytocom=${post.ids[0]}#respond`);
  await reader.click('#cancel-comment-reply-link');
  await reader.until(() => document.querySelector('#comment_parent').value === '0');
  assert.doesNotMatch(await reader.text('#reply-title'), /Other sample reader/);
  await reader.post('A thread of its own');
  assert.equal((await post.stored()).at(-1).parent, 0);
});
