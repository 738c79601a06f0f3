// Compares the text that a reader typed with the server's rendering of it.
import { parse } from '../sanitize.js';

/** Spaces, punctuation, symbols and emoji. Unicode property escapes would be clearer, but take a frame to compile. */
const MARKS = /[\s!-/:-@[-`{-\xbf\u2000-\u2bff\ud800-\udfff]|\ufe0f/g;
const SMILIES = /:[a-z]+:|(?<!\S)([:;]-?[DPxo]|8-?[)O])(?!\S)|\(tm\)|™/g;
/** Markdown that has letters or digits and shows none: a picture, a link's target, a list's numbers, a code block's language. */
const MARKDOWN_ONLY = /!\[[^[\]]*\]\([^\s)]*\)|\]\([^\s)]*\)|^ *(\d+[.)] |```\w+$)/gm;
const LONGEST_COMPARED = 3000;

/** Only letters and digits survive a server's rewriting of quotes, dashes, smilies and spaces. */
export function letters(text: string): string {
  return text.replace(SMILIES, '').replaceAll('×', 'x').toLowerCase().normalize('NFKC').replace(MARKS, '');
}

/** Variants of the text, as a server may escape tags, strip them, strip any `<…>`, render Markdown, or turn a URL into an embed. */
export function variantsOf(typed: string): string[] {
  const readings = [typed];
  if (/[<&]/.test(typed)) {
    const stripped = typed.replace(/<[^<>]*>/g, '');
    readings.push(stripped, ...[stripped, typed].map((text) => parse(`<body>${text}`).body.textContent));
  }
  const rendered = typed.replace(MARKDOWN_ONLY, '');
  if (rendered !== typed) readings.unshift(rendered);
  const withoutUrls = typed.replace(/https?:\/\/\S+/g, '');
  if (withoutUrls !== typed) readings.unshift(withoutUrls);
  return readings.map(letters);
}

/** The letters of each text node under `element`, except in elements that match `isSkipped`. */
export function textsOf(element: Element, isSkipped: (element: Element) => boolean): string[] {
  return [...element.childNodes].flatMap((node) => {
    if (node instanceof Text) return letters(node.data) || [];
    return node instanceof Element && !isSkipped(node) ? textsOf(node, isSkipped) : [];
  });
}

/** Whether `wanted` equals some consecutive `texts`, joined. */
export function hasRun(texts: string[], wanted: string): boolean {
  return texts.some((_, start) => {
    let run = '';
    for (let index = start; index < texts.length && run.length < wanted.length; index++) run += texts[index];
    return run === wanted;
  });
}

/** The fraction of the three-letter chunks of `part` that occur in `whole`. */
export function overlap(part: string, whole: string): number {
  const runs = part.slice(0, LONGEST_COMPARED).match(/.{1,3}/g);
  return runs ? runs.filter((run) => whole.includes(run)).length / runs.length : 0;
}

/** Above this overlap, two texts count as the same apart from formatting. */
const SAME_TEXT = 0.8;

/** The innermost element of a page, outside its fields and what is `ignored`, that shows the typed text. */
export function findText(page: Document, typed: string, ignored = 'script'): Element | undefined {
  const wanted = variantsOf(typed).at(-1);
  if (!wanted) return undefined;
  const showsText = (element: Element): boolean => {
    const shown = textsOf(element, (part) => part.matches(`textarea,script,style,${ignored}`)).join('');
    return shown.includes(wanted) || (shown.length < 2 * wanted.length && overlap(wanted, shown) > SAME_TEXT);
  };
  // Takes the last match: a preview or new comment tends to follow an old one with the same text.
  return [...page.body.querySelectorAll('p,div,dd,li,td,blockquote,article')]
    .filter((element) => !element.querySelector('form,textarea') && !element.closest(ignored))
    .findLast(showsText);
}
