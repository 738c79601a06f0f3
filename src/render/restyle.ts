import { ancestorsOf, rootOf } from './dom.js';

function colorTransitionsAround(place: Node): Animation[] {
  return rootOf(place)
    .getAnimations()
    .filter(
      (animation) => animation instanceof CSSTransition && animation.transitionProperty.endsWith('color'),
    );
}

/** Calls `update` whenever the page's colours may have changed, as for dark mode, and again after their transitions. */
export function onRestyle(place: Node, signal: AbortSignal, update: () => void): void {
  let isFading = false;
  const follow = async (): Promise<void> => {
    if (isFading || signal.aborted) return;
    update();
    const fades = colorTransitionsAround(place);
    if (fades.length === 0) return;
    isFading = true;
    await Promise.allSettled(fades.map(({ finished }) => finished));
    isFading = false;
    await follow();
  };

  const observer = new MutationObserver(follow);
  for (const element of [document.documentElement, document.body, ...ancestorsOf(place)])
    observer.observe(element, { attributes: true });
  // Some sites switch style sheets instead of attributes.
  observer.observe(document.head, { childList: true, subtree: true, attributeFilter: ['media', 'disabled'] });
  document.head.addEventListener('load', follow, { signal, capture: true });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', follow, { signal });
  signal.addEventListener('abort', () => observer.disconnect());
}

/** Calls `copy` now and after each restyle, but not while `model` is a hovered, focused or disabled button. */
export function followStyleOf(model: Element, signal: AbortSignal, copy: () => void): void {
  let isDue = false;
  const update = (): void => {
    isDue = model.matches('button,input') && model.matches(':hover,:focus,:disabled,[aria-disabled=true]');
    if (!isDue && model.isConnected) copy();
  };
  const catchUp = (): void => {
    if (isDue) void Promise.allSettled(model.getAnimations().map(({ finished }) => finished)).then(update);
  };
  copy();
  onRestyle(model, signal, update);
  for (const type of ['pointerleave', 'blur']) model.addEventListener(type, catchUp, { signal });
}
