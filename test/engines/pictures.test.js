// Decoding, scaling and storing pictures is each engine's own work. The other suites cover Chromium.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { give, INPUT, photo, png, SECRET } from '../support/pictures.js';
import { isPost, once } from '../wordpress/site/faults.js';
import { openSite } from '../wordpress/site/index.js';
import { engines } from './drivers.js';

for (const name of ['Firefox', 'WebKit']) {
  it(`${name} prepares pictures, keeps them over a reload, and posts them through a challenge`, async (t) => {
    const browser = await engines[name]();
    t.after(browser.close);
    async function has(selector) {
      const isThere = (wanted) => !!document.querySelector(wanted);
      for (let tries = 0; !(await browser.run(isThere, selector).catch(() => false)); tries++) {
        assert.ok(tries < 600, `never there: ${selector}`);
        await sleep(50);
      }
    }
    const site = await openSite(t, { ourPlugin: true, attributes: { pictures: true } });
    const post = await site.createPost();
    await browser.goto(`${site.url}/?test-log-in=admin`);
    await browser.goto(post.url);
    await has(INPUT);
    const whole = await photo(browser);
    await give(browser, [whole, png(), { ...whole, name: 'cut.jpg', bytes: whole.bytes.subarray(0, 9000) }]);
    await has('.comment-pictures-row [role=alert]');
    assert.match(
      await browser.run(() => document.querySelector('form [role=alert]').textContent),
      /^“cut.jpg” is damaged/,
    );
    await browser.type('textarea', 'Two pictures.');

    await browser.goto(post.url);
    await has('.comment-thumbnail:not([aria-busy]) + .comment-thumbnail:not([aria-busy])');
    let sent;
    once(
      site,
      isPost,
      (_, { body }) => ((sent = body), { status: 403, headers: { 'cf-mitigated': 'challenge' } }),
    );
    await browser.run(() => document.querySelector('#submit').click());
    await has('.comment-pictures img');
    const shapes = await browser.run(() =>
      [...document.querySelectorAll('.comment-pictures img')].map((each) =>
        (each.getAttribute('width') / each.getAttribute('height')).toFixed(2),
      ),
    );
    assert.deepEqual(shapes, ['0.75', '1.00']);
    assert.ok(sent.length < 310_000 && !sent.includes(SECRET));
  });
}
