import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { example } from '../support/docs.js';
import { useBrowser } from '../support/reader.js';
import { scene } from './site/scene.js';

useBrowser();

it('sends what Akismet’s script adds, post after post', async (t) => {
  const { post, reader } = await scene(t, { plugins: ['akismet-form'] });
  const loadedAt = await reader.value('[name=ak_js]');
  for (const text of ['First for Akismet', 'Second for Akismet']) {
    await reader.post(text);
    const { meta } = (await post.stored()).at(-1);
    assert.equal(meta.comment, text);
    assert.deepEqual([meta.ak_js, meta.ak_hp_textarea], [loadedAt, '']);
    assert.ok(Number(meta.ak_bfs) > Number(loadedAt), 'the time of sending is there');
  }
});

it('leaves a honeypot empty, unfocused and out of drafts', async (t) => {
  const { post, reader } = await scene(t, { plugins: ['honeypot'] });
  await reader.reply(post.ids[0]);
  assert.equal(await reader.run(() => document.activeElement.name), 'secret');
  await reader.page.keyboard.type('Past the trap');
  await reader.visit();
  await reader.until(() => document.querySelector('#secret').value === 'Past the trap');
  assert.equal(await reader.value('#comment'), '');
  assert.equal((await reader.post('Past the trap')).type, 'comment-posted');
  assert.equal(await reader.value('#secret'), '');
});

it('carries a new one-time token after a post and after a refusal', async (t) => {
  const { reader } = await scene(t, { plugins: ['one-time-token'] });
  assert.equal((await reader.post('First token')).type, 'comment-posted');
  await reader.post('Second token', { email: 'no@dot' });
  assert.match(await reader.alert(), /valid email/);
  assert.equal((await reader.post('Third token')).type, 'comment-posted');
});

it('gets a captcha token for each attempt as the manual shows, and keeps the iframe alive', async (t) => {
  const footer = `<script>${example('docs/wordpress.md', 'js', 'captcha-token')}</script>`;
  const { post, reader } = await scene(t, { plugins: ['captcha'], footer });
  const born = await reader.run(() => frames[0].born);
  await reader.reply(post.ids[0]);
  await reader.post('Human', { email: 'no@dot' });
  assert.match(await reader.alert(), /valid email/);
  assert.equal((await reader.post('Human')).type, 'comment-posted');
  assert.equal(await reader.run(() => frames[0].born), born);
});

it('posts a required extra field and a file, and does not send the file again', async (t) => {
  const { post, reader } = await scene(t, { plugins: ['extra-fields'] });
  await reader.run(() => (document.querySelector('#commentform').noValidate = true));
  await (await reader.page.$('[type=file]')).uploadFile('.gitignore');
  await reader.post('With a file');
  assert.equal(await reader.alert(), 'Please name your city.');
  await reader.fill('[name=city]', 'Sampletown');
  await reader.submit();
  await reader.post('Without one');
  assert.deepEqual(
    (await post.stored()).slice(-2).map(({ meta }) => meta),
    [`Sampletown:${readFileSync('.gitignore')}`, 'Sampletown:'],
  );
});

it('runs after other submit listeners, keeps their veto, and keeps them', async (t) => {
  const { post, reader } = await scene(t);
  await reader.run(() => {
    const form = document.querySelector('#commentform');
    document.addEventListener('submit', (event) => form.comment.value === 'Vetoed' && event.preventDefault());
    form.addEventListener('submit', (event) => {
      if (form.comment.value === 'Vetoed') return;
      form.comment.value += ' (signed)';
      event.stopPropagation();
    });
  });
  for (const text of ['One', 'Two']) {
    await reader.write('Vetoed');
    await reader.click('#submit');
    await reader.post(text);
  }
  assert.deepEqual(
    (await post.stored()).slice(3).map(({ text }) => text),
    ['One (signed)', 'Two (signed)'],
  );
});

const script = '<script src="/wp-includes/js/comment-reply.js"></script>';
const widget = '<script src="/js/auto.classic.js"></script>';
for (const [when, footer] of Object.entries({
  before: script + widget,
  after: widget + script,
  never: widget,
})) {
  it(`replies the same when comment-reply.js loads ${when}, and lets the click through`, async (t) => {
    const { post, reader } = await scene(t, { commentReply: false, head: '', footer });
    await reader.run(() =>
      document.addEventListener('click', ({ target }) => (window.clicked = target.dataset.commentid)),
    );
    await reader.reply(post.ids[0]);
    assert.equal(await reader.run(() => window.clicked), String(post.ids[0]));
    assert.equal(await reader.count(`#div-comment-${post.ids[0]} + #respond`), 1);
    await reader.post('A reply');
    assert.deepEqual(
      [
        await reader.count('.comment-list #respond, #wp-temp-form-div'),
        await reader.value('#comment_parent'),
      ],
      [0, '0'],
    );
    await post.assertShownTo(reader);
  });
}
