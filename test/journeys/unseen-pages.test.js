// Pages that count on a reload: by their scripts, their CDN, or what else their form does.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { openBlog } from '../fixtures/blog.js';
import { openPlainBlog, plainForm, plainPage, redirect } from '../fixtures/plain-blog.js';
import { html, renderDiscussion } from '../fixtures/shapes.js';
import { useBrowser } from '../support/reader.js';

useBrowser();

const THANKS = 'Thank you, it awaits approval.';
const storing = ({ store }) => (store(), redirect());
const status = (reader) => reader.text('form [role=status]');
const leave = (reader, selector = '[type=submit]') =>
  Promise.all([reader.page.waitForNavigation(), reader.click(selector)]);
const withScript = (script) => (all) => plainPage(all, { script });

it('shows an email address that a CDN has hidden', async (t) => {
  const hex = (text) => Buffer.from([42, ...Buffer.from(text).map((byte) => byte ^ 42)]).toString('hex');
  const hidden = (address) =>
    `<a href="/cdn-cgi/l/email-protection#${hex(address)}"><span data-cfemail="${hex(address)}">[email&#160;protected]</span></a>`;
  const { reader } = await openPlainBlog(t, storing, (all) =>
    plainPage(all).replace(/\S+@example\.com/g, hidden),
  );
  assert.equal((await reader.post('Write to zoë@example.com')).type, 'comment-posted');
  assert.equal(await reader.text('#c3 a[href="mailto:zoë@example.com"]'), 'zoë@example.com');
});

describe('a script that allows one submit', () => {
  const BUTTON = `commentbox.querySelector('[type=submit]')`;
  /** The page's timer comes after the one with which the widget waits for other scripts. */
  async function clickAndWait(reader, selector = '[type=submit]') {
    await reader.click(selector);
    await reader.run(() => new Promise((done) => setTimeout(done, 1100)));
    await reader.rest();
  }

  const guards = {
    'by a flag': `let sent; commentbox.onsubmit = () => !sent && (sent = true)`,
    'on the click': `let sent; ${BUTTON}.onclick = () => !sent && (sent = true)`,
    'by a later listener': `commentbox.addEventListener('submit', () => setTimeout(() => (commentbox.onsubmit = () => false)))`,
    'by hiding the button': `commentbox.onsubmit = () => { ${BUTTON}.style.display = 'none'; ${BUTTON}.value = 'Wait' }`,
  };
  for (const [name, script] of Object.entries(guards)) {
    it(`${name} lets a corrected comment and a second one through`, async (t) => {
      const { reader, stored } = await openPlainBlog(
        t,
        (post) => (post.text === 'No' ? { status: 400, body: 'Too short.' } : storing(post)),
        withScript(script),
      );
      reader.page.on('dialog', (dialog) => dialog.dismiss());
      for (const text of ['No', 'Corrected', 'Another']) await reader.post(text);
      assert.deepEqual([stored, await reader.value('[type=submit]')], [['Corrected', 'Another'], 'Send']);
    });
  }

  const vetoes = {
    'by an alert': `commentbox.onsubmit = () => commentbox.words.value === 'Bad' ? (alert('Bad!'), false) : void (${BUTTON}.disabled = true)`,
    'by a question, beside such a guard': `let sent; commentbox.onsubmit = () => (commentbox.words.value !== 'Bad' || confirm('Really?')) && !sent && (sent = true)`,
    'by a question': `commentbox.onsubmit = () => commentbox.words.value !== 'Bad' || confirm('Really?')`,
    'beside such a guard': `let sent; commentbox.onsubmit = () => commentbox.words.value === 'Bad' ? (commentbox.append('Bad!'), false) : !sent && (sent = true)`,
  };
  for (const [name, script] of Object.entries(vetoes)) {
    it(`is not a validator that objects ${name}`, async (t) => {
      const { reader, stored } = await openPlainBlog(t, storing, withScript(script));
      reader.page.on('dialog', (dialog) => dialog.dismiss());
      await reader.post('First');
      await reader.write('Bad');
      await clickAndWait(reader);
      assert.equal(await reader.value(), 'Bad');
      await reader.post('Second');
      assert.deepEqual(stored, ['First', 'Second']);
    });
  }

  it('with an alert lets the comment through when the reader tries again', async (t) => {
    const script = `let sent; commentbox.onsubmit = () => sent ? (alert('Wait'), false) : (sent = true)`;
    const { reader, stored } = await openPlainBlog(t, storing, withScript(script));
    reader.page.on('dialog', (dialog) => dialog.dismiss());
    await reader.post('First');
    await reader.write('Second');
    await clickAndWait(reader);
    assert.deepEqual(stored, ['First']);
    await reader.submit();
    assert.deepEqual(stored, ['First', 'Second']);
  });

  it('is not a toolbar’s button', async (t) => {
    const box = plainForm({ extra: '<button id="bold" onclick="return false">B</button>' });
    const { reader, stored } = await openPlainBlog(t, storing, (all) => plainPage(all, { box }));
    await reader.post('First');
    await reader.write('Half a thou');
    await clickAndWait(reader, '#bold');
    assert.deepEqual([stored, await reader.value()], [['First'], 'Half a thou']);
  });

  it('is not one that arrives late and sends the form by itself', async (t) => {
    const { reader, stored } = await openPlainBlog(t, storing);
    await reader.post('First');
    await reader.run(() => {
      const [form] = document.forms;
      const body = () => new URLSearchParams({ author: 'Robin', words: form.words.value });
      form.onsubmit = () => (setTimeout(() => fetch('/entry', { method: 'POST', body: body() }), 100), false);
    });
    await reader.write('Second');
    await clickAndWait(reader);
    assert.deepEqual(stored, ['First', 'Second']);
  });

  it('is not one that cancels each submit and repeats it later', async (t) => {
    const script = `let ready; window.go = () => { ready = true; commentbox.requestSubmit(); ready = false }; commentbox.onsubmit = () => !!ready`;
    const { reader, stored } = await openPlainBlog(t, storing, withScript(script));
    for (const [before, text] of ['First', 'Second'].entries()) {
      await reader.write(text);
      await clickAndWait(reader);
      assert.equal(stored.length, before);
      await reader.outcome(() => reader.run(() => window.go()));
    }
  });
});

describe('a comment that is a box', () => {
  const boxes = {
    'with its id on its heading': '<div class="box"><h4 id="$1">$2</h4>$3</div>',
    'with its id in its heading': '<div class="box"><h4><a id="$1">$2</a></h4>$3</div>',
    'with a header around that':
      '<div class="box"><div class="top"><h4 id="$1">$2</h4></div><div>$3</div></div>',
    'with its id on its header': '<section class="box"><header id="$1">$2</header>$3</section>',
  };
  for (const [name, box] of Object.entries(boxes)) {
    for (const kept of [1, 2]) {
      it(`${name} is shown after ${kept}`, async (t) => {
        const page = (all) =>
          plainPage(all.slice(2 - kept))
            .replaceAll(/<li id="(\w+)">(<i>.*?<\/i>)(.*?)<\/li>/g, box)
            .replace(/(<\/?)ul/g, '$1div');
        const { reader } = await openPlainBlog(t, storing, page);
        assert.equal((await reader.post('A new one')).type, 'comment-posted');
        assert.equal(await reader.text(`.remarks > .box:nth-child(${kept + 1})`), 'Sample readerA new one');
      });
    }
  }
});

describe('a form that does more than add a comment', () => {
  async function openTicket(t) {
    let state = 'open';
    const box = plainForm({ extra: '<button name="close">Close</button>' });
    const page = (all) =>
      plainPage(all, { box }).replace('</h1>', `$&<p id="state">This ticket is ${state}</p>`);
    const answer = ({ text, fields, store }) => {
      if (fields.has('close')) state = 'closed';
      if (text) store();
      return redirect();
    };
    return openPlainBlog(t, answer, page);
  }

  for (const text of ['Solved, thanks', '']) {
    it(`brings the page up to date, ${text ? 'with' : 'without'} a text`, async (t) => {
      const { reader, stored } = await openTicket(t);
      await reader.run(() => (window.stayed = true));
      await reader.post('Only a comment');
      await reader.rest();
      assert.ok(await reader.run(() => window.stayed));
      await reader.write(text);
      await leave(reader, '[name=close]');
      await reader.rest();
      assert.deepEqual(
        [await reader.text('#state'), await reader.value(), stored.length],
        ['This ticket is closed', '', text ? 2 : 1],
      );
    });
  }

  it('is not one on a page whose script rewrites a date', async (t) => {
    const script = `published.textContent = 'three days ago'`;
    const page = (all) =>
      plainPage(all, { script }).replace('</h1>', '$&<p id="published">Published on Monday</p>');
    const { reader } = await openPlainBlog(t, storing, page);
    await reader.run(() => (window.stayed = true));
    await reader.post('Only a comment');
    await reader.rest();
    assert.ok(await reader.run(() => window.stayed));
  });

  for (const showsComment of [true, false]) {
    it(`leaves an edit to the browser, ${showsComment ? 'beside the comment' : 'on a page of its own'}`, async (t) => {
      const { site, reader, comments } = await openPlainBlog(
        t,
        ({ text }) => ((comments[1].text = text), redirect()),
      );
      const editor = plainPage(showsComment ? comments : [], { box: plainForm({ text: comments[1].text }) });
      site.intercept = ({ url }) => (url.pathname === '/entry/edit' ? editor : undefined);
      await (await reader.visit(`${site.url}/entry/edit`)).write('Better words');
      await leave(reader);
      assert.deepEqual(
        [reader.page.url(), await reader.text('#c2 p')],
        [`${site.url}/entry`, 'Better words'],
      );
    });
  }
});

describe('a hint in the form', () => {
  const extra = '<p id="hint">Markdown is allowed here.</p>';
  for (const script of ['hint.hidden = true', 'hint.style.display = "none"', 'hint.remove()']) {
    it(`is no message beside a preview, after ${script}`, async (t) => {
      const { reader } = await openPlainBlog(
        t,
        ({ text, comments }) =>
          plainPage(comments, { above: `<blockquote>${text}</blockquote>`, box: plainForm({ text, extra }) }),
        (all) => plainPage(all, { box: plainForm({ extra }), script }),
      );
      assert.equal((await reader.post('Only a look')).type, 'comment-preview');
    });
  }

  it('is one where the server has revealed it', async (t) => {
    const { reader } = await openPlainBlog(
      t,
      ({ text, comments }) => plainPage(comments, { box: plainForm({ text, extra }) }),
      (all) => plainPage(all, { box: plainForm({ extra: extra.replace('<p', '<p hidden') }) }),
    );
    await reader.post('Refused words');
    assert.equal(await reader.alert(), 'Markdown is allowed here.');
  });
});

describe('thanks for a held comment', () => {
  for (const location of ['/thanks', '/thanks?c=3']) {
    it(`are shown from ${location}, which the field next names`, async (t) => {
      const box = plainForm({ extra: '<input type="hidden" name="next" value="/thanks">' });
      const { site, reader } = await openPlainBlog(
        t,
        () => redirect(location),
        (all) => plainPage(all, { box }),
      );
      site.intercept = ({ url }) =>
        url.pathname === '/thanks' ? `<!doctype html><title>Done</title><p>${THANKS}</p>` : undefined;
      await reader.post('Held words');
      assert.equal(await status(reader), THANKS);
    });
  }

  it('are not taken for a firewall where their page reloads another', async (t) => {
    const thanks = `<!doctype html><title>Thanks</title><p>${THANKS}</p><script>opener?.location.reload()</script>`;
    const { reader, stored } = await openPlainBlog(t, ({ store }) => (store({ isHeld: true }), thanks));
    await reader.post('Held words');
    assert.equal(await status(reader), THANKS);
    await reader.write('Held words');
    assert.deepEqual([(await reader.submit()).code, stored.length], ['sentBefore', 1]);
  });

  const scripts = {
    'an alert': `alert('${THANKS}')`,
    'an element’s content': `document.getElementById("errors").innerHTML = "<b>${THANKS.replace('T', '\\u0054')}<\\/b>"`,
  };
  for (const [name, script] of Object.entries(scripts)) {
    it(`are shown where a script prints them as ${name}`, async (t) => {
      const { reader } = await openPlainBlog(t, ({ comments }) => plainPage(comments, { script }));
      await reader.post('Held words');
      assert.equal(await status(reader), THANKS);
    });
  }

  it('are left to a script that goes by the URL', async (t) => {
    const script = `if (location.search) errors.textContent = '${THANKS}'`;
    const { reader } = await openPlainBlog(t, () => redirect('/entry?held'), withScript(script));
    await reader.write('Held words');
    await leave(reader);
    assert.equal(await reader.text('#errors'), THANKS);
  });
});

describe('a tab whose chunks are gone', () => {
  const RELOAD = 'A part of this page could not be loaded. Reload the page.';
  const update = (site) =>
    (site.intercept = ({ url }) => (url.pathname.includes('/chunks/') ? { status: 404 } : undefined));
  const head = (attributes) => `<script type="module" src="/js/auto.js" ${attributes}></script>`;

  it('says to reload when sorting fails', async (t) => {
    const { site, reader } = await openBlog(t, {
      page: (all) => html(renderDiscussion(all), head('data-sortable')),
    });
    await reader.rest();
    update(site);
    await reader.click('.comments-sort button:not([aria-pressed=true])');
    await reader.page.waitForSelector('[role=alert]');
    assert.equal(await reader.alert(), RELOAD);
  });

  it('keeps a text that only a script can send, and says to reload', async (t) => {
    const attributes = 'data-action="/ajax" data-ajax-action="comment"';
    const { site, reader } = await openBlog(t, {
      page: (all) => html(renderDiscussion(all), head(attributes)),
    });
    await reader.rest();
    update(site);
    await reader.write('Kept');
    await reader.click('[type=submit]');
    await reader.page.waitForSelector('[role=alert]');
    assert.deepEqual([await reader.alert(), await reader.value(), reader.posts], [RELOAD, 'Kept', []]);
  });
});
