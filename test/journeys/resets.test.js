// The default look on pages that reset their elements.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { row } from '../fixtures/rows.js';
import { html } from '../fixtures/shapes.js';
import { newReader, useBrowser } from '../support/reader.js';
import { json, serve } from '../support/server.js';

useBrowser();

const BY_ELEMENT = `textarea, input, button { border: none; padding: 0; background: none; outline: none }
  ul { padding: 0 }
  a { color: inherit; text-decoration: none }`;
const UNIVERSAL = `* { margin: 0; padding: 0; border: 0 solid } ol, ul { list-style: none }
  textarea, input, button { background-color: transparent } a { color: inherit; text-decoration: inherit }`;
const CLASS_RULE = '.submit { border: 3px dashed }';
const TEXT = '<p><a href="https://a.example/">A link</a></p><ul><li>An item</li></ul>';
const BODY = `<comment-list id="c" src="/comments.json" per-page="1"></comment-list>
  <load-more for="c"></load-more><comment-form for="c" action="/post"></comment-form>`;

async function open(t, css) {
  const page = html(
    BODY,
    `<style>${css}</style><script type="module" src="/js/comment-elements.js"></script>`,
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

const styleOf = (reader, selector, name) =>
  reader.page.$eval(selector, (node, property) => getComputedStyle(node)[property], name);

async function assertVisible(reader) {
  for (const control of ['textarea', '#author', '#submit', 'load-more button']) {
    for (const name of ['borderTopWidth', 'paddingLeft'])
      assert.ok(parseFloat(await styleOf(reader, control, name)) >= 1, `${control} has no ${name}`);
  }
  assert.ok(
    parseFloat(await styleOf(reader, '#comment-2', 'paddingLeft')) >= 16,
    'the reply is not indented',
  );
  assert.equal(await styleOf(reader, '.comment-content a', 'textDecorationLine'), 'underline');
  assert.notEqual(await styleOf(reader, '.comment-content li', 'listStyleType'), 'none');
  assert.notEqual(await styleOf(reader, '.comment-content ul', 'paddingLeft'), '0px');
  await reader.page.focus('textarea');
  assert.notEqual(await styleOf(reader, 'textarea', 'outlineStyle'), 'none');
}

for (const [name, css] of Object.entries({
  'no reset': `@layer site { ${CLASS_RULE} }`,
  'a reset by element': BY_ELEMENT + CLASS_RULE,
  'a universal reset': UNIVERSAL + CLASS_RULE,
  'a reset of all that is in the body': `body * { padding: 0; border: 0; background: none } ${CLASS_RULE}`,
  'a reset in a layer below the class rules': `@layer theme, base, utilities;
    @layer utilities { ${CLASS_RULE} } @layer base { ${UNIVERSAL} }`,
  'a reset in a layer without a name': `@layer { ${UNIVERSAL} } ${CLASS_RULE}`,
})) {
  it(`shows fields, buttons, replies and links under ${name}, and gives way to a class rule`, async (t) => {
    const reader = await open(t, css);
    await assertVisible(reader);
    assert.equal(await styleOf(reader, '#submit', 'borderTopStyle'), 'dashed');
  });
}

for (const [name, style] of Object.entries({ file: { url: '/late.css' }, element: { content: UNIVERSAL } })) {
  it(`survives a reset that comes late, in a style ${name}`, async (t) => {
    const reader = await open(t, '');
    await reader.page.addStyleTag(style);
    await assertVisible(reader);
  });
}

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
