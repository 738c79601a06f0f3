import { codeFault } from '../backends/failure.js';
import { anyServer } from '../dialects/any-server.js';
import type { Discussion } from '../discussion/discussion.js';
import { earlyText, type EarlyKey } from '../locales/early.js';
import { isEnglish, languageOf } from '../locales/language.js';
import type { Translate } from '../locales/messages.js';
import { siteText } from '../locales/site-texts.js';
import { loadTexts } from '../locales/translations.js';
import { styleAsThemeButton } from '../markup/dialect.js';
import { hidePageLinks, NO_URL } from '../markup/reading/paging.js';
import { alignWith } from '../render/align.js';
import { adoptButtonTheme } from '../render/button-theme.js';
import { create, hasFocus } from '../render/dom.js';
import { createNotice } from '../render/notice.js';
import { whenNear } from '../render/when-near.js';
import { isOn } from '../support/setting-values.js';
import type { Way } from '../thread/pages.js';
import { CommentErrorEvent } from './events.js';

/** Lets the page's own resources load first. */
const PREFETCH_DELAY_MS = 600;

function prefetchCode(discussion: Discussion): void {
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  if (connection?.saveData) return;
  discussion.browse().then(({ pager }) => pager.display.expectNewComments(), console.warn);
}

type ButtonHost = HTMLElement & { way?: string; endless?: unknown; load(): Promise<void> };

/** The button of a `<load-more>`, with its states and its message. It stands in for the server's page links. */
export class LoadButton {
  #isBusy = false;
  #alert?: HTMLElement;
  #translate?: Translate;
  readonly #button = create('button', { type: 'button', onclick: () => this.host.load() });

  constructor(
    readonly host: ButtonHost,
    readonly discussion: Discussion,
    readonly signal: AbortSignal,
  ) {
    // A restarted list has no paging until `show` resolves again.
    const follow = (): void => void discussion.show().then(() => this.#update());
    discussion.on('paging', follow, signal);
    const showPageLinks = hidePageLinks(discussion.paging, discussion.root ?? discussion.host);
    let timer: ReturnType<typeof setTimeout> | undefined;
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      showPageLinks();
      this.#button.remove();
      this.#alert?.remove();
    });
    this.#update();
    requestAnimationFrame(() => this.#adoptTheme(discussion, signal));
    const onSeen = (): unknown => (timer = setTimeout(prefetchCode, PREFETCH_DELAY_MS, discussion));
    whenNear(this.#button, signal, onSeen, '0px');
    if (isOn(host.endless)) this.#startEndless(discussion, signal).catch(console.error);
  }

  async load({ mayNavigate }: { mayNavigate: boolean }): Promise<void> {
    const { discussion } = this;
    const way = this.#openWay;
    if (!way || this.#isBusy) return;
    const hadFocus = hasFocus(this.host);
    this.#setState(true);
    void this.#loadTexts();
    let error: string | undefined;
    try {
      const { pager } = await discussion.browse();
      const problem = await pager.loadMore(way, () => hadFocus && this.#hasLostFocus);
      if (problem) this.host.dispatchEvent(new CommentErrorEvent(problem.message, problem.code));
      error = problem?.message;
    } catch {
      error = this.#doWithoutCode(mayNavigate ? discussion.paging[way] : undefined);
    }
    this.#setState(false, error);
  }

  #update(): void {
    const way = this.#openWay;
    const button = this.#button;
    if (!way || this.signal.aborted) return button.remove();
    const { discussion } = this;
    // The server's label says "older" or "newer", which is wrong while sorting by likes.
    const linkLabel = discussion.shown?.model.sorting === 'likes' ? undefined : discussion.paging.labels[way];
    const ownLabel = siteText(this.host, 'loadMore') ?? linkLabel;
    if (!ownLabel && !isEnglish(languageOf(this.host))) void this.#loadTexts();
    button.textContent = this.#stateLabel ?? ownLabel ?? this.#say('loadMore');
    button.ariaDisabled = String(this.#isBusy);
    button.dataset.rendered = '';
    styleAsThemeButton(button, this.host, anyServer);
    if (button.parentNode !== this.host) this.host.append(button);
  }

  /** Styles the button like the form's submit button. Runs before the first paint, once the form has been found. */
  #adoptTheme({ form, root }: Discussion, signal: AbortSignal): void {
    const model = [...(form?.querySelectorAll('[type=submit],button:not([type])') ?? [])].at(-1);
    if (model && this.#button.isConnected) adoptButtonTheme(model, this.#button, signal);
    if (root && this.host.dataset.auto && !root.contains(this.host)) alignWith(root, this.host, signal);
  }

  get #openWay(): Way | undefined {
    const { discussion } = this;
    const ways = (['next', 'previous'] as const).filter(
      (way) => (this.host.way ?? way) === way && discussion.paging[way],
    );
    return ways.find((way) => !discussion.shown?.model.isAbove(way)) ?? ways[0];
  }

  /** Whether the button is being removed, and the reader has not focused anything else. */
  get #hasLostFocus(): boolean {
    return !this.#openWay && (document.activeElement === document.body || hasFocus(this.host));
  }

  get #stateLabel(): string | undefined {
    if (this.#isBusy) return this.#translate?.('loading');
    return this.#alert ? this.#translate?.('retry') : undefined;
  }

  async #startEndless(discussion: Discussion, signal: AbortSignal): Promise<void> {
    const { startEndless } = await import('../extras/endless/endless.js');
    const isReady = (): boolean => !!this.#openWay && !this.#isBusy && !this.#alert;
    const load = (): Promise<void> => this.load({ mayNavigate: false });
    startEndless(discussion, { element: this.host, isReady, load }, this.host.endless, signal);
  }

  /** The code for loading more failed to load, so navigate to the page link's URL instead. */
  #doWithoutCode(url = NO_URL): string | undefined {
    const fault = codeFault();
    // The message asks for a reload, as Firefox does not retry a failed import until then.
    if (fault === 'offline' || url === NO_URL) return this.#say(fault);
    location.assign(url);
    return undefined;
  }

  #setState(isBusy: boolean, error?: string): void {
    this.#isBusy = isBusy;
    this.#alert?.remove();
    this.#alert = error && !this.signal.aborted ? createNotice('alert', error) : undefined;
    if (this.#alert) this.host.prepend(this.#alert);
    this.#update();
  }

  async #loadTexts(): Promise<void> {
    if (this.#translate) return;
    this.#translate = await loadTexts(this.host, languageOf(this.host)).catch(() => undefined);
    if (this.#translate) this.#update();
  }

  #say(key: EarlyKey): string {
    return this.#translate?.(key) ?? earlyText(this.host, key);
  }
}
