// The plugin's answers against the page that the same visitor gets.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { randomParents, seeded } from '../support/random.js';
import { newReader, useBrowser } from '../support/reader.js';
import { gate } from '../support/server.js';
import { BLOCKS, CLASSIC, flat, minute, openSite, paged, themes, thread } from './site/index.js';
import { scene as anyScene } from './site/scene.js';
import { elements, visitStatic } from './site/static-page.js';

useBrowser();

const scene = (t, settings) => anyScene(t, { ourPlugin: true, ...settings });
const textOf = async (answer) => (await answer).text();

/** Runs in the page: fetches `address` whole and short, as a reader who has the comments `known`. */
async function fetchBoth(address, known) {
  const token = crypto.randomUUID().replaceAll('-', '');
  const ranges = known.map((id) => `${id.toString(36)}.0.1`).join();
  const short = await fetch(`${address}${address.includes('?') ? '&' : '?'}comment-elements=${token}`, {
    headers: { 'x-comment-elements': `area ${ranges}`.trim() },
  });
  const read = (html) => {
    const page = new DOMParser().parseFromString(html, 'text/html');
    const ITEM = '[class*=depth-][id*=comment-]';
    const comments = {};
    for (const item of page.querySelectorAll(ITEM)) {
      const own = item.cloneNode(true);
      for (const reply of own.querySelectorAll(`${ITEM},:scope>ol,:scope>ul`)) reply.remove();
      // Block themes number these classes afresh on each page.
      const markup = own.outerHTML.replace(/(wp-(container|elements)-[a-z-]*)\w+|<!--.*?-->|\s+/g, '$1');
      comments[/\d+/.exec(item.id)[0]] = `in ${item.parentElement.closest(ITEM)?.id} ${markup}`;
    }
    const all = (selector, read) => [...page.querySelectorAll(selector)].map(read);
    const area = ':is(#comments,.wp-block-comments,.wp-block-post-comments)';
    return {
      comments,
      around: [
        all('.comments-title,#comments-title,.wp-block-comments-title', (title) => title.textContent),
        all(`${area} a[href*="#comments"], #respond a`, (link) => link.getAttribute('href')),
        all('#commentform [type=hidden]', ({ name, value }) => `${name}=${value}`),
      ],
    };
  };
  const text = await short.text();
  return {
    short: read(text),
    whole: read(await (await fetch(address)).text()),
    isCut: text.startsWith('<!doctype html><body>'),
    namesItself: text.includes(token),
  };
}

const GATES = [undefined, 'template', 'group', 'paywall', 'teaser', 'callback', 'blur', 'buffer'];
const PAGINGS = [{}, paged('newest', 'asc', 6), paged('oldest', 'desc', 6), { thread_comments: '0' }];

for (const [index, theme] of themes.entries()) {
  it(`answers with nothing but what the page shows, in ${theme}`, async (t) => {
    const random = seeded(index);
    const comments = [
      ...thread(randomParents(36, random)),
      { text: 'Held', approved: '0' },
      { text: 'Spam', approved: 'spam' },
    ];
    const { site, post, reader } = await scene(t, { theme, comments });
    for (const user of [undefined, 'member']) {
      if (user) await site.logIn(reader, user);
      const settings = [
        ...PAGINGS.map((options) => [undefined, options]),
        ...GATES.slice(1).map((gate) => [gate, PAGINGS[random(PAGINGS.length)]]),
      ];
      for (const [gate, options] of settings) {
        Object.assign(site.settings, { gate, options, plugins: ['quirks', ...(gate ? ['gates'] : [])] });
        const known = post.ids.filter(() => random(12));
        const address = options.page_comments && random(2) ? `${post.url}comment-page-2/` : post.url;
        const { short, whole, isCut, namesItself } = await reader.run(fetchBoth, address, known);
        const where = JSON.stringify({ user, gate, options, address });
        for (const [id, markup] of Object.entries(short.comments))
          assert.equal(markup, whole.comments[id], where);
        for (const id of Object.keys(whole.comments))
          assert.ok(known.includes(Number(id)) || short.comments[id], `${id} is missing: ${where}`);
        assert.deepEqual([short.around, namesItself], [whole.around, false], where);
        if (gate) continue;
        assert.ok(isCut, `it is short: ${where}`);
        if (!options.page_comments) assert.ok(Object.keys(short.comments).length < 30, `it skips: ${where}`);
      }
    }
  });
}

for (const theme of [CLASSIC, BLOCKS]) {
  it(`reveals nothing of a private or password-protected post, even to the earlier script (${theme})`, async (t) => {
    const site = await openSite(t, { theme, ourPlugin: true });
    for (const fields of [
      { post_password: 'secret' },
      { post_status: 'private' },
      { post_status: 'draft' },
    ]) {
      const post = await site.createPost([{ text: 'Hidden' }], fields);
      for (const [wanted, header] of [
        ['x'.repeat(24), 'area'],
        ['page', 'page-abc'],
        ['0', '0-abc'],
      ]) {
        const answer = fetch(`${site.url}/?p=${post.id}&comment-elements=${wanted}`, {
          headers: { 'x-comment-elements': header },
        });
        assert.doesNotMatch(await textOf(answer), /<p>Hidden/);
      }
    }
  });

  it(`leaves out what the reader has, and still places a comment (${theme})`, async (t) => {
    const { site, post, reader } = await scene(t, { theme, comments: flat(300) });
    const answers = [];
    site.intercept = ({ url }, pass) =>
      url.searchParams.has('comment-elements')
        ? pass().then((answer) => (answers.push(answer), answer))
        : undefined;
    await reader.reply(post.ids[150]);
    await reader.post('In the middle');
    await post.assertShownTo(reader);
    assert.equal(answers.length, 1);
    assert.equal(String(answers[0].body).match(/Sample comment \d+/g).length, 6);
  });
}

it('sends the whole page without the header', async (t) => {
  const { post } = await scene(t);
  assert.match(await textOf(fetch(`${post.url}?comment-elements=${'x'.repeat(24)}`)), /<head>/);
});

describe('live updates behind a gate', () => {
  /** Resolves once two more polls have been answered, so the first of them has been read. */
  function twoPolls(site) {
    const done = gate();
    let polls = 0;
    site.intercept = ({ url }) =>
      void (url.searchParams.has('comment-elements') && ++polls === 3 && done.open());
    return done;
  }

  async function assertNoOffer({ site, post, reader }) {
    await post.add({ text: 'For members' });
    await Promise.race([twoPolls(site), reader.page.waitForSelector('.comments-live')]);
    assert.equal(await reader.count('.comments-live'), 0);
  }

  for (const [name, theme] of [
    ['template', CLASSIC],
    ['teaser', CLASSIC],
    ['paywall', CLASSIC],
    ['group', BLOCKS],
  ]) {
    const gated = { plugins: ['gates'], gate: name };

    it(`without a pulse, offer nothing that a ${name} has begun to withhold`, async (t) => {
      const attributes = { live: 1, pulse: false };
      const stage = await scene(t, { theme, comments: flat(5), attributes });
      Object.assign(stage.site.settings, gated);
      await assertNoOffer(stage);
    });

    it(`with a pulse, show nothing that a ${name} has begun to withhold`, async (t) => {
      const { site, post, reader } = await scene(t, { theme, comments: flat(5), attributes: { live: 1 } });
      Object.assign(site.settings, gated);
      await post.add({ text: 'For members' });
      await reader.click('.comments-live');
      await reader.until(() => !document.querySelector('.comments-live[aria-disabled=true]'));
      assert.doesNotMatch(await reader.text('body'), /For members/);
    });
  }

  for (const name of ['teaser', 'paywall']) {
    it(`offer nothing that a ${name} withholds`, async (t) => {
      const settings = { plugins: ['gates'], gate: name, comments: flat(5), attributes: { live: 1 } };
      await assertNoOffer(await scene(t, settings));
    });
  }
});

for (const cache of ['early', 'late']) {
  it(`gives a cache that reads the address ${cache} nothing to pass on`, async (t) => {
    const options = { ...paged(), comment_moderation: '1' };
    const { post, reader } = await scene(t, { comments: flat(5), options, plugins: ['page-cache'], cache });
    await reader.loadMore();
    assert.match(await textOf(fetch(`${post.url}comment-page-1/`)), /<head>/);
    assert.equal((await reader.post('Held for the first')).held, true);

    const second = await (await newReader(t)).visit(post.url);
    const { id } = await second.post('Held for the second', {
      author: 'Second',
      email: 'second@example.com',
    });
    assert.match(await second.text(`#comment-${id}`), /Held for the second/);
    assert.doesNotMatch(await second.text('body'), /Held for the first/);
  });
}

it('renders nothing inside the post’s own request', async (t) => {
  const { site, post, reader } = await scene(t, { plugins: ['quirks'] });
  let posted;
  site.intercept = async ({ method }, pass) => (method === 'POST' ? (posted = await pass()) : undefined);
  const { id } = await reader.post('With all that the page adds');
  assert.deepEqual([posted.status, posted.body.length], [302, 0]);
  assert.equal(await reader.count(`#comment-${id} .like`), 1);
  assert.equal(await reader.value('[name=here]'), new URL(post.url).pathname);
});

it('posts where a plugin redirects by language', async (t) => {
  const { site, reader } = await scene(t, { plugins: ['quirks'], language: 'de' });
  await reader.post('Unter /de/');
  assert.deepEqual(
    reader.requests.filter((request) => request.startsWith(`GET ${site.url}/de/`)),
    [],
  );
  assert.equal(await reader.count('.comment-flash'), 1);
});

describe('a theme’s own templates', () => {
  for (const ownTheme of ['plain', 'nested']) {
    const settings = { plugins: ['quirks'], ownTheme, comments: flat(5) };

    it(`print the new comment and count it (${ownTheme})`, async (t) => {
      const { reader } = await scene(t, settings);
      const { id } = await reader.post('The sixth');
      assert.deepEqual(
        [await reader.text('h2.own'), await reader.count(`#comment-${id} .like`)],
        ['6 Comments', 1],
      );
    });

    it(`load more (${ownTheme})`, async (t) => {
      const { post, reader } = await scene(t, { ...settings, options: paged() });
      await reader.loadMore();
      assert.deepEqual([await reader.ids(), await reader.count('.own-list .own-item')], [post.ids, 5]);
    });
  }

  it('are included once, even for a page past the end', async (t) => {
    const { post } = await scene(t, { plugins: ['own-template'], options: paged(), comments: flat(4) });
    const answer = await fetch(`${post.url}comment-page-9/?comment-elements=${'x'.repeat(24)}`, {
      headers: { 'x-comment-elements': 'area' },
    });
    assert.match(await answer.text(), /<head>.*id="respond".*<\/html>/s);
  });
});

for (const [way, settings] of Object.entries({
  'with the plugin': { attributes: { live: 1 } },
  'without the plugin': {
    ourPlugin: false,
    head: '<script type="module" src="/js/auto.js" data-live="1"></script>',
  },
})) {
  describe(`live updates ${way}`, () => {
    const showNews = async (reader, id) => {
      await reader.click('.comments-live');
      await reader.page.waitForSelector(`#comment-${id}`);
    };

    it('link a comment on page 3 to that page', async (t) => {
      const { post, reader } = await scene(t, { ...settings, comments: flat(7), options: paged('oldest') });
      const [id] = await post.add({ text: 'Far away' });
      await showNews(reader, id);
      assert.equal(await reader.count(`#comment-${id} a[href$="/comment-page-3/#comment-${id}"]`), 1);
    });

    for (const options of [undefined, paged()]) {
      it(`offer a comment that was approved late${options ? ', on an earlier page' : ''}`, async (t) => {
        const comments = flat(5).with(1, { text: 'Late', approved: '0', date: minute(1) });
        const { post, reader } = await scene(t, { ...settings, comments, options });
        await reader.loadAll();
        await post.approve(post.ids[1]);
        await showNews(reader, post.ids[1]);
        await post.assertShownTo(reader);
      });
    }

    it('offer a comment of another type', async (t) => {
      const { post, reader } = await scene(t, settings);
      await reader.page.waitForResponse((answer) => answer.request().resourceType() === 'fetch');
      const [id] = await post.add({ text: 'A review', type: 'review' });
      await showNews(reader, id);
    });
  });
}

for (const moderation of ['1', '']) {
  it(`sends the form’s mails for a ${moderation ? 'held' : 'public'} comment from a static page`, async (t) => {
    const options = { comment_moderation: moderation || '0' };
    const { site, post, reader } = await scene(t, { guestRest: true, options });
    await reader.post('By the form');
    const byForm = await post.mails();
    const where = `="${site.url}/wp-json/wp/v2/comments" post="${post.id}"`;
    await visitStatic(t, reader, elements(`src${where}`, `action${where}`));
    await reader.post('By the API');
    assert.equal(byForm.length, 1);
    assert.deepEqual(await post.mails(), [...byForm, ...byForm]);
  });
}

describe('the earlier release', () => {
  it('has stored settings that still apply', async (t) => {
    const stored = JSON.parse(readFileSync('test/fixtures/release-0.1/settings.json'));
    const { site, post, reader } = await scene(t, { options: { comment_elements: stored } });
    await reader.page.waitForSelector('.comments-sort ~ * time[data-relative]');
    const answer = await fetch(`${site.url}/wp-json/wp/v2/comments`, {
      method: 'POST',
      headers: { origin: stored.origins[0] },
      body: new URLSearchParams({
        post: post.id,
        content: 'From afar',
        author_name: 'A',
        author_email: 'a@example.com',
      }),
    });
    assert.equal(answer.status, 201);
  });

  it('works from a cached page with its attribute', async (t) => {
    const { post, reader } = await scene(t, { attributes: { 'short-answers': '12-0123456789abcdef' } });
    assert.equal((await reader.post('From a cached page')).type, 'comment-posted');
    await post.assertShownTo(reader);
  });

  it('gets the page with the news for its poll, at an address that nobody shares', async (t) => {
    const { post } = await scene(t, { comments: flat(7), options: paged('oldest') });
    const since = post.ids[5];
    const answer = await fetch(`${post.url}?comment-elements=${since}`, {
      headers: { 'x-comment-elements': `${since}-0123456789abcdef` },
    });
    assert.match(answer.url, /comment-page-3\/\?comment-elements=\w{24}$/);
    assert.match(await answer.text(), /Sample comment 6/);
  });
});
