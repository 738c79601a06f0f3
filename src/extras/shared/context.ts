import type { Discussion } from '../../discussion/discussion.js';
import type { Composer } from '../../discussion/form/composer.js';
import type { Translate } from '../../locales/messages.js';
import type { Item } from '../../markup/reading/items.js';
import { alignWith } from '../../render/align.js';
import { create, isList } from '../../render/dom.js';
import { holdView } from '../../render/hold-view.js';
import { nextTask } from '../../support/slices.js';
import { Floating } from './floating.js';
import { fitIntoGap } from './gap.js';
import { isLong } from './long-list.js';
import { NearComments, type NearHandler } from './near-comments.js';
import type { ServerPlugin } from './plugin.js';
import { WeakCollection } from './weak-collection.js';

/** The element's properties, which document each extra's values. */
export type ExtraSettings = Readonly<Record<string, unknown>>;

export type PluginClass = new (extras: Extras) => ServerPlugin;

const DEFAULT_PAUSE_SECONDS = 30;

export interface FormAccess {
  form: HTMLFormElement;
  /** Fetches the code for posting, as a sign of intent would. */
  prepare(): Promise<Composer | undefined>;
}

/** Made by extras that are running, and not left over in a saved copy of the page. */
const alive = new WeakSet<Element>();

/** Whether a control has to stand beside the element with the comments, and not inside it. */
function takesOnlyComments(root: Element): boolean {
  return isList(root) || root.hasAttribute('data-rendered');
}

/** What every extra works with. Whatever it makes here is removed when the list stops. */
export class Extras {
  /** Sorting takes comments out of the page for a time, so the page cannot tell which these are. */
  readonly #made = new WeakCollection<Element>();
  /** Missing on a built-in backend. */
  readonly plugin?: ServerPlugin;
  #near?: NearComments;
  #floating?: Floating;

  constructor(
    readonly discussion: Discussion,
    readonly settings: ExtraSettings,
    readonly translate: Translate,
    readonly signal: AbortSignal,
    readonly formAccess?: FormAccess,
    Plugin?: PluginClass,
  ) {
    this.plugin = Plugin && new Plugin(this);
    // A page restored from a copy of its HTML still holds the earlier controls.
    const area = formAccess?.form ?? discussion.root?.parentElement ?? discussion.host;
    for (const stale of area.querySelectorAll('[data-extra]')) if (!alive.has(stale)) stale.remove();
    this.onStop(() => [...this.#made].forEach((element) => element.remove()));
  }

  /** The shortest time between two polls. */
  get pauseSeconds(): number {
    const stated = parseFloat(String(this.settings.live));
    return stated > 0 ? Math.max(stated, 1) : DEFAULT_PAUSE_SECONDS;
  }

  onStop(undo: () => void): void {
    this.signal.addEventListener('abort', undo);
  }

  /** Runs now, and after every change to the list. */
  onChange(update: () => void): void {
    this.discussion.on('paging', update, this.signal);
    update();
  }

  /** Calls `handle` with each comment before the reader reaches it, by scrolling or with the keyboard. */
  onNear(handle: NearHandler): void {
    this.#near ??= new NearComments(this.discussion, this.signal);
    this.#near.subscribe(handle);
  }

  /** The comments in the page that `onNear` has handed out. */
  get reached(): Item[] {
    return this.#near?.delivered ?? [];
  }

  create<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties: Partial<HTMLElementTagNameMap[Tag]>,
  ): HTMLElementTagNameMap[Tag] {
    return this.#own(create(tag, properties));
  }

  /** An element for `placeAbove`. */
  createBar(properties: Partial<HTMLDivElement>): HTMLElement {
    return this.#takeRoom('.comments-bar-room', properties);
  }

  button(className: string, onclick: () => unknown): HTMLButtonElement {
    return this.create('button', { className: `comment-control ${className}`, type: 'button', onclick });
  }

  /** Puts a bar above the comments, in line with them. It moves them only as far as the margins there are too small. */
  placeAbove(bar: HTMLElement): void {
    const { root, threads } = this.discussion;
    const first = threads[0]?.nodes[0];
    const below = root instanceof HTMLElement && takesOnlyComments(root) ? root : first;
    if (!root || !below) return;
    const previous = below.previousElementSibling;
    let [width, sparesList] = [0, true];
    const fit = (): void => {
      const { paging } = this.discussion;
      // A button for more pages may come to stand below the bar.
      const hasGotPages = sparesList && !!(paging.previous ?? paging.next);
      if (hasGotPages) sparesList = false;
      // A phone's height changes while the reader scrolls.
      if (width !== innerWidth || hasGotPages) this.holdingView(() => fitIntoGap(bar, below, sparesList));
      width = innerWidth;
    };
    bar.style.display = 'none';
    bar.hidden = false;
    if (previous !== bar) (previous?.matches('load-more') ? previous : below).before(bar);
    const show = (): void => {
      this.onChange(fit);
      addEventListener('resize', fit, { signal: this.signal });
      this.onStop(() => below.style.removeProperty('margin-top'));
      if (below === root) this.alignWith(root, bar);
    };
    // By then the other extras have made their changes, and one layout serves all.
    if (isLong(this.discussion)) void nextTask().then(show);
    else queueMicrotask(show);
  }

  /** Keeps what the reader sees in its place, while `change` makes something above it taller or shorter. */
  holdingView(change: () => void): void {
    const { root } = this.discussion;
    const comments = [...this.discussion.items().values()].map(({ element }) => element);
    const restoreView = root && holdView(root, comments);
    change();
    restoreView?.();
  }

  /** Lines `element` up with the content of `model`, at any width of the page. */
  alignWith(model: Element, element: HTMLElement): void {
    alignWith(model, element, this.signal);
  }

  /** Shows a button over the discussion, unless a more urgent one is shown. An urgency of 0 withdraws it. */
  float(button: HTMLElement, urgency: number): void {
    if (urgency > 0) this.#floating ??= this.#createFloating();
    this.#floating?.offer(button, urgency);
  }

  #own<Made extends HTMLElement>(element: Made): Made {
    element.dataset.extra = '';
    alive.add(element);
    this.#made.add(element);
    return element;
  }

  /** The WordPress plugin has elements ready beside a long list, where a new one would restyle it all. */
  #takeRoom(selector: string, properties: Partial<HTMLDivElement>): HTMLElement {
    const siblings = [...(this.discussion.root?.parentElement?.children ?? [])];
    const ready = siblings.find((sibling) => sibling.matches(selector)) as HTMLElement | undefined;
    return ready ? this.#own(Object.assign(ready, properties)) : this.create('div', properties);
  }

  #createFloating(): Floating {
    const { root } = this.discussion;
    const holder = this.#takeRoom('.comments-floating-room', {
      className: 'comments-floating',
      hidden: false,
    });
    if (!holder.isConnected) this.#placeBelow(holder);
    if (root && !root.contains(holder)) this.alignWith(root, holder);
    return new Floating(holder, root, this.signal);
  }

  #placeBelow(element: HTMLElement): void {
    const { root, form, host, dialect } = this.discussion;
    if (root && takesOnlyComments(root)) root.after(element);
    else if (root) root.append(element);
    else (form?.closest('comment-form') ?? form?.closest(dialect.formBox) ?? form ?? host).before(element);
  }
}
