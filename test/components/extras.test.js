import { aTimeout, expect } from '@open-wc/testing';
import { row, rows } from '../fixtures/rows.js';
import { mountData, mountRows, until } from './data.js';
import { answerWith, mount, submit } from './support.js';

describe('live updates', () => {
  const realSetTimeout = window.setTimeout;
  let waits;
  let poll;

  // The poll's timer is caught and fired by hand.
  beforeEach(() => {
    waits = [];
    window.setTimeout = (run, delay, ...rest) =>
      delay > 50_000
        ? ((poll = run), waits.push(Math.round(delay / 10_000) * 10), 0)
        : realSetTimeout(run, delay, ...rest);
  });
  afterEach(() => {
    window.setTimeout = realSetTimeout;
    delete document.hidden;
  });

  async function start() {
    answerWith(() => rows(0));
    await mountData('src="/comments.json" live="100"');
    await until(() => waits.length);
  }

  it('slow down when nothing happens or polls fail, honour Retry-After, and speed up for news', async () => {
    await start();
    for (const answer of [
      rows(0),
      new Response('', { status: 500 }),
      new Response('', { status: 429, headers: { 'retry-after': '5000' } }),
      new Response('', { status: 500 }),
      rows(0, 0),
    ]) {
      answerWith(() => answer);
      await poll();
    }
    expect(waits).to.eql([100, 150, 300, 5000, 1000, 100]);
  });

  it('pause while the tab is hidden', async () => {
    await start();
    Object.defineProperty(document, 'hidden', { value: true, configurable: true });
    await poll();
    expect(waits).to.have.length(1);
    delete document.hidden;
    document.dispatchEvent(new Event('visibilitychange'));
    expect(waits).to.have.length(2);
  });
});

describe('loading', () => {
  afterEach(() => scrollTo(0, 0));

  it('waits until a lazy list comes near', async () => {
    const calls = answerWith(() => rows(0));
    const { list, ids } = await mount(
      '<div style="height: 4000px"></div><comment-list src="/comments.json" loading="lazy"></comment-list>',
    );
    await aTimeout(300);
    expect(calls).to.eql([]);
    list.scrollIntoView();
    await until(() => ids() === '1');
  });

  it('goes on by itself for a few pages, then waits for a press', async () => {
    const { more, list, $ } = await mountRows(rows(...Array(20).fill(0)), 'per-page="1"');
    more.endless = '2';
    await until(() => (more.scrollIntoView(), list.threads.length === 3));
    await aTimeout(300);
    expect(list.threads).to.have.length(3);
    $('load-more button').click();
    await until(() => (more.scrollIntoView(), list.threads.length === 6));
  });
});

describe('languages', () => {
  afterEach(() => (document.documentElement.lang = ''));

  it('follow the nearest lang, with its plurals, digits and dates', async () => {
    answerWith(() => rows(0, 0, 0));
    const { $ } = await mount(
      ['ru', 'ar_EG', 'zh-TW', 'tlh']
        .map((lang) => `<div lang="${lang}"><comment-list src="/a"></comment-list></div>`)
        .join(''),
    );
    await until(() => document.querySelectorAll('h2').length === 4);
    expect($('[lang=ru] h2').textContent).to.equal('3 комментария');
    expect($('[lang=ru] time').textContent).to.match(/янв|дек/);
    expect($('[lang=ar_EG] h2').textContent).to.match(/^٣ /);
    expect($('[lang=zh-TW] h2').textContent).to.match(/則/);
    expect($('[lang=tlh] h2').textContent).to.equal('3 comments');
  });

  it('give way to the site’s own texts', async () => {
    document.documentElement.lang = 'de';
    const { host, $ } = await mountRows(
      rows(0, 1),
      'collapsible text-hide-replies-one="Just {n}" text-posted="Done"',
      { form: 'action="/say" fields=""' },
    );
    await until(() => $('.comment-toggle'));
    answerWith(() => row(3));
    await submit(host, 'Mine');
    expect([
      $('.comment-toggle').textContent,
      $('.comment-announcer').textContent,
      $('label').textContent,
    ]).to.eql(['Just 1', 'Done', 'Kommentar *']);
  });

  it('give each paragraph its own direction', async () => {
    const { root } = await mountRows([row(1, 0, { content: 'Hello עולם!\n\nשלום world!' })]);
    expect([...root.querySelectorAll('.comment-content p')].map((p) => getComputedStyle(p).direction)).to.eql(
      ['ltr', 'rtl'],
    );
  });
});

describe('accessibility', () => {
  const expectAccessible = (root) => expect(root).to.be.accessible();

  it('holds for a rendered discussion with every extra, while replying and after a refusal', async () => {
    localStorage.setItem(
      `comment-elements:visit:${location.origin} c`,
      JSON.stringify({ version: 1, newest: 1, complete: true, savedAt: Date.now() }),
    );
    const { root, host, $ } = await mountRows(
      rows(0, 1, 0),
      'per-page="1" mark-new sortable collapsible relative-time',
    );
    await until(() => $('.comment-toggle') && $('.comment-new-badge'));
    await expectAccessible(root);
    $('.comment-reply-link').click();
    await until(() => $('li form'));
    Object.assign(host.form, { noValidate: true });
    answerWith(() => Response.json({ code: 'x', message: 'No name.' }, { status: 400 }));
    await submit(host, 'Mine');
    await expectAccessible(root);
    const author = $('[name=author]');
    expect([document.activeElement, author.ariaInvalid, author.getAttribute('aria-describedby')]).to.eql([
      author,
      'true',
      $('[role=alert]').id,
    ]);
  });

  it('holds for the empty and failed states', async () => {
    await expectAccessible((await mountRows([], '', { form: 'closed' })).root);
    answerWith(() => new Response('', { status: 500 }));
    await expectAccessible((await mountData('src="/a"', { form: 'must-log-in' })).root);
  });
});
