/** A list's padding that holds its numbers belongs to its content. */
function paddingOf(element: Element, side: 'Left' | 'Right'): number {
  const style = getComputedStyle(element);
  return element.matches('ol,ul') && style.listStyleType !== 'none' ? 0 : parseFloat(style[`padding${side}`]);
}

/** A theme may pad each comment on both sides, in place of their list. */
function paddingOfItems({ firstElementChild: item }: Element): number {
  if (!item?.matches('li')) return 0;
  const { borderLeftWidth, backgroundColor } = getComputedStyle(item);
  const isCard = borderLeftWidth !== '0px' || backgroundColor.startsWith('rgb(');
  return isCard ? 0 : Math.min(paddingOf(item, 'Left'), paddingOf(item, 'Right'));
}

/** How far the content of `model` lies inside `element`, on the left and on the right. */
function insetsTo(model: Element, element: Element): [left: number, right: number] {
  const [inner, outer] = [model.getBoundingClientRect(), element.getBoundingClientRect()];
  const left = inner.left + paddingOf(model, 'Left') + paddingOfItems(model) - outer.left;
  const right = outer.right - inner.right + paddingOf(model, 'Right') + paddingOfItems(model);
  // A model that is hidden, or beside the element, gives no usable insets.
  const fits = inner.width > 0 && left + right < outer.width / 2;
  return fits ? [left, right] : [0, 0];
}

function align(model: Element, element: HTMLElement): void {
  const [left, right] = insetsTo(model, element).map((inset) => (inset > 0 ? `${inset}px` : ''));
  Object.assign(element.style, { paddingLeft: left, paddingRight: right });
}

/** Aligns `element` with the content of `model`, which a theme's rule may narrow without affecting its siblings. */
export function alignWith(model: Element, element: HTMLElement, signal: AbortSignal): void {
  // The listener must not keep a removed comment in memory.
  const [modelReference, elementReference] = [new WeakRef(model), new WeakRef(element)];
  const update = (): void => {
    const [wanted, own] = [modelReference.deref(), elementReference.deref()];
    if (wanted && own) align(wanted, own);
    else removeEventListener('resize', update);
  };
  // `element` may still be empty, and so have no box to measure.
  queueMicrotask(update);
  addEventListener('resize', update, { signal });
}
