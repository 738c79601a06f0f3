// Answers in markup that no dialect names.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { openPlainBlog, plainForm, plainPage, redirect } from '../fixtures/plain-blog.js';
import { button } from '../support/actions.js';
import { Reader, useBrowser } from '../support/reader.js';
import { DROP } from '../support/server.js';

useBrowser();

const THANKS = 'Saved, and awaiting approval.';
const told = async (reader) => ({
  status: (await reader.count('form [role=status]')) ? await reader.text('form [role=status]') : '',
  alert: (await reader.count('form [role=alert]')) ? await reader.alert() : '',
  box: await reader.value(),
});

describe('thanks for a held comment', () => {
  const answers = {
    'above an emptied form': (all) => plainPage(all, { above: `<ul class="said"><li>${THANKS}</li></ul>` }),
    'in place of the form': (all) => plainPage(all, { box: `<b>${THANKS}</b>` }),
    'marked as an alert': (all) => plainPage(all, { above: `<div role="alert">${THANKS}</div>` }),
    'in a box for errors that every page has': (all) =>
      plainPage(all).replace('id="errors">', `$&<ul><li>${THANKS}</li></ul>`),
    'on a page of its own': () => `<!doctype html><title>Done</title><p>${THANKS}</p><a href="/">Back</a>`,
  };
  for (const [name, page] of Object.entries(answers)) {
    it(`${name} is a notice, and leaves one copy`, async (t) => {
      const { reader, stored } = await openPlainBlog(t, ({ comments, store }) => {
        store({ isHeld: true });
        return page(comments);
      });
      assert.equal((await reader.post('Held words')).type, 'comment-received');
      assert.deepEqual(await told(reader), { status: THANKS, alert: '', box: '' });
      await (await reader.visit()).click(button('restore'));
      assert.equal(await reader.value(), 'Held words');
      assert.equal((await reader.post('Held words')).code, 'sentBefore');
      assert.deepEqual(stored, ['Held words']);
    });
  }

  for (const above of ['<p class="success">Noted.</p>', '<p>Not accepted:</p><p>Refused words</p>']) {
    it(`that may be a refusal keeps the text within reach: ${above}`, async (t) => {
      const { reader } = await openPlainBlog(
        t,
        () => plainPage([], { above }),
        () => plainPage([]),
      );
      await reader.post('Refused words');
      await reader.click(button('restore'));
      assert.equal(await reader.value(), 'Refused words');
    });
  }

  it('without a word claims nothing', async (t) => {
    const { reader } = await openPlainBlog(t, () => redirect());
    await reader.post('Held words');
    assert.match((await told(reader)).status, /^Your comment was sent, but is not shown\./);
    assert.equal(await reader.count(button('restore')), 1);
  });
});

describe('a form that comes back filled', () => {
  const open = (t, above) =>
    openPlainBlog(t, ({ text, comments }) =>
      plainPage(comments, { above: above(text), box: plainForm({ text }) }),
    );

  it('is a preview where only the text shows, under a heading', async (t) => {
    const { reader } = await open(
      t,
      (text) => `<h3>How it will look</h3><div><i>Sample reader wrote</i><p>${text}</p></div>`,
    );
    assert.equal((await reader.post('Only a look')).type, 'comment-preview');
  });

  it('gives a reason that stands beside a preview', async (t) => {
    const { reader } = await open(
      t,
      (text) => `<div><p>${text}</p></div><ol class="why"><li>Too soon.</li></ol>`,
    );
    assert.equal((await reader.post('Refused words')).type, 'comment-error');
    assert.deepEqual(await told(reader), { status: 'Too soon.', alert: '', box: 'Refused words' });
  });

  it('is no preview where the comment has been stored', async (t) => {
    const { reader } = await openPlainBlog(
      t,
      ({ text, comments, store }) => (store(), plainPage(comments, { box: plainForm({ text }) })),
    );
    assert.equal((await reader.post('Stored all the same')).type, 'comment-posted');
  });

  it('is not any form with any text, where the comment has no letters', async (t) => {
    const page = (all) => plainPage(all, { above: '<form><textarea>Share this</textarea></form>' });
    const { reader } = await openPlainBlog(t, ({ store }) => (store(), redirect()), page);
    await reader.fill('[name=author]', 'Sample reader');
    await reader.fill('[name=words]', '👍');
    assert.equal(
      (await reader.outcome(() => reader.click('#commentbox [type=submit]'))).type,
      'comment-posted',
    );
  });

  it('gives a reason that has taken the place of a prompt', async (t) => {
    const { reader } = await openPlainBlog(
      t,
      ({ text, comments }) => plainPage(comments, { above: '<p>Too short.</p>', box: plainForm({ text }) }),
      (all) => plainPage(all, { above: '<p>Leave a comment.</p>' }),
    );
    await reader.post('Refused words');
    assert.equal(await reader.alert(), 'Too short.');
  });

  it('is no preview because an old comment has the same words', async (t) => {
    const { reader } = await open(t, () => '<p>Said before.</p>');
    await reader.post('Sample comment 2.');
    assert.equal(await reader.alert(), 'Said before.');
  });

  it('gives a reason beside a field, and may be sent again at once', async (t) => {
    const { reader } = await openPlainBlog(t, ({ text, comments }) =>
      plainPage(comments, { box: plainForm({ text }).replace('</label>', ' <em>Too plain.</em></label>') }),
    );
    await reader.post('Refused words');
    assert.equal(await reader.alert(), 'Too plain.');
    await reader.submit();
    assert.equal(reader.posts.length, 2);
  });
});

describe('the same text', () => {
  it('is not sent again unasked after a lost answer', async (t) => {
    const { reader, stored } = await openPlainBlog(t, ({ store }) => (store({ isHeld: true }), DROP));
    await reader.post('Held words');
    assert.deepEqual([(await reader.submit()).code, stored.length], ['sentBefore', 1]);
    await reader.submit();
    assert.equal(stored.length, 2);
  });

  const doubtful = {
    'an error’s class on an emptied form': ({ comments }) =>
      plainPage(comments, { above: '<p class="errormsg">Held.</p>' }),
    'a failing server’s words': () => ({ status: 500, body: '<!doctype html><h1>Server error</h1>' }),
  };
  for (const [name, answer] of Object.entries(doubtful)) {
    it(`is not sent again unasked after ${name}, unless something was corrected`, async (t) => {
      const { reader, stored } = await openPlainBlog(
        t,
        (post) => (post.store({ isHeld: true }), answer(post)),
      );
      await reader.post('Held words');
      await reader.post('Held words', { author: 'Corrected' });
      assert.deepEqual([(await reader.submit()).code, stored.length], ['sentBefore', 2]);
    });
  }

  it('is not sent again by a double click, or with a line break more', async (t) => {
    const { reader, stored } = await openPlainBlog(t, ({ store }) => (store({ isHeld: true }), redirect()));
    await reader.post('Held words');
    await reader.write('Held words\n');
    await reader.page.click('[type=submit]', { count: 2, delay: 100 });
    await reader.rest();
    assert.equal(stored.length, 1);
  });

  it('is not sent unasked from a second tab', async (t) => {
    const { reader, stored } = await openPlainBlog(t, ({ store }) => (store(), redirect()));
    await reader.write('In two tabs');
    await reader.rest();
    const second = await (await Reader.open(reader.page.browserContext())).visit(reader.page.url());
    await second.until(() => document.querySelector('textarea').value);
    await second.post('In two tabs');
    await reader.page.bringToFront();
    assert.deepEqual([(await reader.submit()).code, stored.length], ['sentBefore', 1]);
  });

  it('is not sent again unasked after it was posted', async (t) => {
    const { reader, stored } = await openPlainBlog(t, ({ store }) => (store(), redirect()));
    await reader.post('Twice');
    assert.deepEqual([(await reader.post('Twice')).code, stored.length], ['sentBefore', 1]);
  });
});

it('gains the button that a server prints only with a preview, and loses it again', async (t) => {
  const box = (text, extra) => plainForm({ text, extra }).replace('value="Send"', 'name="look" value="Look"');
  const { reader, stored } = await openPlainBlog(
    t,
    ({ text, fields, comments, store }) =>
      fields.has('look')
        ? plainPage(comments, {
            box: box(text, `<div><p>${text}</p><button type="submit">Send</button></div>`),
          })
        : (store(), redirect()),
    (all) => plainPage(all, { box: box() }),
  );
  await reader.post('Looked at first');
  await reader.outcome(() => reader.click('form button'));
  assert.deepEqual([stored, await reader.count('form button')], [['Looked at first'], 0]);
});

it('posts among comments whose id is on an anchor in their first line', async (t) => {
  const page = (all) =>
    plainPage(all).replaceAll(
      /<li id="(\w+)">(<i>.*?<\/i>)(.*?)<\/li>/g,
      '<div><div><a id="$1"></a>$2</div>$3</div>',
    );
  const { reader } = await openPlainBlog(t, ({ store }) => (store(), redirect()), page);
  assert.equal((await reader.post('A third one')).type, 'comment-posted');
  assert.equal(await reader.text('.remarks > :last-child'), 'Sample readerA third one');
});

it('sends only the newest copy’s tokens, and what scripts have added', async (t) => {
  let serial = 0;
  const token = () =>
    `<input type="hidden" name="${['kqzw', 'mvpa', 'xhtr', 'bbne'][serial++]}" value="t${serial}">`;
  const script = `commentbox.append(Object.assign(document.createElement('input'), { type: 'hidden', name: 'mine', value: 'js' }))`;
  const sent = [];
  const { reader } = await openPlainBlog(
    t,
    ({ text, fields, comments }) => {
      sent.push([...fields.keys()].slice(2).sort().join());
      return plainPage(comments, {
        above: `<p>${text}</p>`,
        box: plainForm({ text, extra: token() }),
        script,
      });
    },
    (all) => plainPage(all, { box: plainForm({ extra: token() }), script }),
  );
  await reader.post('Previewed');
  await reader.submit();
  await reader.submit();
  assert.deepEqual(sent, ['kqzw,mine', 'mine,mvpa', 'mine,xhtr']);
});

for (const [name, listener] of Object.entries({
  'at once': `(event) => event.stopImmediatePropagation()`,
  'on its way down': `(event) => event.stopPropagation(), true`,
})) {
  it(`posts without a reload where a listener stops the event ${name}`, async (t) => {
    const script = `document.body.addEventListener('submit', ${listener})`;
    const { reader, stored } = await openPlainBlog(
      t,
      ({ store }) => (store(), redirect()),
      (all) => plainPage(all, { script }),
    );
    await reader.write('Stopped');
    await reader.rest();
    assert.deepEqual([(await reader.submit()).type, stored], ['comment-posted', ['Stopped']]);
  });
}

describe('a form that the site’s own script sends', () => {
  const SEND = `fetch('/entry', { method: 'POST', body: new URLSearchParams({ author: 'Robin', words: commentbox.words.value }) })`;
  const scripts = {
    'on submit': `commentbox.onsubmit = () => (${SEND}.then(() => location.reload()), false)`,
    'on the click': `commentbox.querySelector('[type=submit]').onclick = () => (${SEND}.then(() => location.reload()), false)`,
    'by submit()': `commentbox.onsubmit = () => (commentbox.submit(), false)`,
  };
  async function send(t, script, answer) {
    const blog = await openPlainBlog(t, answer, (all) => plainPage(all, { script }));
    await blog.reader.write('Sent by the site');
    await blog.reader.rest();
    await Promise.all([blog.reader.page.waitForNavigation(), blog.reader.click('[type=submit]')]);
    await blog.reader.rest();
    return blog;
  }

  for (const [name, script] of Object.entries(scripts)) {
    it(`${name} is offered, not put back`, async (t) => {
      const { reader } = await send(t, script, ({ store }) => (store({ author: 'Blogger R.' }), redirect()));
      assert.deepEqual([await reader.value(), await reader.count(button('restore'))], ['', 1]);
      await reader.write('Something else');
      await (await reader.visit()).click(button('restore'));
      assert.equal(await reader.value(), 'Something else\n\nSent by the site\n\n');
    });
  }

  it('is forgotten once it is discarded', async (t) => {
    const { reader } = await send(t, scripts['on submit'], () => redirect());
    await reader.click(button('discard'));
    assert.doesNotMatch(await reader.run(() => JSON.stringify(localStorage)), /Sent by/);
  });

  it('is not offered where it shows', async (t) => {
    const named = (all) =>
      plainPage(all, { script: scripts['by submit()'] }).replaceAll('<i>', '<i class="author">');
    const { reader } = await openPlainBlog(t, ({ store }) => (store(), redirect()), named);
    await reader.write('Sent by the site');
    await reader.rest();
    await Promise.all([reader.page.waitForNavigation(), reader.click('[type=submit]')]);
    await reader.until(() => window.events.some(({ type }) => type === 'comment-posted'));
    assert.deepEqual([await reader.value(), await reader.count(button('restore'))], ['', 0]);
  });

  it('stays in a form that the server has filled again', async (t) => {
    const { reader } = await send(t, scripts['by submit()'], ({ text, comments }) =>
      plainPage(comments, { box: plainForm({ text }) }),
    );
    assert.deepEqual([await reader.value(), await reader.count(button('restore'))], ['Sent by the site', 0]);
  });
});
