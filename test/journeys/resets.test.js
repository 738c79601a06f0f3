// The default look on pages that reset their elements.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { RESETS, UNIVERSAL } from '../fixtures/resets.js';
import { row } from '../fixtures/rows.js';
import { html } from '../fixtures/shapes.js';
import { contrastOf, styleOf } from '../support/colors.js';
import { newReader, useBrowser } from '../support/reader.js';
import { json, serve } from '../support/server.js';

useBrowser();

const COLORS = 'body { color: #333; background: #fff } .dark body { color: #ccc; background: #1c1e22 }';
const TEXT = '<p><a href="https://a.example/">A link</a></p><ul><li>An item</li></ul>';
const BODY = `<comment-list id="c" src="/comments.json" per-page="1"></comment-list>
  <load-more for="c"></load-more><comment-form for="c" action="/post"></comment-form>`;
const FIELDS = ['textarea', '#author', '#email'];
const CONTROLS = [...FIELDS, '#submit', 'load-more button'];
const TEXTS = [...CONTROLS, '.fn', 'time', '.comment-reply-link', '.comment-content li', '.comment-notes'];

async function open(t, css, colors = COLORS) {
  const page = html(
    BODY,
    `<style>${css}${colors}</style><script type="module" src="/js/comment-elements.js"></script>`,
  );
  const rows = [{ ...row(1, 0), content: TEXT }, row(2, 1), row(3, 0)];
  const site = await serve(({ url }) => {
    if (url.pathname === '/late.css') return { body: UNIVERSAL, headers: { 'content-type': 'text/css' } };
    return url.pathname === '/comments.json' ? json(rows) : page;
  });
  t.after(site.close);
  const reader = await (await newReader(t)).visit(site.url);
  await Promise.all(
    ['#comment-2', '#submit', 'load-more button'].map((part) => reader.page.waitForSelector(part)),
  );
  return reader;
}

const goDark = (reader) => reader.run(() => document.documentElement.classList.add('dark'));

async function assertContrast(reader, selector, property, least) {
  const contrast = await contrastOf(reader, selector, property);
  assert.ok(contrast >= least, `the ${property} of ${selector} has a contrast of ${contrast}`);
}

async function assertLegible(reader) {
  for (const text of TEXTS) await assertContrast(reader, text, 'color', 4.5);
  for (const field of FIELDS) await assertContrast(reader, field, 'borderTopColor', 3);
  await assertContrast(reader, '#submit', 'backgroundColor', 3);
  for (const control of CONTROLS) {
    await reader.page.focus(control);
    assert.equal(await styleOf(reader, control, 'outlineStyle'), 'solid', `${control} has no focus ring`);
    await assertContrast(reader, control, 'outlineColor', 3);
  }
}

async function assertFinished(reader) {
  for (const control of CONTROLS) {
    for (const name of ['borderTopWidth', 'paddingLeft'])
      assert.ok(parseFloat(await styleOf(reader, control, name)) >= 1, `${control} has no ${name}`);
  }
  assert.ok(
    parseFloat(await styleOf(reader, '#comment-2', 'paddingLeft')) >= 16,
    'the reply is not indented',
  );
  assert.equal(await styleOf(reader, '.comment-list', 'paddingLeft'), '0px');
  assert.equal(await styleOf(reader, '.comment-content a', 'textDecorationLine'), 'underline');
  assert.equal(await styleOf(reader, '.comment-content li', 'listStyleType'), 'disc');
  assert.notEqual(await styleOf(reader, '.comment-content ul', 'paddingLeft'), '0px');
  await assertLegible(reader);
}

for (const [name, css] of Object.entries(RESETS)) {
  it(`is finished under ${name}, light and dark, and gives way to class rules`, async (t) => {
    const reader = await open(t, css);
    await assertFinished(reader);
    await goDark(reader);
    await assertLegible(reader);
    assert.equal(await styleOf(reader, '#submit', 'borderTopStyle'), 'dashed');
    assert.equal(await styleOf(reader, '#submit', 'borderTopWidth'), '3px');
    assert.equal(await styleOf(reader, '.comment-body', 'paddingTop'), '7px');
  });
}

for (const [name, style] of Object.entries({
  'a style file': { url: '/late.css' },
  'a style element': { content: UNIVERSAL },
  'a layer': { content: `@layer late { ${UNIVERSAL} }` },
})) {
  it(`survives a reset that comes late, in ${name}`, async (t) => {
    const reader = await open(t, '');
    await reader.page.addStyleTag(style);
    await assertFinished(reader);
  });
}

it('leaves a reset by attribute in force for the site’s own fields', async (t) => {
  const reader = await open(t, RESETS['a reset by attribute']);
  await reader.run(() =>
    document.body.insertAdjacentHTML('beforeend', '<input id="search" type="text" placeholder="Search">'),
  );
  assert.equal(await styleOf(reader, '#search', 'borderTopWidth'), '0px');
  assert.equal(await styleOf(reader, '#search', 'color', '::placeholder'), 'rgb(51, 51, 51)');
});

for (const reset of ['', '* { margin: 0; padding: 0 }']) {
  it(`gives way to a site that styles its elements${reset && ' after a reset'}`, async (t) => {
    const reader = await open(
      t,
      `${reset} textarea, input, button { padding: 9px; border: 0; background: rgb(1, 2, 3) }`,
    );
    assert.deepEqual(
      [
        await styleOf(reader, 'textarea', 'backgroundColor'),
        await styleOf(reader, '#submit', 'borderTopWidth'),
      ],
      ['rgb(1, 2, 3)', '0px'],
    );
    assert.notEqual(await styleOf(reader, '#comment-2', 'paddingLeft'), '0px');
  });
}

for (const [start, end] of [
  ['', ''],
  ['@layer site {', '}'],
]) {
  it(`gives way to rules that name its elements${start && ', in a layer'}, and those to classes`, async (t) => {
    const own =
      'comment-list h2, comment-form textarea { padding-top: 33px; margin-top: 33px } .comments-title { margin-top: 7px }';
    const reader = await open(t, UNIVERSAL, start + own + end);
    assert.deepEqual(
      [
        await styleOf(reader, 'h2', 'paddingTop'),
        await styleOf(reader, 'textarea', 'paddingTop'),
        await styleOf(reader, 'h2', 'marginTop'),
      ],
      ['33px', '33px', '7px'],
    );
  });
}

for (const css of [
  'textarea:not([hidden]) { border: 0; padding: 0 }',
  'textarea { &:focus { outline: none } }',
  ':focus-visible { outline-color: transparent }',
])
  it(`survives ${css}`, async (t) => assertFinished(await open(t, css)));

it('gives way to a class rule in a layer inside a condition', async (t) => {
  const reader = await open(
    t,
    '@media screen { @layer site { .comment-form .submit { border-radius: 33px } } }',
  );
  assert.equal(await styleOf(reader, '#submit', 'borderTopLeftRadius'), '33px');
});

it('keeps a real button where one rule styles all inputs, with white text on a middling link colour', async (t) => {
  const site =
    'input, textarea { padding: 9px; border: 1px solid; background: none } button { padding: 9px; border: 4px solid }';
  const reader = await open(t, `${site} a { color: #268bd2 }`);
  assert.equal(
    await styleOf(reader, '#submit', 'color').then((color) => /255, 255, 255|1 1 1/.test(color)),
    true,
  );
  await assertContrast(reader, '#submit', 'color', 4.5);
});

it('gives way to `load-more > button`', async (t) => {
  const reader = await open(t, `${UNIVERSAL} load-more > button { padding: 3px }`);
  assert.equal(await styleOf(reader, 'load-more button', 'paddingLeft'), '3px');
});

for (const [name, colors] of Object.entries({
  'grey text': 'body { color: #6b6b6b }',
  'faint text': 'body { color: rgb(0 0 0 / 0.5); background: #f5f5f4 }',
  'a dark background, and no text colour': 'body { background: #303030 }',
  'colours in oklch': 'body { color: oklch(90% 0.01 250); background: oklch(20% 0.04 260) }',
})) {
  it(`is legible on a page with ${name}`, async (t) => assertLegible(await open(t, UNIVERSAL, colors)));
}

it('keeps light text that is on a backdrop of which it cannot know', async (t) => {
  const backdrop = 'body::before { content: ""; position: fixed; inset: 0; z-index: -1; background: #000 }';
  const reader = await open(t, backdrop, 'body { color: #eee }');
  assert.equal(await styleOf(reader, '.fn', 'color'), 'rgb(238, 238, 238)');
});

it('fills the button with the link colour, and follows the system’s dark mode', async (t) => {
  const dark = 'body { color: #eee; background: #111 } a { color: rgb(140, 190, 255) }';
  const reader = await open(
    t,
    `a { color: rgb(160, 20, 60) } @media (prefers-color-scheme: dark) { ${dark} }`,
    '',
  );
  assert.equal(await styleOf(reader, '#submit', 'backgroundColor'), 'rgb(160, 20, 60)');
  await reader.page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
  await reader.until(
    () => getComputedStyle(document.querySelector('#submit')).backgroundColor === 'rgb(140, 190, 255)',
  );
  await assertLegible(reader);
});

for (const [css, fill] of [
  [':root { --comment-accent-color: rgb(255, 220, 0) }', 'rgb(255, 220, 0)'],
  ['.submit { background: rgb(238, 238, 238) }', 'rgb(238, 238, 238)'],
  ['.submit { background: none }', 'rgba(0, 0, 0, 0)'],
]) {
  it(`keeps the button’s label legible with ${css}`, async (t) => {
    const reader = await open(t, css);
    assert.equal(await styleOf(reader, '#submit', 'backgroundColor'), fill);
    await assertContrast(reader, '#submit', 'color', 4.5);
  });
}
