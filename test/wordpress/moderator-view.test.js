// What a moderator sees of a held comment on the post's page.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { act } from '../support/actions.js';
import { newReader, useBrowser } from '../support/reader.js';
import { themes } from './site/index.js';
import { sql } from './site/routes.js';
import { scene } from './site/scene.js';

useBrowser();

const SETTINGS = { ourPlugin: true, attributes: { moderate: true } };
const LONG = `https://long.example/${'a'.repeat(200)}`;
const TEXT = `A <a title="href='x" href="https://hidden.example/?a=1&amp;b=2">nice</a> post<a href='${LONG}'></a>.
<blockquote cite="https://cited.example/">Quoted</blockquote><a href="https://turned.example/\u202egpj.exe">Picture</a>`;
const visibleText = (reader, id) => reader.page.$eval(`#comment-${id}`, (item) => item.innerText);

for (const theme of themes) {
  describe(theme, () => {
    it('shows every target and the website, a moderator’s wording and no Reply until it is approved', async (t) => {
      const comments = [{ text: TEXT, approved: '0' }];
      const { site, post, reader } = await scene(t, { ...SETTINGS, theme, comments, user: 'editor' });
      const [id] = post.ids;
      await sql(
        site,
        "UPDATE wp_comments SET comment_author_url = 'https://site.example' WHERE comment_ID = %s",
        id,
      );
      await reader.page.setViewport({ width: 390, height: 800 });
      const held = await visibleText(await reader.visit(), id);
      for (const part of [
        'Website: https://site.example',
        'https://hidden.example/?a=1&b=2',
        LONG,
        'https://cited.example/',
        'https://turned.example/%E2%80%AEgpj.exe',
        'This comment is awaiting moderation.',
      ])
        assert.ok(held.includes(part), `“${part}” is missing in: ${held}`);
      assert.doesNotMatch(held, /Your comment/);
      assert.equal(await reader.count('.comment-reply-link'), 0);
      assert.ok(await reader.page.$eval('.comment-targets', (list) => list.scrollWidth <= list.clientWidth));

      await act(reader, 'approve', id);
      assert.doesNotMatch(await visibleText(reader, id), /\.example|awaiting/);
      assert.equal(await reader.count('.comment-reply-link'), 1);
    });

    it('spells out the URL of a held ping', async (t) => {
      const comments = [{ text: 'An excerpt', type: 'trackback', approved: '0' }];
      const { site, post, reader } = await scene(t, { ...SETTINGS, theme, comments, user: 'editor' });
      await sql(
        site,
        "UPDATE wp_comments SET comment_author_url = 'https://ping.example' WHERE comment_ID = %s",
        post.ids[0],
      );
      // Some themes give a ping no id.
      assert.match(
        await (await reader.visit()).run(() => document.body.innerText),
        /https:\/\/ping\.example/,
      );
    });

    it('does not approve a text that has changed since the page showed it', async (t) => {
      const comments = [{ text: 'Harmless', approved: '0' }];
      const { site, post, reader } = await scene(t, { ...SETTINGS, theme, comments, user: 'editor' });
      const [id] = post.ids;
      await site.call({
        do: 'updateComment',
        fields: { comment_ID: id, comment_content: 'See https://unseen.example/' },
      });
      await act(reader, 'approve', id);
      assert.match(await reader.alert(), /changed meanwhile/);
      assert.equal((await post.stored())[0].approved, '0');
      await act(await reader.visit(), 'approve', id);
      assert.equal((await post.stored())[0].approved, '1');
    });
  });
}

it('leaves a writer’s view of their own held comment as WordPress has it', async (t) => {
  const { post } = await scene(t, { ...SETTINGS, options: { comment_moderation: '1' } });
  const writer = await (await newReader(t)).visit(post.url);
  const { id } = await writer.post('A <a href="https://hidden.example/">nice</a> post');
  assert.match(await visibleText(writer, id), /Your comment is awaiting moderation/);
  assert.equal(await writer.count('.comment-targets,a[href*="hidden.example"]'), 0);
});
