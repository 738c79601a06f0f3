// Answers that are not the discussion's page, and pages that get in the way.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { escape, fieldsOf, openBlog } from '../fixtures/blog.js';
import { form, html, renderDiscussion, renderItems, respond, samples } from '../fixtures/shapes.js';
import { useBrowser } from '../support/reader.js';

useBrowser();

const message = (text) =>
  `<!doctype html><title>Sample</title><nav><a href="/">Home</a></nav><div class="container">${text}</div>`;
const onPost = (site, answer) =>
  (site.intercept = async (request) =>
    request.method === 'POST' ? answer(await fieldsOf(request)) : undefined);
const status = (reader) => reader.text('form [role=status]');

describe('a page of the server’s own', () => {
  it('that names the stored comment is shown as its word', async (t) => {
    const page = (all, { pathname }) =>
      pathname === '/' ? html(renderDiscussion(samples(0))) : message('Check your mail.');
    const { reader } = await openBlog(t, { page, redirect: ({ id }) => `/posted/?c=${id}` });
    assert.equal((await reader.post('Held')).type, 'comment-received');
    assert.deepEqual([await status(reader), await reader.value()], ['Check your mail.', '']);
  });

  it('that may be thanks keeps the text, and is not answered with a second post unasked', async (t) => {
    const { site, reader } = await openBlog(t);
    onPost(site, () => message('Your comment will be posted after review.'));
    await reader.post('Held');
    assert.deepEqual(
      [await status(reader), await reader.count('[role=alert]'), await reader.value()],
      ['Your comment will be posted after review.', 0, 'Held'],
    );
    assert.deepEqual([(await reader.submit()).code, reader.posts.length], ['sentBefore', 1]);
    await Promise.all([reader.page.waitForNavigation(), reader.click('[type=submit]')]);
    assert.equal(reader.posts.length, 2);
  });

  for (const code of [403, 500]) {
    it(`that refuses with status ${code} gives its reason`, async (t) => {
      const { site, reader } = await openBlog(t);
      onPost(site, () => ({ status: code, body: message('A name is required.') }));
      assert.equal((await reader.post('Refused')).code, 'refused');
      assert.equal(await reader.alert(), 'A name is required.');
    });
  }

  it('that returns the form with words of unknown markup gives those', async (t) => {
    const { site, reader } = await openBlog(t);
    onPost(site, (fields) =>
      html(
        `<p class="oops">Too short.</p>${form().replace('</textarea>', `${fields.get('comment')}</textarea>`)}`,
      ),
    );
    await reader.post('Refused');
    assert.equal(await reader.alert(), 'Too short.');
  });
});

describe('a preview', () => {
  it('that looks like a comment is not taken for one', async (t) => {
    const { site, reader } = await openBlog(t);
    onPost(site, (fields) => {
      const text = escape(fields.get('comment'));
      return html(
        renderDiscussion([{ id: 9, text }], { box: respond().replace('</textarea>', `${text}</textarea>`) }),
      );
    });
    assert.equal((await reader.post('Only a look')).type, 'comment-preview');
    assert.match(await reader.text('.comment-preview'), /Only a look/);
    assert.deepEqual([await reader.value(), await reader.count('#comment-9')], ['Only a look', 0]);
  });

  it('that renames the fields and enables Submit leads to a post', async (t) => {
    const formWith = (name, text, more) =>
      `<form method="post" class="comment-form"><textarea name="${name}">${text}</textarea><input type="submit" name="preview">${more}</form>`;
    const first = formWith('message', '', '<input type="submit" name="send" disabled>');
    const { site, reader } = await openBlog(t, {
      page: (all) => html(`<ol>${renderItems(all)}</ol>${first}`),
    });
    let sent;
    onPost(site, (fields) => {
      sent = Object.fromEntries(fields);
      const more = '<input type="submit" name="send"><input type="hidden" name="nonce" value="n1">';
      return html(`<blockquote>${sent.message}</blockquote>${formWith('a8f3', sent.message, more)}`);
    });
    await reader.post('Previewed first');
    await reader.outcome(() => reader.click('[name=send]'));
    assert.deepEqual([sent.a8f3, sent.nonce, 'send' in sent], ['Previewed first', 'n1', true]);
  });
});

describe('a request', () => {
  it('goes to the page’s own address under <base>, asks for HTML and skips an unknown charset', async (t) => {
    const page = (all) =>
      html(
        renderDiscussion(all, { box: respond({ attributes: 'accept-charset="unknown"' }) }),
        '<base href="/"><script type="module" src="/js/auto.js"></script>',
      );
    const { site, reader, posted } = await openBlog(t, { page, path: '/a/post' });
    let accept;
    site.intercept = ({ method, headers }) => void (method === 'POST' && (accept = headers.accept));
    await reader.post('Grüße');
    assert.deepEqual([posted[0].path, posted[0].fields.get('comment')], ['/a/post', 'Grüße']);
    assert.match(accept, /^text\/html/);
  });

  it('has the browser’s own bytes on a Shift_JIS page', async (t) => {
    let head;
    const headers = { 'content-type': 'text/html; charset=shift_jis' };
    const { site, reader } = await openBlog(t, {
      page: (all) => ({ headers, body: html(renderDiscussion(all), head) }),
    });
    const bodies = [];
    site.intercept = ({ method, body }) => void (method === 'POST' && bodies.push(String(body)));
    const text = '¥ − 髙 表 😀 a&b\nc';
    await reader.post(text);
    head = '';
    await (await reader.visit()).write(text);
    await Promise.all([reader.page.waitForNavigation(), reader.click('[type=submit]')]);
    assert.equal(bodies[0], bodies[1]);
  });
});

describe('posts that differ only in their query', () => {
  const page = (all) =>
    html(renderDiscussion(all, { box: respond().replace(/<input[^>]*post_ID[^>]*>/, '') }));
  const path = '/index.php?/archives/3-A.html';

  it('have a draft each', async (t) => {
    const { site, reader } = await openBlog(t, { page, path });
    await reader.write('For A');
    await reader.until(() => JSON.stringify(localStorage).includes('For A'));
    await (await reader.visit(`${site.url}/index.php?/archives/4-B.html`)).reply(1);
    assert.equal(await reader.value(), '');
    await (
      await reader.visit(site.url + path)
    ).until(() => document.querySelector('textarea').value === 'For A');
  });

  it('keep that query in a fresh look', async (t) => {
    const { site, reader } = await openBlog(t, { page, path });
    onPost(site, () => ({ status: 502 }));
    await reader.post('Lost');
    assert.ok(reader.requests.some((request) => request.includes(`${path}&fresh=`)));
  });
});

describe('the page around the form', () => {
  it('gets its title back after the browser has translated it', async (t) => {
    const { reader } = await openBlog(t);
    await reader.reply(1);
    await reader.page.$eval('#reply-title', (title) =>
      title.firstChild.replaceWith(
        Object.assign(document.createElement('font'), { textContent: 'Antwort an' }),
      ),
    );
    await reader.click('#cancel-comment-reply-link');
    assert.equal(await reader.text('#reply-title'), 'Leave a Reply Cancel');
  });

  it('keeps the reply when Escape ends a composition', async (t) => {
    const { reader } = await openBlog(t);
    await reader.reply(1);
    await reader.run(() => {
      document.activeElement.dispatchEvent(
        new KeyboardEvent('keydown', { key: 'Escape', keyCode: 229, bubbles: true }),
      );
      return new Promise((resolve) => setTimeout(resolve, 20));
    });
    assert.equal(await reader.value('[name=comment_parent]'), '1');
  });

  it('does not hide an error behind a fixed bar', async (t) => {
    const bar =
      '<div style="height:100vh"></div><div style="position:fixed;inset:auto 0 0;height:90px;background:gray"></div>';
    const { site, reader } = await openBlog(t, {
      page: (all) => html(renderDiscussion(all) + bar),
      comments: samples(...Array(20).fill(0)),
    });
    onPost(site, () => ({ status: 400, body: 'Refused.' }));
    await reader.write('Refused');
    await reader.outcome(() =>
      reader.page.$eval('form', (node) => (node.scrollIntoView(false), node.requestSubmit())),
    );
    assert.ok(
      await reader.page.$eval(
        '[role=alert]',
        (alert) => alert.getBoundingClientRect().bottom <= innerHeight - 90,
      ),
    );
  });

  const dialogs = {
    'the form': (all) => renderDiscussion(all, { box: `<dialog>${respond()}</dialog>` }),
    'the whole discussion': (all) => `<dialog>${renderDiscussion(all)}</dialog>`,
  };
  for (const [name, markup] of Object.entries(dialogs)) {
    it(`announces a post where ${name} is in a modal dialog`, async (t) => {
      const { reader } = await openBlog(t, { page: (all) => html(markup(all)) });
      await reader.page.$eval('dialog', (dialog) => dialog.showModal());
      await reader.post('In a dialog');
      assert.equal(await reader.text('dialog [role=status]'), 'Your comment was posted.');
    });
  }
});
