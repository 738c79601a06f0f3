// A server may print its message with a script, which never runs in a fetched page.
import { parse } from '../sanitize.js';
import { plainText } from './plain-text.js';

/** A string that is passed to a function, or assigned as an element's content. */
const PRINTED =
  /(?:\(|(?:HTML|Text|textContent|message|text)["']?\s*[=:])\s*(["'`])((?:\\.|(?!\1)[^\\\n]){4,600})\1/g;
/** Starts like a sentence, and has several words or closing punctuation. */
const SENTENCE = /^[\p{Lu}\p{Lo}¡¿][^{}=_]*(\s[^{}=_]+|[.!。！])$/u;

function unescaped(literal: string): string {
  return literal.replace(
    /\\(?:u([\da-f]{4})|x([\da-f]{2})|(.))/gi,
    (_, long?: string, short?: string, plain?: string) => {
      if (plain) return 'nrt'.includes(plain) ? ' ' : plain;
      return String.fromCharCode(parseInt(long ?? short ?? '', 16));
    },
  );
}

function literalsOf(page: Document): string[] {
  const scripts = [...page.scripts].filter(({ type }) => !type.includes('json'));
  return scripts.flatMap(({ text }) => [...text.matchAll(PRINTED)].map(([, , literal = '']) => literal));
}

/** The first sentence that a script of `page` prints and no script of the live page does. */
export function scriptMessageIn(page: Document): string {
  const known = new Set(literalsOf(document));
  for (const literal of literalsOf(page)) {
    const message = known.has(literal) ? '' : plainText(parse(unescaped(literal)).body);
    if (SENTENCE.test(message)) return message;
  }
  return '';
}
