// Replies beyond the deepest level of a list from data, and the width that deep comments keep.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { row, rows } from '../fixtures/rows.js';
import { violations } from '../support/axe.js';
import { repliesOf } from '../support/deep-replies.js';
import { useBrowser } from '../support/reader.js';
import { openStatic, valuesOf } from '../support/static-page.js';

useBrowser();

const FORM = '<comment-form for="c" action="/post"></comment-form>';
const open = (t, comments, attributes, { inside = '', head } = {}) =>
  openStatic(t, `<comment-list id="c" src="/c.json" ${attributes}>${inside}</comment-list>${FORM}`, {
    files: { '/c.json': comments },
    head,
  });
const shown = async (reader) =>
  (await repliesOf(reader)).map((line) => line.replaceAll('Sample reader ', '#'));
const chain = (length) => rows(...Array(length).keys());

it('gives the deepest comments a link, and names the parent of a reply that stands beside it', async (t) => {
  const reader = await open(t, rows(0, 1, 1, 2, 4), 'max-depth="2"');
  assert.deepEqual(await shown(reader), ['1 #1', '2 #2', '2 #4 > #2', '2 #5 > #4', '2 #3']);
  assert.deepEqual(
    (await violations(reader)).filter((found) => !/^(region|landmark|page-has)/.test(found)),
    [],
  );
  await reader.click('#comment-5 .comment-reply-to a');
  assert.equal(await reader.run(() => document.querySelector(':target').id), 'comment-4');
  await reader.reply(5);
});

it('names a parent that arrives after its reply', async (t) => {
  const reader = await open(t, [row(1), row(3, 2)], 'max-depth="2"');
  await reader.page.$eval('comment-list', (list, late) => (list.comments = [late]), row(2, 1));
  await reader.page.waitForSelector('#comment-2');
  await reader.rest();
  assert.deepEqual(await shown(reader), ['1 #1', '2 #2', '2 #3 > #2']);
});

it('keeps replies after their parent when a list with one level is sorted', async (t) => {
  const reader = await open(t, rows(0, 0, 1, 3), 'max-depth="1" sortable');
  assert.deepEqual(await shown(reader), ['1 #1', '1 #3 > #1', '1 #4 > #3', '1 #2']);
  await reader.click('.comments-sort-desc');
  await reader.page.waitForSelector('.comments-sort-desc[aria-pressed=true]');
  assert.deepEqual(await shown(reader), ['1 #2', '1 #1', '1 #3 > #1', '1 #4 > #3']);
});

it("gives a site's markup the parent's name and link, and adds the line where it has none", async (t) => {
  const comments = [row(1, 0, { author_name: '<b>Ann</b>' }), row(2, 1)];
  const line =
    '<a class="comment-reply-to" data-if="parentLink" href="{{parentLink}}">to {{parentAuthor}}</a>';
  const own = await open(t, comments, 'max-depth="1"', { inside: `<template>${line}{{content}}</template>` });
  assert.deepEqual(await valuesOf(own, '.comment-reply-to', 'textContent'), ['to <b>Ann</b>']);
  await own.click('.comment-reply-to');
  assert.deepEqual(
    await own.run(() => [location.hash, window.events.some(({ type }) => /reply/.test(type))]),
    ['#comment-1', false],
  );

  const plain = await open(t, comments, 'max-depth="1"', {
    inside: '<template><b>{{author}}</b>{{content}}</template>',
  });
  assert.deepEqual(await valuesOf(plain, 'b + .comment-reply-to', 'textContent'), ['In reply to <b>Ann</b>']);
});

it("keeps 70% of a phone's width for the text at any depth, and says whom a reply answers where indents end", async (t) => {
  const head =
    '<meta name="viewport" content="width=device-width"><style>body{margin:0;padding:0 24px}</style>';
  const reader = await open(t, chain(102), 'max-depth="100" likes collapsible', { head });
  await reader.reply(102);
  for (const [width, dir] of [
    [320, 'ltr'],
    [320, 'rtl'],
    [390, 'ltr'],
    [390, 'rtl'],
  ]) {
    await reader.page.setViewport({ width, height: 700 });
    const { texts, box, overflow } = await reader.run((direction) => {
      document.dir = direction;
      const widthOf = (element) => element.getBoundingClientRect().width;
      return {
        texts: [...document.querySelectorAll('.comment-content')].map((text) => ({
          width: widthOf(text),
          isNamed: !!text.parentElement.querySelector('.comment-reply-to'),
        })),
        box: widthOf(document.querySelector('textarea')),
        overflow: document.documentElement.scrollWidth - innerWidth,
      };
    }, dir);
    const note = `${width} px, ${dir}`;
    assert.equal(texts.length, 102);
    assert.ok(Math.min(...texts.map((text) => text.width)) >= 0.7 * width, note);
    assert.ok(
      texts.slice(1).every((text, above) => text.isNamed || text.width <= texts[above].width - 8),
      note,
    );
    assert.ok(box >= 0.6 * width, `${note}: the text box has ${box} px`);
    assert.ok(overflow <= 0, note);
  }
});
