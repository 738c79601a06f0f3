import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { useBrowser } from '../support/reader.js';
import { DROP } from '../support/server.js';
import { RUNS, visit } from './pages.js';
import { start } from './real/django.js';

useBrowser();
const django = await start();
after(django.stop);

async function scene(t, hasWidget, comments = [{}, {}], options) {
  const post = await django.createPost(comments, options);
  const visitor = await visit(t, django.url, post.path, hasWidget);
  const { reader, press } = visitor;
  async function send(text, { button = 'Post', email } = {}) {
    await reader.fill('[name=name]', 'Sample reader');
    await reader.write(text, { email });
    return press(`[value=${button}]`);
  }
  const stored = async () => (await django.stored(post)).slice(comments.length).map(({ text }) => text);
  async function assertLikeReload() {
    const discussion = () =>
      [...document.querySelectorAll('h2, dl > *')].map((node) =>
        node.outerHTML.replace(/ (class|tabindex)="[^"]*"/g, ''),
      );
    const shown = await reader.run(discussion);
    assert.deepEqual(shown, await (await reader.visit()).run(discussion));
  }
  return { ...visitor, send, stored, assertLikeReload };
}

for (const [run, hasWidget] of RUNS) {
  describe(`Django ${run}`, () => {
    for (const [name, comments, next] of [
      ['after others', [{}, {}], false],
      ['as the first', [], false],
      ['where the form leads back to the post', [{}], true],
    ]) {
      it(`posts twice ${name}`, async (t) => {
        const { reader, send, stored, assertLikeReload } = await scene(t, hasWidget, comments, { next });
        const address = reader.page.url();
        for (const text of ['One <b>', 'Two']) {
          const outcome = await send(text);
          if (hasWidget) assert.deepEqual([outcome.type, await reader.value()], ['comment-posted', '']);
          else await reader.visit(address);
        }
        assert.deepEqual(await stored(), ['One <b>', 'Two']);
        await assertLikeReload();
      });
    }

    it('gives the reason for a refusal, and takes the correction', async (t) => {
      const { reader, send, stored, words } = await scene(t, hasWidget);
      await send('Refused', { email: 'reader@nowhere' });
      assert.match(await words(), /Enter a valid email address/);
      assert.equal((await reader.value()).trim(), 'Refused');
      await send('Corrected');
      assert.deepEqual(await stored(), ['Corrected']);
    });

    it('previews, and then posts', async (t) => {
      const { reader, send, press, stored } = await scene(t, hasWidget);
      await send('Only a look', { button: 'Preview' });
      assert.deepEqual([await reader.text('blockquote'), await stored()], ['Only a look', []]);
      await press('[value=Post]');
      assert.deepEqual(await stored(), ['Only a look']);
    });

    it('thanks for a held comment', async (t) => {
      const { reader, send, stored, words } = await scene(t, hasWidget);
      await send('HOLDME');
      assert.match(await words(), /Thank you for your comment/);
      assert.deepEqual([await stored(), await reader.count('[role=alert]')], [['HOLDME'], 0]);
    });
  });
}

it('keeps a text that Django turns down without a word', async (t) => {
  const { reader, send } = await scene(t, true);
  await send('REFUSEME');
  assert.deepEqual(
    [await reader.alert(), await reader.value()],
    ['The server answered with error 400.', 'REFUSEME'],
  );
});

it('finds a comment on Django whose answer was lost', async (t) => {
  const { site, send, assertLikeReload } = await scene(t, true);
  site.intercept = async ({ method }, pass) => (method === 'POST' ? (await pass(), DROP) : undefined);
  assert.equal((await send('Lost on the way back')).type, 'comment-posted');
  await assertLikeReload();
});
