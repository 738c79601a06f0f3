import css from './flash.css?inline';
import { adoptStyles } from './styles.js';

/** Nobody scrolls further into a run of new comments before the tint is gone, and thousands would stall the page. */
const FROM_EACH_END = 50;

/** Tints new comments for a moment. */
export function flash(added: Element[]): void {
  const elements = added.toSpliced(FROM_EACH_END, added.length - 2 * FROM_EACH_END);
  adoptStyles(css);
  if (!elements[0]) return;
  // A card with a background of its own would cover the item's tint.
  const isOpaque = (child: Element): boolean => getComputedStyle(child).backgroundColor.startsWith('rgb(');
  const tinted = elements.flatMap((element) => [element, ...[...element.children].filter(isOpaque)]);
  for (const element of tinted) element.classList.add('comment-flash');
  const seconds = parseFloat(getComputedStyle(elements[0]).animationDuration);
  // Themes cut every animation short under reduced motion; the still tint stays for the usual time.
  setTimeout(
    () => {
      for (const element of tinted) element.classList.remove('comment-flash');
    },
    (seconds > 0.05 ? seconds : 2) * 1000,
  );
}
