/** Runs once, when `element` comes within a short scroll of the screen. */
export function whenNear(element: Element, signal: AbortSignal, run: () => void, rootMargin = '600px'): void {
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      run();
    },
    { rootMargin },
  );
  observer.observe(element);
  signal.addEventListener('abort', () => observer.disconnect());
}
