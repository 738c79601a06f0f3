/**
 * Ends deferred layout when a link within the page is followed. Threads around its target would otherwise get their
 * true heights after the browser has scrolled, and carry the target out of view.
 */
export function landOnTarget(): void {
  const deferred = document.querySelectorAll<HTMLElement>('[data-deferred]');
  const target = document.querySelector(':target');
  if (!target || !deferred.length) return;
  for (const thread of deferred) delete thread.dataset.deferred;
  target.scrollIntoView();
}
