import type { Extras } from '../shared/context.js';
import type { ToolRow } from '../shared/text-tools.js';

/** Above and below the row. With one line of buttons, the room is what the plugin's `Formatting::ROOM` reserves. */
const GAP = 2;

/**
 * The row above a textarea. It lies in the textarea's top margin, outside the flow, so it fits any theme's floats, flexbox or
 * grid, and a server can reserve its room with one rule.
 */
export class Row implements ToolRow {
  readonly element: HTMLElement;
  /** The elements that follow the textarea, each with its distance from the textarea's top edge. */
  readonly #overlays = new Map<HTMLElement, () => number>();
  readonly #observer = new ResizeObserver(() => this.#onResize());
  readonly #movedLabels = new Set<HTMLElement>();
  #observedCount = 0;

  constructor(
    extras: Extras,
    readonly field: HTMLTextAreaElement,
    readonly signal: AbortSignal,
  ) {
    const element = (this.element = extras.create('span', { className: 'comment-tools' }));
    // A label would take our first button for its control, and themes style a textarea that follows its label.
    const previous = field.previousElementSibling;
    (field.closest('label') ?? (previous?.matches('label') ? previous : field)).before(element);
    this.#overlays.set(element, () => -element.offsetHeight - GAP);

    // A floating label leaves the textarea when that is used.
    for (const type of ['focusin', 'focusout', 'input', 'transitionend'])
      field.parentElement?.addEventListener(type, () => this.#moveLabels(this.#room), { signal });

    const [margin, priority] = [field.style.marginTop, field.style.getPropertyPriority('margin-top')];
    signal.addEventListener('abort', () => {
      this.#observer.disconnect();
      for (const overlay of this.#overlays.keys()) overlay.remove();
      this.#moveLabels(0);
      field.style.setProperty('margin-top', margin, priority);
    });
  }

  addButtons(group: HTMLElement, place: 'prepend' | 'append'): void {
    const buttons = [...group.querySelectorAll('button')];
    const makeTabStop = (stop: unknown): void =>
      buttons.forEach((button) => (button.tabIndex = button === stop ? 0 : -1));
    makeTabStop(buttons[0]);
    group.addEventListener('focusin', ({ target }) => makeTabStop(target));
    group.addEventListener('keydown', (event) => {
      const current = buttons.findIndex((button) => button === event.target);
      const step = getComputedStyle(group).direction === 'rtl' ? -1 : 1;
      const next = { ArrowRight: current + step, ArrowLeft: current - step, Home: 0, End: -1 }[event.key];
      if (next === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      buttons.at(next % buttons.length)?.focus();
    });
    this.element[place](group);
    this.#onResize();
  }

  cover(panel: HTMLElement): void {
    this.element.after(panel);
    this.#overlays.set(panel, () => 0);
    this.#onResize();
  }

  align(): void {
    const { field, element } = this;
    for (const overlay of this.#overlays.keys()) {
      // Some themes let the textarea overflow a phone's screen, but the buttons have to be on it.
      const most = (overlay === element && field.form?.offsetWidth) || Infinity;
      overlay.style.setProperty('width', `${Math.min(field.offsetWidth, most)}px`, 'important');
    }
    const room = this.#room;
    field.style.setProperty('margin-top', room ? `${room}px` : '', 'important');
    const side = getComputedStyle(element).direction === 'rtl' ? 'right' : 'left';
    for (const [overlay, distance] of this.#overlays) {
      overlay.style.translate = '';
      const [own, target] = [overlay.getBoundingClientRect(), field.getBoundingClientRect()];
      overlay.style.translate = `${target[side] - own[side]}px ${target.top + distance() - own.top}px`;
    }
    this.#moveLabels(room);
  }

  /** A site may hide the row, as the rendered form does until it is used. */
  get #room(): number {
    const { offsetHeight } = this.element;
    return offsetHeight && offsetHeight + 2 * GAP;
  }

  /** A label that a theme floats in or on the textarea makes way for the buttons. */
  #moveLabels(room: number): void {
    const row = this.element.getBoundingClientRect();
    const { field } = this;
    const holder = field.parentElement ?? field;
    // Where the margin lies outside the holder, a label has gone down with the textarea already.
    const isMarginOutside = holder.getBoundingClientRect().top > row.bottom - GAP;
    for (const label of new Set([...field.labels, ...holder.querySelectorAll<HTMLElement>(':scope>label')])) {
      const { top, bottom, left, right } = label.getBoundingClientRect();
      // Resetting the label to measure it would only start the theme's transition.
      const moved =
        this.#movedLabels.has(label) && parseFloat(getComputedStyle(label).translate.split(' ')[1] ?? '');
      const middle = (top + bottom) / 2 - (moved || 0);
      const isOverRow = middle > row.top && middle < row.bottom && left < row.right && right > row.left;
      const moves = room > 0 && isOverRow && !label.contains(this.field);
      if (moves) this.#movedLabels.add(label);
      if (this.#movedLabels.has(label))
        label.style.translate = moves ? `0 ${isMarginOutside ? -room : room}px` : '';
    }
  }

  /** Aligning may resize what is observed, which browsers report as an error unless observing pauses for that frame. */
  #onResize(): void {
    const { field } = this;
    const observed = [field, field.parentElement, ...this.#overlays.keys()].flatMap((each) => each ?? []);
    const sizes = (): string => observed.map((each) => `${each.offsetWidth} ${each.offsetHeight}`).join();
    const observe = (): void =>
      observed.forEach((each) => this.signal.aborted || this.#observer.observe(each));
    const before = sizes();
    this.align();
    if (sizes() === before && this.#observedCount === observed.length) return;
    this.#observedCount = observed.length;
    this.#observer.disconnect();
    requestAnimationFrame(observe);
  }
}
