import type { Discussion, FormAccess } from '../../discussion/discussion.js';
import type { Translate } from '../../locales/messages.js';
import type { Item } from '../../markup/reading/items.js';
import { alignWith } from '../../render/align.js';
import { create } from '../../render/dom.js';
import { holdView } from '../../render/hold-view.js';
import { Bars, takesOnlyComments } from './bars.js';
import { Floating } from './floating.js';
import { NearComments, type NearHandler } from './near-comments.js';
import type { ServerPlugin } from './plugin.js';
import { WeakCollection } from './weak-collection.js';

/** The custom element's properties. Each extra's values are documented there. */
export type ExtraSettings = Readonly<Record<string, unknown>>;

export type PluginClass = new (extras: Extras) => ServerPlugin;

const DEFAULT_PAUSE_SECONDS = 30;
const LONG_LIST = 2000;

/** Elements created by running extras, as opposed to leftovers in a saved copy of the page. */
const alive = new WeakSet<Element>();

/** Whether layout is so slow that one task can afford only a few. */
export function isLong(discussion: Discussion): boolean {
  return discussion.items().size > LONG_LIST;
}

/** The context that every extra gets. Elements created through it are removed when the list stops. */
export class Extras {
  /** Tracked here because sorting detaches comments for a time, so a DOM query would miss some. */
  readonly #made = new WeakCollection<Element>();
  /** Undefined with a built-in backend. */
  readonly plugin?: ServerPlugin;
  #near?: NearComments;
  #bars?: Bars;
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

  /** The comments in the page that `onNear` has delivered. */
  get reached(): Item[] {
    return this.#near?.delivered ?? [];
  }

  create<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties: Partial<HTMLElementTagNameMap[Tag]>,
  ): HTMLElementTagNameMap[Tag] {
    return this.#own(create(tag, properties));
  }

  /** An element for `bars`, which takes over the one that the WordPress plugin may have printed. */
  createBar(properties: Partial<HTMLDivElement>, room = '.comments-bar-room'): HTMLElement {
    return this.#takeRoom(room, properties);
  }

  button(className: string, onclick: () => unknown): HTMLButtonElement {
    return this.create('button', { className: `comment-control ${className}`, type: 'button', onclick });
  }

  get bars(): Bars {
    return (this.#bars ??= new Bars(this));
  }

  get isLong(): boolean {
    return isLong(this.discussion);
  }

  /** Keeps the visible content in place while `change` alters the height of something above it. */
  holdingView(change: () => void): void {
    const { root } = this.discussion;
    const comments = [...this.discussion.items().values()].map(({ element }) => element);
    const restoreView = root && holdView(root, comments);
    change();
    restoreView?.();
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

  /** Reuses an element that the WordPress plugin prints beside a long list, as inserting one would restyle the list. */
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
    if (root && !root.contains(holder)) alignWith(root, holder, this.signal);
    return new Floating(holder, root, this.signal);
  }

  #placeBelow(element: HTMLElement): void {
    const { root, form, host, dialect } = this.discussion;
    if (root && takesOnlyComments(root)) root.after(element);
    else if (root) root.append(element);
    else (form?.closest('comment-form') ?? form?.closest(dialect.formBox) ?? form ?? host).before(element);
  }
}
