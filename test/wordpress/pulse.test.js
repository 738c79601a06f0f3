// What likes and live updates cost the server, and what the pulse tells.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { act, button, edit, like, showsLikes } from '../support/actions.js';
import { pollNow } from '../support/clock.js';
import { newReader, useBrowser } from '../support/reader.js';
import { BLOCKS, CLASSIC, flat, openSite, paged, thread } from './site/index.js';
import { ask, giveSecret, pulseUrlsOf, sql, ticketsIn, token } from './site/routes.js';
import { scene as anyScene } from './site/scene.js';

useBrowser();

const ALL = { ourPlugin: true, attributes: { likes: true, live: 1, editable: true, collapsible: true } };
const scene = (t, settings) => anyScene(t, { ...ALL, ...settings });
const likeAsOther = (post, id, reader = token(), liked = true) => ask(post, 'like', { id, liked, reader });
const change = (site, id, text) =>
  site.call({ do: 'updateComment', fields: { comment_ID: id, comment_content: text } });
const trash = (site, id) => fetch(`${site.url}/?test-trash=${id}`);
const offers = (reader, label) =>
  reader.until((text) => document.querySelector('.comments-live')?.textContent === text, label);
const isPulse = (request) => /comment-elements(-pulse)?[/=]\d+x/.test(request);
const polls = (reader) => reader.requests.filter(isPulse);

/** Waits until two further polls have left, so that one of them has been answered. */
async function afterPoll(reader) {
  for (let count = 0; count < 2; count++)
    await reader.page.waitForRequest((request) => isPulse(request.url()));
}

async function press(reader) {
  await reader.click('.comments-live');
  await reader.until(() => !document.querySelector('.comments-live[aria-disabled]'));
}

/** Keeps the post's page as it is now, as a page cache does. */
async function cachePage(site, post) {
  const page = await (await fetch(post.url)).text();
  site.intercept = ({ url, method }) => (method === 'GET' && url.href === post.url ? page : undefined);
}

describe('a guest who only reads', () => {
  it('asks for nothing but files, and gets a cached page’s counts corrected and its news offered', async (t) => {
    const site = await openSite(t, ALL);
    const post = await site.createPost(flat(3));
    await likeAsOther(post, post.ids[0]);
    await cachePage(site, post);
    await likeAsOther(post, post.ids[1]);
    const reader = await (await newReader(t)).visit(post.url);
    await showsLikes(reader, post.ids[0], 1, false);
    await showsLikes(reader, post.ids[1], 1, false);
    await post.add({ text: 'News' }, { text: 'Held', approved: '0' });
    await offers(reader, '1 new comment');
    const others = reader.requests.filter(
      (request) => request.startsWith(`GET ${site.url}`) || request.startsWith('POST'),
    );
    assert.deepEqual(
      others.filter((request) => !/\.(js|css|gif|json|ico|png)(\?|$)/.test(request)),
      [`GET ${post.url}`],
    );
    await press(reader);
    await post.assertShownTo(reader);
  });

  it('has complete buttons even if the pulse never comes', async (t) => {
    const { site, post, reader } = await scene(t);
    await like(reader, post.ids[0]);
    await showsLikes(reader, post.ids[0], 1, true);
    site.intercept = ({ url }) => (isPulse(url.href) ? { status: 503 } : undefined);
    await showsLikes(await reader.visit(), post.ids[0], 1, true);
    await showsLikes(reader, post.ids[1], 0, false);
    assert.equal(reader.posts.length, 1);
    assert.ok(
      polls(reader).every((request) => request.includes('.json')),
      'a server in trouble is not asked for more',
    );
  });

  it('keeps their own like on a page that was cached before it', async (t) => {
    const { site, post, reader } = await scene(t);
    await cachePage(site, post);
    await like(reader, post.ids[0]);
    await reader.until(() => localStorage['comment-elements:likes:wordpress']);
    await showsLikes(await reader.visit(), post.ids[0], 1, true);
    await like(reader, post.ids[0]);
    await showsLikes(reader, post.ids[0], 0, false);
  });
});

describe('after trouble', () => {
  const troubles = {
    'one file that is missing': ({ pathname }) => pathname.endsWith('.json'),
    'a firewall that refuses both addresses': ({ href }) => isPulse(href),
  };
  for (const [name, isRefused] of Object.entries(troubles)) {
    it(`a reader goes back to the file: ${name}`, async (t) => {
      const { site, post, reader } = await scene(t);
      const asksRoute = reader.page.waitForResponse((answer) => answer.url().includes('elements-pulse'));
      site.intercept = ({ url }) => (isRefused(url) ? { status: 403 } : undefined);
      await asksRoute;
      site.intercept = undefined;
      await reader.page.waitForResponse((answer) => answer.url().includes('.json') && answer.ok());
      await post.add({ text: 'News' });
      await offers(reader, '1 new comment');
    });
  }

  it('a reader who is further behind than the pulse lists still loses what was removed', async (t) => {
    const { site, post, reader } = await scene(t);
    site.intercept = ({ url }) => (isPulse(url.href) ? { status: 503 } : undefined);
    await trash(site, post.ids[2]);
    await post.add(...flat(100).map(({ text }) => ({ text })));
    site.intercept = undefined;
    await offers(reader, '100+ new comments');
    await press(reader);
    await post.assertShownTo(reader);
  });
});

describe('likes', () => {
  it('go with a comment to another post', async (t) => {
    const site = await openSite(t, ALL);
    const [post, other] = [await site.createPost(flat(2)), await site.createPost()];
    const [file] = await pulseUrlsOf(site, post);
    await likeAsOther(post, post.ids[0]);
    await site.call({ do: 'updateComment', fields: { comment_ID: post.ids[0], comment_post_ID: other.id } });
    assert.match(await (await fetch(other.url)).text(), /comment-tally-1\b/);
    const { likes, likesRevision } = await (await fetch(file)).json();
    assert.deepEqual([likes, likesRevision], [{}, 2]);
  });

  const costsOf = async (address, init) =>
    JSON.parse((await (await fetch(address, init)).text()).split('\n').at(-1));

  for (const theme of [CLASSIC, BLOCKS]) {
    it(`of release 0.2 are moved without a page loading them, in ${theme}`, async (t) => {
      const site = await openSite(t, { ...ALL, theme, plugins: ['costs'] });
      const post = await site.createPost(flat(2));
      const rows =
        "SELECT %s, '_comment_elements_like', CONCAT('1 guest ', MD5(seq MOD 4000)) FROM seq_1_to_5000";
      await sql(site, `INSERT INTO wp_commentmeta (comment_id, meta_key, meta_value) ${rows}`, post.ids[0]);
      const [costs] = await Promise.all([
        costsOf(`${post.url}?test-costs`),
        fetch(post.url),
        likeAsOther(post, post.ids[0]),
      ]);
      assert.equal(costs.metaRows, 0);
      assert.match(await (await fetch(post.url)).text(), /comment-tally-4001\b/);
    });
  }

  it('discard no cached comment query', async (t) => {
    const site = await openSite(t, { ...ALL, plugins: ['costs'] });
    const post = await site.createPost(flat(1));
    const [id] = post.ids;
    const body = JSON.stringify({
      id,
      ticket: (await ticketsIn(post)).comments[id],
      liked: true,
      reader: token(),
    });
    const address = `${post.url}?test-costs&comment-elements=${token()}&comment-elements-action=like`;
    assert.equal((await costsOf(address, { method: 'POST', body })).keptQueries, true);
    assert.equal((await ask(post, 'states', { ids: [id] })).states[id].likes, 1);
  });

  it('are all in the pulse when many come and go together', async (t) => {
    const site = await openSite(t, ALL);
    const post = await site.createPost(flat(1));
    const [file] = await pulseUrlsOf(site, post);
    const [staying, leaving] = [Array.from({ length: 20 }, token), Array.from({ length: 10 }, token)];
    await Promise.all(leaving.map((reader) => likeAsOther(post, post.ids[0], reader)));
    await Promise.all(
      [...staying, ...leaving, ...staying, ...leaving].map((reader) =>
        likeAsOther(post, post.ids[0], reader, staying.includes(reader)),
      ),
    );
    assert.deepEqual(Object.values((await (await fetch(file)).json()).likes), [20]);
  });
});

describe('others’ changes', () => {
  for (const theme of [CLASSIC, BLOCKS]) {
    it(`wait for a press, and then make the list what a reload shows, in ${theme}`, async (t) => {
      const comments = thread([null, 0, null, 2, null, 4, null, 6, null, null]);
      const { site, post, reader } = await scene(t, { theme, comments, options: paged('oldest', 'asc', 2) });
      await reader.loadAll();
      const [edited, , trashed, , deleted, , , lastReply] = post.ids;
      await change(site, edited, 'Said better');
      await trash(site, trashed);
      await trash(site, lastReply);
      // A writer's deletion moves the replies up.
      await giveSecret(site, [deleted], 'a'.repeat(32));
      await sql(
        site,
        'UPDATE wp_comments SET comment_date_gmt = UTC_TIMESTAMP() WHERE comment_ID = %s',
        deleted,
      );
      assert.equal((await ask(post, 'remove', { id: deleted, secret: 'a'.repeat(32) })).status, 200);
      await afterPoll(reader);
      await offers(reader, 'Show changes');
      assert.deepEqual(await reader.ids(), post.ids);
      await press(reader);
      await post.assertShownTo(reader);
      assert.equal(await reader.focused(), `${edited}`);
      assert.match(await reader.text(`#comment-${edited}`), /Said better/);
      await showsLikes(reader, edited, 0, false);
      assert.deepEqual(
        [
          await reader.count('.comments-live'),
          await reader.count('.comment-toggle'),
          await reader.count('li > ol:not(:has(li))'),
        ],
        [0, 1, 0],
      );
    });
  }

  it('leave an open reply and an open edit box alone until they are closed', async (t) => {
    const { site, post, reader } = await scene(t, { comments: flat(2) });
    const { id } = await reader.post('Mine');
    await act(reader, 'edit', id);
    await reader.fill(`#comment-${id} textarea`, 'Half an edit');
    await reader.reply(post.ids[0]);
    await reader.write('Half a reply');
    for (const changed of [id, ...post.ids]) await change(site, changed, `Changed ${changed}`);
    await afterPoll(reader);
    await press(reader);
    assert.deepEqual(
      [
        await reader.value(`#comment-${id} textarea`),
        await reader.value(`#comment-${post.ids[0]} textarea`),
        (await reader.text('.comment-list')).match(/Changed \d+/g),
      ],
      ['Half an edit', 'Half a reply', [`Changed ${post.ids[1]}`]],
    );
    await reader.click('#cancel-comment-reply-link');
    await offers(reader, 'Show changes');
    await press(reader);
    assert.match(await reader.text(`#comment-${post.ids[0]}`), /Changed/);
  });

  it('do not include the reader’s own comment, edit or deletion', async (t) => {
    const { reader } = await scene(t);
    const { id } = await reader.post('Mine');
    await edit(reader, id, 'Still mine');
    await afterPoll(reader);
    assert.equal(await reader.count('.comments-live'), 0);
    await act(reader, 'delete', id);
    await act(reader, 'confirm', id);
    await reader.rest();
    assert.equal(await reader.count('.comments-live'), 0);
  });

  it('include a post’s first comment, and one that is approved late', async (t) => {
    const { post, reader } = await scene(t, {
      comments: [{ text: 'Held', approved: '0', date: '2020-01-01 00:00:00' }],
    });
    for (const step of [() => post.add({ text: 'First' }), () => post.approve(post.ids[0])]) {
      await step();
      await offers(reader, '1 new comment');
      await press(reader);
      await post.assertShownTo(reader);
    }
  });

  it('can be asked for again after a failure', async (t) => {
    const { site, post, reader } = await scene(t);
    await change(site, post.ids[0], 'Changed');
    site.intercept = ({ url }) => (url.searchParams.has('comment-elements') ? { status: 502 } : undefined);
    await press(reader);
    assert.match(await reader.text('.comment-announcer'), /502/);
    assert.deepEqual(await reader.ids(), post.ids);
    site.intercept = undefined;
    await press(reader);
    assert.match(await reader.text(`#comment-${post.ids[0]}`), /Changed/);
  });
});

describe('the pulse', () => {
  it('has no text, name, id or ticket, and does not stir for a held comment', async (t) => {
    const site = await openSite(t, ALL);
    const post = await site.createPost(flat(2));
    const [file, route] = await pulseUrlsOf(site, post);
    await likeAsOther(post, post.ids[0]);
    await post.add({ text: 'News', parent: post.ids[0] });
    const text = await (await fetch(file)).text();
    assert.match(
      text,
      /^{"version":1,"revision":\d+,"likesRevision":1,"likes":{"(\w{10})":1},"changes":\[{"revision":\d+,"kind":"added","name":"\w{10}","under":"\1"}\]}$/,
    );
    const [held] = await post.add({ text: 'Held', approved: '0' });
    await change(site, held, 'Still held');
    const answer = await fetch(route);
    assert.deepEqual([await (await fetch(file)).text(), await answer.text()], [text, text]);
    assert.match(answer.headers.get('cache-control'), /^public/);
    assert.equal((await fetch(route.replace(/x\w/, 'xz'))).status, 404);
  });

  for (const [gate, theme] of [
    ['template', CLASSIC],
    ['paywall', CLASSIC],
    ['teaser', CLASSIC],
    ['group', BLOCKS],
  ]) {
    it(`is not named in a page whose comments a ${gate} withholds`, async (t) => {
      const site = await openSite(t, { ...ALL, theme, plugins: ['gates'], gate });
      const post = await site.createPost(flat(3));
      assert.doesNotMatch(await (await fetch(post.url)).text(), new RegExp(`${post.id}x[0-9a-f]{20}`));
    });
  }

  for (const fields of [{ post_status: 'private' }, { post_status: 'trash' }, { post_password: 'sample' }]) {
    it(`goes when its post gets ${JSON.stringify(fields)}, and readers stop asking`, async (t) => {
      const { site, post, reader } = await scene(t);
      const addresses = await pulseUrlsOf(site, post);
      const refused = reader.page.waitForResponse(
        (answer) => answer.url().includes('elements-pulse') && answer.status() === 404,
      );
      await post.update(fields);
      await post.add({ text: 'Behind closed doors' });
      for (const address of addresses) assert.equal((await fetch(address)).status, 404);
      await refused;
      for (let count = 0; count < 6; count++) await pollNow(reader);
      const asked = polls(reader).length;
      await pollNow(reader);
      assert.equal(polls(reader).length, asked);
    });
  }

  it('follows a post whose page has `live`, also in requests that do not', async (t) => {
    const { site, post, reader } = await scene(t);
    site.settings.attributes = {};
    await post.add({ text: 'News' });
    await offers(reader, '1 new comment');
  });

  it('is not needed for likes and news on a private post', async (t) => {
    const { post, reader } = await scene(t, { user: 'admin', fields: { post_status: 'private' } });
    await like(reader, post.ids[0]);
    await showsLikes(await reader.visit(), post.ids[0], 1, true);
    await post.add({ text: 'News' });
    await offers(reader, '1 new comment');
    assert.deepEqual(polls(reader), []);
  });

  for (const permalink_structure of ['/%postname%/', '']) {
    it(`comes from a route where the uploads folder is read-only, with ${permalink_structure || 'plain'} addresses`, async (t) => {
      const { post, reader } = await scene(t, { plugins: ['read-only'], options: { permalink_structure } });
      await likeAsOther(post, post.ids[0]);
      await post.add({ text: 'News' });
      await offers(reader, '1 new comment');
      await showsLikes(reader, post.ids[0], 1, false);
      assert.ok(polls(reader).every((request) => request.includes('comment-elements-pulse')));
    });
  }

  for (const permalink_structure of ['/%postname%/', '']) {
    it(`is never sent in place of a page, with ${permalink_structure || 'plain'} URLs`, async (t) => {
      const site = await openSite(t, { ...ALL, options: { permalink_structure } });
      const post = await site.createPost(flat(1));
      const route = (await pulseUrlsOf(site, post)).at(-1);
      assert.equal((await (await fetch(route)).json()).version, 1);
      const urls = [/\d+x\w+/.exec(route)[0], '1x0'].flatMap((name) =>
        [post.url, `${site.url}/`].flatMap((page) =>
          [
            `utm_source=comment-elements-pulse/${name}`,
            `utm_source=/comment-elements-pulse/${name}/0/`,
            `utm_comment-elements-pulse=${name}`,
            `utm_source=?comment-elements-pulse=${name}&t=0`,
          ].map((query) => page + (page.includes('?') ? '&' : '?') + query),
        ),
      );
      for (const url of urls) {
        const { status, headers } = await fetch(url);
        assert.match(`${status} ${headers.get('content-type')}`, /^200 text\/html/, url);
      }
      // A cache may resolve the dots, or know only the post's parameter.
      const longer = await fetch(route + (permalink_structure ? '..%2F..%2F..%2Fa-post/' : `&p=${post.id}`));
      assert.match(longer.headers.get('content-type'), /^text\/html/);
    });
  }

  for (const ignoresQuery of [false, true]) {
    it(`gets past a CDN that keeps files for a year${ignoresQuery ? ' and ignores their query' : ''}`, async (t) => {
      const { site, post, reader } = await scene(t);
      const kept = new Map();
      site.intercept = async ({ url }, pass) => {
        if (!url.pathname.endsWith('.json')) return undefined;
        const key = ignoresQuery ? url.pathname : url.href;
        const age = kept.has(key) ? '3600' : '0';
        if (!kept.has(key)) kept.set(key, await pass());
        const answer = kept.get(key);
        return {
          ...answer,
          headers: { ...answer.headers, 'cache-control': 'max-age=31536000', ...(ignoresQuery && { age }) },
        };
      };
      await afterPoll(reader);
      await post.add({ text: 'News' });
      await offers(reader, '1 new comment');
    });
  }
});

describe('a changed comment that has moved to another page', () => {
  const edited = (site, id) => change(site, id, 'Changed');
  const pinned = (site, id) => site.call({ do: 'pin', id });
  for (const theme of [CLASSIC, BLOCKS]) {
    for (const [name, first, count, trashed, changed, act] of [
      ['is edited, and the last page is empty', 'oldest', 6, 0, 2, edited],
      ['is pinned, and the last page is empty', 'oldest', 6, 0, 2, pinned],
      ['is edited, on a page that is not loaded', 'newest', 13, 0, 10, edited],
    ]) {
      it(`stays when it ${name}, in ${theme}`, async (t) => {
        const { site, post, reader } = await scene(t, {
          theme,
          comments: flat(count),
          options: paged(first, 'asc', 5),
        });
        if (first === 'oldest') await reader.loadAll();
        const before = await reader.ids();
        await trash(site, post.ids[trashed]);
        await act(site, post.ids[changed]);
        await afterPoll(reader);
        await press(reader);
        assert.deepEqual(
          new Set(await reader.ids()),
          new Set(before.filter((id) => id !== post.ids[trashed])),
        );
        assert.match(await reader.text(`#comment-${post.ids[changed]}`), /Changed|Pinned/);
      });
    }
  }

  const rendersFor = async (reader) => {
    await afterPoll(reader);
    const before = reader.requests.length;
    await press(reader);
    return reader.requests.slice(before).filter((request) => request.includes('fresh=')).length;
  };

  it('is sought on a few pages only, and stays if it is on none of them', async (t) => {
    const { site, post, reader } = await scene(t, { comments: flat(40), options: paged('newest', 'asc', 2) });
    const id = post.ids[38];
    await sql(
      site,
      "UPDATE wp_comments SET comment_date = '2020-01-01', comment_date_gmt = comment_date WHERE comment_ID = %s",
      id,
    );
    await edited(site, id);
    assert.ok((await rendersFor(reader)) <= 3);
    assert.equal(await reader.count(`#comment-${id}`), 1);
  });

  it('stays, in its place by age, when it is unpinned and belongs on a far page', async (t) => {
    const { site, post, reader } = await scene(t, { comments: flat(40), options: paged('newest', 'asc', 2) });
    await pinned(site, post.ids[0]);
    await reader.visit();
    await site.call({ do: 'pin', id: post.ids[0], pinned: false });
    assert.equal(await rendersFor(reader), 2);
    assert.deepEqual(await reader.ids(), [post.ids[0], ...post.ids.slice(38)]);
    await reader.loadAll();
    await post.assertShownTo(reader);
  });
});

describe('without the plugin', () => {
  const head = '<script type="module" src="/js/auto.js" data-live="1"></script>';

  it('polls stay in front of the cache until there is news, and then share one address past it', async (t) => {
    const { site, post, reader } = await anyScene(t, { head, comments: flat(5), options: paged() });
    const other = await (await newReader(t)).visit(post.url);
    const pastCache = (each) => [...new Set(each.requests.filter((request) => request.includes('fresh=')))];
    await cachePage(site, post);
    for (let count = 0; count < 2; count++)
      await other.page.waitForRequest((request) => request.url().includes('wp-json'));
    assert.deepEqual([pastCache(reader), pastCache(other)], [[], []]);
    await post.add({ text: 'News' });
    await Promise.all([offers(reader, '1 new comment'), offers(other, '1 new comment')]);
    assert.equal(pastCache(reader)[0], pastCache(other)[0]);
    assert.equal(await reader.count(button('like')), 0);
  });
});
