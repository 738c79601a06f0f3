import { ReactiveElement, type PropertyDeclarations, type PropertyValues } from 'lit';
import css from '../render/base.css?inline';
import { adoptStyles } from '../render/styles.js';

/**
 * What the three elements share: light DOM, `target`, and one signal that ends all they have set up.
 * They build on Lit's `ReactiveElement`, so that its templates load only on pages that render from JSON.
 */
export abstract class AttachedElement extends ReactiveElement {
  static override properties: PropertyDeclarations = { target: { reflect: true } };

  /** Selects the markup to enhance, where the element does not wrap it. */
  declare target?: string;

  #life?: AbortController;

  /** @internal The wrapped or targeted markup. */
  get scope(): HTMLElement | null {
    return this.target ? document.querySelector(this.target) : this;
  }

  /** Sets the element up for the page as it is now. Runs again when a public property changes. */
  protected abstract start(signal: AbortSignal): void;

  /** Reads the page anew. Call it after replacing the markup that `target` selects. */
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
    adoptStyles(css);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A move is no reason to start again.
    queueMicrotask(() => this.isConnected || this.reset());
  }

  protected override async scheduleUpdate(): Promise<void> {
    if (document.readyState === 'loading') {
      await new Promise((parsed) => document.addEventListener('DOMContentLoaded', parsed, { once: true }));
    }
    await super.scheduleUpdate();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.size) this.reset();
    if (!this.isConnected || this.#life) return;
    const { signal } = (this.#life = new AbortController());
    this.start(signal);
    // Client-side navigation may keep the element and replace the markup inside it.
    const wrapped = this.querySelector(':scope>:not([data-rendered],[slot],[class*=depth-])');
    const observer = new MutationObserver(() => wrapped?.isConnected === false && this.reset());
    observer.observe(this, { childList: true });
    signal.addEventListener('abort', () => observer.disconnect());
  }
}
