// Makes HTML of a row's text, which may be rendered already, or as it was typed.
import { isObject, textOf } from '../../support/json-values.js';
import { escapeStrayTags } from './plain-tags.js';

const FENCE = /^ {0,3}```[^\n`]*(?:\n|$)/m;
const INLINE = /(?<!`)(`{1,2})([^`\n]+)\1(?!`)/g;
const BLOCK_TAG = /<(p|div|pre)[\s>]/i;
const OTHER_BLOCK = '(ul|ol|table|blockquote|h[1-6]|svg|math|details|figure)';
const [STARTS_WITH_BLOCK, ENDS_WITH_BLOCK] = [
  new RegExp(`^<${OTHER_BLOCK}[\\s>]`),
  new RegExp(`</${OTHER_BLOCK}>$`),
];

/** Line breaks are escaped too, so that they do not become paragraphs. */
function asCode(text: string): string {
  return `<code>${text.replace(/[<>`\n]/g, (character) => `&#${character.charCodeAt(0)};`)}</code>`;
}

export function htmlOf(content: unknown): string {
  const text = textOf(
    isObject(content) ? (content.rendered ?? content.html ?? content.raw ?? content.text) : content,
  );
  // Every second part lies between fences, unless it is the last.
  const parts = text.split(FENCE);
  const isCode = (place: number): boolean => place % 2 === 1 && place < parts.length - 1;
  const prose = parts
    .filter((_, place) => !isCode(place))
    .join('')
    .replace(INLINE, '');
  if (BLOCK_TAG.test(escapeStrayTags(prose)) || (STARTS_WITH_BLOCK.test(text) && ENDS_WITH_BLOCK.test(text)))
    return text;
  const withCode = parts
    .map((part, place) =>
      isCode(place)
        ? `\n\n<pre>${asCode(part.trimEnd())}</pre>\n\n`
        : part.replace(INLINE, (_, __, code: string) => asCode(code)),
    )
    .join('');
  return escapeStrayTags(withCode)
    .split(/\n[^\S\n]*\n/)
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => (part.startsWith('<pre>') ? part : `<p>${part.replace(/\r?\n/g, '<br>\n')}</p>`))
    .join('\n');
}
