// Hands comments to the extras as the reader comes near them, so that a long list costs no more than a short one.
import type { Discussion } from '../../discussion/discussion.js';
import type { Item } from '../../markup/reading/items.js';
import { withReplies } from '../../thread/tree.js';
import { ancestorsOf, follows, outermostTarget } from '../../render/dom.js';
import { liveItem } from './live-item.js';

export type NearHandler = (items: Item[]) => void;

/** `scrollMargin` is for a list in a scroll container. Browsers without it report such comments only once visible. */
export const NEAR = { rootMargin: '1500px', scrollMargin: '1500px' };
/** Up to this many new comments are delivered at once, without observing them. */
const MOST_AT_ONCE = 50;
/** How long a comment must stay near. Changing those that scroll past would make a smooth scroll miss its target. */
const DWELL_MS = 80;
const TAB_STOP = 'a[href],button:not([data-spare]),summary';
const TAB_BATCH = 10;

/** Each handler gets each comment's element once. A replaced comment has a new element, and is delivered again. */
export class NearComments {
  readonly #handlers: NearHandler[] = [];
  readonly #ids = new WeakMap<Element, string>();
  readonly #delivered = new WeakSet<Element>();
  readonly #unobserved = new WeakSet<Element>();
  /** Elements that are near but not yet delivered, with the time at which they came near. */
  readonly #waiting = new Map<Element, number>();
  readonly #observer = new IntersectionObserver((entries) => this.#onIntersection(entries), NEAR);
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly discussion: Discussion,
    signal: AbortSignal,
  ) {
    discussion.on('paging', () => this.#observeNew(), signal);
    // A posted or updated comment may get focus before the next frame.
    discussion.on('posted', ({ id }) => this.#deliverById(id), signal);
    discussion.on('updated', ({ id }) => this.#deliverById(id), signal);
    const page = outermostTarget(discussion.host);
    page.addEventListener('focusin', ({ target }) => this.#deliverAround(target as Element), { signal });
    page.addEventListener('keydown', (event) => this.#deliverTabStop(event), { signal, capture: true });
    signal.addEventListener('abort', () => {
      this.#observer.disconnect();
      clearTimeout(this.#timer);
    });
    this.#observeNew();
  }

  get delivered(): Item[] {
    return [...this.discussion.items().values()].filter(({ element }) => this.#delivered.has(element));
  }

  subscribe(handler: NearHandler): void {
    this.#handlers.push(handler);
    const { delivered } = this;
    if (delivered.length > 0) handler(delivered.map((item) => liveItem(this.discussion, item)));
  }

  #observeNew(): void {
    const items = this.discussion.items();
    const added = [...items.values()].filter(({ element }) => !this.#ids.has(element));
    for (const { id, element } of added) this.#ids.set(element, id);
    if (added.length <= MOST_AT_ONCE) return this.#deliver(added);
    // Each observed target costs time in every frame, so nested replies are observed only once their parent is near.
    const isAdded = new Set(added);
    for (const { element, parent } of added) {
      const holder = items.get(parent);
      if (holder && isAdded.has(holder) && holder.element.contains(element)) this.#unobserved.add(element);
      else this.#observer.observe(element);
    }
  }

  #onIntersection(entries: IntersectionObserverEntry[]): void {
    let expectsMore = false;
    for (const { target, isIntersecting, time } of entries) {
      this.#waiting.delete(target);
      if (!isIntersecting) continue;
      this.#waiting.set(target, time);
      const item = this.#itemOf(target);
      if (item && this.#observeReplies(item)) expectsMore = true;
    }
    // The next frame reports the replies, and one delivery for both saves a layout.
    if (!expectsMore) this.#schedule();
  }

  /** Returns whether any reply was not observed yet. */
  #observeReplies({ children }: Item): boolean {
    const replies = children.flatMap(withReplies).filter(({ element }) => this.#unobserved.delete(element));
    for (const { element } of replies) this.#observer.observe(element);
    return replies.length > 0;
  }

  #schedule(): void {
    if (this.#waiting.size === 0) return;
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      const due = [...this.#waiting].filter(([, since]) => performance.now() - since >= DWELL_MS);
      for (const [element] of due) this.#waiting.delete(element);
      this.#deliver(due.flatMap(([element]) => this.#itemOf(element) ?? []));
      this.#schedule();
    }, DWELL_MS);
  }

  #itemOf(element: Element): Item | undefined {
    const id = this.#ids.get(element);
    const item = id === undefined ? undefined : this.discussion.items().get(id);
    return item?.element === element ? item : undefined;
  }

  #deliverById(id: string): void {
    const item = this.discussion.items().get(id);
    if (item) this.#deliver([item]);
  }

  #deliverAround(focused: Element): void {
    this.#deliver([focused, ...ancestorsOf(focused)].flatMap((element) => this.#itemOf(element) ?? []));
  }

  /** Tab can jump any distance, and must not skip controls that do not exist yet. */
  #deliverTabStop({ key, shiftKey, target }: KeyboardEvent): void {
    if (key !== 'Tab' || !(target instanceof Element)) return;
    const items = [...this.discussion.items().values()];
    const isAfter = ({ element }: Item): boolean =>
      follows(element, target) || (element !== target && target.contains(element));
    const next = items.findLastIndex((item) => !isAfter(item)) + 1;
    const ahead = shiftKey ? items.slice(0, next).reverse() : items.slice(next);
    const hasTabStop = ({ nodes }: Item): boolean =>
      nodes.some((node) => !node.contains(target) && !!node.querySelector(TAB_STOP));
    for (let start = 0; start < ahead.length; start += TAB_BATCH) {
      const batch = ahead.slice(start, start + TAB_BATCH);
      this.#deliver(batch);
      if (batch.some(hasTabStop)) return;
    }
  }

  #deliver(candidates: Item[]): void {
    const items = candidates.filter(({ element }) => !this.#delivered.has(element));
    if (items.length === 0) return;
    for (const { element } of items) {
      this.#delivered.add(element);
      this.#waiting.delete(element);
      this.#unobserved.delete(element);
      this.#observer.unobserve(element);
    }
    for (const item of items) this.#observeReplies(item);
    this.#schedule();
    const live = items.map((item) => liveItem(this.discussion, item));
    for (const handle of this.#handlers) handle(live);
  }
}
