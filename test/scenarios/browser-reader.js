// The reader's moves, in a real browser.
import assert from 'node:assert/strict';
import { button } from '../support/actions.js';
import { installClock, pollNow } from '../support/clock.js';
import { add, png } from '../support/pictures.js';
import { BOX } from '../support/reader.js';
import { readPage } from './read-page.js';

/** Runs in the page. */
function readControls() {
  const boxes = [...document.querySelectorAll('li .comment-actions textarea')];
  return {
    typed: document.querySelector('form textarea').value,
    edits: Object.fromEntries(boxes.map((box) => [box.closest('li').id.replace(/\D/g, ''), box.value])),
    ways: [...document.querySelectorAll('load-more:has(button)')].map((_, index) => index),
    sorting: document.querySelector('.comments-sort [aria-pressed=true]')?.dataset.order,
    offer: document.querySelector('.comments-live')?.textContent || undefined,
    loadError: document.querySelector(':is(load-more,.comments-sort) [role=alert]')?.textContent,
  };
}

export class BrowserReader {
  constructor(reader, site) {
    Object.assign(this, { reader, site, page: reader.page });
  }

  async enter(url) {
    await this.page.evaluateOnNewDocument(installClock);
    await this.reader.visit(url);
    await this.reader.rest();
  }

  async view({ withLikes } = {}) {
    await this.reader.rest();
    // Controls are made as their comments come near.
    if (withLikes) await this.#seeAll();
    return { ...(await this.reader.run(readPage)), ...(await this.reader.run(readControls)) };
  }

  read(html) {
    return this.reader.run(readPage, html);
  }

  async cookie() {
    const cookies = await this.page.browserContext().cookies();
    return cookies.map(({ name, value }) => `${name}=${value}`).join('; ');
  }

  async write(text, parent, { atPrompt, isBold, hasPicture }) {
    await this.#cancelReply();
    if (atPrompt) await this.reader.click('.comments-prompt');
    if (parent) {
      await this.#goTo(parent);
      await this.reader.reply(parent);
    }
    await this.#goTo();
    await this.reader.write(text, { email: this.site.email });
    if (this.site.keepsCookies)
      await this.page.$eval('#wp-comment-cookies-consent', (box) => (box.checked = true));
    if (hasPicture) await add(this.reader, [png()]);
    if (!isBold) return;
    await this.page.$eval(BOX, (box) => box.select());
    await this.reader.click('form [data-format=bold]');
    await this.reader.outcome(() => this.reader.click(button('preview')));
    assert.equal(await this.reader.text('.comment-preview strong'), text);
  }

  /** Tells whether the server has taken it. */
  async send() {
    return (await this.reader.submit()).type !== 'comment-error';
  }

  async startEdit(id, text) {
    if (!(await this.#click('edit', id)) || !(await this.#has(id, '.comment-actions textarea'))) return false;
    await this.reader.fill(`#comment-${id} .comment-actions textarea`, text);
    return true;
  }

  async saveEdit(id) {
    await this.#click('save', id);
    return !(await this.#has(id, '.comment-actions textarea'));
  }

  cancelEdit(id) {
    return this.#click('cancel', id);
  }

  async remove(id) {
    if (await this.#click('delete', id)) await this.#click('confirm', id);
  }

  like(id) {
    return this.#click('like', id);
  }

  async toggle(id) {
    await this.#goTo(id);
    await this.#clickPart(id, '.comment-toggle');
  }

  async loadMore(index) {
    const buttons = await this.page.$$('load-more button');
    await buttons[index].evaluate(
      (node) => (node.scrollIntoView({ block: 'center', behavior: 'instant' }), node.click()),
    );
    await this.reader.rest();
  }

  async loadAll() {
    for (let clicks = 0; await this.page.$('load-more button'); clicks++) {
      assert.ok(clicks < 40, 'the button never goes away');
      await this.loadMore(0);
      assert.equal((await this.reader.run(readControls)).loadError, undefined, 'a load has failed');
    }
  }

  async sort(sorting) {
    await this.reader.click(`.comments-sort-${sorting}`);
  }

  async takeNews() {
    await pollNow(this.reader);
    // It floats, and stands aside while the reader is typing.
    await this.reader.run(() => document.querySelector('.comments-live:not(:empty)')?.click());
    await this.reader.rest();
  }

  async reload() {
    await this.reader.visit();
  }

  async leaveAndReturn() {
    await this.page.goto(new URL('/wp-includes/images/blank.gif', this.page.url()).href);
    await this.page.goBack();
  }

  async closeBoxes() {
    await this.#cancelReply();
    for (const id of Object.keys((await this.reader.run(readControls)).edits)) await this.cancelEdit(id);
  }

  async #cancelReply() {
    await this.reader.run(() => {
      if (document.querySelector('[data-retitled]'))
        document.querySelector('#cancel-comment-reply-link,.comment-reply-cancel').click();
    });
  }

  /** Scrolls to a comment or the form, and opens what hides it. */
  async #goTo(id) {
    await this.page.$eval(id ? `#comment-${id}` : BOX, async (node) => {
      for (let hidden; (hidden = node.closest('.comment-collapsed'));) {
        hidden.dispatchEvent(new Event('beforematch', { bubbles: true }));
        if (hidden.matches('.comment-collapsed')) throw new Error('Collapsed replies do not open.');
      }
      node.scrollIntoView({ behavior: 'instant' });
    });
    await this.reader.rest();
  }

  async #seeAll() {
    await this.reader.run(async () => {
      for (let hidden; (hidden = document.querySelector('.comment-collapsed'));) {
        hidden.dispatchEvent(new Event('beforematch', { bubbles: true }));
        if (hidden.matches('.comment-collapsed')) throw new Error('Collapsed replies do not open.');
      }
      for (let top = 0; top < document.documentElement.scrollHeight; top += innerHeight) {
        scrollTo({ top, behavior: 'instant' });
        await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
      }
    });
    await this.reader.rest();
  }

  #has(id, selector) {
    return this.#clickPart(id, selector, false);
  }

  async #click(action, id) {
    await this.#goTo(id);
    const isThere = await this.#clickPart(id, button(action));
    await this.reader.rest();
    return isThere;
  }

  /** Tells whether the comment itself, and not one of its replies, has that part. */
  #clickPart(id, selector, clicks = true) {
    return this.reader.run(
      (id, selector, clicks) => {
        const item = document.getElementById(`comment-${id}`);
        const part = [...(item?.querySelectorAll(selector) ?? [])].find(
          (each) => each.closest('li[id]') === item,
        );
        if (clicks) part?.click();
        return !!part;
      },
      id,
      selector,
      clicks,
    );
  }
}
