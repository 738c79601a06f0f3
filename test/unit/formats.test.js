// What each of the toolbar's commands makes of a text. «» marks the selection, and | the caret.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { htmlSyntax } from '../../src/extras/toolbar/html-syntax.ts';
import { breakLine, growCode } from '../../src/extras/toolbar/line-breaks.ts';
import { Links } from '../../src/extras/toolbar/links.ts';
import { markdownSyntax } from '../../src/extras/toolbar/markdown-syntax.ts';
import { toggleInline } from '../../src/extras/toolbar/spans.ts';

function commandsOf(syntax) {
  const links = new Links(syntax, 'Link');
  const offer = { syntax, formats: ['list'], keepsBlocks: true };
  return {
    bold: (selected) => toggleInline(selected, syntax.bold),
    italic: (selected) => toggleInline(selected, syntax.italic),
    link: (selected) => links.toggle(selected),
    quote: syntax.quote,
    code: (selected) => syntax.code(selected, true),
    inlineCode: (selected) => syntax.code(selected, false),
    list: syntax.list,
    enter: (caret) => links.advance(caret) ?? breakLine(caret, offer),
    pasteLines: (selected) => growCode(selected, 'a\n  b', offer),
    paste: (selected) => links.paste(selected, 'https://a.example/(x)"'),
    typed: (caret) => links.dropSecondScheme(caret),
  };
}

function run(command, marked) {
  const start = marked.search(/[«|]/);
  const text = marked.replace(/[«»|]/g, '');
  const edit = command({ text, start, end: marked.includes('»') ? marked.indexOf('»') - 1 : start });
  if (!edit) return marked;
  const changed = text.slice(0, edit.start) + edit.insert + text.slice(edit.end);
  const inner = changed.slice(edit.selection.start, edit.selection.end);
  return (
    changed.slice(0, edit.selection.start) + (inner ? `«${inner}»` : '|') + changed.slice(edit.selection.end)
  );
}

/** Each case is a command, a text, and the text after each time that the command is given. */
const CASES = {
  Markdown: [
    ['bold', 'a «b »c', 'a **«b»** c', 'a «b» c'],
    ['bold', 'a |', 'a **|**', 'a |'],
    ['bold', 'a wo|rd', 'a **«word»**', 'a «word»'],
    ['bold', '**typed|** b', '**typed**| b'],
    ['bold', '«**a**» and **b**', '«a» and **b**'],
    ['bold', '**a** «and» **b**', '**a** **«and»** **b**'],
    ['bold', '«- a\n\n- b»', '«- **a**\n\n- **b»**', '«- a\n\n- b»'],
    ['bold', '*«a»*', '***«a»***', '*«a»*'],
    ['italic', '**«a»**', '***«a»***', '**«a»**'],
    ['italic', '**|**', '***|***', '**|**'],
    ['italic', '|', '*|*', '|'],
    ['italic', '日本«語»です', '日本*«語»*です', '日本«語»です'],
    ['code', '«a*b»', '`«a*b»`', '«a*b»'],
    ['code', '|', '`|`', '|'],
    ['code', '«a`b»', '`` «a`b» ``', '«a`b»'],
    ['code', '«> a»', '`«> a»`', '«> a»'],
    ['code', 'x\n«  a\n  b»\ny', 'x\n```\n«  a\n  b»\n```\ny', 'x\n«  a\n  b»\ny'],
    ['quote', '«a\n\nb»', '> «a\n> \n> b»', '«a\n\nb»'],
    ['quote', 'x\na|\ny', 'x\n\n> a|\n\ny', 'x\n\na|\n\ny'],
    ['quote', '|', '> |', '|'],
    ['list', '«one\ntwo\n»', '- «one\n- two\n»', '«one\ntwo\n»'],
    ['list', 'x\n|', 'x\n\n- |', 'x\n\n|'],
    ['bold', '**very |**', '**very** |'],
    ['italic', '*so |*', '*so* |'],
    ['enter', '**a |**', '**a**\n|'],
    ['enter', '`a|`', '```\na\n|\n```', '```\na\n```\n\n|'],
    ['enter', 'x `a|`', 'x `a`\n|'],
    ['enter', '> a|', '> a\n> |', '> a\n\n|'],
    ['pasteLines', 'x `|`', 'x \n```\na\n  b|\n```'],
    ['enter', '- a|', '- a\n- |', '- a\n\n|'],
    ['enter', '9. **a|**', '9. **a**\n10. |'],
    ['enter', '```\n- a|\n```', '```\n- a|\n```'],
    ['link', '«a»', '[a](https://|)', '«a»'],
    ['link', '|', '[Link](https://|)', '|'],
    ['link', '«https://a.example»', '[«https://a.example»](https://a.example)'],
    ['enter', '[Link](https://a.example|)', '[«Link»](https://a.example)', '[Link](https://a.example)|'],
    ['typed', '[a](https://http://b|)', '[a](http://b|)'],
    ['paste', 'a «[b] »c', 'a [\\[b\\]](https://a.example/%28x%29")| c'],
    ['paste', '[a](«b»)', '[a](«b»)'],
    ['paste', '`«a»`', '`«a»`'],
    ['paste', 'https://«old.example»', 'https://«old.example»'],
  ],
  HTML: [
    ['bold', '«a»', '<strong>«a»</strong>', '«a»'],
    ['bold', '<b>wo|rd</b>', 'wo|rd'],
    ['bold', '<li>«a</li>\n<li>b»</li>', '<li><strong>«a</strong></li>\n<li><strong>b»</strong></li>'],
    ['italic', '|', '<em>|</em>', '|'],
    ['code', '«a < b && &lt;»', '<code>«a &lt; b &amp;&amp; &amp;lt;»</code>', '«a < b && &lt;»'],
    ['code', '|', '<code>|</code>', '|'],
    ['code', '<code>++|</code>', '<code>++</code>|'],
    ['code', '«  a\n<b»', '<pre><code>«  a\n&lt;b»</code></pre>', '«  a\n<b»'],
    ['inlineCode', '«a\nb»', '<code>«a\nb»</code>', '«a\nb»'],
    ['quote', 'x «a» y', 'x <blockquote>«a»</blockquote> y', 'x «a» y'],
    ['quote', '|', '<blockquote>|</blockquote>', '|'],
    ['list', '«- one\n\ntwo»', '<ul>\n<li>«one</li>\n<li>two»</li>\n</ul>', '«one\ntwo»'],
    ['list', '|', '<ul>\n<li>|</li>\n</ul>', '|'],
    [
      'enter',
      '<ul>\n<li><em>a|</em></li>\n</ul>',
      '<ul>\n<li><em>a</em></li>\n<li>|</li>\n</ul>',
      '<ul>\n<li><em>a</em></li>\n</ul>\n|',
    ],
    ['enter', '<code>a|</code>', '<pre><code>a\n|</code></pre>', '<pre><code>a</code></pre>\n\n|'],
    ['enter', '<blockquote>a\n|</blockquote>', '<blockquote>a</blockquote>\n\n|'],
    ['quote', '<blockquote>a|</blockquote>', '<blockquote>a</blockquote>\n\n|'],
    ['pasteLines', '<code>|</code>', '<pre><code>a\n  b|</code></pre>'],
    ['enter', '<ol><li>a|b</li></ol>', '<ol><li>a</li>\n<li>|b</li></ol>'],
    ['enter', 'x\n<ul>\n<li>|</li>\n</ul>', 'x\n|'],
    ['link', '«a»', '<a href="https://|">a</a>', '«a»'],
    ['enter', '<a href="https://b|">a</a>', '<a href="https://b">a</a>|'],
    ['paste', '«a»', '<a href="https://a.example/(x)%22">a</a>|'],
    ['paste', '<a href="«b»">a</a>', '<a href="«b»">a</a>'],
  ],
};

for (const [name, syntax] of Object.entries({ Markdown: markdownSyntax, HTML: htmlSyntax })) {
  describe(name, () => {
    for (const [command, ...texts] of CASES[name]) {
      it(`${command} on ${JSON.stringify(texts[0])}`, () => {
        const results = texts.slice(0, -1).map((text) => run(commandsOf(syntax)[command], text));
        assert.deepEqual(results, texts.slice(1));
      });
    }
  });
}
