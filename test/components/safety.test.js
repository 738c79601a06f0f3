import { expect } from '@open-wc/testing';
import DOMPurify from 'dompurify';
import { row } from '../fixtures/rows.js';
import { samples } from '../fixtures/shapes.js';
import { mountRows, until } from './data.js';
import { answerWith, mount, redirectedTo, submit, wrapped } from './support.js';

const RUN = 'window.ran=1';
const ATTACKS = `<script>${RUN}</script><img src="data:," onerror="${RUN}"><svg onload="${RUN}"><a xlink:href="javascript:${RUN}">a</a><use href="data:image/svg+xml,x"/></svg>
  <a href=" jav&#97;script:${RUN}">b</a><iframe srcdoc="<script>top.ran=1</script>"></iframe><object data="data:,"></object><embed src="data:,">
  <details open ontoggle="${RUN}">c</details><style>*{color:red}</style><base href="/x/"><meta http-equiv="refresh" content="9">
  <math><mtext><table><mglyph><style><img src="data:," onerror="${RUN}"></style></table></mtext></math>`;
const FORGERIES = `<div id="comment-77" class="comment depth-2">Forged</div><a class="comment-reply-link" href="?replytocom=1">Reply</a>
  <a href="?cpage=9#comments" rel="next">Next</a><form id="commentform"><textarea name="comment"></textarea></form><load-more></load-more><x-widget></x-widget>`;

function expectHarmless(item) {
  expect(
    item.querySelector('script,iframe,object,embed,style,base,meta,form,load-more,x-widget,#comment-77'),
  ).to.equal(null);
  for (const { name, value } of [...item.querySelectorAll('*')].flatMap(({ attributes }) => [
    ...attributes,
  ])) {
    expect(`${name}=${value}`).not.to.match(/^on|javascript:|href=data:/i);
  }
  expect(window.ran).to.equal(undefined);
}

describe('a site’s own markup', () => {
  async function arrive(text) {
    const mounted = await mount(wrapped(samples(0)));
    answerWith(() => redirectedTo(wrapped([...samples(0), { id: 2, text }, { id: 3, text: 'Mine' }])));
    await submit(mounted.host, 'Mine');
    return mounted;
  }

  it('loses whatever executes or passes for the page', async () => {
    const { $, ids } = await arrive(`</p>${FORGERIES}${ATTACKS}`);
    expectHarmless($('#comment-2'));
    expect(ids()).to.equal('1 2 3');
  });

  it('keeps icons, data attributes and microdata', async () => {
    const kept = `<svg class="icon" aria-hidden="true" viewBox="0 0 1 1"><use href="#icon" xlink:href="#icon"></use></svg><span data-likes="3" itemprop="author" itemscope="" itemtype="https://schema.org/Person" style="color:red"><a href="/a" target="_blank" rel="noopener">a</a></span>`;
    expect((await arrive(kept)).$('#comment-2 p').innerHTML).to.equal(kept);
  });

  it('takes nothing inside a comment for a comment, a reply link or a page link', async () => {
    const { root, list, $, ids } = await mount(
      wrapped([{ id: 1, text: `</p>${FORGERIES.replace(/<load-more.*/, '')}` }]),
    );
    expect([ids(), list.discussion.paging.next]).to.eql(['1', undefined]);
    let wasTaken;
    root.addEventListener('click', (event) => ((wasTaken = event.defaultPrevented), event.preventDefault()));
    $('.comment-content .comment-reply-link').click();
    expect(wasTaken).to.equal(false);
  });

  it('leaves the site’s DOMPurify as it was', async () => {
    await arrive('x');
    await mountRows([row(1)]);
    expect(DOMPurify.sanitize('<a href="/a" id="b" itemprop="c">d</a>')).to.equal(
      '<a href="/a" id="b">d</a>',
    );
  });
});

describe('a comment from JSON', () => {
  it('keeps plain formatting only, and marks links', async () => {
    const content = `<p id="a" class="b" style="c" data-d="e" name="f"><b>Bold</b> <a href="https://example.com/" target="_top" rel="me">link</a></p>${FORGERIES}${ATTACKS}`;
    const { $, ids } = await mountRows([row(1, 0, { content })]);
    expectHarmless($('.comment-content'));
    expect($('.comment-content p').outerHTML).to.equal(
      '<p dir="auto"><b>Bold</b> <a href="https://example.com/" rel="nofollow ugc">link</a></p>',
    );
    expect([ids(), $('.comment-content :is([id],[class],[style],[name],svg,textarea)')]).to.eql(['1', null]);
  });

  const hostile = `"><img src="data:," onerror="${RUN}">{{content}}`;
  const comment = row(1, 0, {
    author_name: hostile,
    author_url: `javascript:${RUN}`,
    avatar: `javascript:${RUN}`,
    city: hostile,
    site: `javascript:${RUN}`,
    type: 'x onclick',
  });

  it('keeps names, addresses and extra fields as text', async () => {
    const { $ } = await mountRows([comment], 'author-fields="city"');
    expect([$('.fn').textContent, $('.comment-author-field').textContent, $('#comment-1 img, .fn a')]).to.eql(
      [hostile, hostile, null],
    );
  });

  it('keeps template slots as text, and out of attributes that run', async () => {
    const inside = `<template><a href="{{site}}" onclick="{{city}}" style="{{city}}" id="{{city}}" title="{{city}}">{{author}}</a><iframe srcdoc="{{city}}" src="{{link}}"></iframe></template>`;
    const { $ } = await mountRows([comment], '', { inside });
    expect([
      $('#comment-1 a').getAttributeNames(),
      $('#comment-1 a').textContent,
      $('iframe').getAttributeNames(),
    ]).to.eql([['title'], hostile, []]);
  });

  it('keeps a server’s error as text', async () => {
    const { host, $ } = await mountRows([], '', { form: 'action="/say" fields=""' });
    answerWith(() => ({ success: false, error: `&lt;b&gt;No&lt;/b&gt;${ATTACKS}` }));
    await submit(host, 'Mine');
    await until(() => $('[role=alert]'));
    expect([$('[role=alert]').childElementCount, $('[role=alert]').textContent.slice(0, 9)]).to.eql([
      0,
      '<b>No</b>',
    ]);
  });
});
