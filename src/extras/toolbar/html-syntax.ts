import { caretAt, combine, replace, select, trimmed, wholeLines, type Edit, type Selected } from './edit.js';
import {
  isAtEndOf,
  leave,
  leaveBlock,
  spanAround,
  textAround,
  withoutMarks,
  wordsOf,
  type Marks,
} from './spans.js';
import type { Syntax } from './syntax.js';

/** Matches the innermost elements with one of these names. */
function elementPattern(...names: string[]): RegExp {
  const name = `(?:${names.join('|')})`;
  return new RegExp(`(?<open><${name}>)(?<inner>(?:(?!<${name}>)[^])*?)(?<close></${name}>)`, 'gi');
}

function marksOf(name: string, ...synonyms: string[]): Marks {
  return { open: `<${name}>`, close: `</${name}>`, pattern: elementPattern(name, ...synonyms) };
}

const QUOTE = elementPattern('blockquote');
const LIST = elementPattern('ul', 'ol');
const ITEM = elementPattern('li');
const CODE = /(?<open>(?:<pre>)?<code>)(?<inner>(?:(?!<code>)[^])*?)(?<close><\/code>(?:<\/pre>)?)/gi;
const TAG = /<[a-z][^<>]*>/gi;

function escapeCode(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

function unescapeCode(html: string): string {
  return html.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');
}

function quote(selected: Selected): Edit {
  const words = trimmed(selected);
  const span = spanAround(words, QUOTE);
  if (span?.inner.trim() && isAtEndOf(span, selected)) return leave(span, '\n\n');
  if (span) return combine(selected, withoutMarks(span));
  const range = words.start < words.end ? words : (spanAround(words, LIST) ?? wholeLines(words));
  return replace(range, '<blockquote>', words.text.slice(range.start, range.end), '</blockquote>');
}

function code(selected: Selected, keepsBlocks: boolean): Edit {
  const words = wordsOf(selected);
  const span = spanAround(selected.start < selected.end ? words : selected, CODE);
  const hasTypedIn = span?.inner && isAtEndOf(span, selected);
  if (hasTypedIn) return select(caretAt(span.end));
  if (span) return replace(span, '', unescapeCode(span.inner));
  const part = words.text.slice(words.start, words.end);
  if (!keepsBlocks || !part.includes('\n')) return replace(words, '<code>', escapeCode(part), '</code>');
  const range = wholeLines(words);
  return replace(range, '<pre><code>', escapeCode(words.text.slice(range.start, range.end)), '</code></pre>');
}

function list(selected: Selected): Edit {
  const span = spanAround(trimmed(selected), LIST);
  if (span) {
    const lines = span.inner.replace(/<\/li>\s*<li>/gi, '\n').replace(/<\/?li>/gi, '');
    return replace(span, '', lines.trim());
  }
  const range = wholeLines(selected);
  const whole = selected.text.slice(range.start, range.end);
  // In a quote, the list goes between its tags.
  const [, before = '', inner = '', after = ''] =
    /^(<blockquote>)?([^]*?)(<\/blockquote>)?$/i.exec(whole) ?? [];
  const lines = inner.split('\n').filter((line) => line.trim());
  const items = lines.map((line) => line.replace(/^\s*[-*•] +/, '')).join('</li>\n<li>');
  const edit = replace(range, `${before}<ul>\n<li>`, items, `</li>\n</ul>${after}`);
  return selected.start < selected.end ? edit : { ...edit, selection: caretAt(edit.selection.end) };
}

function continueList(caret: Selected): Edit | undefined {
  const { text, start } = caret;
  const whole = spanAround(caret, LIST);
  if (!whole || spanAround(caret, TAG)) return undefined;
  const item = spanAround(caret, ITEM);
  if (!item) return text.endsWith('</li>', start) ? replace(caret, '\n<li>', '', '</li>') : undefined;
  if (item.inner.trim()) {
    // Closing tags stay with the words that they belong to.
    const isAtEnd = /^(<\/\w+>)+$/.test(text.slice(start, item.end));
    return isAtEnd ? replace(caretAt(item.end), '\n<li>', '', '</li>') : replace(caret, '</li>\n<li>');
  }
  const [above, below] = [text.slice(whole.start, item.start).trimEnd(), text.slice(item.end, whole.end)];
  const isOnlyItem = above === whole.open && below.trim() === whole.close;
  if (isOnlyItem) return replace(whole, '');
  return replace({ start: whole.start + above.length, end: whole.end }, `${below}\n`);
}

export const htmlSyntax: Syntax = {
  bold: marksOf('strong', 'b'),
  italic: marksOf('em', 'i'),
  link: {
    pattern: /(?<open><a href="(?<url>[^"]*)"[^<>]*>)(?<inner>(?:(?!<a ).)*?)(?<close><\/a>)/gi,
    write: (label, url) => [`<a href="${url.replace(/["<>]/g, encodeURIComponent)}">`, label, '</a>'],
    beforeUrl: /^<a href="/i,
  },
  quote,
  code,
  list,
  continueList,
  continueBlock: (caret) => leaveBlock(spanAround(caret, CODE) ?? spanAround(caret, QUOTE), caret),
  codeBlockFor: () => ['<pre><code>', '</code></pre>'],

  inlineCodeAt(selected) {
    const span = spanAround(selected, CODE);
    return span?.open.toLowerCase() === '<code>' ? span : undefined;
  },

  isLiteral: (selected) => [CODE, TAG].some((pattern) => spanAround(selected, pattern)),

  escapeAt(selected, typed) {
    const span = spanAround(selected, CODE);
    return span && textAround(span, selected) ? escapeCode(typed) : typed;
  },
};
