// Each program's text is rendered by that program's rules.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { html } from '../fixtures/shapes.js';
import { command, filesIn } from './command.js';
import { rowsIn, run, withExport } from './importing.js';

const link = (url, text = url) => `<a href="${url}">${text}</a>`;
const SITE = 'https://example.org/';
const PICTURE = `![A picture](${SITE}a.png)`;

const TEXTS = {
  WordPress: [
    ['One\r\ntwo\n\nThree', '<p>One<br>two</p><p>Three</p>'],
    [
      'One\n\nTwo<pre>a -- b\n\n  "c"</pre>Three',
      '<p>One</p><p>Two</p><pre>a -- b\n\n  "c"</pre><p>Three</p>',
    ],
    [
      '<blockquote>One</blockquote>\nTwo\n\n<blockquote>Three</blockquote>',
      '<blockquote><p>One</p></blockquote><p>Two</p><blockquote><p>Three</p></blockquote>',
    ],
    ['<ul>\n<li>One</li>\n</ul>\nTwo</div> three', '<ul><li>One</li></ul><p>Two three</p>'],
    ['`a` *b* List<String>', '<p>`a` *b* List&lt;String></p>'],
    [`See (${SITE}a_(b)), or ${SITE}.`, `<p>See (${link(`${SITE}a_(b)`)}), or ${link(SITE)}.</p>`],
    [
      'www.example.org a@example.org',
      `<p>${link('http://www.example.org')} ${link('mailto:a@example.org', 'a@example.org')}</p>`,
    ],
    [`${link(SITE)} <code>${SITE} :)</code>`, `<p>${link(SITE)} <code>${SITE} :)</code></p>`],
    [`"It's 5" -- or 6" - 2x3... :)`, '<p>“It’s 5” — or 6″ – 2×3… 🙂</p>'],
  ],
  Isso: [
    ['Use a <div> here', '<p>Use a &lt;div&gt; here</p>'],
    ['<div>*One*</div>', '<p>&lt;div&gt;*One*&lt;/div&gt;</p>'],
    [`One ${PICTURE}two`, '<p>One two</p>'],
    [`H~2~O\n${SITE}`, `<p>H<sub>2</sub>O<br>${SITE}</p>`],
  ],
  Waline: [
    [
      '"One" :tea: x^2^\nexample.org',
      `<p>“One” 🍵 x<sup>2</sup><br>${link('http://example.org', 'example.org')}</p>`,
    ],
    [`<b>One</b> ${PICTURE}`, `<p><b>One</b> <img src="${SITE}a.png" alt="A picture"></p>`],
    ['$$a*b*c$$ and $\\{x\\}$', '<p>$$a*b*c$$ and $\\{x\\}$</p>'],
  ],
  Valine: [
    ['<p>One</p>\n\n    <p>*Two*</p>', '<p>One</p>\n\n    <p>*Two*</p>'],
    ['*One* $a*b*c$', '<p><em>One</em> $a*b*c$</p>'],
    ...['*a '.repeat(10_000), '[a]('.repeat(4000)].map((text) => [text, `<p>${text.trim()}</p>`]),
  ],
  Commento: [[`*One*\n<b>two</b>${PICTURE} ${SITE}`, `<p><em>One</em>\ntwo ${link(SITE)}</p>`]],
  Disqus: [['`One`\n\nTwo', '<p>`One`</p><p>Two</p>']],
  Twikoo: [['<p>*One*</p>', '<p>*One*</p>']],
  Remark42: [['<p>*One*</p>', '<p>*One*</p>']],
};

const commentsOf = (texts) => texts.map((text, index) => ({ id: index + 1, text, isBare: true }));

for (const [format, pairs] of Object.entries(TEXTS)) {
  it(`renders text as ${format} does`, async (t) => {
    const folder = withExport(t, format, commentsOf(pairs.map(([typed]) => typed)));
    await run(folder);
    assert.deepEqual(
      rowsIn(folder).map(({ content }) => content.replace(/(?<=<br>)\n|(?<=>)\n(?=<)/g, '')),
      pairs.map(([, shown]) => shown),
    );
  });
}

it('keeps the text of Markdown that is nested deeper than its parser goes', async (t) => {
  const folder = withExport(t, 'Waline', commentsOf([`${'>'.repeat(5000)} Sample`]));
  await run(folder);
  assert.match(rowsIn(folder)[0].content, /Sample/);
});

it('keeps a list from formatting HTML without paragraphs again', async (t) => {
  const folder = withExport(t, 'Twikoo', commentsOf(['<b>One</b> `two`']));
  await run(folder);
  writeFileSync(
    join(folder, 'out/tea/index.html'),
    html('<comment-list src="comments.json"></comment-list>'),
  );
  await command(folder, 'render', 'out');
  assert.match(filesIn(join(folder, 'out'))['tea/index.html'], /One<\/b> `two`/);
});
