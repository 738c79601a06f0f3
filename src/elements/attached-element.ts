import { ReactiveElement, type PropertyDeclaration, type PropertyValues } from '@lit/reactive-element';
import { anyServer } from '../dialects/any-server.js';
import { kebabCase, textHolders } from '../locales/site-texts.js';
import { rootOf } from '../render/dom.js';
import { adoptBaseStyles, shareStylesWith } from '../render/styles.js';
import { isOn } from '../support/setting-values.js';

/** Auto-attached elements that stay empty at the end of the page, and so need no styles. */
const SHOWS_NOTHING = 'comment-form[data-auto],comment-list[data-auto]:not([src],[backend])';

/** Like Lit's `@property`, but reflects to a kebab-case attribute by default: `perPage` to `per-page`. */
export function property(options?: PropertyDeclaration): (element: ReactiveElement, name: string) => void {
  return ({ constructor }, name) => {
    const declaration = { attribute: kebabCase(name), reflect: true, ...options };
    (constructor as typeof ReactiveElement).createProperty(name, declaration);
  };
}

/** Reflects a boolean attribute that may also have a value, such as `live` and `live="60"`. */
export const switchWithValue = {
  toAttribute(value: unknown): string | null {
    if (!isOn(value)) return null;
    return value === true ? '' : String(value);
  },
};

/** Like `switchWithValue`, but the property is `true` or `false` unless the attribute has a value. */
export const switchOrString = {
  ...switchWithValue,
  fromAttribute: (value: string | null): boolean | string => value || value !== null,
};

/** Reflects a string to the attribute. An object stays a property only. */
export const nameOrObject: PropertyDeclaration['converter'] = {
  toAttribute: (value: unknown): string | null => (typeof value === 'string' ? value : null),
};

/**
 * The elements' base class: light DOM, `target`, and one abort signal that tears down everything they set up.
 * It extends Lit's `ReactiveElement`, so that Lit's templates load only on pages that render from data.
 */
export abstract class AttachedElement extends ReactiveElement {
  /** A CSS selector for the markup to enhance, if the element does not wrap it. */
  @property() target?: string;

  #life?: AbortController;

  /** @internal The wrapped or targeted markup. */
  get scope(): HTMLElement | null {
    return this.target ? rootOf(this).querySelector(this.target) : this;
  }

  /** Sets the element up for the page as it is now. */
  protected abstract start(signal: AbortSignal): void;

  /** Properties that are read on each use, so that changing them needs no restart. */
  protected readonly readWhenNeeded: readonly PropertyKey[] = [];

  /** Reads the page again. Call it after replacing the markup that `target` selects. */
  reset(): void {
    this.#life?.abort();
    this.#life = undefined;
    this.requestUpdate();
  }

  protected override createRenderRoot(): HTMLElement {
    // A page restored from a copy of its HTML still holds what an earlier instance rendered.
    for (const stale of this.querySelectorAll(':scope>[data-rendered]')) stale.remove();
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    textHolders.add(this);
    shareStylesWith(rootOf(this));
    if (!this.matches(SHOWS_NOTHING)) adoptBaseStyles();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    textHolders.delete(this);
    // Moving the element also disconnects it briefly, which must not restart it.
    queueMicrotask(() => {
      if (!this.isConnected) this.reset();
    });
  }

  protected override async scheduleUpdate(): Promise<void> {
    if (document.readyState === 'loading') {
      await new Promise((parsed) => document.addEventListener('DOMContentLoaded', parsed, { once: true }));
    }
    await super.scheduleUpdate();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if ([...changed.keys()].some((name) => !this.readWhenNeeded.includes(name))) this.reset();
    if (!this.isConnected || this.#life) return;
    this.#life = new AbortController();
    const { signal } = this.#life;
    this.start(signal);
    this.#watchWrappedMarkup(signal);
  }

  /** Client-side navigation may keep the element and replace the markup inside it. */
  #watchWrappedMarkup(signal: AbortSignal): void {
    // Skip the comments themselves, as sorting removes and reinserts them.
    const wrapped = this.querySelector(
      `:scope>:not([data-rendered],[data-prerendered],[slot],comment-source,${anyServer.itemLike})`,
    );
    if (!wrapped) return;
    const observer = new MutationObserver(() => {
      if (!wrapped.isConnected) this.reset();
    });
    observer.observe(this, { childList: true });
    signal.addEventListener('abort', () => observer.disconnect());
  }
}
