import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { row, rows } from '../fixtures/rows.js';
import { mountData, mountRows, until } from './data.js';
import { answerWith } from './support.js';

const classes = (element) => [...element.classList].sort().join(' ');

describe('comments rendered from data', () => {
  it('have WordPress’s markup and classes', async () => {
    const { $ } = await mountRows(
      [row(1, 0, { author: 7 }), row(2, 1), row(3, 0, { type: 'pingback' })],
      'post-author="7"',
    );
    expect(classes($('#comment-1'))).to.equal('bypostauthor byuser comment depth-1 even parent thread-even');
    expect(classes($('#comment-1 > ol.children > #comment-2'))).to.equal('alt comment depth-2 odd');
    expect(classes($('#comment-3'))).to.equal('depth-1 even pingback thread-alt thread-odd');
    expect($('#div-comment-2.comment-body .comment-meta .vcard .fn').textContent).to.equal('Sample reader 2');
    expect($('#comment-2 time').dateTime).to.equal('2024-01-01T00:02:00.000Z');
    expect($('.comments-title').textContent).to.equal('3 comments');
  });

  const orders = {
    'order="DESC"': '4 1 2 3',
    'reverse-children': '1 3 2 4',
    'per-page="1"': '1 2 3',
    'per-page="1" first-page="newest"': '4',
    'per-page="lots"': '1 2 3 4',
  };
  for (const [attributes, expected] of Object.entries(orders)) {
    it(`follow ${attributes}`, async () =>
      expect((await mountRows(rows(0, 1, 1, 0), attributes)).ids()).to.equal(expected));
  }

  it('follow max-depth and list-style', async () => {
    const { $ } = await mountRows(rows(0, 1, 2), 'max-depth="2" list-style="div"');
    expect($('div.comment-list > div#comment-1 > div#comment-3.depth-2')).to.exist;
    expect($('#comment-2 .reply')).to.exist;
    expect(
      (await mountRows(rows(0, 1), 'list-style="ul"')).$('ul.comment-list ul.children > li').id,
    ).to.equal('comment-2');
  });

  it('follow type and short-ping', async () => {
    const { $, ids } = await mountRows([row(1), row(2, 0, { type: 'trackback' })], 'type="pings" short-ping');
    expect([ids(), $('#comment-2').textContent]).to.eql(['2', 'Pingback: Sample reader 2']);
  });

  it('show the avatar, reply text and extra fields that are asked for', async () => {
    const comment = row(1, 0, {
      author_avatar_urls: { 24: '/small.png', 96: '/large.png' },
      meta: { city: 'Sampletown' },
    });
    const { $ } = await mountRows(
      [comment],
      'avatar-size="64" reply-text="Answer" author-fields="meta.city missing"',
    );
    expect([$('.avatar').src.endsWith('/large.png'), $('.avatar').getAttribute('width')]).to.eql([
      true,
      '64',
    ]);
    expect([$('.reply').textContent, $('.comment-author-field').textContent]).to.eql([
      'Answer',
      'Sampletown',
    ]);
  });

  it('use the count texts', async () => {
    const { list, $ } = await mountRows(
      [],
      'count-zero="Silence" count-one="A voice" count-many="{n} voices"',
    );
    const titles = [$('h2').textContent];
    for (const id of [1, 2]) titles.push(await list.add([row(id)]).then(() => $('h2').textContent));
    expect(titles).to.eql(['Silence', 'A voice', '2 voices']);
  });

  it('have loading and failed states, and a retry', async () => {
    let answer;
    answerWith(() => new Promise((resolve) => (answer = resolve)));
    const mounting = mountData();
    await until(() => answer && document.querySelector('.comments-loading'));
    answer(new Response('', { status: 503 }));
    const { $, ids } = await mounting;
    expect($('[role=alert]').textContent).to.contain('503');
    answerWith(() => rows(0));
    $('comment-list button').click();
    await until(() => ids() === '1' && !$('[role=alert], comment-list button'));
  });

  it('take a template, with conditions and a place for replies', async () => {
    const inside = `<template><li class="own"><a href="{{authorUrl}}" title="By {{author}}">{{author}}</a><i data-if="city">{{city}}</i>
      <div>{{content}}</div><button data-reply>Answer</button><ul data-replies></ul></li></template>`;
    const { $ } = await mountRows(
      [row(1, 0, { city: 'Sampletown', author_url: 'https://example.com/' }), row(2, 1)],
      '',
      { inside },
    );
    expect([$('#comment-1.own > i').textContent, $('#comment-1 a').href, $('#comment-1 a').title]).to.eql([
      'Sampletown',
      'https://example.com/',
      'By Sample reader 1',
    ]);
    expect([$('[data-replies] > #comment-2.depth-2 p').textContent, $('#comment-2 i')]).to.eql([
      'Sample comment 2.',
      null,
    ]);
    $('#comment-2 [data-reply]').click();
    await until(() => $('#comment-2 comment-form [name=comment_parent]')?.value === '2');
  });

  it('take a render callback', async () => {
    const renderComment = ({ author, content, depth }) => html`<h4>${author} at ${depth}</h4>${content}`;
    const { $ } = await mountRows(rows(0, 1), '', { set: { renderComment } });
    expect($('#comment-1 #comment-2 > h4').textContent).to.equal('Sample reader 2 at 2');
  });

  it('stay readable at depth 10 in 320 pixels, either way round', async () => {
    const long = { content: { rendered: `<p>https://example.com/${'long'.repeat(60)}</p>` } };
    const { root, $ } = await mountRows(
      Array.from({ length: 10 }, (_, index) => row(index + 1, index, long)),
    );
    root.style.width = '304px';
    for (root.dir of ['ltr', 'rtl']) {
      expect($('.depth-10 .comment-content').offsetWidth).to.be.above(200);
      expect(root.scrollWidth).to.equal(304);
    }
  });

  it('lose to the weakest class rule of the site', async () => {
    const { root, $ } = await mountRows(rows(0));
    root.insertAdjacentHTML('beforeend', '<style>.comment-body { padding-block: 1px }</style>');
    expect(getComputedStyle($('.comment-body')).paddingTop).to.equal('1px');
  });
});
