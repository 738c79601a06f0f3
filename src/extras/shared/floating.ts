// One button floating over the discussion's bottom edge. It takes up no space, so nothing moves when it appears.
import { create } from '../../render/dom.js';
import { isInView } from '../../render/hold-view.js';
import { noteControls } from './covered-controls.js';

const SIDES = ['end', 'center', 'start'];
/** Vertical offsets to try, in button heights. */
const LIFTS = [0, 1.25, 2.5, 3.75];
const REST_MS = 80;

export class Floating {
  readonly #row = create('div');
  readonly #waiting = new Map<HTMLElement, number>();
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly holder: HTMLElement,
    readonly list: Element | undefined,
    signal: AbortSignal,
  ) {
    holder.append(this.#row);
    const atRest = (): void => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#keepClear(), REST_MS);
    };
    for (const type of ['scroll', 'resize', 'click'])
      addEventListener(type, atRest, { signal, capture: true, passive: true });
    if (!list) return;

    // Sticky positioning does nothing inside `overflow: hidden`, which many themes put around the whole page.
    const inView = new Map<Element, boolean>();
    const observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) inView.set(target, isIntersecting);
      holder.toggleAttribute('data-fixed', !!inView.get(list) && !inView.get(holder));
      this.#keepClear();
    });
    observer.observe(holder);
    observer.observe(list);
    signal.addEventListener('abort', () => observer.disconnect());
  }

  /** Shows the most urgent button. One with an urgency of 0 is withdrawn. */
  offer(button: HTMLElement, urgency: number): void {
    if (urgency > 0) this.#waiting.set(button, urgency);
    else this.#waiting.delete(button);
    const [first] = [...this.#waiting].sort(([, a], [, b]) => b - a).map(([waiting]) => waiting);
    if (first !== this.#row.firstChild) this.#row.replaceChildren(...(first ? [first] : []));
    this.#keepClear();
  }

  #keepClear(): void {
    const button = this.#row.firstElementChild;
    // The button must not move away from a reader who is about to click it.
    if (!button || button.matches(':hover') || !isInView(button)) return;
    const coversControl = noteControls(button, this.list);
    if (!coversControl()) return;
    for (const lift of LIFTS) {
      for (const side of SIDES) {
        Object.assign(this.#row.style, { justifyContent: side, translate: `0 ${-100 * lift}%` });
        if (!coversControl()) return;
      }
    }
  }
}
