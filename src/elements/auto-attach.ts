import { findDiscussions, type Discussion } from '../markup/discussions.js';
import type { CommentList } from './comment-list.js';

type Options = Record<string, string | undefined>;

const MARK = 'data-comment-elements';

/** The `data-` attributes of the script tag, and of a meta tag for pages whose optimizer drops that. */
export function readOptions(script?: Element | null): Options {
  const options: Options = {};
  for (const tag of [script, document.querySelector('meta[name=comment-elements]')]) {
    for (const { name, value } of tag?.attributes ?? []) {
      // Optimizers that delay a script keep its address in data-src.
      if (/^data-(?!src$|on)/.test(name)) options[name.slice(5)] = value;
    }
  }
  return options;
}

let serial = 0;

/** Creates the elements for one discussion. They go at the end of the page, where they change no layout. */
function attach({ list: root, form }: Discussion, options: Options): Element[] {
  const id = `comment-elements-${++serial}`;
  const created: Element[] = [];
  const create = <Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    attributes: Options,
  ): HTMLElementTagNameMap[Tag] => {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries({ ...options, ...attributes, 'data-auto': '' })) {
      if (value !== undefined) element.setAttribute(name, value);
    }
    created.push(element);
    return element;
  };
  const mark = (element: Element | undefined, name: string): string => {
    element?.setAttribute(MARK, name);
    return `[${MARK}=${name}]`;
  };

  const list: CommentList = create('comment-list', { id, target: options.list ?? mark(root, id) });
  document.body.append(list);
  if (form)
    document.body.append(
      create('comment-form', { for: id, target: options.form ?? mark(form, `${id}-form`) }),
    );
  list.navSelector = options.pagination;

  // Which end the older pages belong at may only show once one has loaded.
  const placeButtons = (): void => {
    for (const way of ['previous', 'next'] as const) {
      let button = created.find((element) => element.getAttribute('way') === way);
      const holder = (button ?? list.paging[way]) && list.root;
      if (!holder) continue;
      const inside = !holder.matches('ol,ul');
      const place = list.isAbove(way)
        ? inside
          ? 'afterbegin'
          : 'beforebegin'
        : inside
          ? 'beforeend'
          : 'afterend';
      if (button?.getAttribute('data-auto') === place) continue;
      const hadFocus = button?.contains(document.activeElement);
      button ??= create('load-more', { for: id, way });
      button.setAttribute('data-auto', place);
      holder.insertAdjacentElement(place, button);
      if (hadFocus) button.querySelector('button')?.focus({ preventScroll: true });
    }
  };
  list.addEventListener('comments-paging', placeButtons);
  return created;
}

/** Enhances the page's discussions, now and whenever client-side navigation brings new ones. */
export function attachAutomatically(options: Options): void {
  const flag = Symbol.for(MARK);
  if (flag in document) return;
  Object.assign(document, { [flag]: true });
  const attached = new Map<Discussion, Element[]>();

  const scan = (): void => {
    for (const [discussion, elements] of attached) {
      if ([discussion.list, discussion.form, elements[0]].some((node) => node?.isConnected === false))
        attached.delete(discussion);
    }
    // This also clears the elements that came back with a saved copy of an earlier page.
    const current = [...attached.values()].flat();
    for (const element of document.querySelectorAll(':is(comment-list,comment-form,load-more)[data-auto]')) {
      if (!current.includes(element)) element.remove();
    }

    let found = findDiscussions(document, options.item);
    if (options.list ?? options.form) {
      const named = options.form && document.querySelector(options.form);
      const form = named
        ? (named.closest('form') ?? named.querySelector('form') ?? undefined)
        : found[0]?.form;
      found = [
        {
          form,
          list: options.list
            ? (document.querySelector<HTMLElement>(options.list) ?? undefined)
            : found[0]?.list,
        },
      ];
    }
    const lists = [...document.querySelectorAll('comment-list')].map((list) => list.scope ?? list.created);
    const forms = [...document.querySelectorAll('comment-form')].map((element) => element.form);
    for (const discussion of found) {
      const { list, form } = discussion;
      const isTaken = (form && forms.includes(form)) || lists.some((scope) => scope?.contains(list ?? null));
      if ((list ?? form) && !isTaken) attached.set(discussion, attach(discussion, options));
    }
  };

  const start = (): void => {
    scan();
    const parts = `form,[id*=comment-],[${MARK}]`;
    const matters = (node: Node): boolean =>
      node instanceof Element && (node.matches(parts) || !!node.querySelector(parts));
    new MutationObserver((records) => {
      const isOutsideLists = ({ target }: MutationRecord): boolean =>
        !(target as Element).closest?.(`[${MARK}],comment-list`);
      if (
        records.some(
          (record) => isOutsideLists(record) && [...record.addedNodes, ...record.removedNodes].some(matters),
        )
      )
        scan();
    }).observe(document, { childList: true, subtree: true });
  };
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', start);
  else start();
}
