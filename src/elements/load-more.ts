import type { PropertyDeclarations } from '@lit/reactive-element';
import { codeFault } from '../backends/failure.js';
import { anyServer } from '../dialects/any-server.js';
import type { Discussion } from '../discussion/discussion.js';
import { earlyText, type EarlyKey } from '../locales/early.js';
import { isEnglish, languageOf } from '../locales/language.js';
import type { Words } from '../locales/messages.js';
import { siteText } from '../locales/site-texts.js';
import { loadWords } from '../locales/translations.js';
import { styleAsThemeButton } from '../markup/dialect.js';
import { hidePageLinks, UNADDRESSED, type Way } from '../markup/reading/paging.js';
import { alignWith } from '../render/align.js';
import { adoptButtonLook } from '../render/button-look.js';
import { create, hasFocus } from '../render/dom.js';
import { createNotice } from '../render/notice.js';
import { whenNear } from '../render/when-near.js';
import { isOn } from '../support/setting-values.js';
import { switchWithValue } from './attached-element.js';
import { CommentErrorEvent } from './events.js';
import { ListCompanion } from './list-companion.js';

/** The page's own files go first. */
const PREFETCH_DELAY_MS = 600;

function prefetch(discussion: Discussion): void {
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  if (!connection?.saveData) discussion.browse().catch(console.warn);
}

/**
 * A button that loads more comments in place of the server's page links.
 *
 * @tag load-more
 * @fires {CommentErrorEvent} comment-error - Loading failed. Has `message` and `code`.
 */
export class LoadMore extends ListCompanion {
  static override properties: PropertyDeclarations = { way: {}, endless: { converter: switchWithValue } };

  /** `previous` or `next`: load only those pages. Without it, those below the list come first. */
  declare way?: string;
  /** Loads as the button comes near, for this many pages (3 if empty) before it waits for a press. */
  declare endless?: boolean | number | string;

  #isBusy = false;
  #alert?: HTMLElement;
  #words?: Words;
  readonly #button = create('button', { type: 'button', onclick: () => this.load() });

  /** Loads the next page, as a press of the button does. */
  async load(): Promise<void> {
    await this.#load({ mayNavigate: true });
  }

  async #load({ mayNavigate }: { mayNavigate: boolean }): Promise<void> {
    const discussion = this.list?.discussion;
    const way = this.#openWay;
    if (!discussion || !way || this.#isBusy) return;
    const hadFocus = hasFocus(this);
    this.#setState(true);
    void this.#loadWords();
    let error: string | undefined;
    try {
      const { pager } = await discussion.browse();
      const trouble = await pager.loadMore(way, () => hadFocus && this.#hasLostFocus);
      if (trouble) this.dispatchEvent(new CommentErrorEvent(trouble.message, trouble.code));
      error = trouble?.message;
    } catch {
      error = this.#doWithoutCode(mayNavigate ? discussion.paging[way] : undefined);
    }
    this.#setState(false, error);
  }

  protected start(signal: AbortSignal): void {
    this.followList(signal);
    const discussion = this.list?.discussion;
    if (!discussion) return;
    discussion.on('paging', () => this.requestUpdate(), signal);
    if (this.target || this.querySelector('a')) {
      const forList = this.for ? `[for="${CSS.escape(this.for)}"]` : '';
      discussion.usePageLinks(this.target ?? `load-more${forList}:has(a)`);
    }
    requestAnimationFrame(() => this.#takePageLook(discussion, signal));
    const showPageLinks = hidePageLinks(discussion.paging, discussion.root ?? discussion.host);
    signal.addEventListener('abort', showPageLinks);
    whenNear(this.#button, signal, () => setTimeout(prefetch, PREFETCH_DELAY_MS, discussion), '0px');
    if (isOn(this.endless)) this.#startEndless(discussion, signal).catch(console.error);
  }

  protected override updated(): void {
    const way = this.#openWay;
    const button = this.#button;
    if (!way) return button.remove();
    const discussion = this.list?.discussion;
    // The server's link speaks of older or newer comments.
    const linkLabel = discussion?.sorting === 'likes' ? undefined : discussion?.paging.labels[way];
    const ownLabel = siteText(this, 'loadMore') ?? linkLabel;
    if (!ownLabel && !isEnglish(languageOf(this))) void this.#loadWords();
    button.textContent = this.#stateLabel ?? ownLabel ?? this.#say('loadMore');
    button.ariaDisabled = String(this.#isBusy);
    button.dataset.rendered = '';
    styleAsThemeButton(button, this, anyServer);
    if (button.parentNode !== this) this.append(button);
  }

  /** It runs before the first paint, once the form has been found. */
  #takePageLook({ form, root }: Discussion, signal: AbortSignal): void {
    const model = [...(form?.querySelectorAll('[type=submit],button:not([type])') ?? [])].at(-1);
    if (model && this.#button.isConnected) adoptButtonLook(model, this.#button, signal);
    if (root && this.dataset.auto && !root.contains(this)) alignWith(root, this, signal);
  }

  get #openWay(): Way | undefined {
    const discussion = this.list?.discussion;
    const ways = (['next', 'previous'] as const).filter(
      (way) => (this.way ?? way) === way && discussion?.paging[way],
    );
    return ways.find((way) => !discussion?.isAbove(way)) ?? ways[0];
  }

  /** Whether the button is going, and the reader has not moved on. */
  get #hasLostFocus(): boolean {
    return !this.#openWay && (document.activeElement === document.body || hasFocus(this));
  }

  get #stateLabel(): string | undefined {
    if (this.#isBusy) return this.#words?.('loading');
    return this.#alert ? this.#words?.('retry') : undefined;
  }

  async #startEndless(discussion: Discussion, signal: AbortSignal): Promise<void> {
    const { startEndless } = await import('../extras/endless.js');
    const isReady = (): boolean => !!this.#openWay && !this.#isBusy && !this.#alert;
    const load = (): Promise<void> => this.#load({ mayNavigate: false });
    startEndless(discussion, { element: this, isReady, load }, this.endless, signal);
  }

  /** The code for loading did not arrive, so the link does what it would have done without us. */
  #doWithoutCode(address = UNADDRESSED): string | undefined {
    const fault = codeFault();
    if (fault === 'offline') return this.#say(fault);
    // Firefox does not ask for failed code again until then.
    if (address === UNADDRESSED) return this.#say(fault);
    location.assign(address);
    return undefined;
  }

  #setState(isBusy: boolean, error?: string): void {
    this.#isBusy = isBusy;
    this.#alert?.remove();
    this.#alert = error ? createNotice('alert', error) : undefined;
    if (this.#alert) this.prepend(this.#alert);
    this.requestUpdate();
  }

  async #loadWords(): Promise<void> {
    if (this.#words) return;
    this.#words = await loadWords(this, languageOf(this)).catch(() => undefined);
    if (this.#words) this.requestUpdate();
  }

  #say(key: EarlyKey): string {
    return this.#words?.(key) ?? earlyText(this, key);
  }
}
