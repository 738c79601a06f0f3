// Finds what a server has to say in a page whose markup is not known: whatever this page does not say too.
import { ancestorsOf } from '../../render/dom.js';
import type { Dialect } from '../dialect.js';
import { readItems, threadsOf } from './items.js';
import { plainText } from './plain-text.js';

const BLOCK = 'h1,h2,h3,h4,p,li,dd,td,div,blockquote,pre,body';
const NOT_A_MESSAGE = 'nav,aside,footer,noscript,template,label,textarea,select,button,[hidden]';
const LONGEST_MESSAGE = 400;

function squeezed(text: string): string {
  return text.replace(/\s+/g, '');
}

/** Gives a test for whether words are missing from this page, apart from our own messages. */
function newsTest(): (words: string) => boolean {
  let shown = squeezed(document.body.textContent);
  for (const notice of document.querySelectorAll('.comment-notice'))
    shown = shown.replace(squeezed(notice.textContent), '');
  return (words) => !!words && !shown.includes(squeezed(words));
}

function outsideComments(page: Document, selector: string, dialect: Dialect): Element[] {
  const found = [...page.querySelectorAll(selector)].filter((element) => !element.closest(NOT_A_MESSAGE));
  const threads = found.length > 0 ? threadsOf(readItems(page, dialect)) : [];
  const comments = new Set<Element>(threads.flatMap(({ nodes }) => nodes));
  return found.filter((element) => ![element, ...ancestorsOf(element)].some((node) => comments.has(node)));
}

/** The words of the elements that `selector` marks as messages, where this page does not show the same. */
export function markedWords(page: Document, selector: string, dialect: Dialect): string {
  const marked = outsideComments(page, selector, dialect).filter(
    (element) => !element.querySelector(`${selector},input,textarea`),
  );
  if (marked.length === 0) return '';
  const shown = new Set(
    [...document.querySelectorAll(`:is(${selector}):not(.comment-notice)`)].map(plainText),
  );
  const words = new Set(marked.map(plainText).filter((text) => text && !shown.has(text)));
  return [...words].join(' ');
}

/** The first few blocks of text that this page lacks. */
export function unmarkedWords(page: Document, dialect: Dialect): string {
  const isNew = newsTest();
  const main = page.querySelector('main,[role=main],#content') ?? page.body;
  const isOnlyLink = (block: Element): boolean => plainText(block.querySelector('a')) === plainText(block);
  const blocks = outsideComments(page, BLOCK, dialect).filter(
    (block) => main.contains(block) && !block.querySelector(`${BLOCK},input,textarea`) && !isOnlyLink(block),
  );
  let message = '';
  for (const words of blocks.map(plainText).filter(isNew)) {
    if (message.length > LONGEST_MESSAGE) break;
    message += ` ${words}`;
  }
  return message.trim();
}
