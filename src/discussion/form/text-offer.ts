import { anyServer } from '../../dialects/any-server.js';
import type { Translate } from '../../locales/messages.js';
import { styleAsThemeButton } from '../../markup/dialect.js';
import { create } from '../../render/dom.js';
import type { Attempt } from './post-result.js';

type Choice = 'restore' | 'discard';

/** Offers, below a form, to restore texts that may have been sent. Shows one at a time, newest first. */
export class TextOffer {
  #waiting: Attempt[] = [];
  readonly #box = create('p', { className: 'comment-offer' });

  constructor(
    readonly form: HTMLFormElement,
    readonly translate: Translate,
    readonly onChoice: (choice: Choice, attempt: Attempt) => void,
  ) {
    this.#box.dataset.rendered = '';
  }

  /** With `isExplained`, the offer omits its note, as a message has just said what happened. */
  add(attempt: Attempt, isExplained = false): void {
    this.#waiting = [attempt, ...this.#waiting.filter(({ text }) => text !== attempt.text)];
    this.#show(isExplained);
  }

  remove(text: string): void {
    this.#waiting = this.#waiting.filter((attempt) => attempt.text !== text);
    this.#show(false);
  }

  hide(): void {
    this.#box.remove();
  }

  #show(isExplained: boolean): void {
    const [attempt] = this.#waiting;
    if (!attempt) return this.hide();
    const note = isExplained ? [] : [create('span', { textContent: this.translate('maybeSent') })];
    this.#box.replaceChildren(...note, this.#button('restore', attempt), this.#button('discard', attempt));
    this.form.append(this.#box);
  }

  #button(choice: Choice, attempt: Attempt): HTMLButtonElement {
    const button = create('button', {
      type: 'button',
      textContent: this.translate(choice),
      title: attempt.text.slice(0, 200),
    });
    button.dataset.commentAction = choice;
    styleAsThemeButton(button, this.form, anyServer);
    button.addEventListener('click', () => {
      this.remove(attempt.text);
      this.onChoice(choice, attempt);
    });
    return button;
  }
}
