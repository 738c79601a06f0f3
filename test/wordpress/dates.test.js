// Comments' dates in themes that print none for programs, or a wrong one.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { useBrowser } from '../support/reader.js';
import { themes } from './site/index.js';
import { scene } from './site/scene.js';

useBrowser();

const hoursAgo = (hours) => new Date(Date.now() - (hours + 0.5) * 3600_000).toISOString().slice(0, 19);
const comments = () => [
  { text: `Until ${new Date().toDateString()}`, date: hoursAgo(50) },
  { text: 'Later', date: hoursAgo(3), under: 0 },
  { text: 'Last', date: hoursAgo(2) },
];
const WITH_PLUGIN = { ourPlugin: true, attributes: { 'relative-time': true } };
const script = (attribute) => `<script type="module" src="/js/auto.js" data-${attribute}></script>`;
const printing = (t, dateMarkup, settings) =>
  scene(t, { comments: comments(), plugins: ['printed-dates'], dateMarkup, ...settings });
const metas = (reader) => reader.page.$$eval('.meta', (all) => all.map(({ textContent }) => textContent));
const CONSTANT = '<time datetime="2016-03-17T10:00:00+00:00">{date}</time>';

for (const theme of themes) {
  it(`the plugin makes times relative in ${theme}`, async (t) => {
    const { reader } = await scene(t, { ...WITH_PLUGIN, theme, comments: comments() });
    await reader.page.waitForSelector('[data-relative]');
    assert.deepEqual(
      await reader.page.$$eval('[data-relative]', (all) => all.map(({ textContent }) => textContent.trim())),
      ['2 days ago', '3 hours ago', '2 hours ago'],
    );
  });
}

for (const [markup, dateFormat, wanted] of [
  ['<a href="{url}">{date}</a>', undefined, 'Ann 3 hours ago'],
  ['<a href="{url}">#1</a> <span>{date}</span>', 'd.m.y', 'Ann #1 3 hours ago'],
  ['wrote {date} and said:', undefined, 'Ann wrote 3 hours ago and said:'],
  ['<p>{date}</p>', 'M jS', 'Ann 3 hours ago'],
  ['<time>{date}</time>', undefined, 'Ann 3 hours ago'],
  [CONSTANT, undefined, 'Ann 3 hours ago'],
]) {
  it(`the plugin makes the time relative in ${markup}, until that is switched off`, async (t) => {
    const { post, reader } = await printing(t, markup, { ...WITH_PLUGIN, dateFormat });
    await reader.page.waitForSelector('[data-relative]');
    assert.equal((await metas(reader))[1], wanted);
    assert.match(await reader.text('.depth-1 .comment-content'), /^Until .* \d{4}$/);
    await reader.run(() => document.querySelector('comment-list').removeAttribute('relative-time'));
    await reader.until(() => !document.querySelector('[data-relative]'));
    const printed = await reader.run(
      (html) => new DOMParser().parseFromString(html, 'text/html').querySelector('.meta').textContent,
      await post.unpaged(),
    );
    assert.equal((await metas(reader))[0], printed);
  });
}

for (const dateFormat of [undefined, 'g:i a']) {
  it(`without it, a constant datetime makes no comment old, with ${dateFormat ?? 'a whole date'} as the text`, async (t) => {
    const { site, post, reader } = await printing(t, CONSTANT, { head: script('relative-time'), dateFormat });
    await reader.post('Now');
    await reader.rest();
    assert.deepEqual(
      (await metas(reader)).filter((text) => text.includes('ago')),
      [],
    );

    // Where older pages stay unloaded, the date decides what is new.
    site.settings.head = script('mark-new');
    await (await reader.visit(post.url)).rest();
    await reader.run(() => {
      const key = Object.keys(localStorage).find((name) => name.includes('visit:'));
      localStorage[key] = JSON.stringify({ ...JSON.parse(localStorage[key]), complete: false });
    });
    const later = new Date(Date.now() + 120_000).toISOString().slice(0, 19);
    const [id] = await post.add({ text: 'Since then', date: later });
    await (await reader.visit()).page.waitForSelector(`#comment-${id}.comment-new`);
  });
}
