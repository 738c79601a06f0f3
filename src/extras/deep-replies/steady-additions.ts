// Adds elements to comments that the reader may be looking at, and moves as little as possible.
import type { Item } from '../../markup/reading/items.js';
import { isInView } from '../../render/hold-view.js';
import { textBlocksOf } from '../shared/comment-text.js';
import type { Extras } from '../shared/context.js';
import { occupiedRangesOf, rectsOfText, stretchOf } from '../shared/line/free-room.js';

function heightOf({ nodes }: Item): number {
  return nodes.reduce((sum, node) => sum + node.offsetHeight, 0);
}

export class SteadyAdditions {
  /** The comments that the reader may have seen before the extras started. */
  readonly #painted: WeakSet<Element>;
  readonly #sight = new IntersectionObserver((entries) => this.#onSight(entries));
  /** Each floating element's own inline styles. */
  readonly #styles = new WeakMap<Element, string>();

  constructor(readonly extras: Extras) {
    this.#painted = new WeakSet(Array.from(extras.discussion.items().values(), ({ element }) => element));
    extras.onStop(() => this.#sight.disconnect());
  }

  /** In a comment on the screen, what `insert` adds lies in the margin below the text until it is out of view. */
  add(items: Item[], insert: (item: Item) => HTMLElement | undefined): void {
    if (items.length === 0) return;
    const seen = items.filter(({ element }) => this.#painted.has(element) && isInView(element));
    const heights = new Map(seen.map((item) => [item, heightOf(item)]));
    this.extras.holdingView(() => {
      const added = new Map(items.map((item) => [item, insert(item)]));
      for (const [item, height] of heights) {
        const element = added.get(item);
        if (element && heightOf(item) > height) this.#float(element, item);
      }
    });
  }

  #float(element: HTMLElement, item: Item): void {
    const { style } = element;
    this.#styles.set(element, style.cssText);
    Object.assign(style, {
      inlineSize: getComputedStyle(element).inlineSize,
      position: 'absolute',
      zIndex: '1',
    });
    const link = element.querySelector('a,button') ?? element;
    // Past the comment's end, it would seem to belong to the next one.
    const { top, bottom } = link.getBoundingClientRect();
    const text = textBlocksOf(item, this.extras.discussion.dialect).at(-1);
    const textEnd = (text && rectsOfText(text).at(-1)?.bottom) ?? top;
    const overhang = bottom - item.element.getBoundingClientRect().bottom;
    style.translate = `0 ${-Math.max(0, Math.min(overhang, top - textEnd))}px`;
    if (this.#coversAnything(link, element)) this.#land(element);
    else this.#sight.observe(element);
  }

  #coversAnything(link: Element, added: Element): boolean {
    const { root, host } = this.extras.discussion;
    const box = link.getBoundingClientRect();
    const band = { middle: (box.top + box.bottom) / 2, isRtl: false };
    const { start, end } = stretchOf(box, band);
    const ink = occupiedRangesOf(root?.parentElement ?? host, band, (part) => part === added);
    return ink.some((taken) => taken.start < end && taken.end > start);
  }

  #land(element: HTMLElement): void {
    element.style.cssText = this.#styles.get(element) ?? '';
    this.#sight.unobserve(element);
  }

  #onSight(entries: IntersectionObserverEntry[]): void {
    const unseen = entries.filter(({ isIntersecting }) => !isIntersecting);
    if (unseen.length > 0)
      this.extras.holdingView(() => unseen.forEach(({ target }) => this.#land(target as HTMLElement)));
  }
}
