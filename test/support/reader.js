import assert from 'node:assert/strict';
import { after } from 'node:test';
import { launch } from './browser.js';

let browser;

/** Closes the shared browser when the test file ends. */
export function useBrowser() {
  after(async () => (await browser)?.close());
}

const EVENTS = [
  'comment-submit',
  'comment-posted',
  'comment-received',
  'comment-preview',
  'comment-error',
  'comment-reply',
  'comment-reply-cancel',
  'comments-added',
  'comment-updated',
  'comment-removed',
];
export const BOX = 'form textarea:not([aria-hidden])';

/** Runs in the page. A floating button steps aside from other controls a moment after each scroll. */
async function floatsStill(node) {
  if (!node.closest('.comments-floating')) return;
  const place = () => JSON.stringify(node.getBoundingClientRect());
  for (let before; before !== place();) {
    before = place();
    await new Promise((done) =>
      requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done, 100))),
    );
  }
}

/** A reader in a browser profile of their own. An uncaught error on their page fails the test. */
export async function newReader(t) {
  const context = await (await (browser ??= launch())).createBrowserContext();
  const reader = await Reader.open(context);
  t.after(async () => {
    await context.close();
    assert.deepEqual(reader.errors, []);
  });
  return reader;
}

export class Reader {
  errors = [];
  /** The pages' requests, as `METHOD url`. */
  requests = [];
  /** The scripts and fetches of the page itself that have not ended. A frame's may never report their end. */
  #underWay = new Set();

  static async open(context) {
    const reader = new Reader();
    const page = (reader.page = await context.newPage());
    page.setDefaultTimeout(Number(process.env.PAGE_TIMEOUT_MS ?? 20_000));
    page.on('pageerror', (error) => reader.errors.push(error.message));
    page.on('request', (request) => reader.requests.push(`${request.method()} ${request.url()}`));
    // What a page asks for until the moment that it goes never reports its end.
    let isLeaving = false;
    page.on('framenavigated', (frame) => {
      if (frame !== page.mainFrame() || !isLeaving) return;
      isLeaving = false;
      reader.#underWay.clear();
    });
    page.on('request', (request) => {
      if (request.frame() !== page.mainFrame()) return;
      if (request.isNavigationRequest()) isLeaving = true;
      else if (['fetch', 'script'].includes(request.resourceType())) reader.#underWay.add(request);
    });
    for (const end of ['requestfinished', 'requestfailed'])
      page.on(end, (request) => reader.#underWay.delete(request));
    await page.evaluateOnNewDocument((types) => {
      window.events = [];
      for (const type of types)
        addEventListener(type, ({ id, held, code }) => window.events.push({ type, id, held, code }));
    }, EVENTS);
    return reader;
  }

  get posts() {
    return this.requests.filter((request) => request.startsWith('POST'));
  }

  async visit(url) {
    await (url ? this.page.goto(url) : this.page.reload());
    await this.page.evaluate(() =>
      Promise.all(
        [...document.querySelectorAll('comment-list,comment-form,load-more')].map(
          (element) => element.updateComplete,
        ),
      ),
    );
    return this;
  }

  run(script, ...values) {
    return this.page.evaluate(script, ...values);
  }

  /** Waits until the page has nothing under way: no request, and no work that would lead to one. */
  async rest() {
    const deadline = Date.now() + this.page.getDefaultTimeout();
    for (let isQuiet = false; !isQuiet;) {
      assert.ok(Date.now() < deadline, 'the page never comes to rest');
      const [seen, wasIdle] = [this.requests.length, this.#underWay.size === 0];
      // The page's own timer comes after whatever the last answer has set off, however slow the machine is.
      await this.run(
        () => new Promise((done) => setTimeout(() => requestIdleCallback(done, { timeout: 500 }), 50)),
      );
      isQuiet = wasIdle && this.requests.length === seen;
    }
  }

  until(condition, ...values) {
    return this.page.waitForFunction(condition, { polling: 20 }, ...values);
  }

  async click(selector) {
    const element = await this.page.waitForSelector(selector, { visible: true });
    await element.evaluate((node) => {
      // As a person's scrolling does, this keeps a reloaded page from returning to its saved position.
      dispatchEvent(new WheelEvent('wheel'));
      node.scrollIntoView({ block: 'center', behavior: 'instant' });
    });
    await element.evaluate(floatsStill);
    await element.click();
    await element.dispose();
  }

  async fill(selector, text) {
    await this.page.$eval(selector, (field) => (field.focus(), field.select()));
    await (text ? this.page.keyboard.sendCharacter(text) : this.page.keyboard.press('Backspace'));
  }

  async write(text, { author = 'Sample reader', email = 'reader@example.com' } = {}) {
    await this.page.waitForSelector(BOX);
    // A form that starts as one line shows its other fields only now.
    if (await this.page.$('[data-line]')) await this.page.focus(BOX);
    for (const [name, value] of Object.entries({ author, email })) {
      if (await this.page.$(`form [name=${name}]`)) await this.fill(`form [name=${name}]`, value);
    }
    await this.fill(BOX, text);
  }

  /** Does `action` and resolves with the event that ends the post which it starts. */
  async outcome(action) {
    const seen = await this.run(() => window.events.length);
    await action();
    const ended = await this.until(
      (from) =>
        !document.querySelector('form[aria-busy]') &&
        window.events.slice(from).find(({ type }) => /posted|received|preview|error/.test(type)),
      seen,
    );
    return ended.jsonValue();
  }

  submit() {
    return this.outcome(() => this.click('form:has(textarea) [type=submit]'));
  }

  /** Sends a text again that may have arrived, which takes a press for the warning first. */
  async resend() {
    assert.equal((await this.submit()).code, 'sentBefore');
    return this.submit();
  }

  async post(text, who) {
    await this.write(text, who);
    return this.submit();
  }

  async reply(id) {
    await this.click(`.comment-reply-link[data-commentid="${id}"]`);
    await this.until(
      (parent) => document.querySelector('[name=comment_parent]')?.value === parent,
      String(id),
    );
  }

  async loadMore(selector = 'load-more button') {
    await this.click(selector);
    await this.until(() => !document.querySelector('load-more [aria-disabled=true]'));
  }

  async loadAll() {
    for (let presses = 0; await this.page.$('load-more button'); presses++) {
      assert.ok(presses < 60, 'the button never goes away');
      await this.loadMore();
    }
  }

  text(selector) {
    return this.page.$eval(selector, (node) => node.textContent.replace(/\s+/g, ' ').trim());
  }

  count(selector) {
    return this.page.$$eval(selector, (nodes) => nodes.length);
  }

  value(selector = BOX) {
    return this.page.$eval(selector, (field) => field.value);
  }

  alert() {
    return this.text('.comment-notice[role=alert]');
  }

  /** The id of the comment that has the focus. */
  focused() {
    return this.run(() => document.activeElement.closest('[id*=comment-]')?.id.replace(/\D/g, ''));
  }

  /** One line for each comment of this page or of `html`: its id, its parent's, its container and its position classes. */
  outline(html) {
    return this.run((source) => {
      const page = source ? new DOMParser().parseFromString(source, 'text/html') : document;
      const ITEM = '[class*=depth-][id*=comment-]';
      return [...page.querySelectorAll(ITEM)].map((item) => {
        const classes = [...item.classList].filter((name) =>
          /^(odd|even|alt|parent|thread-.*|depth-.*)$/.test(name),
        );
        const holder = item.parentElement;
        const container = holder.matches(ITEM) ? 'item' : `${holder.localName}.${holder.classList[0] ?? ''}`;
        return `${item.id} in ${holder.closest(ITEM)?.id ?? 'top'} ${container} ${classes.sort().join(' ')}`;
      });
    }, html);
  }

  async ids() {
    return (await this.outline()).map((line) => Number(/\d+/.exec(line)[0]));
  }
}
