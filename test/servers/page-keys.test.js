// A page has one thread, however its URL is spelt and however the reader gets there.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { describe, it } from 'node:test';
import { command, filesIn, folderWith } from '../cli/command.js';
import { useBrowser } from '../support/reader.js';
import { gate, json } from '../support/server.js';
import { openIsso, openWaline } from './apis.js';
import { elements, staticSite } from './static-site.js';

useBrowser();
const [waline, isso] = [await openWaline(), await openIsso()];
const newPath = () => `/${randomUUID()}`;
const canonical = (path) => `<link rel="canonical" href="https://blog.example${path}">`;
const go = (reader, path) => reader.run((to) => history.pushState(null, '', to), path);

for (const server of [waline, isso]) {
  const put = (path, ...texts) =>
    server.createPost(
      texts.map((text) => ({ text })),
      { path },
    );
  const countUnder = async (path) => (await server.stored({ path })).length;

  describe(server.name, () => {
    it('shows the comments of every spelling under each, and files a reply with its thread', async (t) => {
      const path = newPath();
      await put(`${path}/`, 'With a slash');
      const bare = await put(path, 'Without one');
      await put(`${path}/index.html`, 'With the file');
      const { reader, open, texts } = await staticSite(t, server, {
        body: `<comment-count SERVER></comment-count>${elements()}`,
      });
      await open(`${path}/index.html?utm_source=sample`);
      await reader.reply(bare.ids[0]);
      await reader.post('A reply');
      await reader.post('A new thread');
      assert.deepEqual([await countUnder(path), await countUnder(`${path}/`)], [2, 2]);
      for (const ending of ['', '/', '/index.html', '/?fbclid=1&unknown=2']) {
        await open(path + ending);
        assert.deepEqual(await texts(), [
          'With a slash',
          'Without one',
          'A reply',
          'With the file',
          'A new thread',
        ]);
        assert.equal(await reader.text('comment-count'), '5 comments');
      }
    });

    it('takes /tea for /tea.html, but not /tea/', async (t) => {
      const path = newPath();
      await put(`${path}.html`, 'On the file');
      const { open, texts } = await staticSite(t, server);
      await open(path);
      assert.deepEqual(await texts(), ['On the file']);
      await open(`${path}/`);
      assert.deepEqual(await texts(), []);
    });

    it('posts under a canonical link that names this page, and under no other', async (t) => {
      const [path, other] = [newPath(), newPath()];
      const { reader, open, texts } = await staticSite(t, server, { head: canonical(`${path}/`) });
      await open(path);
      await reader.post('On the canonical page');
      await open(`${other}/`);
      await reader.post('On another page');
      assert.deepEqual(await texts(), ['On another page']);
      assert.deepEqual([await countUnder(`${path}/`), await countUnder(`${other}/`)], [1, 1]);
    });

    it('lets `post` win', async (t) => {
      const [path, given] = [newPath(), newPath()];
      await put(path, 'Of the URL');
      await put(given, 'Of the attribute');
      const body = elements(`post="${given}"`);
      const { open, texts } = await staticSite(t, server, { head: canonical(path), body });
      await open(path);
      assert.deepEqual(await texts(), ['Of the attribute']);
    });

    it('shows a held comment to its writer after a reload, under its parent', async (t) => {
      const { path, ids } = await put(`${newPath()}/`, 'Public');
      const { reader, open, texts } = await staticSite(t, server, { under: server.holding });
      await open(path);
      await reader.reply(ids[0]);
      const { id } = await reader.post(server.heldText);
      await open(`${path}index.html`);
      assert.deepEqual(await texts(), ['Public', server.heldText]);
      assert.equal(await reader.count(`#comment-${ids[0]} #comment-${id} .comment-awaiting-moderation`), 1);
      assert.equal(await reader.text('h2'), '1 comment');
      assert.doesNotMatch(await reader.run(() => JSON.stringify(localStorage)), /reader@example/);
    });

    it('sends no comment of only spaces', async (t) => {
      const { reader, open } = await staticSite(t, server);
      await open(newPath());
      await reader.write('  \n    ');
      await reader.click('#submit');
      await reader.rest();
      assert.deepEqual([reader.posts, await reader.count('textarea:invalid:focus')], [[], 1]);
    });
  });
}

const put = (path, ...texts) =>
  waline.createPost(
    texts.map((text) => ({ text })),
    { path },
  );

it('keeps apart the pages that only a query names, and still shows what they shared', async (t) => {
  const path = `${newPath()}/index.php`;
  await put(path, 'From before');
  const { reader, open, texts } = await staticSite(t, waline, { head: canonical(path) });
  await open(`${path}?id=1&utm_source=sample`);
  await reader.post('On the first');
  await open(`${path}?id=2`);
  assert.deepEqual(await texts(), ['From before']);
  await open(`${path}?id=1`);
  assert.deepEqual(await texts(), ['From before', 'On the first']);
});

it('starts no thread for an unknown parameter on the home page', async (t) => {
  const { reader, open } = await staticSite(t, waline);
  await open('/?srsltid=1&unknown=2');
  await reader.post('On the home page');
  assert.equal((await waline.stored({ path: '/' })).length, 1);
});

/** The site's page, as `render` writes it at `path`. */
async function renderedAt(t, site, path) {
  const folder = folderWith(t, { [`site${path}index.html`]: await (await fetch(site.url)).text() });
  assert.equal((await command(folder, 'render', 'site')).code, 0);
  return Object.values(filesIn(`${folder}/site`))[0];
}

it('gives each route its thread where the rendered home page is served for all', async (t) => {
  const { site, reader, open } = await staticSite(t, waline);
  const [shell, path] = [await renderedAt(t, site, '/'), newPath()];
  site.intercept = ({ url }) => (url.pathname === path ? shell : undefined);
  await open(path);
  await reader.post('On a route');
  assert.equal((await waline.stored({ path })).length, 1);
});

it('keeps two pages apart under a router that swaps the content before the URL', async (t) => {
  const [plain, other] = [await put(`${newPath()}/`, 'Plain'), await put(`${newPath()}/`, 'Rendered')];
  const { site, reader, open, texts } = await staticSite(t, waline);
  const pages = [
    [other.path, await renderedAt(t, site, other.path), 'Rendered'],
    [plain.path, await (await fetch(site.url)).text(), 'Plain'],
  ];
  await open(plain.path);
  for (const [path, page, text] of pages) {
    await reader.run(
      (html) => document.body.replaceWith(new DOMParser().parseFromString(html, 'text/html').body),
      page,
    );
    await reader.rest();
    await go(reader, path);
    assert.deepEqual(await texts(), [text]);
  }
});

it('follows a canonical link that changes after the URL', async (t) => {
  const path = `${newPath()}.html`;
  await put(`${path}?n=6`, 'Of the second');
  const { reader, open, texts } = await staticSite(t, waline, { head: canonical(`${path}?n=5`) });
  await open(`${path}?n=5`);
  await go(reader, '?n=6');
  await reader.rest();
  await reader.run(() => (document.querySelector('link').href = location.href));
  assert.deepEqual(await texts(), ['Of the second']);
});

it('shows the comments that have arrived while the other keys cannot be read, and removes none', async (t) => {
  const path = newPath();
  await put(`${path}/`, 'Own');
  await put(path, 'Other');
  const { api, site, open, texts } = await staticSite(t, waline);
  const rendered = await renderedAt(t, site, `${path}/`);
  const failure = { status: 504, headers: { 'access-control-allow-origin': '*' } };
  api.intercept = ({ url }) => (url.search.includes('type=count') ? failure : undefined);
  await open(`${path}/`);
  assert.deepEqual(await texts(), ['Own']);
  site.intercept = ({ url }) => (url.pathname === `${path}/` ? rendered : undefined);
  await open(`${path}/`);
  assert.deepEqual(await texts(), ['Own', 'Other']);
});

it('pages through the threads of two keys in the order of their dates', async (t) => {
  const path = newPath();
  await put(`${path}/`, 'One', 'Two', 'Three', 'Four', 'Five');
  const { reader, open, texts } = await staticSite(t, waline, { body: elements('per-page="2"') });
  await open(path);
  for (const text of ['Six', 'Seven']) await reader.post(text);
  await open(`${path}/`);
  await reader.loadMore();
  assert.deepEqual([await texts(), await reader.text('h2')], [['One', 'Two', 'Three', 'Four'], '7 comments']);
  await reader.loadAll();
  assert.deepEqual((await texts()).slice(4), ['Five', 'Six', 'Seven']);
});

it('keeps the key that render used, wherever the page is served, until the reader moves on', async (t) => {
  const [path, next] = [`${newPath()}/`, await put(`${newPath()}/`, 'Of the next page')];
  await put(path, 'Rendered');
  const { site, reader, open, texts } = await staticSite(t, waline);
  const rendered = await renderedAt(t, site, path);
  site.intercept = ({ url }) => (url.pathname === '/preview/' ? rendered : undefined);
  await open('/preview/');
  await reader.post('From the preview');
  assert.deepEqual(
    [await texts(), (await waline.stored({ path })).length],
    [['Rendered', 'From the preview'], 2],
  );
  await go(reader, next.path);
  assert.deepEqual(await texts(), ['Of the next page']);
});

it('forgets the copy of a held comment once the server lists it, on whichever page', async (t) => {
  const { path } = await put(`${newPath()}/`, 'One', 'Two');
  const { api, reader, open, texts } = await staticSite(t, waline, { body: elements('per-page="1"') });
  await open(path);
  api.intercept = async (request, pass) => {
    if (request.method !== 'POST') return undefined;
    const response = await pass();
    const held = { errno: 0, data: { ...JSON.parse(response.body).data, status: 'waiting' } };
    return json(held, 200, { 'access-control-allow-origin': '*' });
  };
  assert.equal((await reader.post('Approved meanwhile')).held, true);
  await open(path);
  assert.deepEqual(await texts(), ['One']);
  assert.doesNotMatch(await reader.run(() => JSON.stringify(localStorage)), /Approved meanwhile/);
});

it('asks for a new log-in when the token has expired, and posts nothing as a guest', async (t) => {
  const path = newPath();
  const { api, reader, open } = await staticSite(t, waline);
  await open(path);
  const user = JSON.stringify({ version: 1, name: 'Sample user', token: 'expired' });
  await reader.run(
    (key, value) => (localStorage[key] = value),
    `comment-elements:waline-user:${api.url}`,
    user,
  );
  await open(path);
  await reader.post('As a user');
  assert.deepEqual(
    [await reader.alert(), await reader.value(), await reader.text('.comment-session'), reader.posts],
    ['You must be logged in to post a comment.', 'As a user', 'Log in', []],
  );
});

it('loads all comments on a retry, after the reader has posted one', async (t) => {
  const { path } = await put(`${newPath()}/`, 'One', 'Two');
  const { api, reader, open, texts } = await staticSite(t, waline, {
    body: `<comment-count SERVER>Comments</comment-count>${elements()}`,
  });
  const failure = { status: 503, headers: { 'access-control-allow-origin': '*' } };
  api.intercept = ({ method }) => (method === 'GET' ? failure : undefined);
  await open(path);
  assert.equal(await reader.text('comment-count'), 'Comments');
  await reader.post('Mine');
  api.intercept = undefined;
  await reader.click('.comments-header button');
  assert.deepEqual([await texts(), await reader.text('h2')], [['One', 'Two', 'Mine'], '3 comments']);
});

it('offers one way on when the first load fails beside a source', async (t) => {
  const body = elements().replace('</comment-list>', '<comment-source src="/old.json"></comment-source>$&');
  const { api, site, reader, open, texts } = await staticSite(t, waline, { body });
  site.intercept = ({ url }) =>
    url.pathname === '/old.json' ? json([{ id: 1, content: 'Old' }]) : undefined;
  api.intercept = () => ({ status: 503, headers: { 'access-control-allow-origin': '*' } });
  await open(newPath());
  const shown = (buttons) =>
    buttons.filter((button) => button.offsetParent).map(({ textContent }) => textContent);
  assert.deepEqual(
    [await texts(), await reader.page.$$eval(':is(comment-list,load-more) button', shown)],
    [['Old'], ['Try again']],
  );
});

describe('client-side navigation', () => {
  const body = `<h1>Sample</h1><comment-count SERVER></comment-count>${elements()}`;
  const WITHOUT_API = '<script>window.navigation = undefined</script>';

  for (const [name, head] of Object.entries({ with: '', without: WITHOUT_API })) {
    it(`is followed by the list, the count and the draft, ${name} the Navigation API`, async (t) => {
      const [first, second] = [await put(`${newPath()}/`, 'First'), await put(`${newPath()}/`, 'A', 'B')];
      const { reader, open, texts } = await staticSite(t, waline, { head, body });
      await open(first.path);
      await reader.reply(first.ids[0]);
      await reader.write('For the first');
      await go(reader, second.path);
      await reader.run(() => (document.querySelector('h1').textContent = 'Second'));
      assert.deepEqual(
        [await texts(), await reader.text('comment-count'), await reader.value()],
        [['A', 'B'], '2 comments', ''],
      );
      await reader.post('For the second');
      assert.equal((await waline.stored(second)).at(-1).parent, null);
      await reader.run(() => history.back());
      await reader.page.waitForSelector(`#comment-${first.ids[0]} textarea`);
      assert.deepEqual([await texts(), await reader.value()], [['First'], 'For the first']);
    });
  }

  it('empties a list element of the site’s own', async (t) => {
    const [first, second] = [await put(`${newPath()}/`, 'First'), await put(`${newPath()}/`, 'Second')];
    const { reader, open, texts } = await staticSite(t, waline, {
      body: '<comment-list SERVER><ol></ol></comment-list>',
    });
    await open(first.path);
    await go(reader, second.path);
    assert.deepEqual(await texts(), ['Second']);
  });

  it('keeps the text of a post that fails after the reader has moved on', async (t) => {
    const [first, second] = [`${newPath()}/`, `${newPath()}/`];
    const { api, reader, open } = await staticSite(t, waline);
    await open(first);
    const [arrived, refusal] = [gate(), gate()];
    api.intercept = ({ method }) => (method === 'POST' ? (arrived.open(), refusal) : undefined);
    await reader.write('For the first');
    await reader.click('#submit');
    await arrived;
    await go(reader, second);
    await reader.write('For the second');
    refusal.open(json({ errno: 1, errmsg: 'Refused' }, 200, { 'access-control-allow-origin': '*' }));
    await reader.rest();
    for (const [path, text] of [
      [first, 'For the first'],
      [second, 'For the second'],
    ]) {
      await open(path);
      assert.equal(await reader.value(), text);
    }
  });

  it('keeps a hash route when a comment’s date is clicked', async (t) => {
    const { path, ids } = await put(`${newPath()}/`, 'One');
    const { reader, open } = await staticSite(t, waline);
    await open(`${path}#/tea`);
    await reader.click('.comment-metadata a');
    assert.deepEqual(
      [await reader.run(() => location.hash), await reader.focused()],
      ['#/tea', String(ids[0])],
    );
  });
});

describe('drafts', () => {
  it('are kept apart for two lists whose forms have no `post`', async (t) => {
    const pair = (id) =>
      `<comment-list id="${id}" SERVER post="${newPath()}"></comment-list><comment-form for="${id}"></comment-form>`;
    const { reader, open } = await staticSite(t, waline, { body: pair('a') + pair('b') });
    await open('/tea/');
    await reader.fill('[for=b] textarea', 'For the second');
    await open('/tea/');
    assert.deepEqual(
      [await reader.value('[for=a] textarea'), await reader.value('[for=b] textarea')],
      ['', 'For the second'],
    );
  });

  it('are kept apart by the query, for a form that posts to its own action', async (t) => {
    const body =
      '<comment-list src="/none.json" optional></comment-list><comment-form action="/post"></comment-form>';
    const { reader, open } = await staticSite(t, waline, { body });
    await open('/article?n=5');
    await reader.write('For the fifth');
    await reader.rest();
    await open('/article?n=6');
    assert.equal(await reader.value(), '');
    await open('/article?n=5');
    assert.equal(await reader.value(), 'For the fifth');
  });

  it('open under every spelling, those of earlier releases too', async (t) => {
    const { site, reader, open } = await staticSite(t, waline);
    await open('/tea/');
    const old = JSON.stringify({
      version: 1,
      query: '',
      text: 'From before',
      parent: '',
      savedAt: Date.now(),
    });
    const key = `comment-elements:draft:${site.url}/tea ${site.url}/tea sample`;
    await reader.run((name, value) => (localStorage[name] = value), key, old);
    for (const path of ['/tea/', '/tea/index.html?ref=sample']) {
      await open(path);
      assert.equal(await reader.value(), 'From before');
    }
  });
});

describe('chunks that a release has removed', () => {
  const removeChunks = (site, names) =>
    (site.intercept = ({ url }) => (names.test(url.pathname) ? { status: 404 } : undefined));

  it('leave the reader on the page with their text, which a reload brings back', async (t) => {
    const { site, reader, open } = await staticSite(t, waline);
    await open('/tea/');
    removeChunks(site, /chunks/);
    await reader.write('Written after the release');
    await reader.click('#submit');
    await reader.page.waitForSelector('[role=alert]');
    assert.match(await reader.alert(), /Reload the page/);
    assert.deepEqual(reader.posts, []);
    site.intercept = undefined;
    await open('/tea/');
    assert.equal(await reader.value(), 'Written after the release');
  });

  it('are reported where the form would be', async (t) => {
    const { site, reader, open } = await staticSite(t, waline);
    removeChunks(site, /chunks/);
    await open('/tea/');
    assert.match(await reader.text('comment-form [role=alert]'), /Reload the page/);
  });
});
