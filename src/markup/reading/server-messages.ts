// Finds a server's message in a response with unknown markup, by comparing it with the live page.
import { ancestorsOf } from '../../render/dom.js';
import type { Dialect } from '../dialect.js';
import { readItems, threadsOf } from './items.js';
import { HEADING } from './markers.js';

/** A server's message. Only markup can show its `tone`, and often does not. */
export interface ServerMessage {
  message: string;
  tone?: 'error' | 'success';
}

/** A run of text, with the innermost element that contains all of it. */
export interface Passage {
  element: Element;
  content: string;
}

const BLOCK = `${HEADING},p,li,dt,dd,td,th,div,blockquote,pre,section,article,form,fieldset,label,output,center,body`;
const FIELD = 'input:not([type=hidden]),textarea,select,button';
const UNSEEN =
  'script,style,noscript,template,svg,textarea,select,button,a[href="#"],[hidden],[style*="display:none"],[style*="display: none"]';
const OURS = '[data-rendered],[data-extra],load-more';
const FRAME = 'nav,aside,footer';
const SUCCESS = '[class*=success i]:not([class*=unsuccess i])';
const LONGEST_MESSAGE = 400;

/** Ignores digits, as counts and clocks differ between responses. */
function keyOf(message: string): string {
  return message.replace(/[\s\d]+/g, '');
}

function passageOf(texts: Text[]): Passage {
  const filled = texts.filter(({ data }) => data.trim());
  const [first] = filled;
  const holder = first?.parentElement ?? document.body;
  const holdsAll = (around: Element): boolean => around.contains(filled.at(-1) ?? null);
  const message = texts.map(({ data }) => data).join('');
  return {
    element: [holder, ...ancestorsOf(holder)].find(holdsAll) ?? holder,
    content: message.replace(/\s+/g, ' ').trim(),
  };
}

/** A page's text outside its comments, block by block. Beside a field, each text node is a passage of its own. */
function passagesOf(page: Document, dialect: Dialect): Passage[] {
  const comments = new Set<Node>(threadsOf(readItems(page, dialect)).flatMap(({ nodes }) => nodes));
  const runs: Text[][] = [];
  const visit = (parent: Element, run: Text[] | undefined): void => {
    for (const node of parent.childNodes) {
      if (node instanceof Text) {
        if (run) run.push(node);
        else runs.push([node]);
      }
      if (!(node instanceof Element) || comments.has(node) || node.matches(`${UNSEEN},${OURS}`)) continue;
      if (node.localName === 'br') run?.push(new Text(' '));
      else if (!node.matches(BLOCK)) visit(node, run);
      else visitBlock(node);
    }
  };
  const visitBlock = (block: Element): void => {
    const run = block.matches(`label,:has(>${FIELD.replaceAll(',', ',>')})`) ? undefined : [];
    if (run) runs.push(run);
    visit(block, run);
  };
  visitBlock(page.body);
  return runs.map(passageOf).filter(({ content }) => /\p{L}/u.test(content));
}

/** A key for the place in the server's template that prints a passage. */
function placeOf({ element }: Passage): string {
  const block = element.closest(BLOCK);
  return [block, block?.parentElement].map((part) => `${part?.localName}.${part?.classList[0]}`).join();
}

function countByPlace(passages: Passage[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const place of passages.map(placeOf)) counts.set(place, (counts.get(place) ?? 0) + 1);
  return counts;
}

/** Whether the live page has the same element, empty. Whatever its name, such a box shows success messages too. */
function isStaticBox({ id }: Element): boolean {
  return !!id && document.getElementById(id)?.textContent.trim() === '';
}

/** Ignores a match that wraps the whole form or page, which says nothing about the text in it. */
function isMarked({ element }: Passage, selector: string): boolean {
  const marked = element.closest(selector);
  return !!marked && !marked.matches('html,body,form,:has(form)') && !isStaticBox(marked);
}

/** The passages that the live page lacks, except those that merely replace others, such as a random quote. */
export function newPassagesIn(page: Document, dialect: Dialect, form?: Element): Passage[] {
  const [before, after] = [passagesOf(document, dialect), passagesOf(page, dialect)];
  const keys = new Set(before.map(({ content }) => keyOf(content)));
  const shown = [...keys].join('');
  const [had, has] = [countByPlace(before), countByPlace(after)];
  const isSamePage = page.title === document.title && after.some(({ content }) => keys.has(keyOf(content)));
  const isOnlyLink = ({ element }: Passage): boolean => !!element.closest('a');

  return after.filter((passage) => {
    const key = keyOf(passage.content);
    if (isMarked(passage, `${dialect.error},${dialect.notice}`)) return !keys.has(key);
    if (shown.includes(key) || isOnlyLink(passage) || isMarked(passage, FRAME)) return false;
    const place = placeOf(passage);
    // An error message may replace the prompt just before the form.
    const isPrompt =
      !!form?.previousElementSibling?.contains(passage.element) && !passage.element.closest(HEADING);
    return !isSamePage || isPrompt || (has.get(place) ?? 0) > (had.get(place) ?? 0);
  });
}

/** Whether a new passage may be static text that a script has hidden or removed here, such as a hint in `form`. */
export function mayBeStatic(passage: Passage, dialect: Dialect, form?: Element): boolean {
  if (form?.contains(passage.element) && !isMarked(passage, dialect.error)) return true;
  return keyOf(document.body.textContent).includes(keyOf(passage.content));
}

export function missingFrom(page: Document, passages: Passage[], dialect: Dialect): Passage[] {
  const keys = new Set(passagesOf(page, dialect).map(({ content }) => keyOf(content)));
  return passages.filter(({ content }) => !keys.has(keyOf(content)));
}

/** The content of `page` that the live page lacks, leaving out comments, forms, messages and navigation. */
export function changedPassagesIn(page: Document, dialect: Dialect): Passage[] {
  const here = keyOf(document.body.textContent);
  const isAside = (passage: Passage): boolean =>
    !!passage.element.closest('form') ||
    isMarked(passage, `${FRAME},.widget,${dialect.error},${dialect.notice}`);
  return passagesOf(page, dialect).filter((each) => !here.includes(keyOf(each.content)) && !isAside(each));
}

/** Whether a passage only names what is next to it: a heading, a label, or text that leads up to a button. */
export function isCaption(passage: Passage, { error, notice }: Dialect): boolean {
  const caption = `${HEADING},legend,label,th`;
  if (isMarked(passage, `${error},${notice}`)) return !!passage.element.closest(HEADING);
  return !!passage.element.closest(caption) || passage.element.matches(':has(>[type=submit],>button)');
}

/** The passages in the smallest part of the page around `form` that has any. */
function nearestTo(form: Element | undefined, passages: Passage[]): Passage[] {
  const main = passages[0]?.element.ownerDocument.querySelector('main,[role=main],#content');
  const rings = form ? [form, ...ancestorsOf(form)] : main ? [main] : [];
  const inRings = rings.map((ring) => passages.filter(({ element }) => ring.contains(element)));
  return inRings.find(({ length }) => length > 0) ?? passages;
}

/** The message among new passages: what is marked as one, or else what is nearest to the `form`. */
export function messageIn(passages: Passage[], dialect: Dialect, form?: Element): ServerMessage {
  const markedAs = (selector: string): Passage[] => passages.filter((each) => isMarked(each, selector));
  const errors = markedAs(dialect.error).filter((each) => !isMarked(each, SUCCESS));
  const isStatement = (passage: Passage): boolean => !isCaption(passage, dialect);
  const choices = [
    errors.filter(isStatement),
    errors,
    markedAs(dialect.notice).filter(isStatement),
    nearestTo(form, form ? passages.filter(isStatement) : passages),
    nearestTo(form, passages).filter(
      ({ element }) => element.closest(HEADING) ?? element.parentElement?.closest('label'),
    ),
  ];
  const chosen = choices.find(({ length }) => length > 0) ?? [];
  let message = '';
  for (const text of new Set(chosen.map((passage) => passage.content))) {
    if (message.length <= LONGEST_MESSAGE) message += ` ${text}`;
  }
  const isSuccess = chosen.some((passage) => isMarked(passage, SUCCESS));
  return { message: message.trim(), tone: errors.length > 0 ? 'error' : isSuccess ? 'success' : undefined };
}
