import { adoptStyles } from '../render/styles.js';
import type { Extras } from './extras.js';
import css from './floating.css?inline';

/** Puts the holder of the floating buttons at the list's lower edge, or the screen's while that is higher. */
export function placeFloating(extras: Extras, holder: Element): void {
  const { root } = extras.list;
  if (extras.signal.aborted || holder.isConnected) return;
  adoptStyles(css);
  if (!root) return extras.placeAbove(holder);
  if (root.matches('ol,ul,[data-rendered]')) root.after(holder);
  else root.append(holder);

  // Sticky positioning does nothing inside `overflow: hidden`, which many themes put around the whole page.
  const inView = new Map<Element, boolean>();
  const observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) inView.set(target, isIntersecting);
    holder.toggleAttribute('data-fixed', !!inView.get(root) && !inView.get(holder));
  });
  observer.observe(holder);
  observer.observe(root);
  extras.onStop(() => observer.disconnect());
}
