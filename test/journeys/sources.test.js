// One thread from many places.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { openBlog } from '../fixtures/blog.js';
import {
  BLUESKY_POST,
  mention,
  row,
  skeet,
  startNetworks,
  STATUS,
  status,
  uriOf,
} from '../fixtures/networks.js';
import { html, renderDiscussion, samples } from '../fixtures/shapes.js';
import { newReader, useBrowser } from '../support/reader.js';
import { gate, json, serve } from '../support/server.js';

useBrowser();

const SCRIPT = '<script type="module" src="/js/comment-elements.js"></script>';
const CORS = { 'access-control-allow-origin': '*', 'access-control-expose-headers': '*' };
const all = (api) => `<comment-list>${api.mastodon()}${api.bluesky()}${api.webmention()}</comment-list>`;

async function open(t, data, markup = all, { intercept, waits = true } = {}) {
  const api = Object.assign(await startNetworks(t, data), { intercept });
  const site = await serve(() => html(markup(api), SCRIPT));
  t.after(site.close);
  const reader = await (await newReader(t)).visit(site.url);
  if (waits) await reader.rest();
  return { api, reader };
}

/** Each comment's words, with a dash for each level. */
const thread = (reader) =>
  reader.page.$$eval('[class*=depth-]', (items) =>
    items.map(
      (item) =>
        '-'.repeat(/depth-(\d)/.exec(item.className)[1] - 1) +
        item.querySelector('.comment-content').textContent.trim(),
    ),
  );

it('merges a list’s own comments with three networks’, by date and in threads', async (t) => {
  const data = {
    rows: [row(1, 2), row(2, 7)],
    statuses: [
      status(1, 1),
      status(2, 8, { in_reply_to_id: '1', account: { acct: 'owner', username: 'owner' } }),
    ],
    skeets: [skeet('b', 5), skeet('a', 3, { replies: [skeet('c', 9)] })],
    mentions: [
      mention(1, 4),
      mention(2, 6, { 'wm-property': 'like-of' }),
      mention(3, 6, { 'wm-property': 'repost-of' }),
    ],
  };
  const markup = (api) =>
    `<comment-count></comment-count>${all(api).replace('>', ` src="${api.url}/comments.json" sortable>`)}`;
  const { reader } = await open(t, data, markup);
  assert.deepEqual(await thread(reader), [
    'Status 1',
    '-Status 2',
    'Row 1',
    'Post a',
    '-Post c',
    'Mention 1',
    'Post b',
    'Row 2',
  ]);
  assert.deepEqual(
    [await reader.text('h2'), await reader.text('comment-count')],
    ['8 comments', '8 comments'],
  );
  const links = await reader.page.$$eval('.comment-source-link', (found) =>
    found.map((link) => `${link.text} ${link.href}`),
  );
  assert.deepEqual(
    [links[0], links[2], links[4]],
    [
      'Reply on Mastodon https://social.example/@sample/1',
      'Reply on Bluesky https://bsky.app/profile/did:plc:sample/post/a',
      'Reply on blog.example https://blog.example/1',
    ],
  );
  assert.equal(await reader.count('.depth-2 .comment-owner-badge'), 1);
  await reader.click('[data-order=desc]');
  await reader.rest();
  assert.deepEqual((await thread(reader)).slice(0, 3), ['Row 2', 'Post b', 'Mention 1']);
});

it('keeps the same ids of two sources apart, and loads only the code that is used', async (t) => {
  const markup = (api) =>
    `<comment-list src="${api.url}/comments.json">${api.file()}${api.mastodon()}</comment-list>`;
  const { reader } = await open(t, { rows: [row(1, 1)], statuses: [status(1, 2)] }, markup);
  assert.deepEqual(await thread(reader), ['Row 1', 'Row 1', 'Status 1']);
  assert.deepEqual(
    reader.requests.filter((request) => /chunks\/(bluesky|webmention|posting|waline)/.test(request)),
    [],
  );
});

it('merges into a server’s own list, whose count includes them after a post too', async (t) => {
  const api = await startNetworks(t, { statuses: [status(1, 1), status(2, 2)] });
  const page = (comments) =>
    html(
      `<comment-list id="c">${renderDiscussion(comments)}${api.mastodon()}</comment-list><comment-form target="#respond"></comment-form>`,
      SCRIPT,
    );
  const { reader } = await openBlog(t, { page, comments: samples(0) });
  await reader.rest();
  assert.equal(await reader.text('h2'), '3 comments');
  await reader.post('Mine');
  assert.deepEqual([await reader.text('h2'), (await thread(reader)).length], ['4 comments', 4]);
  await reader.run(() => document.querySelector('comment-source').remove());
  await reader.rest();
  assert.deepEqual(
    [await reader.text('h2'), await thread(reader)],
    ['2 comments', ['Sample comment 1.', 'Mine']],
  );
});

it('keeps links, mentions, emoji and pictures, and lets nothing run', async (t) => {
  const text = 'Grüße 😀 <b> link @who';
  const range = (part) => {
    const byteStart = Buffer.from(text).indexOf(part);
    return { byteStart, byteEnd: byteStart + part.length };
  };
  const facets = [
    { index: range('@who'), features: [{ did: 'did:plc:who' }] },
    { index: range('link'), features: [{ uri: 'https://link.example/' }] },
    { index: range('<b>'), features: [{ uri: 'javascript:window.ran=1' }] },
  ];
  const data = {};
  const { reader } = await open(t, data, (api) => {
    const picture = `${api.url}/picture`;
    const emojis = [{ shortcode: 'wave', static_url: picture }];
    data.statuses = [
      status(1, 1, {
        content: '<p>Hi :wave: :none:<img src=x onerror="window.ran=1"></p>',
        emojis,
        account: { display_name: '<i>Name</i> :wave:', emojis },
        media_attachments: [{ type: 'image', url: picture, preview_url: picture, description: 'A square' }],
      }),
    ];
    data.skeets = [
      skeet('a', 2, {
        record: { text, facets },
        embed: { images: [{ thumb: picture, fullsize: picture, alt: 'A dot' }] },
      }),
    ];
    return all(api);
  });
  assert.deepEqual(await thread(reader), ['Hi  :none:', text]);
  assert.deepEqual(
    await reader.page.$$eval('li img[alt]:not([alt=""])', (found) => found.map(({ alt }) => alt)),
    [':wave:', ':wave:', 'A square', 'A dot'],
  );
  assert.deepEqual(
    await reader.page.$$eval('.comment-content > :first-child a[href]', (found) =>
      found.map((link) => `${link.text} ${link.href}`),
    ),
    ['link https://link.example/', '@who https://bsky.app/profile/did:plc:who'],
  );
  assert.deepEqual(
    [await reader.text('.fn'), await reader.run(() => window.ran)],
    ['<i>Name</i>', undefined],
  );
});

it('starts warnings and sensitive pictures closed, and fetches none of those', async (t) => {
  const data = {};
  const { reader } = await open(t, data, (api) => {
    const picture = `${api.url}/secret-picture`;
    data.statuses = [
      status(1, 1, { spoiler_text: 'Spoiler', content: '</details><p>The end</p>' }),
      status(2, 2, { sensitive: true, media_attachments: [{ type: 'image', url: picture }] }),
    ];
    data.skeets = [
      skeet('a', 3, {
        labels: [{ val: 'sexual' }],
        embed: { images: [{ thumb: picture, fullsize: picture, alt: '' }] },
      }),
    ];
    return all(api);
  });
  const seen = await reader.page.$$eval('.comment-content', (found) =>
    found.map(({ innerText }) => innerText.replace(/\s+/g, ' ')),
  );
  assert.deepEqual(seen, ['Spoiler', 'Status 2 Sensitive content', 'Post a Sensitive content']);
  assert.ok(!reader.requests.some((request) => request.includes('secret-picture')));
});

it('leaves out what authors and the owner have withheld, also where a bridge brings it', async (t) => {
  const optedOut = { did: 'did:plc:shy', labels: [{ val: '!no-unauthenticated' }] };
  const data = {
    statuses: [
      status(1, 1, { visibility: 'private' }),
      status(2, 2),
      status(3, 3, { in_reply_to_id: '2' }),
      status(4, 4),
    ],
    skeets: [
      skeet('hidden', 5, { replies: [skeet('under', 6)] }),
      skeet('shy', 7, { author: optedOut, replies: [skeet('answer', 8)] }),
      { $type: 'app.bsky.feed.defs#blockedPost', uri: uriOf('blocked'), blocked: true },
      skeet('listed', 9),
    ],
    hiddenReplies: [uriOf('hidden')],
    mentions: [
      mention(1, 9, { 'wm-private': true }),
      mention(2, 9, { url: 'https://bsky.app/profile/sample.example/post/hidden' }),
      mention(3, 9),
    ],
  };
  const { reader } = await open(
    t,
    data,
    (api) =>
      `<comment-list>${api.mastodon('hide="2"')}${api.bluesky(`hide="${uriOf('listed')}"`)}${api.webmention('hide="3"')}</comment-list>`,
  );
  assert.deepEqual(
    [await thread(reader), await reader.text('h2')],
    [['Status 4', 'Post answer'], '2 comments'],
  );
});

it('shows a reply that came by two ways once, as its own network has it, whichever comes first', async (t) => {
  const data = {
    statuses: [
      status(1, 1),
      status(2, 2, { uri: `https://bsky.brid.gy/convert/ap/${uriOf('a')}` }),
      status(3, 3, { in_reply_to_id: '2' }),
    ],
    skeets: [skeet('a', 2), skeet('copy', 1, { record: { bridgyOriginalUrl: status(1).url } })],
    mentions: [mention(1, 1, { url: status(1).url })],
  };
  for (const slow of ['context', 'getPostThread']) {
    const late = gate();
    const intercept = ({ url }) => (url.pathname.endsWith(slow) ? late : undefined);
    const { reader } = await open(t, data, all, { intercept, waits: false });
    await reader.page.waitForSelector('.depth-1');
    late.open();
    await reader.rest();
    assert.deepEqual(
      [await thread(reader), await reader.text('h2')],
      [['Status 1', 'Post a', '-Status 3'], '3 comments'],
    );
  }
});

it('lets no stranger’s claim displace a reply', async (t) => {
  const mentions = [
    mention(1, 1, { url: 'https://elsewhere.example/7' }),
    mention(2, 2, { url: 'https://elsewhere.example/7', 'wm-source': 'https://brid.gy/comment/7' }),
    mention(3, 3, { url: undefined, 'wm-source': 'https://blog.example/profile/did:plc:sample/post/a' }),
    mention(4, 4, { url: status(1).url }),
  ];
  const markup = (api) =>
    `<comment-list>${api.webmention('hide="4"')}${api.bluesky()}${api.mastodon()}</comment-list>`;
  const { reader } = await open(t, { mentions, skeets: [skeet('a', 5)], statuses: [status(1, 6)] }, markup);
  assert.deepEqual(await thread(reader), ['Mention 2', 'Mention 3', 'Post a', 'Status 1']);
});

it('links to the rest where a network gives only a part', async (t) => {
  const statuses = Array.from({ length: 60 }, (_, index) => status(index + 1, 1));
  const mentions = Array.from({ length: 130 }, (_, index) => mention(index + 1, 2));
  const { reader } = await open(t, { statuses, mentions, skeets: [skeet('a', 1, { replyCount: 2 })] });
  assert.deepEqual(await reader.page.$$eval('.comments-rest a', (found) => found.map(({ href }) => href)), [
    STATUS,
    BLUESKY_POST.replace('owner.example', 'did:plc:owner'),
  ]);
  assert.equal(await reader.text('h2'), '191 comments');
});

describe('a source in trouble', () => {
  it('holds up neither the others nor the form, and can be tried again', async (t) => {
    const intercept = ({ url }) =>
      url.pathname.endsWith('context')
        ? { status: 503, headers: CORS }
        : url.pathname.endsWith('jf2')
          ? gate()
          : undefined;
    const markup = (api) => `${all(api)}<comment-form action="/"></comment-form>`;
    const { api, reader } = await open(t, { statuses: [status(1, 1)], skeets: [skeet('a', 2)] }, markup, {
      intercept,
      waits: false,
    });
    await Promise.all(
      ['.depth-1', 'textarea', '.comments-sources button'].map((part) => reader.page.waitForSelector(part)),
    );
    assert.match(await reader.text('.comments-sources'), /^Mastodon: .*503/);
    api.intercept = undefined;
    await reader.click('.comments-sources button');
    await reader.until(() => !document.querySelector('.comments-sources'));
    assert.deepEqual(await thread(reader), ['Status 1', 'Post a']);
  });

  it('is left alone for as long as it asks', async (t) => {
    const reset = new Date(Date.now() + 300_000).toISOString();
    const intercept = () =>
      json({ error: 'Too many requests' }, 429, { ...CORS, 'x-ratelimit-reset': reset });
    const { reader } = await open(t, {}, (api) => `<comment-list>${api.mastodon()}</comment-list>`, {
      intercept,
    });
    await reader.click('.comments-sources button');
    await reader.rest();
    assert.deepEqual(
      [reader.requests.filter((request) => request.endsWith('context')).length, await reader.count('h2')],
      [1, 0],
    );
  });
});

it('takes a network as a list’s backend, with its count and its news', async (t) => {
  const data = { statuses: [status(1, 1)] };
  const markup = ({ url }) =>
    ['count', 'list']
      .map(
        (tag) =>
          `<comment-${tag} backend="mastodon" src="${url}" post="${STATUS}" live="1"></comment-${tag}>`,
      )
      .join('');
  const { reader } = await open(t, data, markup);
  data.statuses = [status(2, 2), status(3, 3)];
  await reader.click('.comments-floating button');
  await reader.until(() => document.querySelector('comment-count').textContent === '2 comments');
  assert.deepEqual(await thread(reader), ['Status 2', 'Status 3']);
});
