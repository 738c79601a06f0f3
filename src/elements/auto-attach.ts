import { anyServer } from '../dialects/any-server.js';
import type { PrintedList } from '../discussion/list/printed-list.js';
import { areaOf, findDiscussions, type DiscussionMarkup } from '../markup/reading/discussions.js';
import { HEADING } from '../markup/reading/markers.js';
import { NAVIGATION, NUMBERED_LINK, pageNumberOf } from '../markup/reading/page-urls.js';
import type { Way } from '../markup/reading/paging.js';
import { hasFocus, holds, isList } from '../render/dom.js';
import type { CommentList } from './comment-list.js';
import { loadButtonCode, type LoadMore } from './load-more.js';
import type { Options } from './script-options.js';

const MARK = 'data-comment-elements';

/** Marks `element` and returns a selector for it, even if the element does not exist yet. */
function mark(element: Element | undefined, name: string): string {
  element?.setAttribute(MARK, name);
  return `[${MARK}=${name}]`;
}

/** Whether it is worth fetching the code that reads a list's page links. Most posts have none. */
function mayHavePages({ hasSource, pageLinks, url, root, dialect }: PrintedList): boolean {
  if (hasSource || pageLinks || pageNumberOf(url) > 0) return true;
  if (!root) return false;
  return !!document.querySelector(NUMBERED_LINK) || !!areaOf(root, dialect).querySelector(NAVIGATION);
}

let serial = 0;

/** The elements for one discussion. They go at the end of the page, where they change no layout. */
class Attachment {
  readonly elements: Element[] = [];
  readonly #id = `comment-elements-${++serial}`;
  readonly #list: CommentList;
  readonly #buttons = new Map<Way, LoadMore>();

  constructor(
    readonly markup: DiscussionMarkup,
    readonly options: Options,
  ) {
    const id = this.#id;
    this.#list = this.#create('comment-list', { id, target: options.list ?? mark(markup.list, id) });
    // Which end of the list the older pages belong at may be known only once one has loaded.
    this.#list.addEventListener('comments-paging', () => this.#placeButtons());
    document.body.append(this.#list);
    if (markup.form) {
      const target = options.form ?? mark(markup.form, `${id}-form`);
      document.body.append(this.#create('comment-form', { for: id, target }));
    }
  }

  get isInPage(): boolean {
    return [this.markup.list, this.markup.form, this.#list].every((node) => !node || node.isConnected);
  }

  #create<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    attributes: Options,
  ): HTMLElementTagNameMap[Tag] {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries({ ...this.options, ...attributes, 'data-auto': '' })) {
      if (value !== undefined) element.setAttribute(name, value);
    }
    this.elements.push(element);
    return element;
  }

  #placeButtons(): void {
    const { discussion } = this.#list;
    if (discussion.shown) return (['previous', 'next'] as const).forEach((way) => this.#placeButton(way));
    if (!mayHavePages(discussion.list)) return;
    const placed = (): unknown => Promise.all([...this.#buttons.values()].map((each) => each.updateComplete));
    this.#list.buttonsReady = loadButtonCode(discussion).then(placed, console.warn);
  }

  #placeButton(way: Way): void {
    const { discussion } = this.#list;
    if (!this.#buttons.has(way) && !discussion.paging[way]) return;
    const { root, shown } = discussion;
    if (!root || !shown) return;
    const button = this.#buttons.get(way) ?? this.#create('load-more', { for: this.#id, way });
    this.#buttons.set(way, button);
    const position = shown.model.isAbove(way) ? 'beforebegin' : 'afterend';
    if (button.dataset.auto === position) return;
    const hadFocus = hasFocus(button);
    button.dataset.auto = position;
    // The element with the comments may also hold the heading.
    const first = discussion.threads[0]?.nodes[0];
    const hasHeading = !!first?.previousElementSibling?.matches(`${HEADING},:has(${HEADING})`);
    if (position === 'afterend') root.insertAdjacentElement(isList(root) ? position : 'beforeend', button);
    else (first && (hasHeading || !isList(root)) ? first : root).before(button);
    if (hadFocus) button.querySelector('button')?.focus({ preventScroll: true });
  }
}

/** The page's discussions, or the one that the site selects with `data-list` or `data-form`. */
function findMarkup(options: Options): DiscussionMarkup[] {
  const found = findDiscussions(document, { ...anyServer, item: options.item });
  if (!options.list && !options.form) return found;
  const box = options.form ? document.querySelector(options.form) : null;
  const form = box ? (box.closest('form') ?? box.querySelector('form')) : found[0]?.form;
  const list = options.list ? document.querySelector<HTMLElement>(options.list) : found[0]?.list;
  return list || form ? [{ form: form ?? undefined, list: list ?? undefined }] : [];
}

function hasElements({ list, form }: DiscussionMarkup): boolean {
  const forms = [...document.querySelectorAll('comment-form')].map((element) => element.form);
  const scopes = [...document.querySelectorAll('comment-list')].map(
    (element) => element.scope ?? element.discussion.root,
  );
  return (!!form && forms.includes(form)) || scopes.some((scope) => holds(scope, list));
}

/** Whether a mutation may have added or removed a discussion. */
function matters({ target, addedNodes, removedNodes }: MutationRecord): boolean {
  if (target instanceof Element && target.closest(`[${MARK}],comment-list`)) return false;
  const parts = `form,${anyServer.candidate},[${MARK}]`;
  return [...addedNodes, ...removedNodes].some(
    (node) => node instanceof Element && (node.matches(parts) || !!node.querySelector(parts)),
  );
}

/** Enhances the page's discussions, now and whenever client-side navigation brings new ones. */
export function attachAutomatically(options: Options): void {
  // The script may be included more than once.
  const flag = Symbol.for(MARK);
  if (flag in document) return;
  Object.assign(document, { [flag]: true });
  let attachments: Attachment[] = [];

  const scan = (): void => {
    attachments = attachments.filter(({ isInPage }) => isInPage);
    // This also clears the elements that came back with a saved copy of an earlier page.
    const current = attachments.flatMap(({ elements }) => elements);
    for (const element of document.querySelectorAll(':is(comment-list,comment-form,load-more)[data-auto]')) {
      if (!current.includes(element)) element.remove();
    }
    const unattached = findMarkup(options).filter((markup) => !hasElements(markup));
    attachments.push(...unattached.map((markup) => new Attachment(markup, options)));
  };

  const start = (): void => {
    scan();
    const observer = new MutationObserver((records) => {
      if (records.some(matters)) scan();
    });
    observer.observe(document, { childList: true, subtree: true });
  };
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', start);
  else start();
}
