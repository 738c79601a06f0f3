import css from './flash.css?inline';
import { adoptStyles } from './styles.js';

/** Nobody scrolls further into a run of new comments before the tint is gone, and thousands would stall the page. */
const FROM_EACH_END = 50;
const USUAL_SECONDS = 2;

/** Adding styles restyles the whole page, which is cheaper before the comments are inserted. */
export function prepareFlash(): void {
  adoptStyles(css);
}

function isOpaque(element: Element): boolean {
  return getComputedStyle(element).backgroundColor.startsWith('rgb(');
}

function secondsOfFlash(element: Element): number {
  const seconds = parseFloat(getComputedStyle(element).animationDuration);
  // Themes cut every animation short under reduced motion; the static tint stays for the usual time.
  return seconds > 0.05 ? seconds : USUAL_SECONDS;
}

/** Tints new comments for a moment. */
export function flash(added: Element[]): void {
  const [first] = added;
  if (!first) return;
  prepareFlash();
  const ends = added.filter((_, index) => index < FROM_EACH_END || index >= added.length - FROM_EACH_END);
  for (const element of ends) element.classList.add('comment-flash');
  // All reads come between the writes, so that styles are recalculated once.
  const seconds = secondsOfFlash(first);
  // A card with a background of its own would cover the item's tint.
  const cards = ends.flatMap((element) =>
    [...element.querySelectorAll(':scope:not([data-deferred])>*')].filter(isOpaque),
  );
  for (const card of cards) card.classList.add('comment-flash');
  setTimeout(
    () => [...ends, ...cards].forEach((each) => each.classList.remove('comment-flash')),
    seconds * 1000,
  );
}
