// Keeps each comment's controls positioned as comments arrive and the page changes.
import type { Item } from '../../../markup/reading/items.js';
import { ancestorsOf } from '../../../render/dom.js';
import { onRestyle } from '../../../render/restyle.js';
import type { Extras } from '../context.js';
import { NEAR } from '../near-comments.js';
import { ControlLine } from './control-line.js';
import { isClear, spotBeside, spotIn, type Spot } from './line-spot.js';
import { styleOf } from './link-style.js';

const FLOATING = 'data-afloat';

const allLines = new WeakMap<Extras, Lines>();

class Lines {
  readonly #byElement = new WeakMap<Element, ControlLine>();
  readonly #due = new Set<ControlLine>();
  readonly #near = new Set<ControlLine>();
  readonly #reported = new WeakSet<ControlLine>();
  /** The comments that the reader may have seen before the extras started. */
  readonly #painted: WeakSet<Element>;
  readonly #nearness = new IntersectionObserver((entries) => this.#onNear(entries), NEAR);
  readonly #sight = new IntersectionObserver((entries) => this.#onSight(entries));
  readonly #size = new ResizeObserver(() => this.#refit());

  constructor(readonly extras: Extras) {
    const { discussion, signal } = extras;
    const printed = discussion.root?.hasAttribute('data-rendered') ? [] : [...discussion.items().values()];
    this.#painted = new WeakSet(printed.map(({ element }) => element));
    // A site may switch to dark mode, and a font may load late.
    onRestyle(discussion.root ?? discussion.host, signal, () => this.#refit());
    document.fonts.addEventListener('loadingdone', () => this.#refit(), { signal });
    extras.onStop(() =>
      [this.#nearness, this.#sight, this.#size].forEach((observer) => observer.disconnect()),
    );
  }

  of(item: Item): ControlLine {
    let line = this.#byElement.get(item.element);
    if (!line) {
      line = new ControlLine(this.extras, item, (changed) => this.#request(changed));
      this.#byElement.set(item.element, line);
      this.#nearness.observe(item.element);
    }
    return line;
  }

  #request(line: ControlLine): void {
    if (this.#due.size === 0) queueMicrotask(() => this.#fitDue());
    this.#due.add(line);
  }

  #refit(): void {
    for (const line of this.#near) this.#request(line);
  }

  #onNear(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries) {
      const line = this.#byElement.get(target);
      if (!line) continue;
      // The observer's first callback comes right after a new line was positioned, so it needs no refit.
      const isFresh = !this.#reported.has(line) && line.row.dataset.placed === '';
      this.#reported.add(line);
      if (isIntersecting && !isFresh) this.#request(line);
      this.#near[isIntersecting ? 'add' : 'delete'](line);
    }
  }

  /** A zero-height line gets its height once it is below the viewport, where that moves nothing visible. */
  #onSight(entries: IntersectionObserverEntry[]): void {
    const unseen = entries.map(({ target }) => target).filter(isBelowView);
    for (const room of unseen) {
      room.removeAttribute(FLOATING);
      this.#sight.unobserve(room);
    }
  }

  /** Batches layout reads and writes across all lines, as each switch between the two forces a layout. */
  #fitDue(): void {
    const lines = [...this.#due].filter((line) => line.row.isConnected && !line.isOpen);
    this.#due.clear();
    const { root } = this.extras.discussion;
    if (!(root instanceof HTMLElement) || this.extras.signal.aborted) return;
    this.#size.observe(root);
    if (wouldRowsEscape(root)) root.style.position = 'relative';

    this.#copyLinkStyles(lines, root);
    const shown = lines.filter((line) => line.controls.length > 0 && line.row.getClientRects().length > 0);
    const spots = new Map(shown.map((line) => [line, this.#spotOf(line)]));
    const roomless = shown.filter((line) => !spots.get(line));
    if (roomless.length > 0) this.#makeRooms(roomless);
    for (const line of roomless) spots.set(line, this.#spotOf(line));
    for (const [line, spot] of spots) if (spot) moveTo(spot, line);
  }

  #copyLinkStyles(lines: ControlLine[], root: Element): void {
    const anyLink = root.querySelector(`:is(${this.extras.discussion.dialect.replyLink}):not(:hover,:focus)`);
    // A hovered or focused link has different colours.
    const isAtRest = (link: Element): boolean =>
      !link.matches(':hover,:focus') && link.getAnimations().length === 0;
    const styles = lines.flatMap(({ row, link }) => {
      const model = link && isAtRest(link) ? link : (anyLink ?? link);
      return link && !isAtRest(link) && row.dataset.placed === '' ? [] : [[row, styleOf(model)] as const];
    });
    for (const [{ style }, values] of styles)
      for (const [name, value] of values) style.setProperty(name, value);
  }

  #spotOf(line: ControlLine): Spot | undefined {
    const { room, link } = line;
    return room ? spotIn(room, line) : link && spotBeside(link, line);
  }

  #makeRooms(lines: ControlLine[]): void {
    const items = [...this.extras.discussion.items().values()];
    const seen = new Set(
      lines.filter(({ item, row }) => this.#painted.has(item.element) && !isBelowView(row)),
    );
    this.extras.holdingView(() => {
      for (const line of lines) line.makeRoom().toggleAttribute(FLOATING, seen.has(line));
      const cramped = [...seen].filter(
        (line) => line.room && !isClear(line.room, line, items[items.indexOf(line.item) + 1]),
      );
      for (const { room } of seen) if (room) this.#sight.observe(room);
      for (const { room } of cramped) room?.removeAttribute(FLOATING);
    });
  }
}

/** Whether absolutely positioned rows would escape an element that scrolls or clips the list. The fix restyles it all. */
function wouldRowsEscape(root: Element): boolean {
  for (const block of [root, ...ancestorsOf(root)]) {
    const { position, overflow } = getComputedStyle(block);
    if (position !== 'static' || block === document.documentElement) return false;
    if (overflow !== 'visible') return true;
  }
  // A shadow root hides the remaining ancestors.
  return true;
}

function isBelowView(element: Element): boolean {
  return element.getBoundingClientRect().top >= innerHeight;
}

function moveTo({ count, x, y }: Spot, line: ControlLine): void {
  const { row, offset } = line;
  line.showFirst(count);
  line.offset = { x: Math.round(offset.x + x), y: Math.round(offset.y + y) };
  row.style.translate = `${line.offset.x}px ${line.offset.y}px`;
  row.dataset.placed = '';
}

/** A comment's line of controls, which all extras share. */
export function lineOf(extras: Extras, item: Item): ControlLine {
  const lines = allLines.get(extras) ?? new Lines(extras);
  allLines.set(extras, lines);
  return lines.of(item);
}
