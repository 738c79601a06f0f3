// How an edit is judged, and which text it starts from.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { act, edit } from '../support/actions.js';
import { useBrowser } from '../support/reader.js';
import { openSite } from './site/index.js';
import { ask, headersOf, postWithSecret, sql } from './site/routes.js';
import { scene as anyScene } from './site/scene.js';

useBrowser();

const EDITABLE = { ourPlugin: true, attributes: { editable: true, moderate: true } };
const scene = (t, settings) => anyScene(t, { ...EDITABLE, comments: [], ...settings });
const stateOf = async (post) =>
  (await post.stored()).map(({ text, approved }) => `${approved} ${text}`).at(-1);
const notesOn = async (site, post) =>
  (
    await sql(
      site,
      "SELECT meta_value FROM wp_postmeta WHERE post_id = %s AND meta_key = 'test_note' ORDER BY meta_id",
      post.id,
    )
  ).map((row) => row.meta_value);

/** A comment that was posted before `settings` applied, and a way to edit it. */
async function posted(t, text, settings, user) {
  const site = await openSite(t, EDITABLE);
  const post = await site.createPost();
  const headers = user && (await headersOf(site, user));
  const own = await postWithSecret(site, post, text, headers);
  const { nonce } = await ask(post, 'states', { ids: [] }, headers);
  Object.assign(site.settings, settings);
  return { site, post, own, save: (changed) => ask(post, 'edit', { ...own, nonce, text: changed }, headers) };
}

describe('other plugins', () => {
  it('never refuse an edit for lack of their form, and get the keys of a new comment', async (t) => {
    const { site, post, reader } = await scene(t, { plugins: ['checks'] });
    await edit(reader, (await reader.post('First words')).id, 'Better words, darn it');
    assert.equal(await stateOf(post), '1 Better words, d**n it');
    const [forNew, ...others] = await notesOn(site, post);
    assert.deepEqual(others, [forNew]);
    assert.match(forNew, /user_ID/);
  });

  it('have their say on its text', async (t) => {
    const { post, save } = await posted(t, 'Harmless', { plugins: ['checks'] });
    assert.deepEqual(
      [(await save('A forbidden word')).message, await stateOf(post)],
      ['Mind your words.', '1 Harmless'],
    );
    assert.deepEqual([(await save('A casino')).held, await stateOf(post)], [true, '0 A casino']);
  });

  it('cannot make an edit undo what a moderator does meanwhile', async (t) => {
    const { post, save } = await posted(t, 'Harmless', { plugins: ['checks'] });
    assert.deepEqual([(await save('And meanwhile')).status, await stateOf(post)], [403, 'spam Harmless']);
  });
});

it('saves one of several edits that come at once from the same text', async (t) => {
  const { post, own } = await posted(t, 'Round 0');
  for (let round = 0; round < 15; round++) {
    const base = (await post.stored())[0].text;
    const edits = [1, 2, 3, 4].map((tab) =>
      ask(post, 'edit', { ...own, base, text: `Round ${round}, tab ${tab}` }),
    );
    assert.deepEqual((await Promise.all(edits)).map(({ status }) => status).sort(), [200, 409, 409, 409]);
  }
});

describe('WordPress’s rules', () => {
  const linked = 'See https://a.example/page.';
  const cases = [
    ['a link in BBCode', 'Plain', '[url=https://a.example]Cheap[/url]', '0'],
    ['a link in HTML', 'Plain', '<a href="//a.example">Cheap</a>', '0'],
    ['an address after white space', 'Plain', '<a href=" //a.example">Cheap</a>', '0'],
    [
      'an address that begins like the old one',
      'See https://a.example',
      `<a href="https://a.example'@b.example/">Cheap</a>`,
      '0',
    ],
    ['BBCode around an address', 'Plain', '[url]a.example[/url]', '0'],
    ['code that is no link', 'Plain', '<code>url = 5</code>', '1'],
    ['a bare address', 'Plain', 'www.a.example', '0'],
    ['a link that now leads elsewhere', linked, 'See https://b.example/page.', '0'],
    ['a link that was there', linked, 'Do see https://a.example/page, please :)', '1'],
    ['a moderator’s new link', 'Plain', linked, '1', {}, 'editor'],
    ['a member’s new link', 'Plain', linked, '0', {}, 'member'],
    ['the link limit', linked, `${linked} Again: https://a.example/page`, '0', { comment_max_links: '2' }],
    ['a disallowed word', 'Plain', 'A ban<x>ned word', 'trash', { disallowed_keys: 'banned' }],
    ['manual moderation', 'Plain', 'Changed', '0', { comment_moderation: '1' }],
  ];
  for (const [name, before, after, status, options, user] of cases) {
    it(`give an edit the status ${status} for ${name}`, async (t) => {
      const { post, save } = await posted(t, before, { options }, user);
      assert.equal((await save(after)).held, status !== '1');
      assert.equal((await post.stored())[0].approved, status);
    });
  }

  it('filter a guest’s HTML', async (t) => {
    const { post, save } = await posted(t, 'Plain');
    await save('<b onclick="x()">Bold</b><script>y</script>');
    assert.equal(await stateOf(post), '1 <b>Bold</b>y');
  });

  it('refuse an edit once comments are closed or need a log-in', async (t) => {
    const { site, post, save } = await posted(t, 'Plain', { options: { comment_registration: '1' } });
    assert.match((await save('Changed')).message, /logged in/);
    site.settings.options = {};
    await post.update({ comment_status: 'closed' });
    assert.match((await save('Changed')).message, /closed/);
  });

  it('do nothing for a text that is saved unchanged', async (t) => {
    const typed = 'Fish & chips\r\nat <a href="https://a.example">this place</a>';
    const { post, save } = await posted(t, typed, { options: { comment_moderation: '1' } });
    const before = await post.stored();
    const { html, held } = await save(typed.replace('\r', ''));
    assert.deepEqual([held, html.includes('Edited'), await post.stored()], [false, false, before]);
  });
});

describe('the real Akismet plugin', () => {
  const active_plugins = ['akismet/akismet.php', 'comment-elements/comment-elements.php'];
  const AKISMET = { ourPlugin: false, head: '', options: { active_plugins }, plugins: ['akismet-service'] };

  for (const [text, status] of [
    ['Still fine', '1'],
    ['Now spam', 'spam'],
    ['Now blatant spam', 'spam'],
    ['It is unreachable', '0'],
  ]) {
    it(`gives the edit “${text}” the status ${status}`, async (t) => {
      const { site, post, save } = await posted(t, 'Harmless', AKISMET);
      assert.equal((await save(text)).held, status !== '1');
      assert.deepEqual(
        [await stateOf(post), (await notesOn(site, post))[0]],
        [`${status} ${text}`, `comment-check: ${text}`],
      );
    });
  }

  it('learns of Spam on the page, and of its undoing', async (t) => {
    const { site, post, reader } = await scene(t, {
      ...AKISMET,
      comments: [{ text: 'Doubtful' }],
      user: 'admin',
    });
    await act(reader, 'spam', post.ids[0]);
    await act(reader, 'undo');
    assert.deepEqual(await notesOn(site, post), ['submit-spam: Doubtful', 'submit-ham: Doubtful']);
  });
});

describe('after a moderator has cut a text', () => {
  const cut = (site, id) =>
    site.call({ do: 'updateComment', fields: { comment_ID: id, comment_content: 'Call me' } });

  it('the box opens with that text', async (t) => {
    const { site, reader } = await scene(t);
    const { id } = await reader.post('Call me on 555 0100');
    await cut(site, id);
    await act(reader, 'edit', id);
    assert.equal(await reader.value(`#comment-${id} textarea`), 'Call me');
  });

  it('an edit that began earlier keeps its words, and is saved only once the writer has changed them', async (t) => {
    const { site, post, reader } = await scene(t);
    const { id } = await reader.post('Call me on 555 0100');
    const box = `#comment-${id} textarea`;
    await act(reader, 'edit', id);
    await reader.fill(box, 'Do call me on 555 0100');
    await cut(site, id);
    for (const press of ['first', 'second']) {
      await act(reader, 'save', id);
      assert.match(await reader.alert(), /changed meanwhile to “Call me”/, press);
      assert.deepEqual(
        [await reader.value(box), await stateOf(post)],
        ['Do call me on 555 0100', '1 Call me'],
      );
    }
    await reader.fill(box, 'Do call me');
    await act(reader, 'save', id);
    assert.equal(await stateOf(post), '1 Do call me');
  });

  it('an edit that does not say where it began is refused', async (t) => {
    const { site, post, own, save } = await posted(t, 'Call me on 555 0100');
    assert.equal((await save('Ring me on 555 0100')).status, 200);
    await cut(site, own.id);
    assert.deepEqual(
      [(await save('Do ring me on 555 0100')).status, await stateOf(post)],
      [409, '1 Call me'],
    );
  });
});

it('refuses an edit of which the HTML filter would leave nothing', async (t) => {
  const { post, save } = await posted(t, 'First words');
  for (const text of ['<img src=x>', '<b> </b>'])
    assert.match((await save(text)).message, /Nothing would be left/);
  assert.equal(await stateOf(post), '1 First words');
});

for (const typed of ['R&D, 1 < 2', "It's 1 < 2, R&D", 'Write &lt;b&gt; for <b>bold</b> in R&D']) {
  it(`opens the box with “${typed}” as it was typed`, async (t) => {
    const { post, reader } = await scene(t);
    const { id } = await reader.post('First words');
    await edit(reader, id, typed);
    const stored = await stateOf(post);
    await act(await reader.visit(), 'edit', id);
    const box = `#comment-${id} .comment-actions textarea`;
    assert.equal(await reader.value(box), typed);
    await reader.fill(box, `${typed}!`);
    await act(reader, 'save', id);
    assert.equal(await stateOf(post), `${stored}!`);
  });
}
