// One line above the comments, which brings the form there.
import { codeFault } from '../../backends/failure.js';
import type { FormAccess } from '../../discussion/discussion.js';
import type { Reply } from '../../discussion/form/reply.js';
import { postUrl } from '../../markup/reading/page-urls.js';
import { follows } from '../../render/dom.js';
import { createNotice } from '../../render/notice.js';
import { bringIntoView } from '../../render/viewport.js';
import { read, write } from '../../support/storage.js';
import type { Extras } from '../shared/context.js';
import { putBeside } from './beside.js';

export { default as styles } from './prompt.css?inline';

class Prompt {
  readonly #bar: HTMLElement;
  readonly #button: HTMLButtonElement;
  /** Set while the form is here. */
  #visit?: { reply: Reply; access: FormAccess };
  #hasArrived = false;
  /** Remembered, as a reply takes the form from there into the list. */
  #formAbove?: HTMLFormElement;

  constructor(readonly extras: Extras) {
    const { discussion, translate, signal } = extras;
    this.#bar = extras.createBar({ className: 'comments-prompt-bar', hidden: true }, '.comments-prompt-room');
    this.#button = extras.button('comments-prompt', () => this.#onClick());
    this.#button.textContent = translate('prompt');
    this.#bar.append(this.#button);
    const prepare = (): unknown => discussion.formAccess?.prepare().catch(console.warn);
    for (const type of ['pointerdown', 'focus']) this.#button.addEventListener(type, prepare);
    addEventListener('pagehide', () => this.#remember(), { signal });
    extras.onStop(() => this.#visit?.reply.close());
  }

  update(): void {
    const { discussion } = this.extras;
    const { form, root } = discussion;
    if (form && root && !this.#isPlaced && follows(root, form)) this.#formAbove = form;
    const isNeeded = this.#isNeeded;
    if (this.#visit && (!isNeeded || this.#visit.access !== discussion.formAccess)) this.#visit.reply.close();
    if (!isNeeded && this.#isPlaced) this.#bar.remove();
    if (!isNeeded || this.#isPlaced) return;
    this.extras.bars.add(this.#bar, { isFirst: true, shrink: () => this.#shrink() });
    if (read(this.#key, 'sessionStorage')) this.#resume().catch(console.warn);
  }

  get #isPlaced(): boolean {
    return this.#bar.isConnected && !this.#bar.hidden;
  }

  /** A form that is above the comments, or has none before it, is at hand anyway. */
  get #isNeeded(): boolean {
    const { form, root, threads } = this.extras.discussion;
    const [first] = threads;
    // Sorting takes all threads out for a moment.
    if (!form || !root || !(first ?? this.#isPlaced)) return false;
    return this.#isPlaced || form !== this.#formAbove;
  }

  get #key(): string {
    return `prompt:${postUrl(location.href)} ${this.extras.discussion.postId ?? ''}`;
  }

  #shrink(): boolean {
    const { bars, signal } = this.extras;
    const grow = (): void =>
      this.extras.holdingView(() => {
        delete this.#bar.dataset.beside;
        if (!this.#visit) bars.fit();
      });
    const isArriving = !this.#hasArrived;
    this.#hasArrived = true;
    return isArriving && putBeside(this.#bar, this.#button, grow, signal);
  }

  async #onClick(): Promise<void> {
    const { discussion, translate } = this.extras;
    const access = discussion.formAccess;
    this.#bar.querySelector('.comment-notice')?.remove();
    try {
      const composer = await access?.prepare();
      if (access && composer) this.#bring(composer.reply, access);
      composer?.reply.focus();
    } catch {
      // Without its code, the form still works where it is.
      const field = access?.form.querySelector<HTMLElement>('textarea:not([aria-hidden=true])');
      if (field) field.focus();
      else this.#bar.append(createNotice('alert', translate(codeFault())));
    }
  }

  #bring(reply: Reply, access: FormAccess): void {
    if (this.#visit || this.extras.signal.aborted) return;
    reply.openAt({ element: this.#bar, onLeave: (isCancelled) => this.#onLeave(isCancelled) });
    this.#visit = { reply, access };
    this.#standAside(true);
  }

  /** Not `hidden`: a screen reader may stay silent if the focus leaves an element that is gone, or enters a new one. */
  #standAside(isAside: boolean): void {
    this.#bar.toggleAttribute('data-aside', isAside);
    this.#bar.style.removeProperty('margin-block');
    this.#bar.style.removeProperty('margin-top');
    this.#button.tabIndex = isAside ? -1 : 0;
  }

  #onLeave(isCancelled: boolean): void {
    this.#visit = undefined;
    this.#standAside(false);
    if (this.extras.signal.aborted) return;
    this.extras.bars.fit();
    if (!isCancelled) return;
    this.#button.focus({ preventScroll: true });
    bringIntoView(this.#button);
  }

  /** A draft that was being written here comes back here after a reload, as a reply's does under its comment. */
  #remember(): void {
    const keepsDraft = this.#visit?.reply.hasText && !this.#visit.reply.binding.settings.noDrafts;
    write(this.#key, keepsDraft ? {} : undefined, 'sessionStorage');
  }

  async #resume(): Promise<void> {
    const access = this.extras.discussion.formAccess;
    const reply = (await access?.prepare())?.reply;
    if (access && reply?.hasText && !reply.parent) this.#bring(reply, access);
  }
}

export function start(extras: Extras): void {
  const prompt = new Prompt(extras);
  extras.discussion.on('formsChanged', () => prompt.update(), extras.signal);
  extras.onChange(() => prompt.update());
}
