import type { Discussion } from '../../discussion/discussion.js';
import { alignWith } from '../../render/align.js';
import { follows, isList } from '../../render/dom.js';
import { nextTask } from '../../support/slices.js';
import { fitIntoGap } from './gap.js';

/** Whether controls must go beside the list's element rather than inside it. */
export function takesOnlyComments(root: Element): boolean {
  return isList(root) || root.hasAttribute('data-rendered');
}

/** What `Bars` needs of the extras' context. */
interface Context {
  discussion: Discussion;
  signal: AbortSignal;
  isLong: boolean;
  onChange(update: () => void): void;
  holdingView(change: () => void): void;
}

export interface BarOptions {
  /** Puts the bar above the others. */
  isFirst?: boolean;
  /** Called if the margins lack room for the bars. Returns whether the bar has made itself smaller. */
  shrink?(): boolean;
}

/** The bars above a list's comments. They share the margins there, and the comments move only if those are too small. */
export class Bars {
  readonly #bars = new Map<HTMLElement, BarOptions>();
  #below?: HTMLElement;
  #width = 0;
  #keepsListMargin = true;
  /** Ends the last fit's alignment, which would otherwise be repeated on every resize. */
  #aligning?: AbortController;

  constructor(readonly context: Context) {
    const { signal } = context;
    const update = (): void => {
      // A "Load more" button may appear between the bars and the list.
      const hasGotPages = this.#keepsListMargin && this.#hasPages;
      // Only the width counts, as a phone's viewport height changes during scrolling.
      if (this.#width && (this.#width !== innerWidth || hasGotPages)) this.fit();
    };
    context.onChange(update);
    addEventListener('resize', update, { signal });
    signal.addEventListener('abort', () => {
      this.#aligning?.abort();
      this.#below?.style.removeProperty('margin-top');
    });
  }

  add(bar: HTMLElement, options: BarOptions = {}): void {
    const { root, threads } = this.context.discussion;
    const below = root instanceof HTMLElement && takesOnlyComments(root) ? root : threads[0]?.nodes[0];
    if (!root || !below) return;
    const previous = below.previousElementSibling;
    const next = (options.isFirst && this.#shown[0]) || (previous?.matches('load-more') ? previous : below);
    bar.style.display = 'none';
    bar.hidden = false;
    if (bar.nextElementSibling !== next && next !== bar) next.before(bar);
    this.#bars.set(bar, options);
    this.#below = below;
    this.#width = 0;
    // Deferred until the other extras have made their changes, so that one layout serves all.
    const show = (): void => void (this.#width || this.context.signal.aborted || this.fit());
    if (this.context.isLong) void nextTask().then(show);
    else queueMicrotask(show);
  }

  /** Fits the bars that do not stand aside into the margins again. */
  fit(): void {
    const { discussion } = this.context;
    const [bars, below] = [this.#shown, this.#below];
    if (!below) return;
    this.#width = innerWidth;
    if (this.#hasPages) this.#keepsListMargin = false;
    const fit = (): number => fitIntoGap(bars, below, this.#keepsListMargin);
    this.context.holdingView(() => {
      if (fit() >= 1 && bars.some((bar) => this.#bars.get(bar)?.shrink?.())) fit();
    });
    this.#aligning?.abort();
    const { signal } = (this.#aligning = new AbortController());
    if (below === discussion.root) for (const bar of bars) alignWith(below, bar, signal);
  }

  get #shown(): HTMLElement[] {
    const bars = [...this.#bars.keys()].filter(
      (bar) => bar.isConnected && !bar.matches('[hidden],[data-aside]'),
    );
    return bars.sort((one, other) => (follows(one, other) ? 1 : -1));
  }

  get #hasPages(): boolean {
    const { previous, next } = this.context.discussion.paging;
    return !!(previous ?? next);
  }
}
