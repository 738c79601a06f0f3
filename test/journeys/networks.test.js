// What each network needs besides the usual thread.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { mention, row, skeet, startNetworks, STATUS, status } from '../fixtures/networks.js';
import { html } from '../fixtures/shapes.js';
import { useBrowser } from '../support/reader.js';
import { json } from '../support/server.js';
import { openStatic, threadOf, valuesOf } from '../support/static-page.js';

useBrowser();

const CORS = { 'access-control-allow-origin': '*' };
const PAGE = 'https://site.example/tea/';
const list = (...parts) => `<comment-list>${parts.join('')}</comment-list>`;
const many = (length, make) => Array.from({ length }, (_, index) => make(index + 101));

describe('Webmentions', () => {
  const mentions = ['/tea/', '/tea', '/tea/index.html', '/teapot/'].map((path, index) =>
    mention(index + 1, index, { 'wm-target': `https://site.example${path}` }),
  );
  const SHOWN = ['Mention 1', 'Mention 2', 'Mention 3'];

  it('of every spelling of the page come from webmention.io in one request', async (t) => {
    const api = await startNetworks(t, { mentions });
    const head = `<script>
      const realFetch = fetch;
      window.fetch = (url, init) => realFetch(url.replace('https://webmention.io', '${api.url}'), init);
    </script>`;
    const reader = await openStatic(
      t,
      list(`<comment-source backend="webmention" post="${PAGE}"></comment-source>`),
      { head },
    );
    assert.deepEqual(
      [await threadOf(reader), reader.requests.filter((url) => url.includes('.jf2')).length],
      [SHOWN, 1],
    );
  });

  it('of every spelling come from an endpoint that knows one target at a time, and refuses others', async (t) => {
    const api = await startNetworks(t, { mentions: mentions.slice(1) });
    api.intercept = ({ url }) =>
      [null, PAGE].includes(url.searchParams.get('target')) ? json({}, 404, CORS) : undefined;
    assert.deepEqual(
      await threadOf(await openStatic(t, list(api.webmention(`post="${PAGE}"`)))),
      SHOWN.slice(1),
    );
  });

  it('are shown to a reader who comes with tracking parameters', async (t) => {
    const api = await startNetworks(t, { mentions });
    const head = `<link rel="canonical" href="${PAGE}">`;
    const reader = await openStatic(t, list(api.webmention()), { head, query: '?utm_source=x&fbclid=x' });
    assert.deepEqual(await threadOf(reader), SHOWN);
  });

  it('stay at the top level where one claims the page’s own URL', async (t) => {
    const api = await startNetworks(t, {
      mentions: [
        mention(1, 1, { url: PAGE }),
        mention(2, 2, { 'in-reply-to': PAGE }),
        mention(3, 3, { 'in-reply-to': [PAGE, mention(2, 2).url] }),
      ],
    });
    const reader = await openStatic(t, list(api.webmention(`post="${PAGE}"`)));
    assert.deepEqual(await threadOf(reader), ['Mention 1', 'Mention 2', '-Mention 3']);
    assert.equal((await valuesOf(reader, '.comment-source-link', 'href'))[0], 'https://blog.example/1');
  });

  it('include a reply that is older than 2,000 likes', async (t) => {
    const likes = many(2000, (id) => mention(id, 2, { 'wm-property': 'like-of' }));
    const api = await startNetworks(t, { mentions: [...likes, mention(1, 1)] });
    const reader = await openStatic(t, list(api.webmention()));
    assert.deepEqual([await threadOf(reader), await reader.count('.comments-rest')], [['Mention 1'], 0]);
  });
});

describe('Bluesky', () => {
  it('has labelled replies left out or collapsed, as in its app', async (t) => {
    const profile = 'at://did:plc:sample/app.bsky.actor.profile/self';
    const api = await startNetworks(t, {
      skeets: [
        ...['spam', 'scam', 'threat', 'intolerant', 'unheard-of'].map((val, index) =>
          skeet(val, index, { labels: [{ val }] }),
        ),
        skeet('account', 5, { author: { labels: [{ val: 'spam', uri: 'did:plc:sample' }] } }),
        skeet('lifted', 6, { labels: [{ val: 'spam', neg: true }] }),
        skeet('profile', 7, {
          author: { avatar: 'https://cdn.example/a', labels: [{ val: '!hide', uri: profile }] },
        }),
      ],
    });
    const reader = await openStatic(t, list(api.bluesky()));
    assert.deepEqual(
      [
        await valuesOf(reader, '.comment-content', 'innerText'),
        await reader.count('img[src*="cdn.example"]'),
      ],
      [['Sensitive content', 'Post unheard-of', 'Post lifted', 'Post profile'], 0],
    );
  });

  it('has an emoji kept whole where a link starts or ends inside it', async (t) => {
    const text = 'A 😀 link 😀.';
    const facets = [{ index: { byteStart: 4, byteEnd: 14 }, features: [{ uri: 'https://link.example/' }] }];
    const api = await startNetworks(t, { skeets: [skeet('a', 1, { record: { text, facets } })] });
    const reader = await openStatic(t, list(api.bluesky()));
    assert.deepEqual(
      [await threadOf(reader), await reader.text('.comment-content a')],
      [[text], '😀 link 😀'],
    );
  });
});

describe('Mastodon', () => {
  for (const [repliesCount, links] of [
    [90, [STATUS]],
    [59, []],
  ]) {
    it(`has ${links.length} links to the rest where it gives 59 of ${repliesCount}`, async (t) => {
      const api = await startNetworks(t, { repliesCount, statuses: many(59, status) });
      const reader = await openStatic(t, list(api.mastodon()));
      assert.deepEqual(
        [await reader.text('h2'), await valuesOf(reader, '.comments-rest a', 'href')],
        ['59 comments', links],
      );
    });
  }

  it('is linked to where it asks for a log-in, with no claim that there are no comments', async (t) => {
    const api = await startNetworks(t, {});
    api.intercept = () => json({ error: 'Unauthorized: token not supplied' }, 401, CORS);
    const reader = await openStatic(t, list(api.mastodon()));
    assert.deepEqual(
      [await reader.text('comment-list'), await valuesOf(reader, '.comments-rest a', 'href')],
      ['There may be more replies on Mastodon.', [STATUS]],
    );
    assert.match(reader.logged.join(), /needs a log-in/);
  });

  it('has custom emoji shown, whatever their shortcode', async (t) => {
    const data = {};
    const api = await startNetworks(t, data);
    const emojis = ['wave-back', 'c++', 'tea'].map((shortcode) => ({ shortcode, url: `${api.url}/emoji` }));
    data.statuses = [status(1, 1, { content: '<p>:wave-back: :c++: 12:30:tea: :other-one:</p>', emojis })];
    const reader = await openStatic(t, list(api.mastodon()));
    assert.deepEqual(
      [await valuesOf(reader, '[data-emoji]', 'alt'), await threadOf(reader)],
      [[':wave-back:', ':c++:', ':tea:'], ['12:30 :other-one:']],
    );
  });
});

describe('a <comment-source>', () => {
  const files = { '/a.json': [row(1, 1)], '/b.json': [row(2, 2)] };
  const SELF_CLOSED = '<comment-source src="/a.json" /><comment-source src="/b.json" />';

  it('that is self-closed loses neither the sources nor the template after it', async (t) => {
    const template = '<template><p class="comment-content">{{author}}</p></template>';
    const reader = await openStatic(t, list(SELF_CLOSED, template), { files });
    assert.deepEqual(await threadOf(reader), ['Sample reader', 'Sample reader']);
  });

  it('that is self-closed leaves the server’s list after it to page as usual', async (t) => {
    const own = (id, next = '') =>
      `<h2>2 comments</h2><ol><li id="comment-${id}" class="depth-1"><time datetime="2020-01-0${id}"></time><p class="comment-content">Own ${id}</p></li></ol>${next}`;
    const next =
      '<nav class="comment-navigation"><a class="next page-numbers" href="/tea/comment-page-2/">Next</a></nav>';
    const reader = await openStatic(t, `${list(SELF_CLOSED, own(1, next))}<load-more></load-more>`, {
      files: {
        ...files,
        '/tea/comment-page-1/': html(list(own(1, next)), ''),
        '/tea/comment-page-2/': html(list(own(2)), ''),
      },
    });
    await reader.loadMore();
    assert.deepEqual(
      [await threadOf(reader), await valuesOf(reader, 'h2', 'textContent')],
      [['Own 1', 'Own 2', 'Row 1', 'Row 2'], ['4 comments']],
    );
  });

  it('whose file fails is named by its path', async (t) => {
    const reader = await openStatic(t, list('<comment-source src="old/comments.json?v=1"></comment-source>'));
    assert.match(await reader.text('.comments-sources'), /^\/tea\/old\/comments\.json: .*404/);
  });

  it('that is set up wrongly tells the console what to do', async (t) => {
    const reader = await openStatic(
      t,
      list('<comment-source backend="bluesky" post="nothing"></comment-source>'),
    );
    assert.equal(
      await reader.text('.comments-sources'),
      'Bluesky: The comments could not be loaded. Try again',
    );
    assert.match(reader.logged.join(), /“nothing” is not the URL of a post/);
  });
});
