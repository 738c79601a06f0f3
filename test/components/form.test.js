import { expect } from '@open-wc/testing';
import { row, rows } from '../fixtures/rows.js';
import { mountRows, until } from './data.js';
import { answerWith, submit } from './support.js';

const names = (host) =>
  [...host.form.elements].map(({ name, required }) => name + (required ? '*' : '')).join(' ');

describe('a form rendered from attributes', () => {
  it('has WordPress’s fields, each with a label', async () => {
    const { host, $ } = await mountRows([]);
    expect(names(host)).to.equal(
      'comment* author* email* url wp-comment-cookies-consent submit comment_post_ID comment_parent',
    );
    expect([...host.form.elements].slice(0, 5).map(({ labels }) => labels.length)).to.eql([1, 1, 1, 1, 1]);
    expect([$('textarea').maxLength, $('[name=author]').autocomplete]).to.eql([65_525, 'name']);
  });

  it('takes fields, texts and markup from the site', async () => {
    const places = ['before', 'top', 'before-fields', 'after-fields', 'end', 'after'];
    const slots = places
      .map((place) => `<span slot="${place}">[${place}]</span>`)
      .reverse()
      .join('');
    const form =
      'action="/say" fields="url author" required-fields="url" title-reply="Speak" label-submit="Go" placeholder="Hello" comment-notes-before="Be kind"';
    const { host, $ } = await mountRows([], '', {
      form,
      slots: `${slots}<template slot="end"><input name="tag" value="a"><input name="tag" value="b"></template>`,
    });
    expect(host.textContent.replace(/\s+/g, '')).to.equal(
      '[before]Speak[top]BekindComment*[before-fields]Website*Name[after-fields][end][after]',
    );
    expect([$('[type=submit]').value, $('textarea').placeholder]).to.eql(['Go', 'Hello']);
    const calls = answerWith(() => ({ success: true, data: row(1) }));
    $('[name=url]').value = 'https://example.com/';
    await submit(host, 'Hi');
    expect(calls[0].body.getAll('tag')).to.eql(['a', 'b']);
  });

  it('has logged-in, must-log-in and closed states', async () => {
    const { host, $ } = await mountRows(rows(0), 'login-text="Sign in"', {
      form: 'must-log-in login-url="/login"',
    });
    expect([host.form, $('.must-log-in a').pathname, $('.comment-reply-login').textContent]).to.eql([
      undefined,
      '/login',
      'Sign in',
    ]);
    host.loggedInAs = 'Sample member';
    await until(() => host.form);
    expect([names(host), $('.logged-in-as').textContent.trim()]).to.eql([
      'comment* submit comment_post_ID comment_parent',
      'Logged in as Sample member.',
    ]);
    host.closed = true;
    await until(() => host.textContent.trim() === 'Comments are closed.');
  });
});

describe('the answer to a post', () => {
  const item = '<li id="comment-9" class="comment depth-1"><p>Mine</p></li>';
  const form = 'action="/say" post="1" fields="" hide-after-post=".invite"';
  const accepted = {
    'a REST comment': Response.json(row(9, 1), { status: 201 }),
    '{success, html}': { success: true, html: item, error: '' },
    '{success, data} with markup': { success: true, data: item },
    '{success, data} with {html}': { success: true, data: { html: item } },
    '{success, data} with a row': {
      success: true,
      data: { comment_ID: '9', comment_parent: '1', comment_content: 'Mine' },
    },
    'JSON after a PHP notice': `<b>Warning</b>: x<br />\n${JSON.stringify({ success: true, html: item })}0`,
    'a bare item': item,
  };
  for (const [name, answer] of Object.entries(accepted)) {
    it(`is shown under its parent: ${name}`, async () => {
      const { host, $ } = await mountRows(rows(0), '', {
        form,
        slots: '<p slot="top" class="invite">Join in</p>',
      });
      answerWith(() => answer);
      $('[name=comment_parent]').value = '1';
      expect((await submit(host, 'Mine')).id).to.equal('9');
      expect([
        !!$('#comment-1 #comment-9.depth-2'),
        $('h2').textContent,
        $('textarea').value,
        $('.invite').offsetParent,
      ]).to.eql([true, '2 comments', '', null]);
    });
  }

  const refused = {
    'a REST error': Response.json({ code: 'x', message: 'Not &quot;so&quot;.' }, { status: 400 }),
    '{success, error}': { success: false, error: '<b>Not</b> "so".' },
    '{success, data}': { success: false, data: [{ code: 'x', message: 'Not "so".' }] },
    'plain text': new Response('Not "so".', { status: 422 }),
    'an error page': new Response('<!doctype html><h1>Site</h1><p class="error">Not "so".</p>', {
      status: 400,
    }),
  };
  for (const [name, answer] of Object.entries(refused)) {
    it(`is shown as the server’s message: ${name}`, async () => {
      const { host, $, ids } = await mountRows(rows(0), '', { form });
      answerWith(() => answer);
      await submit(host, 'Mine');
      expect([$('[role=alert]').textContent, $('textarea').value, ids()]).to.eql(['Not "so".', 'Mine', '1']);
    });
  }
});
