import { Marked } from 'marked';
import { escapeNonTags } from '../../backends/rows/row-text.js';
import { textOf } from '../../support/json-values.js';

/** The parser's time is quadratic in the number of asterisks and underscores. */
const MOST_MARKS = 1500;
const FORMULA = /^(\$\$[^$]+\$\$|\$[^\s$][^$\n]*(?<!\s)\$(?!\d))/;

function escaped(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const markdown = new Marked({
  breaks: true,
  renderer: { html: ({ text }) => escapeNonTags(text) },
  extensions: [
    {
      // Asterisks and backslashes in a TeX formula are not Markdown.
      name: 'formula',
      level: 'inline',
      start: (text) => text.indexOf('$'),
      tokenizer(text) {
        const raw = FORMULA.exec(text)?.[0];
        return raw ? { type: 'formula', raw } : undefined;
      },
      renderer: ({ raw }) => escaped(raw),
    },
  ],
});

export function fromMarkdown(value: unknown): string {
  const text = textOf(value);
  const asTyped = (): string => `<p>${escaped(text).replaceAll('\n', '<br>')}</p>`;
  if ((text.match(/[*_]/g)?.length ?? 0) > MOST_MARKS) return asTyped();
  try {
    return markdown.parse(text, { async: false }).trim();
  } catch {
    // The Markdown is nested too deeply for the parser.
    return asTyped();
  }
}
