import css from './flash.css?inline';
import { adoptDefaults } from './styles.js';

/** Tints new comments for a moment. */
export function flash(elements: Element[]): void {
  if (!elements[0]) return;
  adoptDefaults(css);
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
