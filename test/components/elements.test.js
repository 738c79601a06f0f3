import { expect, oneEvent, waitUntil } from '@open-wc/testing';
import { form, renderItems, samples } from '../fixtures/shapes.js';
import { answerWith, mount, redirectedTo, submit, wrapped } from './support.js';

const withNew = (text = 'New') => [...samples(0, 1), { id: 3, text }];

describe('<comment-list>', () => {
  it('reads the comments of the page as a tree', async () => {
    const { list, $ } = await mount(wrapped(samples(0, 1, 2, 0)));
    const outline = (items) => items.map(({ id, depth, children }) => [id, depth, ...outline(children)]);
    expect(outline(list.threads)).to.eql([
      ['1', 1, ['2', 2, ['3', 3]]],
      ['4', 1],
    ]);
    expect(list.threads[0].element).to.equal($('#comment-1'));
  });

  it('flashes a new comment as the custom properties say', async () => {
    const { root, host, $ } = await mount(wrapped(samples(0, 1)));
    root.style.cssText = '--comment-flash-color: rgb(0, 0, 255); --comment-flash-duration: 0.3s';
    answerWith(() => redirectedTo(wrapped(withNew())));
    await submit(host, 'New');
    const [animation] = $('#comment-3').getAnimations();
    expect(animation.effect.getTiming().duration).to.equal(300);
    animation.currentTime = 0;
    expect(getComputedStyle($('#comment-3')).backgroundColor).to.equal('rgb(0, 0, 255)');
    await waitUntil(() => !$('.comment-flash'), 'the flash ends', { timeout: 5000 });
  });
});

describe('<comment-form>', () => {
  it('attaches to markup that it does not wrap', async () => {
    const page = (comments) => `<ol id="x">${renderItems(comments)}</ol>${form()}`;
    const { host, ids } = await mount(
      `${page(samples(0, 1))}<comment-list target="#x"></comment-list><comment-form target=".comment-form"></comment-form>`,
    );
    answerWith(() => redirectedTo(page(withNew())));
    await submit(host, 'New');
    expect(ids()).to.equal('1 2 3');
  });

  it('fires the events of a reply in order, and they bubble', async () => {
    const { root, host, $ } = await mount(wrapped(samples(0, 1)));
    const seen = [];
    for (const type of [
      'comment-reply',
      'comment-reply-cancel',
      'comment-submit',
      'comment-render',
      'comments-added',
      'comment-posted',
    ]) {
      root.addEventListener(type, (event) =>
        seen.push(`${type} ${event.parent ?? event.id ?? ''} ${event.element?.isConnected ?? ''}`.trim()),
      );
    }
    answerWith(() => redirectedTo(wrapped([...samples(0, 1), { id: 3, parent: 2, text: 'New' }])));
    const reply = (id) => ($(`[data-commentid="${id}"]`).click(), oneEvent(root, 'comment-reply'));
    await reply(1);
    $('.comment-reply-cancel').click();
    await reply(2);
    await submit(host, 'New');
    expect(seen).to.eql([
      'comment-reply 1',
      'comment-reply-cancel 1',
      'comment-reply 2',
      'comment-submit',
      'comment-render 3 false',
      'comments-added',
      'comment-posted 3 true',
    ]);
  });

  it('is busy while a listener holds the post, and sends what the listener adds', async () => {
    const { host, $ } = await mount(wrapped(samples(0, 1)));
    const calls = answerWith(() => redirectedTo(wrapped(withNew())));
    let release;
    host.addEventListener('comment-submit', (event) =>
      event.waitUntil(
        new Promise((resolve) => (release = resolve)).then(() => event.formData.set('token', 'late')),
      ),
    );
    const posted = submit(host, 'New');
    await waitUntil(() => release, 'the listener runs', { timeout: 5000 });
    expect([host.form.ariaBusy, $('[type=submit]').ariaDisabled, calls.length]).to.eql(['true', 'true', 0]);
    release();
    await posted;
    expect([calls[0].body.get('token'), host.form.ariaBusy]).to.eql(['late', null]);
  });

  it('sends nothing if a listener cancels, or its promise rejects', async () => {
    const { host, $ } = await mount(wrapped([]));
    const calls = answerWith(() => '');
    host.addEventListener('comment-submit', (event) => event.preventDefault(), { once: true });
    submit(host, 'Vetoed');
    await oneEvent(host, 'comment-submit');
    await waitUntil(() => !host.form.ariaBusy);
    expect($('.comment-notice')).to.equal(null);
    host.addEventListener('comment-submit', (event) =>
      event.waitUntil(Promise.reject(new Error('Solve the puzzle.'))),
    );
    expect((await submit(host, 'Vetoed')).message).to.equal('Solve the puzzle.');
    expect([calls.length, $('textarea').value]).to.eql([0, 'Vetoed']);
  });
});

describe('<load-more>', () => {
  const page = (number) =>
    wrapped(samples(0, 0, 0).slice(number - 1, number), {
      more: number < 3 ? `<a href="?page=${number + 1}">More</a>` : '',
    });

  it('takes the place of the link, survives a failure and goes away at the end', async () => {
    const { more, $, ids } = await mount(page(1));
    expect([$('load-more a').offsetParent, $('button').textContent]).to.eql([null, 'More']);
    answerWith(() => new Response('Bad gateway', { status: 502 }));
    await more.load();
    await more.updateComplete;
    expect($('[role=alert]').textContent).to.contain('502');
    expect([$('button').textContent, ids()]).to.eql(['Try again', '1']);

    answerWith((url) => page(Number(url.searchParams.get('page') ?? 1)));
    await more.load();
    await more.load();
    await more.updateComplete;
    expect([ids(), $('load-more button'), $('[role=alert]')]).to.eql(['1 2 3', null, null]);
  });

  it('gives the link back when it is removed', async () => {
    const { more, $ } = await mount(page(1));
    const link = $('load-more a');
    more.remove();
    await more.updateComplete;
    expect(link.style.display).to.equal('');
  });
});
