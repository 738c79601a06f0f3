// Makes HTML of a row's text, which may be rendered already, or as it was typed.
import { isObject } from '../../support/json-values.js';
import { textOf } from './row-fields.js';

const FENCED = /^ {0,3}```[^\n`]*\n([^]*?)\n {0,3}```[^\S\n]*$/gm;
const INLINE = /(?<!`)(`{1,2})([^`\n]+)\1(?!`)/g;
const BLOCK_TAG = /<(p|div|pre)[\s>]/i;
const TAGS = `a abbr acronym audio b base blockquote body br button center cite code dd del details div dl dt em embed figcaption
  figure font form h[1-6] head hr html i iframe img input ins kbd li link mark math meta noscript object ol p pre q s script
  small source span strike strong style sub summary sup svg table tbody td template textarea th thead tr tt u ul video`;
/** As in `List<String>`. A parser would take it for a tag, and the sanitizer would drop it. */
const NO_TAG = new RegExp(
  `<(?=/?[a-z][^<>=]*(?:[<>]|$))(?!/?(?:${TAGS.split(/\s+/).join('|')})[\\s/>])`,
  'gi',
);

export function escapeNonTags(html: string): string {
  return html.replace(NO_TAG, '&lt;');
}

/** Its line breaks must not become paragraphs. */
function asCode(text: string): string {
  return `<code>${text.replace(/[<>`\n]/g, (character) => `&#${character.charCodeAt(0)};`)}</code>`;
}

export function htmlOf(content: unknown): string {
  const text = textOf(
    isObject(content) ? (content.rendered ?? content.html ?? content.raw ?? content.text) : content,
  );
  const withCode = text
    .replace(FENCED, (_, code: string) => `\n\n<pre>${asCode(code)}</pre>\n\n`)
    .replace(INLINE, (_, __, code: string) => asCode(code));
  if (BLOCK_TAG.test(text.replace(FENCED, '').replace(INLINE, ''))) return text;
  return escapeNonTags(withCode)
    .split(/\n[^\S\n]*\n/)
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => (part.startsWith('<pre>') ? part : `<p>${part.replace(/\r?\n/g, '<br>\n')}</p>`))
    .join('\n');
}
