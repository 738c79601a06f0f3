// Attributes, colours and methods of the reference that no journey needs.
import { expect, oneEvent } from '@open-wc/testing';
import { row, rows } from '../fixtures/rows.js';
import { form, renderItems, samples } from '../fixtures/shapes.js';
import { mountData, mountRows, until } from './data.js';
import { answerWith, mount, submit, wrapped } from './support.js';

const replyTo = (id, { root, $ }) => {
  $(`#comment-${id} .comment-reply-link`).click();
  return oneEvent(root, 'comment-reply');
};

describe('a form’s options', () => {
  it('set its notes, limit, encoding and link to log out', async () => {
    const { host, $ } = await mountRows([], '', {
      form: 'comment-notes-after="Thanks" max-length="280" enctype="multipart/form-data" logged-in-as="Sample member" logout-url="/out"',
    });
    expect([
      $('.comment-notes-after').textContent,
      $('textarea').maxLength,
      host.form.enctype,
      $('.logged-in-as a').pathname,
    ]).to.eql(['Thanks', 280, 'multipart/form-data', '/out']);
  });

  it('word a reply, which cancelReply() ends', async () => {
    const page = await mountRows(rows(0), '', {
      form: 'title-reply-to="Answering {name}" cancel-reply-link="Never mind"',
    });
    const { host, $ } = page;
    await replyTo(1, page);
    expect($('#comment-1 .comment-respond').textContent).to.contain('Answering Sample reader 1');
    expect($('.comment-reply-cancel').textContent).to.equal('Never mind');
    $('textarea').value = 'Kept';
    host.cancelReply();
    await until(() => host.contains($('textarea')));
    expect([$('textarea').value, $('[name=comment_parent]').value]).to.eql(['Kept', '0']);
  });

  it('name the fields for the parent and the nonce', async () => {
    const page = await mountRows(rows(0), '', {
      form: 'action="/say" fields="" parent-field="under" wp-nonce="sample" nonce-field="proof"',
    });
    const calls = answerWith(() => ({ success: true, data: row(2, 1) }));
    await replyTo(1, page);
    await submit(page.host, 'A reply');
    const [{ body, headers }] = calls;
    expect([body.get('under'), body.get('proof'), new Headers(headers).has('x-wp-nonce')]).to.eql([
      '1',
      'sample',
      false,
    ]);
  });
});

describe('loading more', () => {
  for (const [total, isOffered] of [
    [2, false],
    [3, true],
  ]) {
    it(`is ${isOffered ? '' : 'not '}offered after two comments with total="${total}"`, async () => {
      const { $ } = await mount(
        wrapped(samples(0, 0), { list: `src="/items" format="html" total="${total}"` }),
      );
      expect(!!$('load-more button')).to.equal(isOffered);
    });
  }

  for (const [way, number] of [
    ['previous', '1'],
    ['next', '3'],
  ]) {
    it(`keeps to way="${way}"`, async () => {
      const page = (id, links = '') =>
        `<comment-list pagination=".pages"><ol>${renderItems([{ id, text: 'Sample' }])}</ol></comment-list><nav class="pages">${links}</nav>`;
      const links = '<a rel="prev" href="?page=1">Older</a><a rel="next" href="?page=3">Newer</a>';
      answerWith(({ searchParams }) =>
        searchParams.has('page') ? page(Number(searchParams.get('page'))) : page(2, links),
      );
      const { more, $, ids } = await mount(`${page(2, links)}<load-more way="${way}"></load-more>`);
      await more.load();
      await more.updateComplete;
      expect([ids(), $('load-more button')]).to.eql([['2', number].sort().join(' '), null]);
    });
  }
});

it('a count and a button take a target', async () => {
  answerWith(() => wrapped(samples(0, 0)));
  const { more, $, ids } = await mount(
    `<comment-list><ol>${renderItems(samples(0))}</ol></comment-list><load-more target="#on"></load-more>
    <p id="on"><a href="?page=2">More</a></p><b id="sum"></b><comment-count target="#sum"></comment-count>`,
  );
  Object.assign($('comment-count'), { backend: { count: async () => [7] }, post: 'other' });
  await more.load();
  await until(() => $('#sum').textContent === '7 comments');
  expect(ids()).to.equal('1 2');
});

it('reset() reads a target that has been replaced', async () => {
  const items = (...parents) => `<ol id="x">${renderItems(samples(...parents))}</ol>`;
  const { list, $, ids } = await mount(`${items(0)}${form()}<comment-list target="#x"></comment-list>`);
  $('#x').outerHTML = items(0, 1, 0);
  list.reset();
  await list.updateComplete;
  expect(ids()).to.equal('1 2 3');
});

it('the custom properties colour an error and the button for news', async () => {
  const comments = rows(0);
  answerWith((_, { method }) => (method === 'POST' ? new Response('No.', { status: 422 }) : comments));
  const { root, host, $ } = await mountData('src="/comments.json" live="1"', {
    form: 'action="/say" fields=""',
  });
  root.style.cssText =
    '--comment-error-color: rgb(1, 0, 0); --comment-accent-color: rgb(2, 0, 0); --comment-accent-text-color: rgb(3, 0, 0)';
  await submit(host, 'Refused');
  comments.push(row(2));
  await until(() => document.querySelector('.comments-live'));
  const { backgroundColor, color } = getComputedStyle(document.querySelector('.comments-live'));
  expect([getComputedStyle($('[role=alert]')).borderLeftColor, backgroundColor, color]).to.eql([
    'rgb(1, 0, 0)',
    'rgb(2, 0, 0)',
    'rgb(3, 0, 0)',
  ]);
});
