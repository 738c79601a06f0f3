import type { Discussion } from '../../discussion/discussion.js';
import { follows, hasFocus, holds } from '../../render/dom.js';
import { isInView, scrollBack, topOf } from '../../render/hold-view.js';

function holdInPlace(element: Element): () => void {
  const top = topOf(element);
  return () => scrollBack(element, () => topOf(element) - top);
}

/** Keeps comments that load by themselves from pushing away a form that the reader wants, or what they have just posted. */
export class FormGuard {
  /** Whether the reader has followed a link to the form, and has not scrolled since. */
  #isHeadingThere = false;
  /** Whether the reader has sent a comment, and has not scrolled since. */
  #hasSent = false;

  constructor(
    readonly discussion: Discussion,
    onRelease: () => void,
    signal: AbortSignal,
  ) {
    const options = { signal, capture: true, passive: true };
    const follow = (hash: string): void => {
      this.#isHeadingThere = holds(this.#box, document.getElementById(hash.slice(1)));
    };
    const onClick = ({ target }: Event): void => {
      const link = target instanceof Element && target.closest('a');
      // Reply and cancel links name the form too, but move it.
      const movesForm = !!link && (holds(discussion.root, link) || holds(this.#box, link));
      if (link instanceof HTMLAnchorElement && !movesForm) follow(link.hash);
    };
    const release = (): void => {
      if (!this.#isHeadingThere && !this.#hasSent) return;
      this.#isHeadingThere = this.#hasSent = false;
      onRelease();
    };
    addEventListener('click', onClick, options);
    addEventListener('hashchange', () => follow(location.hash), options);
    for (const type of ['wheel', 'touchmove', 'keydown', 'pointerdown'])
      addEventListener(type, release, options);
    addEventListener('focusout', onRelease, options);
    discussion.on('formsChanged', () => follow(location.hash), signal);
    for (const type of ['sending', 'posted'] as const)
      discussion.on(type, () => (this.#hasSent = true), signal);
    follow(location.hash);
  }

  /** Whether the reader is going to the form or writing, so that nothing may load at `place`. */
  forbids(place: Element): boolean {
    const box = this.#box;
    const focused = document.activeElement;
    const isEditing = focused?.matches('textarea,input') && holds(this.discussion.root, focused);
    if (this.#hasSent || (focused && isEditing && isInView(focused))) return true;
    return !!box && this.#isWanted(box) && (isInView(box) || follows(box, place));
  }

  /** Runs `load`. A reader who has reached the form by the time that the comments arrive stays with it. */
  async around(load: () => Promise<void>): Promise<void> {
    const loading = new AbortController();
    let restore: (() => void) | undefined;
    this.discussion.on('changing', () => (restore = this.#hold()), loading.signal);
    this.discussion.on('changed', () => restore?.(), loading.signal);
    await load().finally(() => loading.abort());
    restore?.();
  }

  #hold(): (() => void) | undefined {
    const box = this.#box;
    // The reader's comment stands ahead of its page, so the pages between arrive above it.
    const own = this.discussion.changes.lastPosted?.element;
    if (own && isInView(own)) return holdInPlace(own);
    if (!box) return undefined;
    // A smooth scroll would end where the form was.
    if (this.#isHeadingThere) return () => box.scrollIntoView({ behavior: 'instant' });
    const top = topOf(box);
    const isReached = isInView(box) && (this.#isWanted(box) || (top < innerHeight / 2 && scrollY > 0));
    return isReached ? holdInPlace(box) : undefined;
  }

  #isWanted(box: Element): boolean {
    const hasText = [...box.querySelectorAll('textarea')].some((each) => each.value !== each.defaultValue);
    return this.#isHeadingThere || hasFocus(box) || hasText;
  }

  /** The form with its title. */
  get #box(): Element | undefined {
    const { form, dialect } = this.discussion;
    return form?.closest(dialect.formBox) ?? form;
  }
}
